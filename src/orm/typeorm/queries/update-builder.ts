// UPDATE: writes a value's columns together, and never moves a shared currency from under another amount.
import type { ObjectLiteral } from 'typeorm';
import { sharedUpdate } from '../../shared/shared-column.js';
import { isFailure, render, type Stored } from '../../../storage/index.js';
import { bindings, type Companion, companionsIn } from '../binding.js';
import { clashOf, stateOf } from '../metadata/companions.js';
import { type ClassOf, entityOf, type UpdateBuilder } from '../internals.js';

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
  if (typeof column.getEntityValue(given) === 'function') return undefined;
  const claims = holders.map(({ binding }) => ({
    label: binding.storage.label,
    isOwner: binding === owner,
    wanted: absent.includes(binding) ? undefined : (agreed ?? null),
  }));
  const change = sharedUpdate(
    holders[0]?.binding.storage.dialect ?? 'postgres',
    claims,
    agreed === undefined,
  );
  if (change === 'keep') return undefined;
  if (change === 'set') return owner ? undefined : (agreed ?? null);

  guarded.set(builder, companion);
  const bind = (value: Stored): string => builder.createParameter(value);
  const term = (index: number): string => {
    if (index === 1) return agreed === undefined ? 'NULL' : bind(agreed);
    return builder.escape((holders[index - 2]?.binding.columns[0] ?? column).databaseName);
  };
  return (): string => render(change, term, bind);
}
