// Generates inputs for domains whose values can be listed: enums, booleans and time zones.
import { rulesOf } from '../../../domain/descriptor.js';
import type { InputSpace, SpaceFactory } from './input-space.js';

/** If a list is longer than this, only its first and last values are used as edge cases. */
const MAX_LISTED_VALUES = 50;

export function createListSpace(values: readonly unknown[], others: readonly unknown[]): InputSpace {
  return {
    draw: (source) => source.pick(values),
    edgeCases(typical) {
      const cases = typeof typical === 'string' ? [typical.toUpperCase(), typical.toLowerCase()] : [];
      const tried = values.length > MAX_LISTED_VALUES ? [values[0], values.at(-1)] : values;
      return [...tried, ...cases, ...others, '', ' '];
    },
  };
}

/** Returns the values that are in every list. For each list that has other values, it also returns one of those. */
export function intersectLists(
  lists: readonly (readonly string[])[],
): [allowed: string[], removed: string[]] {
  const allowed = (lists.at(-1) ?? []).filter((value) => lists.every((list) => list.includes(value)));
  return [allowed, lists.flatMap((list) => list.find((value) => !allowed.includes(value)) ?? [])];
}

export const createEnumSpace: SpaceFactory = ({ descriptor }) => {
  const [values, removed] = intersectLists(rulesOf(descriptor, 'values').map((rule) => rule.values));
  const [first] = descriptor.settings.choices ?? [];
  return createListSpace(values, [...removed, first?.code, `${values.join('').slice(0, 20)}X`]);
};

export const createBooleanSpace: SpaceFactory = () =>
  createListSpace([false, true], ['true', 'false', 'yes', 0, 1]);

export const createZoneSpace: SpaceFactory = ({ descriptor }) => {
  const lists = rulesOf(descriptor, 'zones').map(({ zones }) => zones);
  const offsets = ['+05:30', '-03:30', '+14:00'];
  const [zones, removed] =
    lists.length > 0
      ? intersectLists(lists)
      : [['UTC', ...Intl.supportedValuesOf('timeZone'), ...offsets], []];
  return createListSpace(zones, [...removed, 'UTC', 'Asia/Tokyo', '+05:30', '+99:99', 'BST', 'Mars/Olympus']);
};
