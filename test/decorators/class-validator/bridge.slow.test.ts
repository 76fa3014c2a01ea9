import { inspect } from 'node:util';
import {
  type ClassTransformOptions,
  instanceToInstance,
  instanceToPlain,
  plainToInstance,
} from 'class-transformer';
import { validate, validateSync, type ValidationError } from 'class-validator';
import { Currency, Email, Money, Secret, Text, YesNo } from 'domain-values';
import { decode, DomainField, encode, safeDecode } from 'domain-values/decorators';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CARD, Count, Customer, Line, Order, orderBody } from '../../support/order.js';
import { codes } from '../../support/refusal.js';

function messages(errors: ValidationError[], path = ''): string[] {
  return errors.flatMap((error) => [
    ...Object.values(error.constraints ?? {}).map((message) => path + message),
    ...messages(error.children ?? [], `${path}${error.property}.`),
  ]);
}

const wire = (data: unknown) => JSON.parse(JSON.stringify(data));

describe.each<ClassTransformOptions>([
  {},
  { enableImplicitConversion: true },
  { excludeExtraneousValues: true },
  { strategy: 'excludeAll' },
  { strategy: 'excludeAll', excludeExtraneousValues: true },
  { exposeDefaultValues: true },
  { exposeUnsetFields: false },
  { enableCircularCheck: true },
  { groups: ['admin'] },
  { version: 2 },
])('class-transformer with %j', (options) => {
  const expected = encode(decode(Order, orderBody()), { reveal: true });

  it('reads what decode reads', () => {
    const order = plainToInstance(
      Order,
      orderBody({ id: '2eb8aa08-aa98-11ea-b4aa-73b441d16380', items: 7 }),
      options,
    );
    expect(validateSync(order, { whitelist: true, forbidNonWhitelisted: true })).toEqual([]);
    expect(encode(order, { reveal: true })).toEqual(expected);
  });

  it('writes what encode writes', () => {
    const order = decode(Order, orderBody());
    expect(wire(instanceToPlain(order, options))).toEqual(encode(order));
  });

  it('copies models and lists, and shares values', () => {
    const order = decode(Order, orderBody());
    for (const copy of [instanceToInstance(order, options), plainToInstance(Order, order, options)]) {
      expect(encode(copy, { reveal: true })).toEqual(expected);
      expect(copy.lines[0]).not.toBe(order.lines[0]);
      expect(copy.lines[0]?.price).toBe(order.lines[0]?.price);
      expect(validateSync(copy, { whitelist: true, forbidNonWhitelisted: true })).toEqual([]);
    }
  });

  it('reads "false" as false', () => {
    expect(plainToInstance(Customer, { email: 'kim@example.com', member: 'false' }, options).member).toEqual(
      YesNo.of(false),
    );
  });
});

describe('class-validator', () => {
  it('reports each refused input with its message', async () => {
    const body = orderBody({
      status: [['x']],
      customer: {},
      lines: [{ product: 'a', unit_price: '1 USD' }],
      tags: [1, 'a', 2],
    });
    expect(messages(await validate(plainToInstance(Order, body)))).toEqual([
      expect.stringMatching(/^status: Status must be .*, not a list\.$/),
      'customer.email: email is required.',
      'lines.0.product: ProductCode must have at least 3 characters.',
      'tags.0: Text must be text, not a number. tags.2: Text must be text, not a number.',
    ]);
  });

  it.each([
    { groups: ['other'] },
    { skipMissingProperties: true },
    { skipNullProperties: true },
    { dismissDefaultMessages: true },
  ])('still refuses null with %j', (options) => {
    expect(messages(validateSync(plainToInstance(Order, orderBody({ card: null })), options))).toEqual([
      'card: CardNumber must be text, not null.',
    ]);
  });

  it('checks an instance that code has filled', () => {
    const line = Object.assign(new Line(), {
      product: 'ABC',
      count: Count.of(1),
      price: Money.of(-1, 'USD'),
    });
    expect(validateSync(line).map(({ property }) => property)).toEqual(['product', 'price']);
    const order = decode(Order, orderBody());
    order.shippedAt = order.placedAt.minus('PT1H');
    expect(messages(validateSync(order))).toEqual(['shippedAt: An order is placed before it ships.']);
  });

  it('shows no secret, valid or not, even in its target', () => {
    class SignUp {
      @DomainField(Email) email!: Email;
      @DomainField(Secret) password!: Secret;
      @DomainField(Secret.domain('Pin', { maxLength: 4 }), { name: 'pin_code' }) pin!: any;
    }
    const errors = validateSync(
      plainToInstance(SignUp, { email: 'kim', password: 'hunter2', pin_code: 'hunter3', pin: 'hunter4' }),
    );
    expect(errors).toHaveLength(2);
    expect(
      inspect(errors, { depth: null, showHidden: true }) + JSON.stringify(errors) + String(errors),
    ).not.toContain('hunter');
  });

  it('does not let a refused input go out unvalidated', () => {
    const order = plainToInstance(Order, orderBody({ card: `${CARD}1` }));
    expect(codes(() => instanceToPlain(order))).toEqual(['check_digit']);
    expect(codes(() => encode(order))).toEqual(['check_digit']);
  });

  it('does not skip a reference', () => {
    class Item {
      @DomainField(Text, { references: 'products' }) product!: Text;
    }
    expect(codes(() => validateSync(plainToInstance(Item, { product: 'a' })))).toEqual(['async_required']);
  });

  it('refuses a model 5,000 levels deep', () => {
    let customer: object = { email: 'kim@example.com' };
    for (let level = 0; level < 5000; level++) customer = { email: 'kim@example.com', referrer: customer };
    expect(messages(validateSync(plainToInstance(Customer, customer))).join()).toContain('at most 64 levels');
  });
});

describe('for any JSON', () => {
  class Invoice extends Order {
    @DomainField(Money, { from: { currency: 'currency' }, optional: true }) paid?: Money;
    @DomainField(Count, { name: 'line_count' }) get lineCount(): Count {
      return Count.of(this.lines.length);
    }
    @DomainField(Currency, { default: 'EUR' }) currency!: Currency;
    @DomainField(() => Customer, {
      nullable: true,
      default: null,
      requiredIf: (invoice: Invoice) => invoice.paid?.isZero() === true,
    })
    payer!: Customer | null;
  }
  class Bill extends Invoice {}
  const keys = [
    'status',
    'customer',
    'lines',
    'placed_at',
    'placedAt',
    'shippedAt',
    'card',
    'tags',
    'id',
    'items',
    'paid',
    'currency',
    'payer',
    'line_count',
    'lineCount',
  ];
  const inner = [
    'email',
    'member',
    'referrer',
    'product',
    'count',
    'unit_price',
    'amount',
    'currency',
    '__proto__',
    'constructor',
  ];
  const leaves = fc.constantFrom<unknown>(
    null,
    true,
    0,
    2,
    '',
    '0',
    'abc',
    'USD',
    '1 USD',
    'Shipped',
    'lee@example.com',
    '2020-01-01T00:00:00Z',
    '2030-01-01T00:00:00Z',
    orderBody().customer,
    orderBody().lines,
  );
  const values = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: 'small' },
      leaves,
      leaves,
      fc.jsonValue({ maxDepth: 1 }),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...inner), tie('value'), { maxKeys: 3 }),
    ),
  })).value;
  const bodies = fc
    .dictionary(fc.constantFrom(...keys), fc.option(values, { nil: undefined }), { maxKeys: 2 })
    .map((changes) => wire(orderBody(changes)));

  it('decode and plainToInstance with validate agree, and neither crashes', () => {
    let accepted = 0;
    fc.assert(
      fc.property(bodies, (body) => {
        const decoded = safeDecode(Bill, body);
        const transformed = plainToInstance(Bill, body);
        expect(validateSync(transformed, { whitelist: true }).length === 0).toBe(decoded.success);
        if (!decoded.success) return;
        accepted++;
        expect(encode(transformed, { reveal: true })).toEqual(encode(decoded.value, { reveal: true }));
        expect(wire(instanceToPlain(transformed))).toEqual(encode(decoded.value));
      }),
      { numRuns: Number(process.env.FC_RUNS ?? 2000) },
    );
    expect(accepted).toBeGreaterThan(200);
  });

  it('__proto__ and constructor keys change nothing', () => {
    const expected = encode(decode(Order, orderBody()));
    fc.assert(
      fc.property(
        fc.constantFrom('__proto__', 'constructor'),
        fc.oneof(values, fc.constant({ status: 'Shipped', prototype: { polluted: 1 } })),
        (key, value) => {
          const body = JSON.parse(
            JSON.stringify(orderBody()).replaceAll(
              /\{(?="(customer|email|product)")/g,
              () => `{"${key}":${JSON.stringify(value)},`,
            ),
          );
          for (const order of [decode(Order, body), plainToInstance(Order, body)]) {
            expect(Object.getPrototypeOf(order)).toBe(Order.prototype);
            expect(encode(order)).toEqual(expected);
          }
          expect('polluted' in {}).toBe(false);
        },
      ),
    );
  });
});
