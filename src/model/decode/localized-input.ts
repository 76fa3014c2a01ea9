// Reads the fields of an HTML form or a spreadsheet row, where every value is localized text.
import { read, readLocalized } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { DomainError, type Issue, issuesOf, prefixPaths } from '../../domain/errors/error.js';
import { isList, isRecord } from '../../domain/json.js';
import { MAX_DEPTH, MAX_ISSUES, MAX_ITEMS } from '../../domain/limits.js';
import type { ParseLocaleOptions } from '../../domain/locale.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { toPlainDecimal, strayText, splitLocalizedNumber } from '../../values/number/locale/parse.js';
import { declaredParts } from '../../values/structure/parts.js';
import { AMOUNT_FORMS } from '../forms.js';

/** Whether the input is blank text, or an object that contains only blanks, such as `{ amount: '', currency: '' }`. */
export function isBlank(input: unknown, levels = MAX_DEPTH): boolean {
  if (typeof input === 'string') return input.trim() === '';
  const members = isRecord(input) && !isValue(input) && levels > 0 ? Object.values(input) : [];
  return members.length > 0 && members.every((member) => isBlank(member, levels - 1));
}

/** Reads localized text, or an object that contains localized text, such as `{ amount: '1,50', currency: 'EUR' }`. */
export function readLocalizedInput(domain: Domain, input: unknown, options: ParseLocaleOptions): DomainValue {
  if (typeof input === 'string') return readLocalized(domain, input, options);
  if (!isRecord(input) || isValue(input)) return read(domain, input);
  const { form, name } = domain.descriptor;
  const amount = AMOUNT_FORMS[form];
  if (amount === undefined) return read(domain, readLocalizedParts(domain, input, options));
  const key = amount.numberKey;
  const number = input[key];
  if (typeof number !== 'string') return read(domain, input);
  const parsed = splitLocalizedNumber(name, number, options.locale);
  if (parsed.label !== '') throw strayText(name, options.locale);
  return read(domain, { ...input, [key]: toPlainDecimal(name, parsed, options.locale) });
}

function readLocalizedParts(
  domain: Domain,
  input: Readonly<Record<string, unknown>>,
  options: ParseLocaleOptions,
): unknown {
  const values = { ...input };
  const issues: Issue[] = [];
  for (const [key, part] of declaredParts(domain) ?? []) {
    const readItem = (item: unknown, ...steps: number[]): unknown => {
      try {
        return readLocalizedInput(part.domain, item, options);
      } catch (thrown) {
        issues.push(...prefixPaths([key, ...steps], issuesOf(thrown)));
        return undefined;
      }
    };
    const raw = input[key];
    if (raw === undefined || isBlank(raw)) values[key] = undefined;
    else if (!part.each) values[key] = readItem(raw);
    else if (!isList(raw)) values[key] = [readItem(raw, 0)];
    else if (raw.length <= MAX_ITEMS)
      values[key] = raw.map((item, index) => (issues.length < MAX_ISSUES ? readItem(item, index) : item));
  }
  if (issues.length > 0) throw new DomainError(issues);
  return values;
}
