import 'reflect-metadata';
import { type } from 'arktype';
import Big from 'big.js';
import { plainToInstance, Transform, Type } from 'class-transformer';
import {
  IsDate,
  IsEmail,
  IsIn,
  IsInstance,
  IsInt,
  IsUUID,
  Min,
  ValidateNested,
  validateSync,
} from 'class-validator';
import { Email, Enum, Integer, Money, Timestamp, Uuid } from 'domain-values';
import { decode, DomainField } from 'domain-values/decorators';
import * as v from 'valibot';
import * as z from 'zod';
import { type Contest, type Entrant, inputs } from './contest.js';

const size = 200;
const STATUSES = ['Pending', 'Paid', 'Shipped'] as const;
const CURRENCIES = ['USD', 'EUR'] as const;
const AMOUNT = /^\d+(\.\d{1,2})?$/;

const bodies = inputs(size, (random) => ({
  id: `7c9e6679-7425-40de-944b-${String(random(1e9)).padStart(12, 'e')}`,
  email: `customer${random(1e6)}@example.com`,
  status: STATUSES[random(3)],
  count: 1 + random(20),
  total: { amount: `${random(5000)}.${10 + random(90)}`, currency: CURRENCIES[random(2)] },
  placedAt: `2026-03-${10 + random(18)}T10:${10 + random(50)}:00+01:00`,
}));
const texts = bodies.map((body) => JSON.stringify(body));

class OrderId extends Uuid.domain('OrderId') {}
class Status extends Enum.domain('Status', { values: STATUSES }) {}
class Count extends Integer.domain('Count', { min: 1 }) {}
class Price extends Money.domain('Price', { min: '0', currencies: CURRENCIES }) {}

class Order {
  @DomainField(OrderId) id!: OrderId;
  @DomainField(Email) email!: Email;
  @DomainField(Status) status!: Status;
  @DomainField(Count) count!: Count;
  @DomainField(Price) total!: Price;
  @DomainField(Timestamp) placedAt!: Timestamp;
}

class StockPrice {
  @IsInstance(Big)
  @Transform(({ value }) => (AMOUNT.test(value) ? new Big(value) : value))
  amount!: object;
  @IsIn(CURRENCIES) currency!: string;
}

class StockOrder {
  @IsUUID() id!: string;
  @IsEmail() email!: string;
  @IsIn(STATUSES) status!: string;
  @IsInt() @Min(1) count!: number;
  @ValidateNested() @Type(() => StockPrice) total!: StockPrice;
  @IsDate() @Type(() => Date) placedAt!: Date;
}

const toBig = (text: string) => new Big(text);
const toDate = (text: string) => new Date(text);

const valibotOrder = v.object({
  id: v.pipe(v.string(), v.uuid()),
  email: v.pipe(v.string(), v.email()),
  status: v.picklist(STATUSES),
  count: v.pipe(v.number(), v.integer(), v.minValue(1)),
  total: v.object({
    amount: v.pipe(v.string(), v.regex(AMOUNT), v.transform(toBig)),
    currency: v.picklist(CURRENCIES),
  }),
  placedAt: v.pipe(v.string(), v.isoTimestamp(), v.transform(toDate)),
});

const arkOrder = type({
  id: 'string.uuid',
  email: 'string.email',
  status: type.enumerated(...STATUSES),
  count: 'number.integer >= 1',
  total: { amount: type(AMOUNT).pipe(toBig), currency: type.enumerated(...CURRENCIES) },
  placedAt: 'string.date.iso.parse',
});

const zodOrder = z.compile(
  z.object({
    id: z.uuid(),
    email: z.email(),
    status: z.enum(STATUSES),
    count: z.int().min(1),
    total: z.object({ amount: z.string().regex(AMOUNT).transform(toBig), currency: z.enum(CURRENCIES) }),
    placedAt: z.iso.datetime({ offset: true }).transform(toDate),
  }),
);

function validated<T extends object>(model: new () => T, body: object): T {
  const instance = plainToInstance(model, body);
  if (validateSync(instance).length > 0) throw new Error('A valid order was refused.');
  return instance;
}

function entrant(name: string, read: (body: object) => unknown, goal?: number): Entrant {
  const answer = (orders: any[]) =>
    orders.map(({ id, email, status, count, total, placedAt }) =>
      [id, email, status, count, Number(String(total.amount)), total.currency, placedAt.toJSON()].map(String),
    );
  return { name, run: () => bodies.map(read), answer, ...(goal !== undefined && { goal }) };
}

export const decodingContests: Contest[] = [
  {
    work: 'decode an order',
    size,
    entrants: [
      entrant('domain-values', (body) => decode(Order, body)),
      entrant('valibot', (body) => v.parse(valibotOrder, body), 1.2),
      entrant('arktype', (body) => arkOrder.assert(body), 1.2),
      entrant('zod, compiled', (body) => zodOrder.parse(body), 0.9),
      entrant('class-transformer + class-validator', (body) => validated(StockOrder, body), 10),
      { name: 'JSON.parse, the floor', run: () => texts.map((text) => JSON.parse(text)) },
    ],
  },
  {
    work: 'the same order through plainToInstance + validateSync',
    size,
    entrants: [
      entrant('domain-values', (body) => validated(Order, body)),
      entrant('stock decorators', (body) => validated(StockOrder, body), 1),
    ],
  },
];
