// Reads a number as a person types it, or as `Intl` prints it.
import type { DomainError } from '../../../domain/errors/error.js';
import { invalidFormat, limitExceeded } from '../../../domain/errors/issues.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import { groupsOf, type Notation, notationOf, type Style } from './notation.js';

/** Typed text, taken apart. Which marks `body` may hold can depend on `label`, so it is read later. */
export interface TypedNumber {
  readonly negative: boolean;
  /** ASCII digits, and the marks between them. */
  readonly body: string;
  /** What stands around the number, such as a currency's symbol, as `labelOf` gives it. */
  readonly label: string;
}

/** Room for the most digits in any script, with their group marks and a label. */
const LONGEST = 4 * MAX_DIGITS;

const NUMBER = /^(\D*)(\d+(?:[^\p{L}\d]\d+)*)(.*)$/su;
const MARK_BEFORE = /(?<=^|[\s\p{Sc}(+−-])[.,٫]$/u;
const SIGN_AT_EDGE = /^[+−–-]|[+−–-]$/gu;
const OPENS = /^\(|\($/;
const CLOSES = /^\)|\)$/;

/** Putting combining marks in order costs the square of their number. Cut to 30, a run is still in no label. */
const MANY_MARKS = /([\p{M}\uff9e\uff9f]{30})[\p{M}\uff9e\uff9f]+/gu;

/** Text as labels are compared: trimmed, with no direction marks, and one form of each space and character. */
export function labelOf(text: string): string {
  return text
    .replace(MANY_MARKS, '$1')
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** Takes typed text apart, or gives `undefined` if it has no digit. */
export function splitTyped(domain: string, text: string, locale: string): TypedNumber | undefined {
  if (text.length > LONGEST) throw limitExceeded(domain, MAX_DIGITS, 'digits');
  const { digits } = notationOf(locale, {});
  const plain = text.replace(/\p{Cf}/gu, '').replace(/[^ -~]/gu, (character) => toAscii(character, digits));
  const match = NUMBER.exec(plain);
  if (match === null) return undefined;
  const [, head = '', number = '', tail = ''] = match;
  const mark = MARK_BEFORE.exec(head)?.[0] ?? '';
  const sides = [labelOf(head.slice(0, head.length - mark.length)), labelOf(tail)] as const;

  const bracketed = OPENS.test(sides[0]) && CLOSES.test(sides[1]);
  const inner = bracketed ? [sides[0].replace(OPENS, '').trim(), sides[1].replace(CLOSES, '').trim()] : sides;
  const signs = inner.flatMap((side) => side.match(SIGN_AT_EDGE) ?? []);
  if (signs.length + Number(bracketed) > 1) throw invalidFormat(domain, 'sign', 'must have one sign at most');
  return {
    negative: bracketed || (signs.length === 1 && signs[0] !== '+'),
    body: mark + number,
    label: labelOf(inner.map((side) => side.replace(SIGN_AT_EDGE, '')).join(' ')),
  };
}

/** As `splitTyped`, but text with no digit is refused. */
export function typedNumber(domain: string, text: string, locale: string): TypedNumber {
  const typed = splitTyped(domain, text, locale);
  if (typed === undefined)
    throw invalidFormat(domain, 'number', `must be a number, such as ${sample(locale)}`);
  return typed;
}

/** The plain decimal text of a typed number. Throws `DomainError` for a mark that is foreign or out of place. */
export function plainText(
  domain: string,
  { negative, body }: TypedNumber,
  locale: string,
  style: Style = {},
): string {
  // A locale can have other marks and groups for money, for accounts and for its own digits. People type any of them.
  const styles: Style[] = [style, { ...style, currencySign: 'accounting' }, {}, { numberingSystem: 'latn' }];
  const known = styles.map((each) => notationOf(locale, each));
  const marks = body.match(/\D/gu) ?? [];
  const roles = marks.map((mark) => roleOf(mark, known));
  const pieces = body.split(/\D/u);
  const wrong = (reason: string, problem: string): DomainError =>
    invalidFormat(domain, reason, `has ${problem}: in ${locale} a number is written like ${sample(locale)}`);

  if (roles.includes(undefined)) throw wrong('mark', 'an unknown mark between its digits');
  const point = roles.indexOf('decimal');
  if (point >= 0 && point < roles.length - 1) throw wrong('group', 'a mark after its decimal mark');
  const groups = point < 0 ? pieces : pieces.slice(0, -1);
  const integer = groups.join('');
  if (groups.length > 1) {
    const oneMark = new Set(marks.slice(0, groups.length - 1).map(labelOf)).size === 1;
    const inPlace = known.some((notation) => groupsOf(integer, notation).join() === groups.join());
    if (!oneMark || !inPlace || integer.startsWith('0')) {
      throw wrong('group', 'a group mark out of place');
    }
  }
  return `${negative ? '-' : ''}${integer || '0'}${point < 0 ? '' : `.${pieces.at(-1) ?? ''}`}`;
}

/** The refusal of text around a number that its domain does not expect. */
export function strayText(domain: string, locale: string): DomainError {
  return invalidFormat(
    domain,
    'stray_text',
    `has text that is no part of a number such as ${sample(locale)}`,
  );
}

function roleOf(mark: string, notations: readonly Notation[]): 'decimal' | 'group' | undefined {
  for (const { decimal, group } of notations) {
    if (mark === toAscii(decimal)) return 'decimal';
    if (mark === toAscii(group)) return 'group';
  }
  if (mark === '٫') return 'decimal';
  return /[\p{Zs}'’٬]/u.test(mark) ? 'group' : undefined;
}

/** The ASCII form of a digit of any script, or of a full-width character. */
function toAscii(character: string, localDigits: readonly string[] = []): string {
  if (localDigits.includes(character)) return String(localDigits.indexOf(character));
  if (!/\p{Nd}/u.test(character)) return /[！-～]/.test(character) ? character.normalize('NFKC') : character;
  // Unicode keeps the digits of each script in a run from 0 to 9.
  const code = character.codePointAt(0) ?? 0;
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

function sample(locale: string): string {
  const notation = notationOf(locale, { numberingSystem: 'latn' });
  return `${groupsOf('1234567', notation).join(notation.group)}${notation.decimal}89`;
}
