// Patches UPDATE to write all the columns of a value together. It never changes a shared currency that another amount
// in the row still uses.
import type { ObjectLiteral } from 'typeorm';
import { planSharedUpdate } from '../../shared/shared-column.js';
import { isFailingExpressionError, renderSql, type ColumnValue } from '../../../storage/index.js';
import { bindings, type Companion, companionColumnsOf } from '../binding.js';
import { companionMismatch, resolveCompanion } from '../metadata/companions.js';
import { type ClassOf, entityOf, type UpdateBuilder } from '../internals.js';

/** For each builder, the shared column that makes the statement fail if the currencies or units don't match. */
const guardedColumns = new WeakMap<UpdateBuilder, Companion>();

export function withDomainUpdate(Base: ClassOf<UpdateBuilder>): ClassOf<UpdateBuilder> {
  return class extends Base {
    override getValueSet(): ObjectLiteral {
      const given = super.getValueSet();
      const entity = entityOf(this);
      return (entity ? companionColumnsOf(entity) : []).reduce((values, companion) => {
        const value = planCompanionUpdate(this, companion, given);
        return value === undefined
          ? values
          : setAtPath(values, companion.column.propertyPath.split('.'), value);
      }, given);
    }

    override async execute(): Promise<unknown> {
      try {
        return await super.execute();
      } catch (error) {
        const companion = guardedColumns.get(this);
        throw companion && isFailingExpressionError(error) ? companionMismatch(companion) : error;
      }
    }
  };
}

function setAtPath(
  values: ObjectLiteral | undefined,
  [step = '', ...rest]: string[],
  value: unknown,
): ObjectLiteral {
  return {
    ...values,
    [step]: rest.length === 0 ? value : setAtPath(values?.[step] as ObjectLiteral | undefined, rest, value),
  };
}

/**
 * Returns what the UPDATE writes to a companion column: a stored form, `null`, an SQL expression, or `undefined` to add
 * nothing.
 */
function planCompanionUpdate(builder: UpdateBuilder, companion: Companion, given: ObjectLiteral): unknown {
  const { column, properties } = companion;
  const { agreed, omitted } = resolveCompanion(companion, given);
  const owner = bindings.get(column);
  // If the caller sets the column with an SQL expression, that expression is left unchanged.
  if (typeof column.getEntityValue(given) === 'function') return undefined;
  const writes = properties.map(({ binding }) => ({
    label: binding.storage.label,
    isOwner: binding === owner,
    wanted: omitted.includes(binding) ? undefined : (agreed ?? null),
  }));
  const change = planSharedUpdate(
    properties[0]?.binding.storage.dialect ?? 'postgres',
    writes,
    agreed === undefined,
  );
  if (change === 'keep') return undefined;
  if (change === 'set') return owner ? undefined : (agreed ?? null);

  guardedColumns.set(builder, companion);
  const bind = (value: ColumnValue): string => builder.createParameter(value);
  const renderColumn = (index: number): string => {
    if (index === 1) return agreed === undefined ? 'NULL' : bind(agreed);
    return builder.escape((properties[index - 2]?.binding.columns[0] ?? column).databaseName);
  };
  return (): string => renderSql(change, renderColumn, bind);
}
