import { DomainError } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BUILT_INS, damageText } from './cases.js';

describe.each(BUILT_INS)('%s', (_, domain, values) => {
  it.each(['en-US', 'fa', 'zh'])(
    'returns a value or throws a DomainError for any localized text in %s',
    (locale) => {
      const options = { locale, zone: 'Europe/Paris' };
      const texts = fc.oneof(
        damageText(values.map((value) => value.format(options))),
        fc.string({ unit: 'binary' }),
      );
      fc.assert(
        fc.property(texts, (text) => {
          try {
            expect(domain.is(domain.parseLocale(text, options))).toBe(true);
          } catch (thrown) {
            expect(thrown).toBeInstanceOf(DomainError);
          }
        }),
      );
    },
  );
});
