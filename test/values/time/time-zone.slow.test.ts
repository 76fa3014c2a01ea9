import { TimeZone } from 'domain-values';
import { expect, it } from 'vitest';

it('TimeZone accepts every zone that the runtime has, and parses what it formats', () => {
  for (const name of [
    ...Intl.supportedValuesOf('timeZone'),
    '+05:30',
    '-08:00',
    'Asia/Ho_Chi_Minh',
    'Etc/GMT-3',
  ]) {
    expect(TimeZone.parseLocale(TimeZone.of(name).format(), { locale: 'tr' }).value).toBe(name);
  }
});
