// Timestamps, dates, times of day and durations.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import {
  DAY,
  dayOf,
  FIRST_DAY,
  LAST_DAY,
  momentOf,
  nanosOf,
} from '../../../values/time/arithmetic/calendar.js';
import { now, today } from '../../../values/time/clock.js';
import { readDate, readInstant, readTime } from '../../../values/time/iso/parse.js';
import { writeDate, writeInstant, writeTime } from '../../../values/time/iso/format.js';
import { excess, NANOS, readSpan, writeSpan } from '../../../values/time/arithmetic/span.js';
import { zoneOf } from '../../../values/time/arithmetic/zone.js';
import { boundsOf, Line, type LineLimits } from './line.js';
import type { Space, SpaceOf } from './space.js';

const DAY_NANOS = BigInt(DAY) * NANOS.second;
const LONGEST = 10_000n * 366n * DAY_NANOS;
const RECENT_DAY = BigInt(dayOf(2026, 1, 1));
const GRAINS = [NANOS.minute, NANOS.second, NANOS.millisecond, NANOS.microsecond, NANOS.nanosecond];

/** No instant is given that the clock will pass within this time, since the verdict on it would change. */
const MARGIN = NANOS.minute;

const lengthOf = (duration = 'PT0S'): bigint => readSpan('A duration', duration).nanos;

/** The values of a domain that counts nanoseconds, from whole minutes to the finest that it allows. */
function clockSpace(
  descriptor: Descriptor,
  limits: Omit<LineLimits, 'steps'>,
  special: (typical: string, finest: Line) => unknown[],
): Space & { readonly lines: readonly Line[] } {
  const precisions = rulesOf(descriptor, 'precision').map(({ precision }) => 10n ** BigInt(9 - precision));
  const steps = [...precisions, ...rulesOf(descriptor, 'step').map(({ step }) => lengthOf(step))];
  const lines = GRAINS.map((grain) => new Line({ ...limits, steps: [...steps, grain] }));
  const finest = lines.at(-1) as Line;
  return {
    lines,
    draw(dice) {
      const line = dice.pick(lines) ?? finest;
      return line.write(line.draw(dice));
    },
    edges: (typical) => [
      ...finest.edges(),
      ...precisions.map((ticks) => finest.write(finest.origin + ticks)),
      ...special(String(typical), finest),
      '',
      ' ',
    ],
  };
}

function instantText(ticks: bigint): string {
  const moment = momentOf(ticks);
  if (moment.seconds < FIRST_DAY * DAY) return '0000-12-31T23:59:59.000Z';
  return moment.seconds < (LAST_DAY + 1) * DAY ? writeInstant(moment) : '10000-01-01T00:00:00.000Z';
}

export const timestampSpace: SpaceOf = ({ descriptor }) => {
  const { lower, upper } = boundsOf(descriptor, (bound) => [nanosOf(readInstant('A bound', bound)), 1n]);
  const present = nanosOf(now());
  const earliest = rulesOf(descriptor, 'notPast').map(({ tolerance }) => present - lengthOf(tolerance));
  const latest = rulesOf(descriptor, 'notFuture').map(({ tolerance }) => present + lengthOf(tolerance));
  const room = (start: bigint): bigint =>
    latest.map((end) => (end - start) / 2n).reduce((a, b) => (a < b ? a : b), MARGIN);
  const limits = {
    lower: [...lower, BigInt(FIRST_DAY) * DAY_NANOS, ...earliest.map((start) => start + room(start))],
    upper: [...upper, BigInt(LAST_DAY + 1) * DAY_NANOS - 1n, ...latest],
    origin: RECENT_DAY * DAY_NANOS,
    write: (ticks: bigint) =>
      latest.some((end) => ticks > end && ticks < end + MARGIN) ? undefined : instantText(ticks),
  };
  return clockSpace(descriptor, limits, (typical, { grain }) => [
    ...earliest.map((start) => instantText((start / grain - 1n) * grain)),
    ...latest.map((end) => instantText(((end + MARGIN) / grain + 1n) * grain)),
    typical.replace('Z', '+00:00'),
    typical.replace('Z', ''),
    typical.slice(0, 10),
    `2025-02-29${typical.slice(10)}`,
  ]);
};

export const dateSpace: SpaceOf = ({ descriptor }) => {
  const { lower, upper } = boundsOf(descriptor, (bound) => [BigInt(readDate('A bound', bound)), 1n]);
  const present = (): bigint => BigInt(today(zoneOf(descriptor.settings.zone ?? 'UTC')));
  const line = new Line({
    lower: [...lower, BigInt(FIRST_DAY), ...rulesOf(descriptor, 'notPast').map(present)],
    upper: [...upper, BigInt(LAST_DAY), ...rulesOf(descriptor, 'notFuture').map(present)],
    steps: [],
    origin: RECENT_DAY,
    write: (day) =>
      day < FIRST_DAY ? '0000-12-31' : day > LAST_DAY ? '10000-01-01' : writeDate(Number(day)),
  });
  return {
    draw: (dice) => line.write(line.draw(dice)),
    edges: (typical) => [
      ...line.edges(),
      ...['2024-02-29', '2025-02-29', '2025-04-31', `${String(typical)}T00:00:00Z`, '', ' '],
    ],
  };
};

export const timeOfDaySpace: SpaceOf = ({ descriptor }) => {
  const { lower, upper } = boundsOf(descriptor, (bound) => [nanosOf(readTime('A bound', bound)), 1n]);
  const write = (ticks: bigint): string =>
    ticks < 0n ? '-00:00:01' : ticks < DAY_NANOS ? writeTime(momentOf(ticks)) : '24:00:00';
  const limits = { lower: [...lower, 0n], upper: [...upper, DAY_NANOS - 1n], origin: 0n, write };
  return clockSpace(descriptor, limits, (typical) => [typical.slice(0, 5), `${typical}Z`, '12:60:00']);
};

export const durationSpace: SpaceOf = ({ descriptor }) => {
  const zero = { months: 0, days: 0, nanos: 0n };
  const written: string[] = [];
  // A bound in months must hold however long they are.
  const { lower, upper } = boundsOf(descriptor, (bound, side) => {
    written.push(bound);
    return [excess(readSpan('A bound', bound), zero)[side === 'lower' ? 'most' : 'least'], 1n];
  });
  const write = (nanos: bigint): string => writeSpan({ ...zero, nanos });
  const limits = { lower: [...lower, -LONGEST], upper: [...upper, LONGEST], origin: 0n, write };
  const space = clockSpace(descriptor, limits, () => [
    ...written,
    'PT0S',
    '-PT1H',
    'P1D',
    'P1M',
    'P',
    '1:30',
  ]);
  if (rulesOf(descriptor, 'fixed').length > 0) return space;
  return {
    ...space,
    draw(dice) {
      const line = dice.pick(space.lines) as Line;
      const ticks = line.draw(dice);
      const days = dice.oneIn(2) ? Number(ticks / DAY_NANOS) : 0;
      const months = dice.oneIn(2) ? Math.trunc(days / 31) : 0;
      return writeSpan({ months, days: days - 31 * months, nanos: ticks - BigInt(days) * DAY_NANOS });
    },
  };
};
