// The engine optimises code that has seen one class far better than a real service's. This gives it a service's.
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import {
  CalendarDate,
  Decimal,
  Email,
  Enum,
  Integer,
  Money,
  Percentage,
  Quantity,
  Text,
  Timestamp,
  Uuid,
} from 'domain-values';
import { decode, DomainField, encode } from 'domain-values/decorators';

const SAMPLES: [any, object, unknown][] = [
  [Text, { maxLength: 20, pattern: /^\w+$/ }, 'abc'],
  [Enum, { values: ['One', 'Two'] }, 'Two'],
  [Email, {}, 'kim@example.com'],
  [Uuid, {}, '7c9e6679-7425-40de-944b-e07fc1f90ae7'],
  [Integer, { min: 0 }, 5],
  [Decimal, { scale: 2 }, '1.5'],
  [Percentage, { max: '100' }, '5%'],
  [Money, { min: '0' }, { amount: '1.50', currency: 'EUR' }],
  [Quantity, { units: 'mass' }, { value: '2', unit: 'kg' }],
  [Timestamp, {}, '2026-03-01T10:30:00+01:00'],
  [CalendarDate, {}, '2026-03-01'],
];

/** Declares and uses 55 domains and 12 models. */
export function gatherCrowd(): void {
  const domains = [0, 1, 2, 3, 4].flatMap((round) =>
    SAMPLES.map(([base, options, input], index) => ({
      domain: class extends base.domain(`Other${round}_${index}`, options) {} as any,
      input,
    })),
  );
  const models = Array.from({ length: 12 }, (_, index) => {
    const model = class {};
    const fields = domains
      .slice(index * 4, index * 4 + 7)
      .map((field, place) => [`field${index}_${place}`, field] as const);
    for (const [key, { domain }] of fields) (DomainField(domain) as any)(model.prototype, key);
    return { model, body: Object.fromEntries(fields.map(([key, { input }]) => [key, input])) };
  });
  for (let turn = 0; turn < 1000; turn++) {
    for (const { domain, input } of domains) {
      const value = domain.parse(input);
      JSON.stringify([value, value.equals(value), value.times && value.plus(value).times(2)]);
    }
    for (const { model, body } of models) {
      encode(decode(model, body));
      if (turn % 10 === 0) instanceToPlain(validateSync(plainToInstance(model, body)));
    }
  }
}
