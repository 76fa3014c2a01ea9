// Builds SQL conditions and sort keys that compare by value, and rejects those that SQL would get wrong.
import { read } from '../domain/read.js';
import { definitionOf, isValue } from '../domain/brand.js';
import { unconstrainedDomain } from '../domain/declare/derive.js';
import { invalidArgument, operationNotAllowed } from '../domain/errors/issues.js';
import { readList } from '../domain/lists.js';
import type { DomainValue } from '../domain/value.js';
import { Measure, requireConvertible } from '../values/units/measure/measure.js';
import { type MeasureState, resolveDenomination } from '../values/units/measure/slot.js';
import type { Inequality, ListTest } from './forms/form.js';
import { propertyError } from './issues.js';
import type { PropertyValue } from './forms/json-form.js';
import { allOf, ALWAYS, castToText, column, NEVER, parameter, sql, type Sql, VALUE } from './sql.js';
import type { Storage } from './storage.js';
import { textInCondition } from './forms/text-column.js';
import { foldCase } from './forms/text-forms.js';

/**
 * Reads an operand, which is a value of the domain's family or a wire form. For an ordered domain it need not pass the
 * rules: "more than 0" is a valid query on numbers that start at 1.
 */
function readOperandValue(storage: Storage, input: unknown): DomainValue {
  const { domain } = storage;
  const { family, kind } = definitionOf(domain);
  if (isValue(input) && definitionOf(input).family === family) return input;
  const skipsRules = !isValue(input) && kind.compare !== undefined && kind.form !== 'enum';
  try {
    return read(skipsRules ? unconstrainedDomain(domain) : domain, input, 'stored');
  } catch (thrown) {
    throw propertyError(storage, thrown);
  }
}

function readOperand(storage: Storage, input: unknown): PropertyValue {
  const { options, domain } = storage;
  // Lists and values with parts are compared as JSON. Another domain of the family could write the same parts
  // differently, so the operand is read into this domain.
  return options.each === true || domain.descriptor.settings.parts
    ? storage.readInput(input)
    : readOperandValue(storage, input);
}

function orderingNotAllowed(storage: Storage, operation: string): Error {
  return operationNotAllowed(
    storage.label,
    operation,
    storage.storedForm.advice ?? 'Its values have no order: test them for equality.',
  );
}

/** Matches rows that equal one of the operands. An amount in another currency never matches. */
export function oneOfCondition(storage: Storage, operands: readonly unknown[]): Sql {
  return storage.storedForm.oneOf(operands.map((operand) => readOperand(storage, operand)));
}

/** Matches rows below or above the operand. An amount that can't be converted to its unit never matches. */
export function comparisonCondition(storage: Storage, inequality: Inequality, operand: unknown): Sql {
  const { compare } = storage.storedForm;
  if (compare === undefined) throw orderingNotAllowed(storage, `${inequality} in SQL`);
  return compare(inequality, readOperand(storage, operand));
}

/** Matches rows from `from` to `to`, inclusive. Throws `unit_mismatch` if the two can't be compared. */
export function betweenCondition(storage: Storage, from: unknown, to: unknown): Sql {
  const [lower, upper] = [readOperand(storage, from), readOperand(storage, to)];
  if (lower instanceof Measure && upper instanceof Measure) requireConvertible(lower, upper);
  return allOf([comparisonCondition(storage, '>=', lower), comparisonCondition(storage, '<=', upper)]);
}

/** Matches rows that are not NULL and do not match the condition. */
export function negateCondition(condition: Sql): Sql {
  return sql`(${VALUE} IS NOT NULL AND NOT (${condition}))`;
}

/** Matches amounts in exactly these currencies or units. `units` uses the keys of the wire form. */
export function unitsCondition(storage: Storage, units: Readonly<Record<string, unknown>>): Sql {
  const { name, state } = definitionOf<DomainValue, MeasureState>(storage.domain);
  const tests = storage.unitSlots
    .filter(({ role }) => units[role] !== undefined)
    .map(({ role, slot, index, allowed }) => {
      const { symbol } = resolveDenomination(name, state, slot, units[role]);
      if (index !== undefined) return textInCondition(storage.dialect, column(index), [symbol]);
      return allowed[0]?.symbol === symbol ? ALWAYS : NEVER;
    });
  return allOf([sql`${VALUE} IS NOT NULL`, ...tests]);
}

/** Matches lists that contain all of the items, any of them, or nothing but them, as `test` says. */
export function listItemsCondition(storage: Storage, test: ListTest, items: unknown): Sql {
  const { testItems } = storage.storedForm;
  if (testItems === undefined) throw operationNotAllowed(storage.label, test, 'It is not a list.');
  const values = readList('The operand', items, {}).map((item) => readOperandValue(storage, item));
  return testItems(test, values);
}

/**
 * Matches text against a LIKE pattern, with `\` as the escape character. The match is case-sensitive unless the domain
 * or the caller sets `ignoreCase`.
 */
export function likeCondition(storage: Storage, pattern: unknown, ignoreCase = false): Sql {
  const { dialect, domain, label, options } = storage;
  const { form, settings } = domain.descriptor;
  if (form !== 'text' || options.each === true) {
    throw operationNotAllowed(label, 'LIKE', 'It is not stored as free text: compare its values.');
  }
  if (typeof pattern !== 'string') throw invalidArgument('The pattern', 'must be a string');
  const foldIfNeeded = (subject: Sql): Sql =>
    ignoreCase || settings.ignoreCase === true ? foldCase(dialect, subject, pattern) : subject;
  const text = storage.columns[0].type === 'citext' ? castToText(dialect, VALUE) : VALUE;
  if (dialect === 'postgres') return sql`${foldIfNeeded(text)} LIKE ${foldIfNeeded(parameter(pattern))}`;
  if (dialect === 'mysql') {
    const withBinaryCollation = (subject: Sql): Sql =>
      sql`CONVERT(${foldIfNeeded(subject)} USING UTF8MB4) COLLATE UTF8MB4_BIN`;
    return sql`${withBinaryCollation(VALUE)} LIKE ${withBinaryCollation(parameter(pattern))}`;
  }
  // SQLite's LIKE ignores case, and its GLOB does not.
  const glob = pattern.replace(/\\?./gsu, (token) => {
    if (token === '%' || token === '_') return token === '%' ? '*' : '?';
    const character = token.length > 1 && token.startsWith('\\') ? token.slice(1) : token;
    return '*?['.includes(character) ? `[${character}]` : character;
  });
  return sql`${foldIfNeeded(VALUE)} GLOB ${foldIfNeeded(parameter(glob))}`;
}

/**
 * Returns the ORDER BY keys, which must all use the same direction. Throws `operation_not_allowed` if SQL can't sort
 * the values correctly.
 */
export function sortKeysOf(storage: Storage): readonly Sql[] {
  if (storage.storedForm.sortKeys === undefined) throw orderingNotAllowed(storage, 'ordering in SQL');
  return storage.storedForm.sortKeys;
}
