// Reads and checks all three files, so that a bad one is found before anything is stored.
import { join } from 'node:path';
import { CalendarDate, Decimal, Rate } from 'domain-values';
import { type DecodeOptions, DomainField, type Model, safeDecode } from 'domain-values/decorators';
import { readCsv, type Row } from './csv.js';
import { Count, CustomerCode, Discount, OrderNumber, Price, ProductCode } from './domains.js';
import { Order } from './order.js';
import { UsageError } from './usage-error.js';

class Fraction extends Decimal.domain('Fraction', { min: '0', max: '1', scale: 4 }) {}
class DollarsPerEuro extends Decimal.domain('DollarsPerEuro', { exclusiveMin: '0', max: '100' }) {}

class OrderRow {
  @DomainField(OrderNumber) OrderID!: OrderNumber;
  @DomainField(CustomerCode) CustomerID!: CustomerCode;
  @DomainField(CalendarDate) OrderDate!: CalendarDate;
  @DomainField(CalendarDate, { optional: true }) ShippedDate?: CalendarDate;
  @DomainField(Price) Freight!: Price;
}

class LineRow {
  @DomainField(OrderNumber) OrderID!: OrderNumber;
  @DomainField(ProductCode) ProductID!: ProductCode;
  @DomainField(Price) UnitPrice!: Price;
  @DomainField(Count) Quantity!: Count;
  @DomainField(Fraction) Discount!: Fraction;
}

class RateRow {
  @DomainField(CalendarDate) Date!: CalendarDate;
  @DomainField(DollarsPerEuro, { optional: true }) USD?: DollarsPerEuro;
}

export interface Northwind {
  readonly orders: Order[];
  /** The newest rate in the file, and its date. */
  readonly rate: Rate<'USD', 'EUR'>;
  readonly rateDate: CalendarDate;
}

/** With no locale, the files are read as en-US, in which Northwind is published. */
export function readNorthwind(folder: string, locale: string | undefined): Northwind {
  /** The rows of a file, each of which must have a key of its own. */
  function read<T extends object>(name: string, model: Model<T>, key: (keyof T & string)[]) {
    const seen = new Set<string>();
    const rows = readCsv(join(folder, name), Object.keys(new model()));
    if (locale === undefined) requireClearDates(rows);
    return rows.map(({ place, cells }) => {
      if (cells.USD?.trim() === 'N/A') cells.USD = '';
      const row = decodeAt(place, model, cells, { locale: locale ?? 'en-US', currency: 'USD' });
      const id = key.map((column) => String(row[column])).join();
      if (seen.has(id)) throw new UsageError(`${place}: an earlier row has the same ${key.join(' and ')}.`);
      seen.add(id);
      return { place, row };
    });
  }
  const orderRows = read('northwind-orders.csv', OrderRow, ['OrderID']);
  const lineRows = read('northwind-order-details.csv', LineRow, ['OrderID', 'ProductID']);
  const rateRows = read('ecb-rates.csv', RateRow, ['Date']);

  const lines = new Map(orderRows.map(({ row }) => [row.OrderID.value, [] as object[]]));
  for (const { place, row } of lineRows) {
    const list = lines.get(row.OrderID.value);
    if (!list) throw new UsageError(`${place}: OrderID: northwind-orders.csv has no such order.`);
    const discount = Discount.ofFraction(row.Discount.value);
    list.push({ product: row.ProductID, count: row.Quantity, price: row.UnitPrice, discount });
  }
  const orders = orderRows.map(({ place, row }) =>
    decodeAt(place, Order, {
      number: row.OrderID,
      customer: row.CustomerID,
      orderedOn: row.OrderDate,
      shippedOn: row.ShippedDate,
      freight: row.Freight,
      lines: lines.get(row.OrderID.value),
    }),
  );

  const days = rateRows.map(({ row }) => row).filter((row) => row.USD);
  const newest = days.sort((a, b) => a.Date.compare(b.Date)).at(-1);
  if (!newest?.USD) throw new UsageError(`${join(folder, 'ecb-rates.csv')}: no row has a rate for USD.`);
  return { orders, rate: Rate.of(newest.USD.value, { unit: 'USD', per: 'EUR' }), rateDate: newest.Date };
}

function decodeAt<T extends object>(
  place: string,
  model: Model<T>,
  input: object,
  options?: DecodeOptions,
): T {
  const result = safeDecode(model, input, options);
  if (result.success) return result.value;
  const hint = options?.locale ? ` (Read as ${options.locale}; --locale changes that.)` : '';
  const lines = result.issues.map(
    ({ path, message, code }) =>
      `${place}: ${path.join('.')}: ${message}${code === 'invalid_format' ? hint : ''}`,
  );
  throw new UsageError(lines.join('\n'));
}

/** 3/4/2025 could be in March or in April, unless another date in its file shows that the month comes first. */
function requireClearDates(rows: readonly Row[]): void {
  const dates = rows.flatMap(({ place, cells }) =>
    Object.entries(cells).flatMap(([column, text]) => {
      const [, first, second] = /^\s*(\d\d?)\D+(\d\d?)\D+\d{4}/.exec(text) ?? [];
      return first ? { place, column, first: Number(first), second: Number(second) } : [];
    }),
  );
  const unclear = dates.find(({ first, second }) => first !== second);
  if (!unclear || dates.some(({ second }) => second > 12)) return;
  const advice = 'Pass --locale, such as en-US for the month first or en-GB for the day.';
  throw new UsageError(
    `${unclear.place}: ${unclear.column}: nothing shows that the month comes first. ${advice}`,
  );
}
