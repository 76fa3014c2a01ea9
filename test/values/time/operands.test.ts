import { CalendarDate, Duration, TimeOfDay, Timestamp } from 'domain-values';
import { expect, it } from 'vitest';

it('takes a duration as its parts wherever it takes one as text', () => {
  expect(
    [
      Timestamp.of('2026-03-01T09:30:00Z').plus({ hours: 1 }),
      CalendarDate.of('2026-03-01').minus({ days: 1 }),
      TimeOfDay.of('09:30').plus({ minutes: 15 }).equals(TimeOfDay.of('09:45')),
      Duration.of('PT1H').plus({ minutes: 15 }),
    ].map(String),
  ).toEqual(['2026-03-01T10:30:00.000Z', '2026-02-28', 'true', 'PT1H15M']);
});
