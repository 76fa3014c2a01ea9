// The stored form of Duration: an interval where SQL has one, else seconds if it is fixed, else its ISO text.
import { read } from '../../domain/read.js';
import { rulesOf } from '../../domain/descriptor.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { absolute, type Fixed, print } from '../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../values/number/read-number.js';
import { spanIn } from '../../values/time/duration/duration-kind.js';
import type { Duration } from '../../values/time/duration/duration.js';
import { isFixed, type Span, writeSeconds, writeSpan } from '../../values/time/arithmetic/span.js';
import { chosenType, type Site, type StoredForm } from './form.js';
import { numberColumn, numberIn } from './number-column.js';
import { numericForm } from './number-forms.js';
import { anyOf, asText, parameter, sql, type Sql, VALUE } from '../sql.js';
import { fitted, isAmong, textColumn } from './text-column.js';
import { verbatim } from './text-forms.js';

const ADVICE = 'Months and days have no fixed length. Give the domain fixed: true.';

/** An interval as PostgreSQL prints it by default: `1 year 2 mons 3 days 04:05:06.5`. */
const INTERVAL =
  /^(?:([+-]?\d+) years? ?)?(?:([+-]?\d+) mons? ?)?(?:([+-]?\d+) days? ?)?(?:([+-]?)(\d+):(\d\d):(\d\d(?:\.\d+)?))?$/;

function cut(value: DomainValue): Span {
  const span = spanIn(value as Duration);
  return { ...span, nanos: span.nanos - (span.nanos % 1000n) };
}

function fixedSpan(value: DomainValue): Span {
  const span = cut(value);
  if (isFixed(span)) return span;
  throw invalidArgument(
    'The operand',
    'must be in hours, minutes and seconds: months and days have no fixed length',
  );
}

/** PostgreSQL puts a sign on each part, and not before the P. */
function intervalOf(span: Span): string {
  const text = writeSpan(span);
  return text.startsWith('-') ? text.slice(1).replace(/[\d.]+/g, '-$&') : text;
}

/** ISO text. Parts of mixed sign keep their signs, for which the domain refuses them. */
function fromInterval(raw: unknown): unknown {
  if (typeof raw !== 'string') return raw;
  const match = raw === '' ? null : INTERVAL.exec(raw);
  const [, years, months, days, sign = '', hours, minutes, seconds] = match ?? [];
  const part = (count: string | undefined, letter: string, before = ''): string =>
    count === undefined || Number(count) === 0 ? '' : before + count + letter;
  const clock = part(hours, 'H', sign) + part(minutes, 'M', sign) + part(seconds, 'S', sign);
  const parts = part(years, 'Y') + part(months, 'M') + part(days, 'D') + (clock && `T${clock}`);
  const text = match === null ? raw : `P${parts || 'T0S'}`;
  return /^P(?:T?-[\d.]+[A-Z])+$/.test(text) ? `-${text.replaceAll('-', '')}` : text;
}

function intervalForm(site: Site, hasOrder: boolean): StoredForm {
  const operand = (span: Span): Sql => sql`CAST(${parameter(intervalOf(span))} AS INTERVAL)`;
  // PostgreSQL takes a day for 24 hours and a month for 30 days, but prints each as it was given.
  const equals = (span: Span): Sql =>
    sql`(${VALUE} = ${operand(span)} AND ${asText('postgres', VALUE)} = ${asText('postgres', operand(span))})`;
  return {
    columns: [{ role: 'value', type: chosenType(site, 'interval', []) }],
    fetched: asText('postgres', VALUE),
    write: (value) => [intervalOf(cut(value))],
    read: (raw) => read(site.domain, fromInterval(raw), 'stored'),
    among: (operands) => anyOf(operands.map(cut).map(equals)),
    compare: hasOrder
      ? (inequality, value) => sql`${VALUE} ${inequality} ${operand(fixedSpan(value))}`
      : undefined,
    order: hasOrder ? [VALUE] : undefined,
    advice: ADVICE,
  };
}

function secondsForm(site: Site): StoredForm {
  const held = numberColumn(site, { whole: 12, scale: 6 });
  const secondsOf = (value: DomainValue): Fixed =>
    readNumber(site.label, writeSeconds(fixedSpan(value).nanos));
  const form = numericForm(held, secondsOf, (raw) => {
    const seconds = numberIn(site, held, raw);
    return read(
      site.domain,
      `${print(seconds).startsWith('-') ? '-' : ''}PT${print(absolute(seconds))}S`,
      'stored',
    );
  });
  return { ...form, among: (operands) => form.among(operands.filter((value) => isFixed(cut(value)))) };
}

function isoForm(site: Site): StoredForm {
  const held = textColumn(site, site.dialect === 'mysql' ? 64 : undefined);
  const textOf = (value: DomainValue): string => writeSpan(cut(value));
  return {
    ...verbatim(site, held),
    write: (value) => [fitted(site, held, textOf(value))],
    among: (operands) => isAmong(site.dialect, VALUE, operands.map(textOf)),
    order: undefined,
    advice: ADVICE,
  };
}

export function durationForm(site: Site): StoredForm {
  const fixed = rulesOf(site.domain.descriptor, 'fixed').length > 0;
  const form =
    site.dialect === 'postgres' ? intervalForm(site, fixed) : fixed ? secondsForm(site) : isoForm(site);
  // What is left when digits are cut must keep the rules, or it could not be loaded.
  return { ...form, write: (value) => form.write(read(site.domain, writeSpan(cut(value)), 'stored')) };
}
