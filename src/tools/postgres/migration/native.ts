// Changes an enum type or a row type in place. The plan functions return `undefined` if it must be replaced instead.
import { toSnakeCase, buildSqlName } from '../types/names.js';
import { quoteIdentifier, quoteLiteral, qualifiedName } from '../sql/quote.js';
import type { EnumType, RowType } from '../types/schema.js';
import { typeOidSql } from '../sql/statement.js';
import { type DomainChange, unclearChange } from './changes.js';
import { type DraftStep, draftStep } from './step.js';

export function planEnumChange(
  current: EnumType,
  wanted: EnumType,
  { values = {} }: DomainChange,
): DraftStep[] | undefined {
  const mapping = new Map(Object.entries(values));
  const kept = current.labels.map((label) => mapping.get(label) ?? label);
  const inOrder = wanted.labels.filter((label) => kept.includes(label));
  if (inOrder.length !== kept.length || inOrder.some((label, index) => label !== kept[index]))
    return undefined;

  const alter = `ALTER TYPE ${qualifiedName(wanted)}`;
  const renames = current.labels.flatMap((label) => {
    const next = mapping.get(label);
    if (next === undefined) return [];
    const exists = `EXISTS (SELECT FROM pg_enum WHERE enumtypid = ${typeOidSql(wanted)} AND enumlabel = ${quoteLiteral(label)})`;
    const rename = `${alter} RENAME VALUE ${quoteLiteral(label)} TO ${quoteLiteral(next)}`;
    return [draftStep('prepare', 'narrows', `Rename ${label} to ${next} in ${wanted.name}.`, rename, exists)];
  });
  const additions = wanted.labels.flatMap((label, index) => {
    if (kept.includes(label)) return [];
    const [before, first] = [wanted.labels[index - 1], kept[0]];
    const position =
      before !== undefined
        ? ` AFTER ${quoteLiteral(before)}`
        : first === undefined
          ? ''
          : ` BEFORE ${quoteLiteral(first)}`;
    const add = `${alter} ADD VALUE IF NOT EXISTS ${quoteLiteral(label)}${position}`;
    return [draftStep('prepare', 'widens', `Add ${label} to ${wanted.name}.`, add)];
  });
  return [...renames, ...additions];
}

/**
 * Maps each existing attribute to its new name, or to `null` if it is discarded. A part that is an amount has several
 * attributes.
 */
export function mapAttributeNames(
  { attributes }: RowType,
  { parts = {} }: DomainChange,
): Map<string, string | null> {
  const declared = new Map(
    Object.entries(parts).flatMap(([old, next]) =>
      [[], ['currency'], ['unit'], ['per']].map(
        (role) =>
          [
            buildSqlName(toSnakeCase(old), ...role),
            next === null ? null : buildSqlName(toSnakeCase(next), ...role),
          ] as const,
      ),
    ),
  );
  return new Map(
    attributes.map(({ name }) => [name, declared.has(name) ? (declared.get(name) ?? null) : name]),
  );
}

/** Throws `unclear_change` if an attribute would be dropped and the user has not declared that. */
export function planRowTypeChange(
  current: RowType,
  wanted: RowType,
  change: DomainChange,
): DraftStep[] | undefined {
  const newNames = mapAttributeNames(current, change);
  const types = new Map(wanted.attributes.map(({ name, type }) => [name, type]));
  if (current.attributes.some(({ name, type }) => (types.get(newNames.get(name) ?? '') ?? type) !== type))
    return undefined;

  const alter = `ALTER TYPE ${qualifiedName(wanted)}`;
  const attributeExistsSql = (name: string): string =>
    `EXISTS (SELECT FROM pg_attribute, pg_type t WHERE t.oid = ${typeOidSql(wanted)} AND attrelid = t.typrelid AND attname = ${quoteLiteral(name)})`;
  const changes = [...newNames].flatMap(([name, newName]) => {
    if (newName === null) {
      const drop = `${alter} DROP ATTRIBUTE IF EXISTS ${quoteIdentifier(name)}`;
      return [
        draftStep('finish', 'narrows', `Drop ${name} from ${wanted.name}, with all that it holds.`, drop),
      ];
    }
    if (!types.has(newName)) {
      const advice = 'Declare its new name in parts, or null there to discard what it holds.';
      throw unclearChange(wanted.name, `would lose its attribute ${name}`, advice);
    }
    const rename = `${alter} RENAME ATTRIBUTE ${quoteIdentifier(name)} TO ${quoteIdentifier(newName)}`;
    return newName === name
      ? []
      : [
          draftStep(
            'prepare',
            'neutral',
            `Rename ${name} to ${newName} in ${wanted.name}.`,
            rename,
            attributeExistsSql(name),
          ),
        ];
  });
  const additions = wanted.attributes
    .filter(({ name }) => ![...newNames.values()].includes(name))
    .map(({ name, type }) =>
      draftStep(
        'prepare',
        'widens',
        `Add ${name} to ${wanted.name}.`,
        `${alter} ADD ATTRIBUTE ${quoteIdentifier(name)} ${type}`,
        `NOT ${attributeExistsSql(name)}`,
      ),
    );
  return [...changes, ...additions];
}
