import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import { Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { table } from '../table.js';
import { BUILT_INS, damageText, verdict } from './cases.js';

const ajv = formats.default(new Ajv2020({ strict: true }));
const schemaOf = (domain: any, io: 'input' | 'output') =>
  ajv.compile(domain['~standard'].jsonSchema[io]({ target: 'draft-2020-12' }));

describe.each(BUILT_INS)('%s', (_, domain, values) => {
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
      damageText(values.map(String)),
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

  it('is described, and guarded', () => {
    expect(domain.descriptor.description).toMatch(/\.$/);
    expect(Object.isFrozen(domain.parse(domain.descriptor.examples[0]))).toBe(true);
    expect(verdict(() => new domain())).toBe('!guarded_constructor');
  });
});

describe('the schema of a derived domain', () => {
  table<[any, object, string, string]>([
    [Timestamp, { precision: 0 }, '2026-03-01T09:30:00Z', '2026-03-01T09:30:00.5Z'],
    [Timestamp, { precision: 4 }, '2026-03-01T09:30:00.1234+01:00', '2026-03-01T09:30:00.12345Z'],
    [TimeOfDay, { precision: 1 }, '09:30:00.5', '09:30:00.55'],
    [Duration, { fixed: true }, '-PT1H0.5S', 'P1D'],
    [Duration, { precision: 0 }, 'P1DT1S', 'PT0.5S'],
    [TimeZone, { named: true }, 'America/Argentina/Salta', '+01:00'],
    [TimeZone, { zones: ['UTC'] }, 'UTC', 'Europe/Paris'],
  ])('$1 with $2 accepts $3 and rejects $4', (parent, options, inside, outside) => {
    const domain = parent.domain('Ruled', options);
    const passes = schemaOf(domain, 'input');
    expect([inside, domain.of(inside).toJSON(), outside].map((text) => passes(text))).toEqual([
      true,
      true,
      false,
    ]);
  });
});
