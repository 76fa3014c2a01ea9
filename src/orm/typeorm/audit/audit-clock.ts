// Audit times come from the process's clock. The database would write them in its session's zone, which may not be the
// column's zone, and TypeORM asks MySQL and SQLite for whole seconds only.
import type { Domain } from '../../../domain/types.js';
import type { PropertyValue } from '../../../storage/index.js';
import { findInstants, resolveZone, toLocalSeconds } from '../../../values/time/arithmetic/zone.js';
import type { Timestamp } from '../../../values/time/timestamp/timestamp.js';
import type { Binding } from '../binding.js';
import type { Builder } from '../internals.js';
import { toParameter } from '../queries/parameters.js';

/** Returns the current time, rounded down to what an audit column and its domain can hold. */
export type AuditClock = (binding: Binding) => PropertyValue;

/** Creates the clock of one statement. Columns of the same domain get the same instant from it. */
export function createAuditClock(): AuditClock {
  const instants = new Map<Domain, number>();
  return ({ storage: { domain, columns, options, readInput } }) => {
    const instant = instants.get(domain) ?? (domain as typeof Timestamp).now().epochMilliseconds;
    instants.set(domain, instant);
    const step = 10 ** Math.max(3 - (columns[0].precision ?? 3), 0);
    const rounded = Math.floor(instant / step) * step;
    const zone = 'zone' in options ? options.zone : undefined;
    return readInput(
      new Date(typeof zone === 'string' ? toFirstOccurrence(rounded, zone) : rounded).toISOString(),
    );
  };
}

/**
 * When a zone's clocks go back, a column of its local times can't hold the repeated hour. Every write would fail for
 * that hour, so this gives the earlier instant with the same local time, which is what the database would store.
 */
function toFirstOccurrence(milliseconds: number, name: string): number {
  const zone = resolveZone(name);
  const seconds = Math.floor(milliseconds / 1000);
  const [first = seconds] = findInstants(zone, toLocalSeconds(zone, seconds));
  return milliseconds + (first - seconds) * 1000;
}

/** Binds the current time for an audit column, and returns its placeholder. */
export function bindCurrentTime(builder: Builder, binding: Binding, clock: AuditClock): string {
  const { storage } = binding;
  return builder.createParameter(toParameter(storage, storage.toColumns(clock(binding))[0]));
}
