import { IsEmail } from 'class-validator';
import { Currency, Integer, Money, Text } from 'domain-values';
import { decode, decodeAsync, DomainField, encode, Invariant, type Model } from 'domain-values/decorators';
import { arbitrary, boundaries } from 'domain-values/testing';
import fc from 'fast-check';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { Customer, Order, Product } from './shop.js';

const lookups = { products: (wanted: unknown[]) => wanted };
const issuesIn = (model: Model, body: unknown): Promise<{ code: string; path: unknown[] }[]> =>
  decodeAsync(model, body, { lookups }).then(
    () => [],
    (thrown: unknown) => (thrown as { issues: never }).issues,
  );

describe.each<Model>([Customer, Product, Order])('%o', (model) => {
  it('has valid bodies inside, and bodies with one fault outside', async () => {
    const { inside, outside } = boundaries(model);
    expect(inside.length).toBeGreaterThan(10);
    for (const body of inside) expect(await issuesIn(model, body)).toEqual([]);
    for (const { input, code, path } of outside) {
      const issues = await issuesIn(model, input);
      expect(issues[0]).toMatchObject({ code, path });
      expect(new Set(issues.map((issue) => issue.path.join())).size).toBe(1);
    }
  });

  it('has arbitrary instances that encode and decode', async () => {
    for (const instance of fc.sample(arbitrary(model), 60)) {
      expect(instance).toBeInstanceOf(model);
      expect(await issuesIn(model, encode(instance, { reveal: true }))).toEqual([]);
    }
  });
});

describe('the bodies of a model', () => {
  it('break each sort of rule that it has', () => {
    const faults = boundaries(Order).outside.map(({ code, path }) => `${code} at ${path?.join('.') ?? ''}`);
    expect(faults).toEqual(
      expect.arrayContaining([
        'required at ordered_on',
        'invalid_type at ordered_on',
        'invalid_type at buyer',
        'required at buyer.taxNumber',
        'min_items at lines',
        'max_items at lines',
        'max at lines.0.count',
        'pattern at lines.0.product',
        'min at freight',
        'unit_mismatch at freight',
        'check_digit at card',
        'invariant at shippedOn',
      ]),
    );
  });

  it('start with a full one of examples, and leave out what input does not set', () => {
    const { inside } = boundaries(Order);
    expect(inside[0]).toMatchObject({ lines: [{ product: 'AB-123' }], card: '4111111111111111' });
    expect(inside.some((body) => body.shippedOn === null)).toBe(true);
    expect(inside.some((body) => !('card' in body))).toBe(true);
    expect(inside.some((body) => typeof body.freight === 'string' && !body.freight.includes(' '))).toBe(true);
    expect(inside.filter((body) => 'savedAt' in body || 'size' in body)).toEqual([]);
  });

  it('vary, and shrink to the least', () => {
    expectTypeOf(arbitrary(Order)).toEqualTypeOf<fc.Arbitrary<Order>>();
    const orders = fc.sample(arbitrary(Order), 60);
    expect(new Set(orders.map(({ freight }) => freight.currency))).toEqual(new Set(['USD', 'JPY']));
    expect(new Set(orders.map(({ lines }) => lines.length))).toEqual(new Set([1, 2, 3]));
    const { counterexample } = fc.check(
      fc.property(arbitrary(Order), ({ freight }) => !freight.isPositive()),
    );
    expect(encode(counterexample![0])).toMatchObject({
      freight: { amount: '0.01' },
      lines: [{ count: 1 }],
      shippedOn: null,
    });
  });

  it('keep to the currencies that a dependent amount can have', () => {
    const Fee = Money.domain('Fee', { currencies: ['EUR', 'CHF'] });
    class Bill {
      @DomainField(Currency) currency!: Currency;
      @DomainField(Fee, { from: { currency: 'currency' } }) fee!: (typeof Fee)['prototype'];
    }
    for (const bill of fc.sample(arbitrary(Bill), 10)) expect(bill.fee.currency).toBe(bill.currency.value);
    expect(boundaries(Bill).outside.map(({ code }) => code)).toContain('scale');
  });

  it('take what they cannot make from `given`, and say so', () => {
    class Signup {
      @IsEmail() email!: string;
      @DomainField(Text) phrase!: Text;
      @DomainField(Integer) age!: Integer;
      @Invariant({ message: 'The phrase is wrong.' }) knowsPhrase(): boolean {
        return this.phrase.value === 'open sesame';
      }
    }
    expect(() => arbitrary(Signup)).toThrow(/Signup has no value.*at email.*given/);
    const given = { email: 'kim@example.com', phrase: 'open sesame' };
    expect(fc.sample(arbitrary(Signup, { given }), 5).map(({ email }) => email)).toEqual(
      Array(5).fill(given.email),
    );
    for (const body of boundaries(Signup, { given }).inside)
      expect(decode(Signup, body).email).toBe(given.email);
  });

  it('stay small where every model leads to every other', () => {
    const models = Array.from({ length: 7 }, () => class {});
    for (const [place, model] of models.entries()) {
      for (const [index, other] of models.entries()) {
        // Each but the first must hold the first, which is a circle that can end.
        (DomainField as any)(() => other, { optional: place === 0 || index > 0 })(
          model.prototype,
          `to${index}`,
        );
      }
    }
    for (const model of models.slice(0, 2)) {
      const { inside } = boundaries(model);
      expect(JSON.stringify(inside[0]).length).toBeLessThan(500);
      for (const body of inside) expect(decode(model, body)).toBeInstanceOf(model);
      expect(fc.sample(arbitrary(model), 5)).toHaveLength(5);
    }
  });

  it('are refused for a model that holds itself without end, and for a class that is no model', () => {
    class Chain {
      @DomainField(() => Chain) next!: Chain;
    }
    expect(() => boundaries(Chain)).toThrow(/without end/);
    expect(() => arbitrary(class Plain {})).toThrow(/no @DomainField/);
  });
});
