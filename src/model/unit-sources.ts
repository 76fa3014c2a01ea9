// Supports the `from` option, with which an amount takes its currency or unit from another property of its model.
import { definitionOf, isValue } from '../domain/brand.js';
import type { Form } from '../domain/descriptor.js';
import { invalidArgument } from '../domain/errors/issues.js';
import { isRecord } from '../domain/json.js';
import type { DomainValue } from '../domain/value.js';
import { unitMismatch } from '../values/number/issues.js';
import { AMOUNT_FORMS } from './forms.js';
import { requiredUnitSource } from './issues.js';
import type { Field } from './plan.js';

/**
 * Units by their keys in the wire form, such as `{ currency: 'USD' }`. A unit is `undefined` if its source is absent.
 */
export type Units = Readonly<Record<string, string | undefined>>;

/** Follows a field's `from` paths in an instance of a model, and returns the units that they lead to. */
export function resolveUnits({ sources = [] }: Field, model: object): Units {
  const units = sources.map(([key, path]) => {
    const source = path.reduce<unknown>((owner, step) => (isRecord(owner) ? owner[step] : undefined), model);
    return [
      key,
      isValue(source) ? unitSymbolOf(source) : typeof source === 'string' ? source : undefined,
    ] as const;
  });
  return Object.fromEntries(units);
}

/** Returns the code of a Currency, the symbol of a Unit, or the currency or unit of an amount. */
function unitSymbolOf(source: DomainValue): string {
  const wire = source.toJSON();
  return String(isRecord(wire) ? (wire.currency ?? wire.unit) : wire);
}

/** Whether the input is only a number, with no currency or unit. */
export function isPlainNumber(input: unknown): boolean {
  return typeof input === 'number' || (typeof input === 'string' && !/[^\p{Nd}\s\p{P}+−eE]/u.test(input));
}

/** Returns the key of the number in the wire form of an amount. Throws for any other form. */
export function numberKeyOf(form: Form): string {
  const amount = AMOUNT_FORMS[form];
  if (amount === undefined) throw invalidArgument(`The form ${form}`, 'must be an amount');
  return amount.numberKey;
}

/**
 * Adds the model's units to a plain number, or to an object that omits them. For example, `'5'` becomes `{ currency:
 * 'USD', amount: '5' }`. Any other input is returned unchanged.
 */
export function addUnits(field: Field, input: unknown, units: Units): unknown {
  if (field.domain === undefined || isValue(input) || !(isRecord(input) || isPlainNumber(input)))
    return input;
  const wire = isRecord(input) ? input : { [numberKeyOf(field.domain.descriptor.form)]: input };
  for (const [key, path] of field.sources ?? []) {
    if (wire[key] === undefined && units[key] === undefined)
      throw requiredUnitSource(field.key, key, path.join('.'));
  }
  return { ...units, ...wire };
}

/** Throws `DomainError` unless an amount has the units that its `from` paths lead to. */
export function requireUnits(field: Field, value: DomainValue, units: Units): void {
  const wire = value.toJSON() as Units;
  for (const [key, path] of field.sources ?? []) {
    const expected = units[key];
    if (expected === undefined) throw requiredUnitSource(field.key, key, path.join('.'));
    if (wire[key] !== expected) {
      throw unitMismatch(
        expected,
        wire[key] ?? '',
        `This ${definitionOf(value).name} takes its ${key} from ${path.join('.')}.`,
      );
    }
  }
}
