// Generates inputs for timestamps, dates, times of day and durations.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import {
  SECONDS_PER_DAY,
  toEpochDay,
  FIRST_DAY,
  LAST_DAY,
  momentFromNanos,
  momentToNanos,
} from '../../../values/time/arithmetic/calendar.js';
import { now, today } from '../../../values/time/clock.js';
import { parseIsoDate, parseIsoInstant, parseIsoTime } from '../../../values/time/iso/parse.js';
import { formatIsoDate, formatIsoInstant, formatIsoTime } from '../../../values/time/iso/format.js';
import {
  spanDifferenceRange,
  NANOS_PER_UNIT,
  parseIsoDuration,
  formatIsoDuration,
} from '../../../values/time/arithmetic/span.js';
import { resolveZone } from '../../../values/time/arithmetic/zone.js';
import { convertBoundsToTicks, NumberLine, type NumberLineOptions } from './number-line.js';
import type { InputSpace, SpaceFactory } from './input-space.js';

const DAY_NANOS = BigInt(SECONDS_PER_DAY) * NANOS_PER_UNIT.second;
const MAX_DURATION = 10_000n * 366n * DAY_NANOS;
const RECENT_DAY = BigInt(toEpochDay(2026, 1, 1));
const RESOLUTIONS = [
  NANOS_PER_UNIT.minute,
  NANOS_PER_UNIT.second,
  NANOS_PER_UNIT.millisecond,
  NANOS_PER_UNIT.microsecond,
  NANOS_PER_UNIT.nanosecond,
];

/**
 * No timestamp is generated that the clock will pass within this time, because it could change from valid to invalid,
 * or the reverse, while the test runs.
 */
const CLOCK_MARGIN = NANOS_PER_UNIT.minute;

const parseNanos = (duration = 'PT0S'): bigint => parseIsoDuration('A duration', duration).nanos;

/**
 * Creates the space of a domain that counts nanoseconds. Its resolutions range from whole minutes to the finest that
 * the domain allows.
 */
function createNanosecondSpace(
  descriptor: Descriptor,
  options: Omit<NumberLineOptions, 'steps'>,
  special: (typical: string, finest: NumberLine) => unknown[],
): InputSpace & { readonly lines: readonly NumberLine[] } {
  const precisions = rulesOf(descriptor, 'precision').map(({ precision }) => 10n ** BigInt(9 - precision));
  const steps = [...precisions, ...rulesOf(descriptor, 'step').map(({ step }) => parseNanos(step))];
  const lines = RESOLUTIONS.map(
    (resolution) => new NumberLine({ ...options, steps: [...steps, resolution] }),
  );
  const finest = lines.at(-1) as NumberLine;
  return {
    lines,
    draw(source) {
      const line = source.pick(lines) ?? finest;
      return line.toInput(line.draw(source));
    },
    edgeCases: (typical) => [
      ...finest.edgeCases(),
      ...precisions.map((ticks) => finest.toInput(finest.origin + ticks)),
      ...special(String(typical), finest),
      '',
      ' ',
    ],
  };
}

function formatInstantTicks(ticks: bigint): string {
  const moment = momentFromNanos(ticks);
  if (moment.seconds < FIRST_DAY * SECONDS_PER_DAY) return '0000-12-31T23:59:59.000Z';
  return moment.seconds < (LAST_DAY + 1) * SECONDS_PER_DAY
    ? formatIsoInstant(moment)
    : '10000-01-01T00:00:00.000Z';
}

export const createTimestampSpace: SpaceFactory = ({ descriptor }) => {
  const { lower, upper } = convertBoundsToTicks(descriptor, (bound) => [
    momentToNanos(parseIsoInstant('A bound', bound)),
    1n,
  ]);
  const present = momentToNanos(now());
  const earliest = rulesOf(descriptor, 'notPast').map(({ tolerance }) => present - parseNanos(tolerance));
  const latest = rulesOf(descriptor, 'notFuture').map(({ tolerance }) => present + parseNanos(tolerance));
  const marginAfter = (start: bigint): bigint =>
    latest.map((end) => (end - start) / 2n).reduce((a, b) => (a < b ? a : b), CLOCK_MARGIN);
  const options = {
    lower: [...lower, BigInt(FIRST_DAY) * DAY_NANOS, ...earliest.map((start) => start + marginAfter(start))],
    upper: [...upper, BigInt(LAST_DAY + 1) * DAY_NANOS - 1n, ...latest],
    origin: RECENT_DAY * DAY_NANOS,
    toInput: (ticks: bigint) =>
      latest.some((end) => ticks > end && ticks < end + CLOCK_MARGIN) ? undefined : formatInstantTicks(ticks),
  };
  return createNanosecondSpace(descriptor, options, (typical, { resolution }) => [
    ...earliest.map((start) => formatInstantTicks((start / resolution - 1n) * resolution)),
    ...latest.map((end) => formatInstantTicks(((end + CLOCK_MARGIN) / resolution + 1n) * resolution)),
    typical.replace('Z', '+00:00'),
    typical.replace('Z', ''),
    typical.slice(0, 10),
    `2025-02-29${typical.slice(10)}`,
  ]);
};

export const createDateSpace: SpaceFactory = ({ descriptor }) => {
  const { lower, upper } = convertBoundsToTicks(descriptor, (bound) => [
    BigInt(parseIsoDate('A bound', bound)),
    1n,
  ]);
  const present = (): bigint => BigInt(today(resolveZone(descriptor.settings.zone ?? 'UTC')));
  const line = new NumberLine({
    lower: [...lower, BigInt(FIRST_DAY), ...rulesOf(descriptor, 'notPast').map(present)],
    upper: [...upper, BigInt(LAST_DAY), ...rulesOf(descriptor, 'notFuture').map(present)],
    steps: [],
    origin: RECENT_DAY,
    toInput: (day) =>
      day < FIRST_DAY ? '0000-12-31' : day > LAST_DAY ? '10000-01-01' : formatIsoDate(Number(day)),
  });
  return {
    draw: (source) => line.toInput(line.draw(source)),
    edgeCases: (typical) => [
      ...line.edgeCases(),
      ...['2024-02-29', '2025-02-29', '2025-04-31', `${String(typical)}T00:00:00Z`, '', ' '],
    ],
  };
};

export const createTimeOfDaySpace: SpaceFactory = ({ descriptor }) => {
  const { lower, upper } = convertBoundsToTicks(descriptor, (bound) => [
    momentToNanos(parseIsoTime('A bound', bound)),
    1n,
  ]);
  const toInput = (ticks: bigint): string =>
    ticks < 0n ? '-00:00:01' : ticks < DAY_NANOS ? formatIsoTime(momentFromNanos(ticks)) : '24:00:00';
  const options = { lower: [...lower, 0n], upper: [...upper, DAY_NANOS - 1n], origin: 0n, toInput };
  return createNanosecondSpace(descriptor, options, (typical) => [
    typical.slice(0, 5),
    `${typical}Z`,
    '12:60:00',
  ]);
};

export const createDurationSpace: SpaceFactory = ({ descriptor }) => {
  const zero = { months: 0, days: 0, nanos: 0n };
  const boundTexts: string[] = [];
  // Months vary in length, and a value must pass a bound in months for any of those lengths.
  const { lower, upper } = convertBoundsToTicks(descriptor, (bound, side) => {
    boundTexts.push(bound);
    return [
      spanDifferenceRange(parseIsoDuration('A bound', bound), zero)[side === 'lower' ? 'most' : 'least'],
      1n,
    ];
  });
  const toInput = (nanos: bigint): string => formatIsoDuration({ ...zero, nanos });
  const options = { lower: [...lower, -MAX_DURATION], upper: [...upper, MAX_DURATION], origin: 0n, toInput };
  const space = createNanosecondSpace(descriptor, options, () => [
    ...boundTexts,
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
    draw(source) {
      const line = source.pick(space.lines) as NumberLine;
      const ticks = line.draw(source);
      const days = source.oneIn(2) ? Number(ticks / DAY_NANOS) : 0;
      const months = source.oneIn(2) ? Math.trunc(days / 31) : 0;
      return formatIsoDuration({ months, days: days - 31 * months, nanos: ticks - BigInt(days) * DAY_NANOS });
    },
  };
};
