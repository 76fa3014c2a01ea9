// The stored form of Duration. PostgreSQL uses an interval. The other dialects use seconds for a fixed duration, and
// ISO 8601 text for any other.
import { read } from '../../domain/read.js';
import { rulesOf } from '../../domain/descriptor.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { absFixed, type Fixed, formatFixed } from '../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../values/number/read-number.js';
import { durationToSpan } from '../../values/time/duration/duration-kind.js';
import type { Duration } from '../../values/time/duration/duration.js';
import {
  isFixedSpan,
  type Span,
  formatSeconds,
  formatIsoDuration,
} from '../../values/time/arithmetic/span.js';
import { chooseColumnType, type ColumnContext, type StoredForm } from './form.js';
import { intervalToIso } from './interval-text.js';
import { createNumberColumn, loadNumber } from './number-column.js';
import { createNumericStoredForm } from './number-forms.js';
import { anyOf, castToText, inCondition, parameter, sql, type Sql, VALUE } from '../sql.js';
import { requireTextFits, textInCondition, chooseTextColumn } from './text-column.js';
import { createVerbatimStoredForm } from './text-forms.js';

const NO_ORDER_ADVICE = 'Months and days have no fixed length. Give the domain fixed: true.';

function truncateToMicroseconds(value: DomainValue): Span {
  const span = durationToSpan(value as Duration);
  return { ...span, nanos: span.nanos - (span.nanos % 1000n) };
}

function requireFixedSpan(value: DomainValue): Span {
  const span = truncateToMicroseconds(value);
  if (isFixedSpan(span)) return span;
  throw invalidArgument(
    'The operand',
    'must be in hours, minutes and seconds: months and days have no fixed length',
  );
}

/** PostgreSQL puts a sign on each part, and not before the P. */
function formatInterval(span: Span): string {
  const text = formatIsoDuration(span);
  return text.startsWith('-') ? text.slice(1).replace(/[\d.]+/g, '-$&') : text;
}

function createIntervalStoredForm(context: ColumnContext, isFixed: boolean): StoredForm {
  const operand = (span: Span): Sql => sql`CAST(${parameter(formatInterval(span))} AS INTERVAL)`;
  // PostgreSQL treats a day as 24 hours and a month as 30 days, but prints them unchanged. So the text is compared too.
  const equals = (span: Span): Sql =>
    sql`(${VALUE} = ${operand(span)} AND ${castToText('postgres', VALUE)} = ${castToText('postgres', operand(span))})`;
  return {
    columns: [{ role: 'value', type: chooseColumnType(context, 'interval', []) }],
    fetchSql: castToText('postgres', VALUE),
    store: (value) => [formatInterval(truncateToMicroseconds(value))],
    load: (raw) => read(context.domain, intervalToIso(raw, isFixed), 'stored'),
    oneOf(operands) {
      const spans = operands.map(truncateToMicroseconds);
      // A fixed duration loads a stored day as 24 hours, so PostgreSQL's own equality is right for it.
      return isFixed ? inCondition(VALUE, spans.filter(isFixedSpan).map(operand)) : anyOf(spans.map(equals));
    },
    compare: isFixed
      ? (inequality, value) => sql`${VALUE} ${inequality} ${operand(requireFixedSpan(value))}`
      : undefined,
    sortKeys: isFixed ? [VALUE] : undefined,
    advice: NO_ORDER_ADVICE,
  };
}

function createSecondsStoredForm(context: ColumnContext): StoredForm {
  const secondsColumn = createNumberColumn(context, { whole: 12, scale: 6 });
  const secondsOf = (value: DomainValue): Fixed =>
    readNumber(context.label, formatSeconds(requireFixedSpan(value).nanos));
  const storedForm = createNumericStoredForm(secondsColumn, secondsOf, (raw) => {
    const seconds = loadNumber(context, secondsColumn, raw);
    return read(
      context.domain,
      `${formatFixed(seconds).startsWith('-') ? '-' : ''}PT${formatFixed(absFixed(seconds))}S`,
      'stored',
    );
  });
  return {
    ...storedForm,
    oneOf: (operands) =>
      storedForm.oneOf(operands.filter((value) => isFixedSpan(truncateToMicroseconds(value)))),
  };
}

function createIsoStoredForm(context: ColumnContext): StoredForm {
  const valueColumn = chooseTextColumn(context, context.dialect === 'mysql' ? 64 : undefined);
  const textOf = (value: DomainValue): string => formatIsoDuration(truncateToMicroseconds(value));
  return {
    ...createVerbatimStoredForm(context, valueColumn),
    store: (value) => [requireTextFits(context, valueColumn, textOf(value))],
    oneOf: (operands) => textInCondition(context.dialect, VALUE, operands.map(textOf)),
    sortKeys: undefined,
    advice: NO_ORDER_ADVICE,
  };
}

export function createDurationStoredForm(context: ColumnContext): StoredForm {
  const hasFixedRule = rulesOf(context.domain.descriptor, 'fixed').length > 0;
  const storedForm =
    context.dialect === 'postgres'
      ? createIntervalStoredForm(context, hasFixedRule)
      : hasFixedRule
        ? createSecondsStoredForm(context)
        : createIsoStoredForm(context);
  // The truncated value must still pass the rules. Otherwise it could be stored but never loaded.
  return {
    ...storedForm,
    store: (value) =>
      storedForm.store(read(context.domain, formatIsoDuration(truncateToMicroseconds(value)), 'stored')),
  };
}
