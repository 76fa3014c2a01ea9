// Formats examples and defaults for display. Each value is read by its domain first, so its mask always applies.
import { read } from '../../../domain/read.js';
import { tryRead } from '../../../domain/errors/error.js';
import { isList } from '../../../domain/json.js';
import type { Domain } from '../../../domain/types.js';
import { AMOUNT_FORMS } from '../../../model/forms.js';
import { joinPhrases, type Phrase } from '../page.js';

/** Formats a wire form for a locale, with times in UTC. Returns `undefined` if it is not a valid value. */
export function formatValue(domain: Domain, wire: unknown, locale: string): string | undefined {
  return tryRead(() => read(domain, wire, 'stored').format({ locale, zone: 'UTC' })).value;
}

export function describeValue(domain: Domain, wire: unknown, locale: string): Phrase {
  const text = formatValue(domain, wire, locale);
  if (text !== undefined) return text === '' ? ['Empty text'] : [{ literal: text }];
  const [key] = AMOUNT_FORMS[domain.descriptor.form]?.unitKeys ?? [];
  const isAmount = key !== undefined && !Number.isNaN(Number(String(wire)));
  return isAmount ? [{ literal: String(wire) }, `, in the ${key} that applies`] : ['A preset value'];
}

/**
 * Describes a default. A default function is never called. The default of a nested model is not shown, because it may
 * contain a secret.
 */
export function describeDefault(domain: Domain | undefined, declared: unknown, locale: string): Phrase {
  if (declared === undefined) return [];
  if (declared === null) return ['Empty'];
  if (typeof declared === 'function') return ['Worked out when it is needed'];
  if (isList(declared) && declared.length === 0) return ['An empty list'];
  if (domain === undefined) return ['A preset value'];
  return joinPhrases(
    (isList(declared) ? declared : [declared]).map((wire) => describeValue(domain, wire, locale)),
  );
}
