// Audit times come from the process's clock. The database would write them in its session's zone, which may not be the
// column's zone, and TypeORM asks MySQL and SQLite for whole seconds only.
import type { Domain } from '../../../domain/types.js';
import type { PropertyValue } from '../../../storage/index.js';
import type { Timestamp } from '../../../values/time/timestamp/timestamp.js';
import type { Binding } from '../binding.js';
import type { Builder } from '../internals.js';
import { toParameter } from '../queries/parameters.js';

/** Returns the current time, rounded down to what an audit column and its domain can hold. */
export type AuditClock = (binding: Binding) => PropertyValue;

/** Creates the clock of one statement. Columns of the same domain get the same instant from it. */
export function createAuditClock(): AuditClock {
  const instants = new Map<Domain, number>();
  return ({ storage: { domain, columns, readInput } }) => {
    const instant = instants.get(domain) ?? (domain as typeof Timestamp).now().epochMilliseconds;
    instants.set(domain, instant);
    const step = 10 ** Math.max(3 - (columns[0].precision ?? 3), 0);
    return readInput(new Date(Math.floor(instant / step) * step).toISOString());
  };
}

/** Binds the current time for an audit column, and returns its placeholder. */
export function bindCurrentTime(builder: Builder, binding: Binding, clock: AuditClock): string {
  const { storage } = binding;
  return builder.createParameter(toParameter(storage, storage.toColumns(clock(binding))[0]));
}
