// Reads the input of one field. `decode`, `applyPatch` and the class-transformer bridge all use this code.
import { readWithDefinition } from '../../domain/read.js';
import { invalidType } from '../../domain/errors/issues.js';
import { isList, isRecord } from '../../domain/json.js';
import { isValue } from '../../domain/brand.js';
import type { Path } from '../../domain/errors/error.js';
import { readList } from '../../domain/lists.js';
import type { ParseLocaleOptions } from '../../domain/locale.js';
import { addUnits, type Units, resolveUnits } from '../unit-sources.js';
import type { Model } from '../field.js';
import { AMOUNT_FORMS } from '../forms.js';
import { invalidDefault } from '../issues.js';
import { type Field, planOfClass } from '../plan.js';
import { IssueCollector } from '../issue-collector.js';
import { isBlank, readLocalizedInput } from './localized-input.js';

export type Input = Readonly<Record<string, unknown>>;

/** Reads the fields of one input. Each subclass decides how a nested model is read. */
export abstract class FieldReader extends IssueCollector {
  /** The options for parsing localized text. They are set only if the caller passed a `locale`. */
  localeOptions: ParseLocaleOptions | undefined;

  /** Whether a single string counts as a list of one item, as it does in a form post or a query string. */
  acceptsSingleItem = false;

  protected abstract readModel(model: Model, input: Input, field: Field): object;

  /** Returns the raw input of a field, or `undefined` if the field is absent. */
  rawInputOf(field: Field, input: Input): unknown {
    const raw = input[field.key];
    return this.localeOptions !== undefined && isBlank(raw) ? undefined : raw;
  }

  /** Returns a field's value, or `undefined` if it is invalid. Its `from` paths are resolved in `owner`. */
  readField(
    field: Field,
    raw: unknown,
    owner: object,
    localeOptions: ParseLocaleOptions | undefined,
  ): unknown {
    if (raw === null && field.nullable) return null;
    const units = field.sources && resolveUnits(field, owner);
    return field.each
      ? this.#readItems(field, raw, units, localeOptions)
      : this.#readItem(field, raw, units, localeOptions, undefined);
  }

  #readItems(
    field: Field,
    raw: unknown,
    units: Units | undefined,
    localeOptions: ParseLocaleOptions | undefined,
  ): unknown[] | undefined {
    const items = readFieldList(field, this.acceptsSingleItem && typeof raw === 'string' ? [raw] : raw, this);
    if (items === undefined) return undefined;
    const values: unknown[] = [];
    for (let index = 0; index < items.length && !this.isFull; index++) {
      values.push(this.#readItem(field, items[index], units, localeOptions, index));
    }
    return values;
  }

  /** Reads the default of an absent field. A default is a wire form, so it is never parsed as localized text. */
  readDefault(field: Field, owner: object): unknown {
    const { defaultInput } = field;
    const { localeOptions } = this;
    const issuesBefore = this.issues.length;
    this.localeOptions = undefined;
    const value = this.readField(
      field,
      typeof defaultInput === 'function' ? (defaultInput as () => unknown)() : defaultInput,
      owner,
      undefined,
    );
    this.localeOptions = localeOptions;
    // An invalid default is a mistake in the declaration, unless the default takes its units from the input.
    const issue = field.sources === undefined ? this.issues[issuesBefore] : undefined;
    if (issue) throw invalidDefault(field.spec.label, issue);
    return value;
  }

  #readItem(
    field: Field,
    raw: unknown,
    units: Units | undefined,
    localeOptions: ParseLocaleOptions | undefined,
    index: number | undefined,
  ): unknown {
    const { domain, definition, model } = field;
    // This is outside the `try`, because an error from a nested model's own code is not an issue of the input.
    if (model !== undefined && isRecord(raw) && !isValue(raw)) {
      return this.#readNested(model, raw, field, index);
    }
    try {
      if (domain === undefined || definition === undefined)
        throw invalidType(model?.name ?? field.key, 'an object', raw);
      const input = units === undefined ? raw : addUnits(field, raw, units);
      if (localeOptions === undefined) return readWithDefinition(definition, domain, input, 'input');
      if (units === undefined) return readLocalizedInput(domain, input, localeOptions);
      const usesOption = AMOUNT_FORMS[domain.descriptor.form]?.usesCurrencyOption;
      const currency = units.currency ?? (usesOption ? localeOptions.currency : undefined);
      return readLocalizedInput(domain, input, { ...localeOptions, currency });
    } catch (thrown) {
      this.add(thrown, ...fieldPathOf(field, index));
      return undefined;
    }
  }

  /** This is separate from `#readItem` for speed: a function that contains a closure allocates on every call. */
  #readNested(model: Model, input: Input, field: Field, index: number | undefined): unknown {
    return this.within(model.name, fieldPathOf(field, index), () => this.readModel(model, input, field));
  }
}

/**
 * Returns the input with wire keys. If the input is an instance of a model, such as a DTO, its values are stored
 * under property names, and these may differ from the wire keys.
 */
export function toWireKeys(input: Input): Input {
  if (input.constructor === Object) return input;
  const prototype = Object.getPrototypeOf(input) as { constructor?: unknown } | null;
  if (prototype === Object.prototype || typeof prototype?.constructor !== 'function') return input;
  const { fields, readOrder, classValidator } = planOfClass(prototype.constructor as Model);
  const keys = new Map([...(classValidator?.keys ?? [])].map(([key, property]) => [property, key]));
  for (const { property, key } of fields) keys.set(property, key);
  if (keys.size === 0) return input;
  const properties = new Set([...Object.keys(input), ...readOrder.map(({ property }) => property)]);
  return Object.fromEntries(
    [...properties].map((property) => [keys.get(property) ?? property, input[property]]),
  );
}

/** Returns the items of a list field. If the list itself is invalid, adds an issue and returns `undefined`. */
export function readFieldList(
  field: Field,
  input: unknown,
  collector: IssueCollector,
): readonly unknown[] | undefined {
  try {
    return readList(field.key, input, field.options);
  } catch (thrown) {
    collector.add(thrown, field.key);
    return undefined;
  }
}

/** Returns the path from a model to a field, such as `['tags']`, or to one of its items, such as `['tags', 2]`. */
export function fieldPathOf({ key }: Field, index: number | undefined): Path {
  return index === undefined ? [key] : [key, index];
}

/** Returns each item of a list field with its index, or the single value of another field with no index. */
export function indexedItemsOf(
  field: Field,
  fieldValue: unknown,
): (readonly [item: unknown, index: number | undefined])[] {
  if (fieldValue === undefined || fieldValue === null) return [];
  return field.each && isList(fieldValue)
    ? Array.from(fieldValue, (item, index) => [item, index])
    : [[fieldValue, undefined]];
}
