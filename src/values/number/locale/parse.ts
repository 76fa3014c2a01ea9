// Parses localized numbers, as a person writes them or as `Intl` formats them.
import type { DomainError } from '../../../domain/errors/error.js';
import { invalidFormat, limitExceeded } from '../../../domain/errors/issues.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import { splitDigitGroups, type Notation, notationOf, type NumberStyle } from './notation.js';

/**
 * Localized text, split into sign, digits and label. `body` is parsed in a later step, because the separators that it
 * may contain can depend on `label`.
 */
export interface LocalizedNumber {
  readonly negative: boolean;
  /** The digits, converted to ASCII, with the separators between them. */
  readonly body: string;
  /** The text around the number, such as a currency symbol, after `normalizeLabel`. */
  readonly label: string;
}

/** This is long enough for `MAX_DIGITS` digits in any script, with group separators and a label. */
const MAX_LOCALIZED_LENGTH = 4 * MAX_DIGITS;

const NUMBER_WITH_LABEL = /^(\D*)(\d+(?:[^\p{L}\d]\d+)*)(.*)$/su;
const LEADING_DECIMAL_MARK = /(?<=^|[\s\p{Sc}(+−-])[.,٫]$/u;
const SIGN_AT_EDGE = /^[+−–-]|[+−–-]$/gu;
const OPENING_BRACKET = /^\(|\($/;
const CLOSING_BRACKET = /^\)|\)$/;

/**
 * Unicode normalization takes quadratic time on a run of combining marks, so a run is cut to 30 first. No label has
 * that many, so the shortened text still matches none.
 */
const LONG_COMBINING_RUN = /([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu;

/** Prepares a label for comparison: applies NFKC, removes direction marks, collapses spaces and trims. */
export function normalizeLabel(text: string): string {
  return text
    .replace(LONG_COMBINING_RUN, '$1')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Splits localized text into sign, digits and label. Returns `undefined` if the text has no digit. */
export function trySplitLocalized(domain: string, text: string, locale: string): LocalizedNumber | undefined {
  if (text.length > MAX_LOCALIZED_LENGTH) throw limitExceeded(domain, MAX_DIGITS, 'digits');
  const { digits } = notationOf(locale, {});
  const plain = text.replace(/\p{Cf}/gu, '').replace(/[^ -~]/gu, (character) => toAscii(character, digits));
  const match = NUMBER_WITH_LABEL.exec(plain);
  if (match === null) return undefined;
  const [, head = '', number = '', tail = ''] = match;
  const mark = LEADING_DECIMAL_MARK.exec(head)?.[0] ?? '';
  const sides = [normalizeLabel(head.slice(0, head.length - mark.length)), normalizeLabel(tail)] as const;

  const bracketed = OPENING_BRACKET.test(sides[0]) && CLOSING_BRACKET.test(sides[1]);
  const inner = bracketed
    ? [sides[0].replace(OPENING_BRACKET, '').trim(), sides[1].replace(CLOSING_BRACKET, '').trim()]
    : sides;
  const signs = inner.flatMap((side) => side.match(SIGN_AT_EDGE) ?? []);
  if (signs.length + Number(bracketed) > 1) throw invalidFormat(domain, 'sign', 'must have one sign at most');
  return {
    negative: bracketed || (signs.length === 1 && signs[0] !== '+'),
    body: mark + number,
    label: normalizeLabel(inner.map((side) => side.replace(SIGN_AT_EDGE, '')).join(' ')),
  };
}

/** Splits localized text into sign, digits and label. Throws `DomainError` if the text has no digit. */
export function splitLocalizedNumber(domain: string, text: string, locale: string): LocalizedNumber {
  const localized = trySplitLocalized(domain, text, locale);
  if (localized === undefined)
    throw invalidFormat(domain, 'number', `must be a number, such as ${formatExampleNumber(locale)}`);
  return localized;
}

/**
 * Converts a localized number to plain decimal text: `1.234,5` in de-DE becomes `1234.5`. Throws `DomainError` if a
 * separator is unknown or in the wrong place.
 */
export function toPlainDecimal(
  domain: string,
  { negative, body }: LocalizedNumber,
  locale: string,
  style: NumberStyle = {},
): string {
  // A locale can use different separators and group sizes for money, for accounting and for its native digits. People
  // write any of these, so all are accepted.
  const styles: NumberStyle[] = [
    style,
    { ...style, currencySign: 'accounting' },
    {},
    { numberingSystem: 'latn' },
  ];
  const localeNotations = styles.map((each) => notationOf(locale, each));
  const marks = body.match(/\D/gu) ?? [];
  const roles = marks.map((mark) => classifySeparator(mark, localeNotations));
  const pieces = body.split(/\D/u);
  const separatorError = (reason: string, problem: string): DomainError =>
    invalidFormat(
      domain,
      reason,
      `has ${problem}: in ${locale} a number is written like ${formatExampleNumber(locale)}`,
    );

  if (roles.includes(undefined)) throw separatorError('mark', 'an unknown mark between its digits');
  const point = roles.indexOf('decimal');
  if (point >= 0 && point < roles.length - 1) throw separatorError('group', 'a mark after its decimal mark');
  const groups = point < 0 ? pieces : pieces.slice(0, -1);
  const integer = groups.join('');
  if (groups.length > 1) {
    const hasOneSeparator = new Set(marks.slice(0, groups.length - 1).map(normalizeLabel)).size === 1;
    const hasValidGroups = localeNotations.some(
      (notation) => splitDigitGroups(integer, notation).join() === groups.join(),
    );
    if (!hasOneSeparator || !hasValidGroups || integer.startsWith('0')) {
      throw separatorError('group', 'a group mark out of place');
    }
  }
  return `${negative ? '-' : ''}${integer || '0'}${point < 0 ? '' : `.${pieces.at(-1) ?? ''}`}`;
}

/** The error for unexpected text before or after a number. */
export function strayText(domain: string, locale: string): DomainError {
  return invalidFormat(
    domain,
    'stray_text',
    `has text that is no part of a number such as ${formatExampleNumber(locale)}`,
  );
}

function classifySeparator(mark: string, notations: readonly Notation[]): 'decimal' | 'group' | undefined {
  for (const { decimal, group } of notations) {
    if (mark === toAscii(decimal)) return 'decimal';
    if (mark === toAscii(group)) return 'group';
  }
  if (mark === '٫') return 'decimal';
  return /[\p{Zs}'’٬]/u.test(mark) ? 'group' : undefined;
}

/** Converts a digit of any script, or a full-width character, to ASCII. */
function toAscii(character: string, localDigits: readonly string[] = []): string {
  if (localDigits.includes(character)) return String(localDigits.indexOf(character));
  if (!/\p{Nd}/u.test(character)) return /[！-～]/.test(character) ? character.normalize('NFKC') : character;
  // In Unicode, the digits 0 to 9 of each script have consecutive code points.
  const code = character.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

function formatExampleNumber(locale: string): string {
  const notation = notationOf(locale, { numberingSystem: 'latn' });
  return `${splitDigitGroups('1234567', notation).join(notation.group)}${notation.decimal}89`;
}
