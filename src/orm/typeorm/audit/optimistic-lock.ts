// Patches the optimistic lock to compare by value. TypeORM compares with `!==`, or with `getTime` for a `Date`.
import { type ObjectLiteral, OptimisticLockVersionMismatchError } from 'typeorm';
import { isValue } from '../../../domain/brand.js';
import { invalidArgument } from '../../../domain/errors/issues.js';
import { Integer } from '../../../values/number/integer.js';
import { Timestamp } from '../../../values/time/timestamp/timestamp.js';
import { bindings } from '../binding.js';
import { isDomainTransformer } from '../domain-transformer.js';
import { type Builder, type ClassOf, entityOf } from '../internals.js';

interface LockingBuilder extends Builder {
  getOne(): Promise<ObjectLiteral | null>;
  getRawAndEntities(): Promise<{ entities: ObjectLiteral[] }>;
}

/** Returns the number or the `Date` that TypeORM uses for a version. A `Date` has no microseconds. */
function toPlainVersion(version: unknown): unknown {
  if (version instanceof Timestamp) return version.toDate('floor');
  return version instanceof Integer ? version.value : version;
}

function isSameVersion(actual: unknown, expected: unknown): boolean {
  if (actual instanceof Timestamp && expected instanceof Timestamp)
    return actual.epochNanoseconds === expected.epochNanoseconds;
  const [left, right] = [toPlainVersion(actual), toPlainVersion(expected)];
  return left instanceof Date && right instanceof Date ? left.getTime() === right.getTime() : left === right;
}

export function withDomainLock(Base: ClassOf<LockingBuilder>): ClassOf<LockingBuilder> {
  return class extends Base {
    override async getOne(): Promise<ObjectLiteral | null> {
      const { lockMode, lockVersion } = this.expressionMap;
      const entity = entityOf(this);
      if (lockMode !== 'optimistic' || lockVersion === undefined || !entity) return super.getOne();
      const expected = toPlainVersion(lockVersion);
      const column = expected instanceof Date ? entity.updateDateColumn : entity.versionColumn;
      const holdsValue = column && (bindings.has(column) || isDomainTransformer(column.transformer));
      if (!column || (!holdsValue && !isValue(lockVersion))) return super.getOne();

      const [found] = (await this.getRawAndEntities()).entities;
      if (found === undefined) return null;
      const actual = column.getEntityValue(found) as unknown;
      if (actual === undefined)
        throw invalidArgument('A query with an optimistic lock', `must select ${column.propertyPath}`);
      if (isSameVersion(actual, lockVersion)) return found;
      throw new OptimisticLockVersionMismatchError(
        entity.name,
        expected as number | Date,
        toPlainVersion(actual) as number | Date,
      );
    }
  };
}
