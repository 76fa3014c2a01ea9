// Patches TypeORM's aggregates, `increment` and `decrement`. The originals use floating point and skip a domain's
// rules.
import type { DataSource, EntityManager, EntityTarget, ObjectLiteral } from 'typeorm';
import { createError } from '../../../domain/errors/error.js';
import { invalidArgument, operationNotAllowed } from '../../../domain/errors/issues.js';
import { requireOperation } from '../../../domain/operations.js';
import { failingExpression, isFailingExpressionError, sql, VALUE } from '../../../storage/index.js';
import { type Binding, bindings, renderColumnSql } from '../binding.js';
import { typeOrmFormOf } from '../forms.js';
import { override } from '../../shared/override.js';

const AGGREGATE_ADVICE = {
  sum: 'Use sumOf from domain-values/typeorm, which is exact.',
  average: 'Divide sumOf from domain-values/typeorm by a count.',
  minimum: "Use findOne with order: 'ASC', which gives a value.",
  maximum: "Use findOne with order: 'DESC', which gives a value.",
};

const BOUND_OPERATORS: Readonly<Record<string, string>> = {
  min: '>=',
  exclusiveMin: '>',
  max: '<=',
  exclusiveMax: '<',
};

type Target = EntityTarget<ObjectLiteral>;
type Aggregates = Record<
  keyof typeof AGGREGATE_ADVICE,
  (target: Target, path: string, where?: unknown) => Promise<unknown>
>;

export function patchArithmetic(dataSource: DataSource, manager: EntityManager): EntityManager {
  const bindingAt = (target: Target, path: string): Binding | undefined => {
    const column = dataSource.getMetadata(target).findColumnWithPropertyPathStrict(path);
    return column && bindings.get(column);
  };
  for (const name of Object.keys(AGGREGATE_ADVICE) as (keyof Aggregates)[]) {
    override(manager as unknown as Aggregates, name, (original) => async (target, path, where) => {
      const binding = bindingAt(target, path);
      if (binding)
        throw operationNotAllowed(binding.storage.label, `TypeORM's ${name}`, AGGREGATE_ADVICE[name]);
      return original(target, path, where);
    });
  }
  for (const name of ['increment', 'decrement'] as const) {
    override(
      manager,
      name,
      (original) => async (target: Target, where: ObjectLiteral, path: string, by: number | string) => {
        const binding = bindingAt(target, path);
        if (binding === undefined) return original(target, where, path, by);
        const expression = buildStepSql(dataSource, binding, name, by);
        try {
          return await manager.update(
            target,
            where,
            binding.columns[0].createValueMap(() => expression),
          );
        } catch (error) {
          const { label } = binding.storage;
          throw isFailingExpressionError(error)
            ? createError('out_of_range', `${label} would pass its bounds, so no row was changed.`, {
                property: label,
              })
            : error;
        }
      },
    );
  }
  return manager;
}

/** Returns SQL for the column's new value. The SQL makes the statement fail if the new value is out of bounds. */
function buildStepSql(
  { driver }: DataSource,
  binding: Binding,
  name: 'increment' | 'decrement',
  by: number | string,
): string {
  const { domain, label, dialect, options } = binding.storage;
  const { rules } = domain.descriptor;
  const { canIncrement } = typeOrmFormOf(domain.descriptor);
  if (!canIncrement || options.each === true || !rules.every(({ kind }) => kind in BOUND_OPERATORS)) {
    throw operationNotAllowed(
      label,
      name,
      'SQL would not check its rules. Load it under a lock, change it and save it.',
    );
  }
  requireOperation(domain.prototype, name === 'increment' ? 'plus' : 'minus');
  if (!/^-?\d{1,15}$/.test(String(by))) throw invalidArgument('The step', 'must be a whole number');
  const result = sql`${VALUE} ${name === 'increment' ? '+' : '-'} (${String(by)})`;
  const bounds = rules.map(
    (rule) =>
      `${BOUND_OPERATORS[rule.kind] ?? ''} ${String('min' in rule ? rule.min : 'max' in rule && rule.max)}`,
  );
  const tests = [`>= ${Number.MIN_SAFE_INTEGER}`, `<= ${Number.MAX_SAFE_INTEGER}`, ...bounds].flatMap(
    (bound) => sql` AND ${result} ${bound}`,
  );
  return renderColumnSql(
    driver,
    binding,
    sql`CASE WHEN ${VALUE} IS NULL OR (1 = 1${tests}) THEN ${result} ELSE ${failingExpression(dialect, VALUE)} END`,
  );
}
