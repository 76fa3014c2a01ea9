// Reads the input of one field. `decode`, `applyPatch` and the class-transformer bridge all come through here.
import { readWithDefinition } from '../../domain/read.js';
import { invalidType } from '../../domain/errors/issues.js';
import { isList, isRecord } from '../../domain/json.js';
import { isValue } from '../../domain/brand.js';
import type { Path } from '../../domain/errors/error.js';
import { readList } from '../../domain/lists.js';
import type { ParseLocaleOptions } from '../../domain/locale.js';
import { completed, type Units, unitsFor } from '../dependent.js';
import type { Model } from '../field.js';
import { invalidDefault } from '../issues.js';
import { type Field, planOfClass } from '../plan.js';
import { Report } from '../report.js';
import { isBlank, readTyped } from './localized-input.js';

export type Input = Readonly<Record<string, unknown>>;

/** One reading of an input. Each way in has its own manner of reading a nested model. */
export abstract class FieldReader extends Report {
  /** Set when text is to be read in a locale. */
  typed: ParseLocaleOptions | undefined;

  /** Whether a lone item stands for a list of one, as it does in a form post or a query string. */
  loneItems = false;

  protected abstract readModel(model: Model, input: Input, field: Field): object;

  /** What an input gives for a field, or `undefined` if it is absent. */
  given(field: Field, input: Input): unknown {
    const raw = input[field.key];
    return this.typed !== undefined && isBlank(raw) ? undefined : raw;
  }

  /** The value of a field, or `undefined` if there is an issue. `holder` has the fields that it depends on. */
  readField(field: Field, raw: unknown, holder: object, typed: ParseLocaleOptions | undefined): unknown {
    if (raw === null && field.nullable) return null;
    const units = field.sources && unitsFor(field, holder);
    return field.each
      ? this.#readItems(field, raw, units, typed)
      : this.#readItem(field, raw, units, typed, undefined);
  }

  #readItems(
    field: Field,
    raw: unknown,
    units: Units | undefined,
    typed: ParseLocaleOptions | undefined,
  ): unknown[] | undefined {
    const items = listIn(field, this.loneItems && typeof raw === 'string' ? [raw] : raw, this);
    if (items === undefined) return undefined;
    const values: unknown[] = [];
    for (let index = 0; index < items.length && !this.isFull; index++) {
      values.push(this.#readItem(field, items[index], units, typed, index));
    }
    return values;
  }

  /** The default of a field whose key is absent. A default is a wire form, whatever the locale. */
  readFallback(field: Field, holder: object): unknown {
    const { fallback } = field;
    const { typed } = this;
    const before = this.issues.length;
    this.typed = undefined;
    const value = this.readField(
      field,
      typeof fallback === 'function' ? (fallback as () => unknown)() : fallback,
      holder,
      undefined,
    );
    this.typed = typed;
    // Only a default that takes its units from the input can be spoilt by it.
    const issue = field.sources === undefined ? this.issues[before] : undefined;
    if (issue) throw invalidDefault(field.spec.label, issue);
    return value;
  }

  #readItem(
    field: Field,
    raw: unknown,
    units: Units | undefined,
    typed: ParseLocaleOptions | undefined,
    index: number | undefined,
  ): unknown {
    const { domain, definition, model } = field;
    // Outside the `try`, since an error from a nested model's own code is no issue of the input.
    if (model !== undefined && isRecord(raw) && !isValue(raw)) {
      return this.#readNested(model, raw, field, index);
    }
    try {
      if (domain === undefined || definition === undefined)
        throw invalidType(model?.name ?? field.key, 'an object', raw);
      const whole = units === undefined ? raw : completed(field, raw, units);
      if (typed === undefined) return readWithDefinition(definition, domain, whole, 'input');
      if (units === undefined) return readTyped(domain, whole, typed);
      const currency = units.currency ?? (domain.descriptor.form === 'rate' ? undefined : typed.currency);
      return readTyped(domain, whole, { ...typed, currency });
    } catch (thrown) {
      this.add(thrown, ...stepsTo(field, index));
      return undefined;
    }
  }

  /** Apart from `#readItem`, since a function that holds a closure allocates for it on every call. */
  #readNested(model: Model, input: Input, field: Field, index: number | undefined): unknown {
    return this.within(model.name, stepsTo(field, index), () => this.readModel(model, input, field));
  }
}

/** An input by its keys on the wire. An instance of a model, such as a DTO, has its values under its properties. */
export function byWireKey(input: Input): Input {
  if (input.constructor === Object) return input;
  const prototype = Object.getPrototypeOf(input) as { constructor?: unknown } | null;
  if (prototype === Object.prototype || typeof prototype?.constructor !== 'function') return input;
  const { fields, reading, stock } = planOfClass(prototype.constructor as Model);
  const keys = new Map([...(stock?.keys ?? [])].map(([key, property]) => [property, key]));
  for (const { property, key } of fields) keys.set(property, key);
  if (keys.size === 0) return input;
  const properties = new Set([...Object.keys(input), ...reading.map(({ property }) => property)]);
  return Object.fromEntries(
    [...properties].map((property) => [keys.get(property) ?? property, input[property]]),
  );
}

/** The items of a list field, or `undefined` if the list itself is an issue. */
export function listIn(field: Field, input: unknown, report: Report): readonly unknown[] | undefined {
  try {
    return readList(field.key, input, field.options);
  } catch (thrown) {
    report.add(thrown, field.key);
    return undefined;
  }
}

/** The path from a model to a field, or to one item of it. */
export function stepsTo({ key }: Field, index: number | undefined): Path {
  return index === undefined ? [key] : [key, index];
}

/** The values that a field holds, each with its index if it is a list. */
export function itemsIn(
  field: Field,
  held: unknown,
): (readonly [item: unknown, index: number | undefined])[] {
  if (held === undefined || held === null) return [];
  return field.each && isList(held) ? Array.from(held, (item, index) => [item, index]) : [[held, undefined]];
}
