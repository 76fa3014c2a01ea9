import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { CalendarDate, DomainError, Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dates, durations, times, timestamps, verdict, zones } from './cases.js';

const ajv = formats.default(new Ajv2020({ strict: true }));
const schemaOf = (domain: any, io: 'input' | 'output') =>
  ajv.compile(domain['~standard'].jsonSchema[io]({ target: 'draft-2020-12' }));

const scraps = fc.constantFrom(
  ...'0 1 9 60 99 0000 - + : . , / T Z P H M pm UTC GMT ( ٣ \0 \ud800 May'.split(' '),
  ' ',
  '',
);

/** Good texts with a piece swapped, which go deeper into a parser than random ones. */
function damaged(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.tuple(texts, fc.nat(), fc.nat(3), scraps).map(([text, at, length, scrap]) => {
    const start = at % (text.length + 1);
    return text.slice(0, start) + scrap + text.slice(start + length);
  });
}

describe.each<[string, any, fc.Arbitrary<any>]>([
  ['Timestamp', Timestamp, timestamps],
  ['CalendarDate', CalendarDate, dates],
  ['TimeOfDay', TimeOfDay, times],
  ['Duration', Duration, durations],
  ['TimeZone', TimeZone, zones.map((zone) => TimeZone.of(zone))],
])('%s', (_, domain, values) => {
  it('reads back its wire form, which passes its schema', () => {
    const schemas = [schemaOf(domain, 'input'), schemaOf(domain, 'output')];
    fc.assert(
      fc.property(values, (value) => {
        const wire = JSON.parse(JSON.stringify(value));
        expect(domain.parse(wire)).toStrictEqual(value);
        expect([String(value), value.value]).toEqual([wire, wire]);
        expect(schemas.map((passes) => passes(wire))).toEqual([true, true]);
      }),
    );
  });

  it('gives a value or a DomainError for any input', () => {
    const inputs = fc.oneof(
      fc.anything({ withBigInt: true, withDate: true, withNullPrototype: true }),
      damaged(values.map(String)),
    );
    fc.assert(
      fc.property(inputs, (input) => {
        const { success, value } = domain.safeParse(input);
        // safeParse would hide a stray exception, and verdict lets it through.
        expect(verdict(() => domain.parse(input)).startsWith('!')).toBe(!success);
        expect(verdict(() => domain.of(input))).toBeTypeOf('string');
        if (success) expect(domain.parse(value.toJSON())).toStrictEqual(value);
      }),
    );
  });

  it.each(['en-US', 'fa', 'zh'])('gives a value or a DomainError for any text typed in %s', (locale) => {
    const options = { locale, zone: 'Europe/Paris' };
    const texts = fc.oneof(
      damaged(values.map((value) => value.format(options))),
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
  });

  it('is described, and guarded', () => {
    expect(domain.descriptor.description).toMatch(/\.$/);
    expect(Object.isFrozen(domain.parse(domain.descriptor.examples[0]))).toBe(true);
    expect(verdict(() => new domain())).toBe('!guarded_constructor');
  });
});

describe('the schema of a derived domain', () => {
  it.each<[any, object, string, string]>([
    [Timestamp, { precision: 0 }, '2026-03-01T09:30:00Z', '2026-03-01T09:30:00.5Z'],
    [Timestamp, { precision: 4 }, '2026-03-01T09:30:00.1234+01:00', '2026-03-01T09:30:00.12345Z'],
    [TimeOfDay, { precision: 1 }, '09:30:00.5', '09:30:00.55'],
    [Duration, { fixed: true }, '-PT1H0.5S', 'P1D'],
    [Duration, { precision: 0 }, 'P1DT1S', 'PT0.5S'],
    [TimeZone, { named: true }, 'America/Argentina/Salta', '+01:00'],
    [TimeZone, { zones: ['UTC'] }, 'UTC', 'Europe/Paris'],
  ])('case %#', (parent, options, inside, outside) => {
    const domain = parent.domain('Ruled', options);
    const passes = schemaOf(domain, 'input');
    expect([inside, domain.of(inside).toJSON(), outside].map((text) => passes(text))).toEqual([
      true,
      true,
      false,
    ]);
  });
});
