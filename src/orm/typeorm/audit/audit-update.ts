// Patches UPDATE, soft delete and restore to write audit times from the audit clock.
import type { ObjectLiteral, UpdateResult } from 'typeorm';
import { bindings } from '../binding.js';
import { type Builder, type ClassOf, type ColumnMetadata, entityOf } from '../internals.js';
import { unsupportedTypeOrm } from '../peer.js';
import { bindCurrentTime, createAuditClock } from './audit-clock.js';

interface WritingBuilder extends Builder {
  createUpdateExpression(): string;
}

export function withAuditTimes(Base: ClassOf<WritingBuilder>): ClassOf<WritingBuilder> {
  return class extends Base {
    /** TypeORM has no hook for these times: it writes `CURRENT_TIMESTAMP` straight into the statement. */
    override createUpdateExpression(): string {
      const clock = createAuditClock();
      return columnsToSet(this).reduce((statement, column) => {
        const binding = column && bindings.get(column);
        if (!column || !binding) return statement;
        const assignment = `${this.escape(column.databaseName)} = `;
        const original = `${assignment}CURRENT_TIMESTAMP`;
        if (!statement.includes(original))
          throw unsupportedTypeOrm(`It does not set ${binding.storage.label}.`);
        return statement.replace(original, () => assignment + bindCurrentTime(this, binding, clock));
      }, super.createUpdateExpression());
    }

    /** An optional deletion time reloads as `undefined`, which TypeORM would not copy to the recovered entity. */
    override async execute(): Promise<unknown> {
      const result = (await super.execute()) as UpdateResult;
      const column = entityOf(this)?.deleteDateColumn;
      if (this.expressionMap.queryType === 'restore' && column && bindings.has(column))
        for (const values of result.generatedMaps) setToNull(values, column.propertyPath.split('.'));
      return result;
    }
  };
}

function setToNull(values: ObjectLiteral, [step = '', ...rest]: string[]): void {
  if (rest.length === 0) values[step] = null;
  else setToNull((values[step] ??= {}) as ObjectLiteral, rest);
}

/** Returns the columns that TypeORM sets to the current time. An update time that the caller gives is left alone. */
function columnsToSet(builder: Builder): (ColumnMetadata | undefined)[] {
  const { updateDateColumn, deleteDateColumn } = entityOf(builder) ?? {};
  const { queryType, valuesSet = {} } = builder.expressionMap;
  if (queryType === 'soft-delete') return [deleteDateColumn, updateDateColumn];
  const isGiven = updateDateColumn?.isUpdate && updateDateColumn.getEntityValue(valuesSet) !== undefined;
  return queryType === 'update' && isGiven ? [] : [updateDateColumn];
}
