// Adds durations to instants and measures the time between instants. Months and days follow the local time of a zone.
// Hours and smaller units are elapsed time.
import {
  addMonths,
  compareMoments,
  SECONDS_PER_DAY,
  modulo,
  type Moment,
  momentFromNanos,
  momentToNanos,
} from './calendar.js';
import { spanBetweenDays } from './date-arithmetic.js';
import { isFixedSpan, type Span } from './span.js';
import { toLocalDay, type Disambiguation, resolveLocalTime, toLocalSeconds, type Zone } from './zone.js';

/** Adds the span's months first, then its days, then its elapsed time. */
export function addSpanToInstant(
  domain: string,
  from: Moment,
  span: Span,
  zone: Zone,
  choice: Disambiguation | 'forward',
): Moment {
  let { seconds } = from;
  if (!isFixedSpan(span)) {
    const local = toLocalSeconds(zone, seconds);
    const day = addMonths(Math.floor(local / SECONDS_PER_DAY), span.months) + span.days;
    seconds = resolveLocalTime(domain, zone, day * SECONDS_PER_DAY + modulo(local, SECONDS_PER_DAY), choice);
  }
  return momentFromNanos(momentToNanos({ seconds, nanos: from.nanos }) + span.nanos);
}

export function elapsedBetween(from: Moment, to: Moment): Span {
  return { months: 0, days: 0, nanos: momentToNanos(to) - momentToNanos(from) };
}

/** Returns the span between two instants in a zone, using as many whole months and days as fit. */
export function spanBetweenInstants(domain: string, zone: Zone, from: Moment, to: Moment): Span {
  const direction = Math.sign(compareMoments(to, from));
  const local = toLocalSeconds(zone, from.seconds);
  const first = Math.floor(local / SECONDS_PER_DAY);
  for (let day = toLocalDay(zone, to.seconds); (day - first) * direction > 0; day -= direction) {
    const seconds = resolveLocalTime(
      domain,
      zone,
      day * SECONDS_PER_DAY + modulo(local, SECONDS_PER_DAY),
      'forward',
    );
    const { nanos } = elapsedBetween({ seconds, nanos: from.nanos }, to);
    if (Number(nanos) * direction >= 0) return { ...spanBetweenDays(first, day), nanos };
  }
  return elapsedBetween(from, to);
}
