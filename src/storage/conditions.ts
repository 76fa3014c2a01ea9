// Conditions and ordering that go by value, or are refused.
import { read } from '../domain/read.js';
import { definitionOf, isValue } from '../domain/brand.js';
import { unconstrainedDomain } from '../domain/declare/derive.js';
import { invalidArgument, operationNotAllowed } from '../domain/errors/issues.js';
import { readList } from '../domain/lists.js';
import type { DomainValue } from '../domain/value.js';
import { Measure, requireKin } from '../values/units/measure/measure.js';
import { type MeasureState, resolve } from '../values/units/measure/slot.js';
import type { Inequality } from './forms/form.js';
import { ofProperty } from './issues.js';
import { type Held, listCondition, type ListTest } from './forms/json-form.js';
import { allOf, ALWAYS, column, NEVER, parameter, sql, type Sql, VALUE } from './sql.js';
import type { Storage } from './storage.js';
import { isAmong } from './forms/text-column.js';
import { folded } from './forms/text-forms.js';

/**
 * An operand: a value of the domain's family, or a wire form. It need not keep the rules of an ordered domain,
 * since "more than 0" is a fair question to ask of numbers that start at 1.
 */
function valueOf(storage: Storage, input: unknown): DomainValue {
  const { domain } = storage;
  const { family, kind } = definitionOf(domain);
  if (isValue(input) && definitionOf(input).family === family) return input;
  const isFree = !isValue(input) && kind.compare !== undefined && kind.form !== 'enum';
  try {
    return read(isFree ? unconstrainedDomain(domain) : domain, input, 'stored');
  } catch (thrown) {
    throw ofProperty(storage, thrown);
  }
}

function operandOf(storage: Storage, input: unknown): Held {
  const { options, domain } = storage;
  // A relative of a compound or a list could spell its parts in another way.
  return options.each === true || domain.descriptor.settings.parts
    ? storage.check(input)
    : valueOf(storage, input);
}

function unordered({ label, form }: Storage, operation: string): Error {
  return operationNotAllowed(
    label,
    operation,
    form.advice ?? 'Its values have no order: test them for equality.',
  );
}

/** The value equals one of the operands. Amounts in other currencies equal none. */
export function isOneOf(storage: Storage, operands: readonly unknown[]): Sql {
  return storage.form.among(operands.map((operand) => operandOf(storage, operand)));
}

/** The value is below or above the operand. Amounts that don't convert to it are neither. */
export function compares(storage: Storage, inequality: Inequality, operand: unknown): Sql {
  const { compare } = storage.form;
  if (compare === undefined) throw unordered(storage, `${inequality} in SQL`);
  return compare(inequality, operandOf(storage, operand));
}

/** The value is from one operand to the other, both included. Throws `unit_mismatch` if they have no order. */
export function isBetween(storage: Storage, from: unknown, to: unknown): Sql {
  const [least, most] = [operandOf(storage, from), operandOf(storage, to)];
  if (least instanceof Measure && most instanceof Measure) requireKin(least, most);
  return allOf([compares(storage, '>=', least), compares(storage, '<=', most)]);
}

/** There is a value, and the condition does not hold of it. */
export function not(condition: Sql): Sql {
  return sql`(${VALUE} IS NOT NULL AND NOT (${condition}))`;
}

/** The amount is in these very currencies or units, given by the keys of its wire form. */
export function isInUnits(storage: Storage, units: Readonly<Record<string, unknown>>): Sql {
  const { name, state } = definitionOf<DomainValue, MeasureState>(storage.domain);
  const tests = storage.places
    .filter(({ role }) => units[role] !== undefined)
    .map(({ role, slot, index, allowed }) => {
      const { symbol } = resolve(name, state, slot, units[role]);
      if (index !== undefined) return isAmong(storage.dialect, column(index), [symbol]);
      return allowed[0]?.symbol === symbol ? ALWAYS : NEVER;
    });
  return allOf([sql`${VALUE} IS NOT NULL`, ...tests]);
}

/** A list has all the items, one of them, or no others. */
export function hasItems(storage: Storage, test: ListTest, items: unknown): Sql {
  if (storage.options.each !== true) throw operationNotAllowed(storage.label, test, 'It is not a list.');
  const values = readList('The operand', items, {}).map((item) => valueOf(storage, item));
  return listCondition(storage, test, values);
}

/** The text matches a pattern of LIKE, in which `\` escapes. Case counts unless the domain or the caller says not. */
export function isLike(storage: Storage, pattern: unknown, ignoreCase = false): Sql {
  const { dialect, domain, label, options } = storage;
  const { form, settings } = domain.descriptor;
  if (form !== 'text' || options.each === true) {
    throw operationNotAllowed(label, 'LIKE', 'It is not stored as free text: compare its values.');
  }
  if (typeof pattern !== 'string') throw invalidArgument('The pattern', 'must be a string');
  const fold = (subject: Sql): Sql =>
    ignoreCase || settings.ignoreCase === true ? folded(dialect, subject, pattern) : subject;
  if (dialect === 'postgres') return sql`${fold(VALUE)} LIKE ${fold(parameter(pattern))}`;
  if (dialect === 'mysql') {
    const exact = (subject: Sql): Sql => sql`CONVERT(${fold(subject)} USING UTF8MB4) COLLATE UTF8MB4_BIN`;
    return sql`${exact(VALUE)} LIKE ${exact(parameter(pattern))}`;
  }
  // SQLite's LIKE ignores case, and its GLOB does not.
  const glob = pattern.replace(/\\?./gsu, (token) => {
    if (token === '%' || token === '_') return token === '%' ? '*' : '?';
    const character = token.length > 1 && token.startsWith('\\') ? token.slice(1) : token;
    return '*?['.includes(character) ? `[${character}]` : character;
  });
  return sql`${fold(VALUE)} GLOB ${fold(parameter(glob))}`;
}

/** The keys that sort by value, all to be taken in one direction. Throws `operation_not_allowed` if none can. */
export function orderOf(storage: Storage): readonly Sql[] {
  if (storage.form.order === undefined) throw unordered(storage, 'ordering in SQL');
  return storage.form.order;
}
