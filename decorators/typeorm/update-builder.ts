// UPDATE: writes a value's columns together, and never moves a shared currency from under another amount.
import type { ObjectLiteral } from 'typeorm';
import { failure, isFailure, render, sql, type Sql } from '../../src/storage/index.js';
import { bindings, type Companion, companionsIn } from './binding.js';
import { clashOf, stateOf } from './companions.js';
import { type ClassOf, type ColumnMetadata, entityOf, type UpdateBuilder } from './internals.js';

/** The shared column that a builder's statement may fail on. */
const guarded = new WeakMap<UpdateBuilder, Companion>();

export function updating(Base: ClassOf<UpdateBuilder>): ClassOf<UpdateBuilder> {
  return class extends Base {
    override getValueSet(): ObjectLiteral {
      const given = super.getValueSet();
      const entity = entityOf(this);
      return (entity ? companionsIn(entity) : []).reduce((values, companion) => {
        const value = companionValue(this, companion, given);
        return value === undefined
          ? values
          : withValue(values, companion.column.propertyPath.split('.'), value);
      }, given);
    }

    override async execute(): Promise<unknown> {
      try {
        return await super.execute();
      } catch (error) {
        const companion = guarded.get(this);
        throw companion && isFailure(error) ? clashOf(companion) : error;
      }
    }
  };
}

function withValue(
  values: ObjectLiteral | undefined,
  [step = '', ...rest]: string[],
  value: unknown,
): ObjectLiteral {
  return {
    ...values,
    [step]: rest.length === 0 ? value : withValue(values?.[step] as ObjectLiteral | undefined, rest, value),
  };
}

/** What the update is to put in a companion column: a stored form, NULL, an expression, or nothing. */
function companionValue(builder: UpdateBuilder, companion: Companion, given: ObjectLiteral): unknown {
  const { column, holders } = companion;
  const { agreed, absent } = stateOf(companion, given);
  const owner = bindings.get(column);
  // A column that the caller sets by an expression is the caller's business.
  if (absent.length === holders.length || typeof column.getEntityValue(given) === 'function')
    return undefined;
  if (absent.length === 0) return owner ? undefined : (agreed ?? null);

  const name = ({ databaseName }: ColumnMetadata): Sql => [builder.escape(databaseName)];
  const own = name(column);
  const text = (parts: Sql) => (): string => render(parts, String, (value) => builder.createParameter(value));
  const othersAreNull = absent
    .map(({ columns }) => `${builder.escape(columns[0].databaseName)} IS NULL`)
    .join(' AND ');
  if (agreed === undefined && owner === undefined)
    return text(sql`CASE WHEN ${othersAreNull} THEN NULL ELSE ${own} END`);
  if (agreed === undefined && owner && absent.includes(owner)) return undefined;

  guarded.set(builder, companion);
  const refusal = failure(holders[0]?.binding.storage.dialect ?? 'postgres', own);
  const wanted: Sql = agreed === undefined ? ['NULL'] : [{ parameter: agreed }];
  return text(sql`CASE WHEN ${own} = ${wanted} OR (${othersAreNull}) THEN ${wanted} ELSE ${refusal} END`);
}
