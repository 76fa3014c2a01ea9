import { inspect } from 'node:util';
import {
  CalendarDate,
  CardNumber,
  Composite,
  Decimal,
  Email,
  Integer,
  Money,
  Secret,
  Text,
  Timestamp,
  Uuid,
  YesNo,
} from 'domain-values';
import { decode, DomainField, encode, safeDecode } from 'domain-values/decorators';
import { describe, expect, expectTypeOf, it, vi } from 'vitest';
import {
  CARD,
  Count,
  Customer,
  issuesOf,
  Line,
  Order,
  orderBody,
  Price,
  ProductCode,
  Status,
} from '../support/order.js';
import { codes, refusal } from '../support/refusal.js';

describe('decode', () => {
  it('gives instances, with defaults', () => {
    const order = decode(Order, orderBody());
    expectTypeOf(order).toEqualTypeOf<Order>();
    expect(order).toBeInstanceOf(Order);
    expect(order.lines[0]).toBeInstanceOf(Line);
    expect(order.lines[0]?.price).toStrictEqual(Price.of('12.50', 'USD'));
    expect(order.status).toBe(Status.Pending);
    expect(order.tags).not.toBe(decode(Order, orderBody()).tags);
  });

  it('throws one error with every issue, by its path on the wire', () => {
    const body = orderBody({
      status: 'Lost',
      customer: { email: 'kim', referrer: {} },
      lines: [{ product: 'a', unit_price: '-1 USD' }, 5],
      placed_at: '2026-03-01T10:30:00',
      card: null,
      tags: 'one',
    });
    expect(issuesOf(() => decode(Order, body))).toEqual([
      'status values',
      'customer.email invalid_format',
      'customer.referrer.email required',
      'lines.0.product min_length',
      'lines.0.unit_price min',
      'lines.1 invalid_type',
      'placed_at invalid_format',
      'card invalid_type',
      'tags invalid_type',
    ]);
    expect(safeDecode(Order, body)).toEqual({
      success: false,
      issues: refusal(() => decode(Order, body)).issues,
    });
  });

  it.each([
    [{ placed_at: null }, 'placed_at invalid_type'],
    [{ placed_at: [] }, 'placed_at invalid_type'],
    [{ placed_at: undefined }, 'placed_at required'],
    [{ status: null }, 'status invalid_type'],
    [{ customer: [] }, 'customer invalid_type'],
    [{ lines: [] }, 'lines min_items'],
    [{ lines: [1, 2, 3, 4] }, 'lines max_items'],
    [{ tags: [null] }, 'tags.0 invalid_type'],
    [{ tags: new Array(100_001).fill('a') }, 'tags limit_exceeded'],
    [{ card: '************1111' }, 'card invalid_format'],
    [{ shippedAt: '2020-01-01T00:00:00Z' }, 'shippedAt invariant'],
  ])('rejects %j', (changes, expected) => {
    expect(issuesOf(() => decode(Order, orderBody(changes)))).toEqual([expected]);
  });

  it.each([null, undefined, [], 'text', 5])('refuses %j as a whole', (input) => {
    expect(issuesOf(() => decode(Order, input))).toEqual(['invalid_type']);
  });

  it('drops unknown and read-only keys, or rejects them', () => {
    const body = orderBody({
      id: '2eb8aa08-aa98-11ea-b4aa-73b441d16380',
      items: 9,
      placedAt: 1,
      customer: { email: 'kim@example.com', admin: true },
    });
    expect(encode(decode(Order, body))).toEqual(encode(decode(Order, orderBody())));
    expect(issuesOf(() => decode(Order, body, { unknownKeys: 'reject' }))).toEqual([
      'customer.admin unknown_key',
      'id read_only',
      'items read_only',
      'placedAt unknown_key',
    ]);
  });

  it('is bounded in depth and in issues', () => {
    let customer: object = { email: 'kim@example.com' };
    for (let level = 1; level < 64; level++) customer = { email: 'kim@example.com', referrer: customer };
    expect(decode(Customer, customer)).toBeInstanceOf(Customer);
    for (let level = 0; level < 5000; level++) customer = { email: 'kim@example.com', referrer: customer };
    expect(codes(() => decode(Customer, customer))).toEqual(['limit_exceeded']);
    expect(codes(() => decode(Order, orderBody({ tags: new Array(100_000).fill(0) })))).toHaveLength(100);
  });

  it('takes an instance as input', () => {
    const order = decode(Order, orderBody());
    expect(decode(Order, order)).toStrictEqual(order);
  });

  it('keeps a password out of the error about its neighbour', () => {
    class SignUp {
      @DomainField(Email) email!: Email;
      @DomainField(Secret) password!: Secret;
    }
    const error = refusal(() => decode(SignUp, { email: 'kim', password: 'hunter2hunter2' }));
    expect(inspect(error, { depth: null, showHidden: true })).not.toContain('hunter2');
  });

  it('speaks a catalogue’s language, and English for the rest', () => {
    const messages = {
      min_length: '{domain} braucht mindestens {min} Zeichen.',
      required: ({ path }: any) => `${String(path.at(-1))} fehlt.`,
      'invariant.shipsAfterPlacing': 'Zu früh.',
    };
    const said = (changes: object) =>
      safeDecode(Order, orderBody(changes), { messages }).issues?.map(({ message }) => message);
    expect(said({ lines: [{ product: 'a', count: 0 }] })).toEqual([
      'ProductCode braucht mindestens 3 Zeichen.',
      'Count must be at least 1.',
      'unit_price fehlt.',
    ]);
    expect(said({ shippedAt: '2020-01-01T00:00:00Z' })).toEqual(['Zu früh.']);
    expect(refusal(() => ProductCode.parse('a', { messages })).message).toBe(
      'ProductCode braucht mindestens 3 Zeichen.',
    );
    expect(ProductCode.safeParse('a', { messages }).issues?.[0]?.message).toContain('braucht');
  });
});

describe('defaults', () => {
  class Ticket {
    @DomainField(Status, { default: 'Shipped' }) own!: Status;
    @DomainField(Status) initial: Status = Status.Shipped;
    @DomainField(Uuid, { readOnly: true, default: () => Uuid.generate() }) id!: Uuid;
  }

  it('come from the field, then the property, then the domain', () => {
    const ticket = decode(Ticket, {});
    expect([ticket.own, ticket.initial]).toEqual([Status.Shipped, Status.Shipped]);
    expect(ticket.id.equals(decode(Ticket, {}).id)).toBe(false);
  });

  it('never fire under partial, where null is still not absent', () => {
    const patch = decode(Ticket, {}, { partial: true });
    expectTypeOf(patch).toEqualTypeOf<Partial<Ticket>>();
    expect(encode(patch)).toEqual({});
    expect(encode(decode(Order, { shippedAt: null, customer: { member: true } }, { partial: true }))).toEqual(
      { shippedAt: null, customer: { member: true } },
    );
    expect(
      issuesOf(() => decode(Order, { status: null, lines: [{ product: 'abc' }] }, { partial: true })),
    ).toEqual(['status invalid_type', 'lines.0.unit_price required']);
  });
});

describe('inheritance', () => {
  class BulkCount extends Count.domain('BulkCount', { min: 10 }) {}
  class BulkLine extends Line {
    @DomainField(BulkCount) declare count: BulkCount;
    @DomainField(Text) pallet!: Text;
  }

  it('adds and narrows fields, and leaves the parent as it was', () => {
    const body = { product: 'abc', count: 2, unit_price: '1 USD' };
    expect(issuesOf(() => decode(BulkLine, body))).toEqual(['count min', 'pallet required']);
    expect(decode(Line, body).count.value).toBe(2);
  });
});

describe('decode with a locale', () => {
  class Size extends Composite.domain('Size', {
    parts: { width: Decimal, note: { domain: Text, optional: true } },
  }) {}
  class Row {
    @DomainField(Money) total!: Money;
    @DomainField(Count, { default: '1' }) count!: Count;
    @DomainField(Decimal, { default: '1.500' }) factor!: Decimal;
    @DomainField(CalendarDate, { optional: true }) day?: CalendarDate;
    @DomainField(Timestamp, { optional: true }) at?: Timestamp;
    @DomainField(YesNo, { optional: true }) paid?: YesNo;
    @DomainField(Text, { each: true, optional: true }) tags?: Text[];
    @DomainField(Size, { optional: true }) size?: Size;
  }

  it('reads a row of text, in which a blank is absent', () => {
    const row = {
      total: '1.234,50',
      count: '1.000',
      factor: ' ',
      day: '1.3.2026',
      at: '1.3.2026, 10:30',
      paid: 'on',
      tags: 'a',
      size: { width: '1,5', note: '' },
    };
    expect(encode(decode(Row, row, { locale: 'de', zone: 'Europe/Berlin', currency: 'EUR' }))).toEqual({
      total: { amount: '1234.50', currency: 'EUR' },
      count: 1000,
      factor: '1.500',
      day: '2026-03-01',
      at: '2026-03-01T09:30:00.000Z',
      paid: true,
      tags: ['a'],
      size: { width: '1.5' },
    });
  });

  it('reads the parts of an amount in the locale too', () => {
    expect(
      decode(Row, { total: { amount: '1.200', currency: 'KWD' } }, { locale: 'de' }).total.toString(),
    ).toBe('1200.000 KWD');
    expect(issuesOf(() => decode(Row, { total: '', size: { width: '1.5' } }, { locale: 'de' }))).toEqual([
      'total required',
      'size.width invalid_format',
    ]);
  });

  it('takes a group whose boxes are all blank as absent', () => {
    const row = { total: { amount: '', currency: '' }, size: { width: '', note: ' ' } };
    expect(issuesOf(() => decode(Row, row, { locale: 'de' }))).toEqual(['total required']);
  });

  it('throws for a locale that does not exist, even from safeDecode', () => {
    expect(codes(() => safeDecode(Row, {}, { locale: 'xx' }))).toEqual(['invalid_argument']);
  });
});

describe('encode', () => {
  it('gives JSON data, in UTC and masked, with derived fields', () => {
    const order = decode(Order, orderBody());
    expect(encode(order)).toStrictEqual({
      status: 'Pending',
      customer: { email: 'kim@example.com' },
      lines: [{ product: 'ABC', count: 2, unit_price: { amount: '12.50', currency: 'USD' } }],
      placed_at: '2026-03-01T09:30:00.000Z',
      shippedAt: null,
      card: '************1111',
      tags: [],
      items: 2,
    });
    expect(decode(Order, encode(order, { reveal: true })).card?.reveal()).toBe(CARD);
  });

  it('reveals a field that says so', () => {
    class Charge {
      @DomainField(CardNumber, { reveal: true }) card!: CardNumber;
    }
    expect(encode(decode(Charge, { card: CARD }))).toEqual({ card: CARD });
  });

  it('checks each property again', () => {
    const order: any = decode(Order, orderBody());
    Object.assign(order, {
      status: 'Pending',
      card: Text.of('1'),
      customer: { email: order.customer.email },
      placedAt: undefined,
    });
    order.lines[0].price = Money.of(-1, 'USD');
    expect(issuesOf(() => encode(order))).toEqual([
      'status invalid_type',
      'customer invalid_type',
      'lines.0.unit_price min',
      'placed_at required',
      'card min_length',
    ]);
    expect(encode(Object.assign(new Order(), { status: Status.Shipped }), { partial: true })).toEqual({
      status: 'Shipped',
    });
  });

  it('does not ask the clock', () => {
    class Booking {
      @DomainField(Timestamp.domain('Upcoming', { notPast: true })) at!: any;
    }
    const booking = decode(Booking, { at: '2999-01-01T00:00:00Z' });
    vi.setSystemTime('3000-01-01T00:00:00Z');
    expect(encode(booking)).toEqual({ at: '2999-01-01T00:00:00.000Z' });
    vi.useRealTimers();
  });

  it('writes other properties as JSON, with masks on the values in them', () => {
    const line = Object.assign(decode(Line, { product: 'abc', unit_price: '1 USD' }), {
      extra: { at: new Date(0), cards: [CardNumber.of(CARD)] },
    });
    expect(encode(line).extra).toEqual({ at: '1970-01-01T00:00:00.000Z', cards: ['************1111'] });
  });

  it('refuses a cycle', () => {
    const customer = decode(Customer, { email: 'kim@example.com' });
    customer.referrer = customer;
    expect(codes(() => encode(customer))).toEqual(['limit_exceeded']);
  });
});

describe('a declaration', () => {
  it('does not compile unless the property is of its domain’s type', () => {
    class Wrong {
      // @ts-expect-error not a string
      @DomainField(ProductCode) a!: string;
      // @ts-expect-error another domain
      @DomainField(Count) b!: Integer;
      // @ts-expect-error Money may not be a Price
      @DomainField(Money) c!: Price;
      // @ts-expect-error it may be absent
      @DomainField(Count, { optional: true }) d!: Count;
      // @ts-expect-error it may be null
      @DomainField(Count, { nullable: true }) e!: Count;
      // @ts-expect-error it may not be null
      @DomainField(Count) f!: Count | null;
      // @ts-expect-error it is a list
      @DomainField(Count, { each: true }) g!: Count;
      // @ts-expect-error another model
      @DomainField(() => Line) h!: Customer;
      @DomainField(Count, { each: true }) readonly right!: readonly Count[];
    }
    expect(safeDecode(Wrong, {}).issues).toHaveLength(8);
  });

  it.each<[string, any, any]>([
    ['circular import', undefined, {}],
    ['write () => Line', Line, {}],
    ['no option required', Text, { required: true }],
    ['optional must be of type boolean', Text, { optional: 'yes' }],
    ['need each', Text, { minItems: 1 }],
    ['minItems is above maxItems', Text, { each: true, minItems: 2, maxItems: 1 }],
    ['is never null', Text.domain('Known', { nullable: false }), { nullable: true }],
    ['default is not valid', Count, { default: 0 }],
    ['default is not valid', Count, { default: () => 0 }],
    ['name must not', Text, { name: '__proto__' }],
    ['display needs a reason', Money, { display: { decimals: 0 } }],
    ['requiredIf needs', Text, { requiredIf: () => true }],
    ['from is for', Text, { from: { currency: 'other' } }],
    ['from names other', Money, { from: { currency: 'other' } }],
  ])('throws: %s', (message, target, options) => {
    const error = refusal(() => {
      class Bad {
        @DomainField(target, options) field!: any;
      }
      decode(Bad, {});
    });
    expect(error.code).toBe('invalid_declaration');
    expect(error.message).toContain(message);
  });

  it('keeps the errors of its own code from being blamed on the input', () => {
    const boom = refusal(() => Count.of(0));
    const fail = (): never => {
      throw boom;
    };
    class Inner {
      @DomainField(Count, { default: fail }) count!: Count;
      @DomainField(Count) get double(): Count {
        return fail();
      }
    }
    class Outer {
      @DomainField(() => Inner) inner!: Inner;
    }
    expect(() => safeDecode(Outer, { inner: {} })).toThrow(boom);
    expect(() => encode(decode(Outer, { inner: { count: 1 } }))).toThrow(boom);
  });

  it('is needed', () => {
    expect(codes(() => decode(class Empty {}, {}))).toEqual(['invalid_declaration']);
    expect(codes(() => decode(Money as any, {}))).toEqual(['invalid_argument']);
  });
});
