// Values and defaults, as people read them. Each passes through its domain, so a mask always applies.
import { read } from '../../../domain/read.js';
import { tryRead } from '../../../domain/errors/error.js';
import { isList } from '../../../domain/json.js';
import type { Domain } from '../../../domain/types.js';
import { UNIT_KEYS } from '../../../model/field.js';
import { joined, type Phrase } from '../page.js';

/** The text of a wire form in a locale, with times in UTC, or `undefined` if it is not a value. */
export function shown(domain: Domain, wire: unknown, locale: string): string | undefined {
  return tryRead(() => read(domain, wire, 'stored').format({ locale, zone: 'UTC' })).value;
}

export function valueInWords(domain: Domain, wire: unknown, locale: string): Phrase {
  const text = shown(domain, wire, locale);
  if (text !== undefined) return text === '' ? ['Empty text'] : [{ literal: text }];
  const [key] = UNIT_KEYS[domain.descriptor.form] ?? [];
  const isAmount = key !== undefined && !Number.isNaN(Number(String(wire)));
  return isAmount ? [{ literal: String(wire) }, `, in the ${key} that applies`] : ['A preset value'];
}

/** A function is not called, and the default of a nested model is not shown, since it may hold a secret. */
export function defaultInWords(domain: Domain | undefined, declared: unknown, locale: string): Phrase {
  if (declared === undefined) return [];
  if (declared === null) return ['Empty'];
  if (typeof declared === 'function') return ['Worked out when it is needed'];
  if (isList(declared) && declared.length === 0) return ['An empty list'];
  if (domain === undefined) return ['A preset value'];
  return joined((isList(declared) ? declared : [declared]).map((wire) => valueInWords(domain, wire, locale)));
}
