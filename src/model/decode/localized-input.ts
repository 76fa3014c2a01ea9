// Reads the fields of a form or a spreadsheet row, where every value is text in a locale.
import { read, readLocalized } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { DomainError, type Issue, issuesOf, prefixPaths } from '../../domain/errors/error.js';
import { isList, isRecord } from '../../domain/json.js';
import { MAX_DEPTH, MAX_ISSUES, MAX_ITEMS } from '../../domain/limits.js';
import type { ParseLocaleOptions } from '../../domain/locale.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { plainText, strayText, typedNumber } from '../../values/number/locale/parse.js';
import { declaredParts } from '../../values/structure/parts.js';
import { numberKey } from '../dependent.js';
import { UNIT_KEYS } from '../field.js';

/** Whether the input is blank text, or a group of a form in which every box is blank. */
export function isBlank(input: unknown, levels = MAX_DEPTH): boolean {
  if (typeof input === 'string') return input.trim() === '';
  const boxes = isRecord(input) && !isValue(input) && levels > 0 ? Object.values(input) : [];
  return boxes.length > 0 && boxes.every((box) => isBlank(box, levels - 1));
}

/** Reads text in the locale, and so too the text in each part of a value that comes in parts. */
export function readTyped(domain: Domain, input: unknown, options: ParseLocaleOptions): DomainValue {
  if (typeof input === 'string') return readLocalized(domain, input, options);
  if (!isRecord(input) || isValue(input)) return read(domain, input);
  const { form, name } = domain.descriptor;
  if (!(form in UNIT_KEYS)) return read(domain, withTypedParts(domain, input, options));
  const key = numberKey(form);
  const number = input[key];
  if (typeof number !== 'string') return read(domain, input);
  const typed = typedNumber(name, number, options.locale);
  if (typed.label !== '') throw strayText(name, options.locale);
  return read(domain, { ...input, [key]: plainText(name, typed, options.locale) });
}

function withTypedParts(
  domain: Domain,
  input: Readonly<Record<string, unknown>>,
  options: ParseLocaleOptions,
): unknown {
  const values = { ...input };
  const issues: Issue[] = [];
  for (const [key, part] of declaredParts(domain) ?? []) {
    const one = (item: unknown, ...steps: number[]): unknown => {
      try {
        return readTyped(part.domain, item, options);
      } catch (thrown) {
        issues.push(...prefixPaths([key, ...steps], issuesOf(thrown)));
        return undefined;
      }
    };
    const raw = input[key];
    if (raw === undefined || isBlank(raw)) values[key] = undefined;
    else if (!part.each) values[key] = one(raw);
    else if (!isList(raw)) values[key] = [one(raw, 0)];
    else if (raw.length <= MAX_ITEMS)
      values[key] = raw.map((item, index) => (issues.length < MAX_ISSUES ? one(item, index) : item));
  }
  if (issues.length > 0) throw new DomainError(issues);
  return values;
}
