// Amounts that take their currency or unit from elsewhere in their model.
import { definitionOf, isValue } from '../domain/brand.js';
import { isRecord } from '../domain/json.js';
import type { DomainValue } from '../domain/value.js';
import { unitMismatch } from '../values/number/issues.js';
import { missingSource } from './issues.js';
import type { Field } from './plan.js';

/** Units by their keys in a wire form. One whose source is absent is `undefined`. */
export type Units = Readonly<Record<string, string | undefined>>;

/** The units that a field's sources name in a model. */
export function unitsFor({ sources = [] }: Field, model: object): Units {
  const units = sources.map(([key, path]) => {
    const source = path.reduce<unknown>(
      (holder, step) => (isRecord(holder) ? holder[step] : undefined),
      model,
    );
    return [
      key,
      isValue(source) ? symbolIn(source) : typeof source === 'string' ? source : undefined,
    ] as const;
  });
  return Object.fromEntries(units);
}

/** The code or symbol that a value is, or that an amount is in. */
function symbolIn(source: DomainValue): string {
  const wire = source.toJSON();
  return String(isRecord(wire) ? (wire.currency ?? wire.unit) : wire);
}

/** Whether the input is a number alone, with no unit. */
export function isBareAmount(input: unknown): boolean {
  return typeof input === 'number' || (typeof input === 'string' && !/[^\p{Nd}\s\p{P}+−eE]/u.test(input));
}

/** The key of the number in the wire form of an amount. */
export function numberKey(form: string): string {
  return form === 'money' ? 'amount' : 'value';
}

/** The wire form of a bare number, or of an object that leaves out the units that the model gives. */
export function completed(field: Field, input: unknown, units: Units): unknown {
  if (field.domain === undefined || isValue(input) || !(isRecord(input) || isBareAmount(input))) return input;
  const given = isRecord(input) ? input : { [numberKey(field.domain.descriptor.form)]: input };
  for (const [key, path] of field.sources ?? []) {
    if (given[key] === undefined && units[key] === undefined)
      throw missingSource(field.key, key, path.join('.'));
  }
  return { ...units, ...given };
}

/** Throws `DomainError` unless an amount is in the units that its model gives. */
export function requireUnits(field: Field, value: DomainValue, units: Units): void {
  const wire = value.toJSON() as Units;
  for (const [key, path] of field.sources ?? []) {
    const expected = units[key];
    if (expected === undefined) throw missingSource(field.key, key, path.join('.'));
    if (wire[key] !== expected) {
      throw unitMismatch(
        expected,
        wire[key] ?? '',
        `This ${definitionOf(value).name} takes its ${key} from ${path.join('.')}.`,
      );
    }
  }
}
