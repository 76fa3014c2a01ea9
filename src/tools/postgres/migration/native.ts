// Changes an enum type or a row type in place. Each function gives `undefined` where the type must be replaced.
import { snakeCase, sqlName } from '../types/names.js';
import { identifier, literal, qualified } from '../sql/quote.js';
import type { EnumType, RowType } from '../types/schema.js';
import { oidOf } from '../sql/statement.js';
import { type DomainChange, unclearChange } from './changes.js';
import { type Draft, draft } from './step.js';

export function alterEnum(
  current: EnumType,
  wanted: EnumType,
  { values = {} }: DomainChange,
): Draft[] | undefined {
  const mapping = new Map(Object.entries(values));
  const kept = current.labels.map((label) => mapping.get(label) ?? label);
  const inOrder = wanted.labels.filter((label) => kept.includes(label));
  if (inOrder.length !== kept.length || inOrder.some((label, index) => label !== kept[index]))
    return undefined;

  const alter = `ALTER TYPE ${qualified(wanted)}`;
  const renames = current.labels.flatMap((label) => {
    const next = mapping.get(label);
    if (next === undefined) return [];
    const exists = `EXISTS (SELECT FROM pg_enum WHERE enumtypid = ${oidOf(wanted)} AND enumlabel = ${literal(label)})`;
    const rename = `${alter} RENAME VALUE ${literal(label)} TO ${literal(next)}`;
    return [draft('prepare', 'narrows', `Rename ${label} to ${next} in ${wanted.name}.`, rename, exists)];
  });
  const additions = wanted.labels.flatMap((label, index) => {
    if (kept.includes(label)) return [];
    const [before, first] = [wanted.labels[index - 1], kept[0]];
    const place =
      before !== undefined
        ? ` AFTER ${literal(before)}`
        : first === undefined
          ? ''
          : ` BEFORE ${literal(first)}`;
    const add = `${alter} ADD VALUE IF NOT EXISTS ${literal(label)}${place}`;
    return [draft('prepare', 'widens', `Add ${label} to ${wanted.name}.`, add)];
  });
  return [...renames, ...additions];
}

/** What each present attribute will be called, or `null` if it is discarded. An amount's part has several. */
export function attributeFates(
  { attributes }: RowType,
  { parts = {} }: DomainChange,
): Map<string, string | null> {
  const declared = new Map(
    Object.entries(parts).flatMap(([old, next]) =>
      [[], ['currency'], ['unit'], ['per']].map(
        (role) =>
          [
            sqlName(snakeCase(old), ...role),
            next === null ? null : sqlName(snakeCase(next), ...role),
          ] as const,
      ),
    ),
  );
  return new Map(
    attributes.map(({ name }) => [name, declared.has(name) ? (declared.get(name) ?? null) : name]),
  );
}

/** Throws `unclear_change` rather than drop an attribute unasked. */
export function alterRow(current: RowType, wanted: RowType, change: DomainChange): Draft[] | undefined {
  const fates = attributeFates(current, change);
  const types = new Map(wanted.attributes.map(({ name, type }) => [name, type]));
  if (current.attributes.some(({ name, type }) => (types.get(fates.get(name) ?? '') ?? type) !== type))
    return undefined;

  const alter = `ALTER TYPE ${qualified(wanted)}`;
  const has = (name: string): string =>
    `EXISTS (SELECT FROM pg_attribute, pg_type t WHERE t.oid = ${oidOf(wanted)} AND attrelid = t.typrelid AND attname = ${literal(name)})`;
  const changes = [...fates].flatMap(([name, fate]) => {
    if (fate === null) {
      const drop = `${alter} DROP ATTRIBUTE IF EXISTS ${identifier(name)}`;
      return [draft('finish', 'narrows', `Drop ${name} from ${wanted.name}, with all that it holds.`, drop)];
    }
    if (!types.has(fate)) {
      const advice = 'Declare its new name in parts, or null there to discard what it holds.';
      throw unclearChange(wanted.name, `would lose its attribute ${name}`, advice);
    }
    const rename = `${alter} RENAME ATTRIBUTE ${identifier(name)} TO ${identifier(fate)}`;
    return fate === name
      ? []
      : [draft('prepare', 'neutral', `Rename ${name} to ${fate} in ${wanted.name}.`, rename, has(name))];
  });
  const additions = wanted.attributes
    .filter(({ name }) => ![...fates.values()].includes(name))
    .map(({ name, type }) =>
      draft(
        'prepare',
        'widens',
        `Add ${name} to ${wanted.name}.`,
        `${alter} ADD ATTRIBUTE ${identifier(name)} ${type}`,
        `NOT ${has(name)}`,
      ),
    );
  return [...changes, ...additions];
}
