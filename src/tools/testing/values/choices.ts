// The domains whose values can be listed.
import { rulesOf } from '../../../domain/descriptor.js';
import type { Space, SpaceOf } from './space.js';

/** A longer list has only its two ends tried. */
const LONGEST_LIST = 50;

export function listedSpace(values: readonly unknown[], others: readonly unknown[]): Space {
  return {
    draw: (dice) => dice.pick(values),
    edges(typical) {
      const cases = typeof typical === 'string' ? [typical.toUpperCase(), typical.toLowerCase()] : [];
      const tried = values.length > LONGEST_LIST ? [values[0], values.at(-1)] : values;
      return [...tried, ...cases, ...others, '', ' '];
    },
  };
}

/** What every list allows, and for each list after the first, something that it took away. */
export function narrowed(lists: readonly (readonly string[])[]): [left: string[], removed: string[]] {
  const left = (lists.at(-1) ?? []).filter((value) => lists.every((list) => list.includes(value)));
  return [left, lists.flatMap((list) => list.find((value) => !left.includes(value)) ?? [])];
}

export const enumSpace: SpaceOf = ({ descriptor }) => {
  const [values, removed] = narrowed(rulesOf(descriptor, 'values').map((rule) => rule.values));
  const [first] = descriptor.settings.choices ?? [];
  return listedSpace(values, [...removed, first?.code, `${values.join('').slice(0, 20)}X`]);
};

export const booleanSpace: SpaceOf = () => listedSpace([false, true], ['true', 'false', 'yes', 0, 1]);

export const zoneSpace: SpaceOf = ({ descriptor }) => {
  const lists = rulesOf(descriptor, 'zones').map(({ zones }) => zones);
  const offsets = ['+05:30', '-03:30', '+14:00'];
  const [zones, removed] =
    lists.length > 0 ? narrowed(lists) : [['UTC', ...Intl.supportedValuesOf('timeZone'), ...offsets], []];
  return listedSpace(zones, [...removed, 'UTC', 'Asia/Tokyo', '+05:30', '+99:99', 'BST', 'Mars/Olympus']);
};
