// Moves and measures instants. Months and days follow a zone's wall clock, and the rest is elapsed time.
import { addMonths, compareMoments, DAY, modulo, type Moment, momentOf, nanosOf } from './calendar.js';
import { calendarSpan } from './date-arithmetic.js';
import { isFixed, type Span } from './span.js';
import { dayAt, type Disambiguation, instantAt, localAt, type Zone } from './zone.js';

/** An instant moved by a span: first its months, then its days, then its elapsed time. */
export function moved(
  domain: string,
  from: Moment,
  span: Span,
  zone: Zone,
  choice: Disambiguation | 'forward',
): Moment {
  let { seconds } = from;
  if (!isFixed(span)) {
    const local = localAt(zone, seconds);
    const day = addMonths(Math.floor(local / DAY), span.months) + span.days;
    seconds = instantAt(domain, zone, day * DAY + modulo(local, DAY), choice);
  }
  return momentOf(nanosOf({ seconds, nanos: from.nanos }) + span.nanos);
}

export function elapsed(from: Moment, to: Moment): Span {
  return { months: 0, days: 0, nanos: nanosOf(to) - nanosOf(from) };
}

/** The span that moves one instant to another in a zone, with as much in months and days as fits. */
export function spanIn(domain: string, zone: Zone, from: Moment, to: Moment): Span {
  const direction = Math.sign(compareMoments(to, from));
  const local = localAt(zone, from.seconds);
  const first = Math.floor(local / DAY);
  for (let day = dayAt(zone, to.seconds); (day - first) * direction > 0; day -= direction) {
    const seconds = instantAt(domain, zone, day * DAY + modulo(local, DAY), 'forward');
    const { nanos } = elapsed({ seconds, nanos: from.nanos }, to);
    if (Number(nanos) * direction >= 0) return { ...calendarSpan(first, day), nanos };
  }
  return elapsed(from, to);
}
