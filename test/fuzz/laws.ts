import { ok } from 'node:assert';
import type { DomainValue } from 'domain-values';

/** Between them: each sort of group mark, of digit, of calendar, of order and of direction. */
export const LOCALES = (
  'en-US en-GB en-IN de de-CH de-AT fr fr-CA es pt-BR pt-PT it nl sv nb fi pl cs hu ru uk bg el tr he ar-EG ar-MA ' +
  'fa ur hi bn mr ne my th vi id ja ko zh zh-TW sw am eu lt'
).split(' ');

/** A value is read back from its wire form, and from its canonical text unless that is masked. */
export function readsBack(domain: any, value: DomainValue): true {
  const wire = JSON.stringify(value.reveal());
  const again = domain.parse(JSON.parse(wire));
  ok(again.equals(value) && JSON.stringify(again.reveal()) === wire, `${wire} is not read back`);
  if (JSON.stringify(value) === wire)
    ok(domain.parse(String(value)).equals(value), `${String(value)} is not read back`);
  return true;
}

/** A value is read back from what `format` prints. */
export function readsBackTyped(domain: any, value: DomainValue, options: object): true {
  const shown = value.format(options);
  ok(domain.parseLocale(shown, options).equals(value), `${shown} is not read back as ${String(value)}`);
  return readsBack(domain, value);
}
