// The stored forms of Integer, Decimal and Percentage.
import { read } from '../../domain/read.js';
import { type Descriptor, rulesOf } from '../../domain/descriptor.js';
import type { DomainValue } from '../../domain/value.js';
import { type Fixed, movePoint, print } from '../../values/number/arithmetic/fixed.js';
import type { Site, StoredForm } from './form.js';
import { type Digits, type NumberColumn, numberColumn, numberIn } from './number-column.js';
import { VALUE } from '../sql.js';

export const TEXT_ADVICE =
  "SQLite can't order decimals that are kept as text. Leave out store: 'text', or compare in code.";

/** The digits that the rules allow, where values have from `fewest` to `most` decimals. */
export function digitsOf(
  descriptor: Descriptor,
  fewest: number | undefined,
  most: number | undefined,
): Digits {
  const precision = Math.min(...rulesOf(descriptor, 'precision').map((rule) => rule.precision));
  return { whole: precision === Infinity ? undefined : Math.max(precision - (fewest ?? 0), 0), scale: most };
}

/** Whether the rules keep a whole number within 32 bits. */
function isSmall(descriptor: Descriptor): boolean {
  const { rules } = descriptor;
  const least = Math.max(...rules.map((rule) => ('min' in rule ? Number(rule.min) : -Infinity)));
  const most = Math.min(...rules.map((rule) => ('max' in rule ? Number(rule.max) : Infinity)));
  return (least >= -(2 ** 31) && most < 2 ** 31) || (digitsOf(descriptor, 0, 0).whole ?? Infinity) < 10;
}

/** A form of one column of numbers. */
export function numericForm(
  held: NumberColumn,
  numberOf: (value: DomainValue) => Fixed,
  reading: (raw: unknown) => DomainValue,
): StoredForm {
  return {
    columns: [held.column],
    fetched: held.fetched,
    write: (value) => [held.write(numberOf(value))],
    read: reading,
    among: (operands) => held.among(operands.map(numberOf)),
    compare: held.isNumeric
      ? (inequality, operand) => held.compare(inequality, numberOf(operand))
      : undefined,
    order: held.isNumeric ? [VALUE] : undefined,
    advice: TEXT_ADVICE,
  };
}

const itself = (value: DomainValue): Fixed => value as unknown as Fixed;

export function integerForm(site: Site): StoredForm {
  const { domain } = site;
  const held = numberColumn(site, { scale: 0, integer: isSmall(domain.descriptor) ? 'integer' : 'bigint' });
  const form = numericForm(held, itself, (raw) => read(domain, held.read(raw), 'stored'));
  return held.isNumeric ? { ...form, write: (value) => form.write(value).map(Number) } : form;
}

export function decimalForm(site: Site): StoredForm {
  const { domain } = site;
  const { scale } = domain.descriptor.settings;
  const held = numberColumn(site, digitsOf(domain.descriptor, scale, scale));
  return numericForm(held, itself, (raw) => read(domain, held.read(raw), 'stored'));
}

/** A percentage is stored as a fraction, so that SQL can multiply by it. */
export function percentageForm(site: Site): StoredForm {
  const { domain } = site;
  const { scale } = domain.descriptor.settings;
  const { whole } = digitsOf(domain.descriptor, scale, scale);
  const held = numberColumn(site, {
    whole: whole === undefined ? undefined : Math.max(whole - 2, 0),
    scale: scale === undefined ? undefined : scale + 2,
  });
  return numericForm(
    held,
    (value) => movePoint(itself(value), -2),
    (raw) => read(domain, `${print(movePoint(numberIn(site, held, raw), 2))}%`, 'stored'),
  );
}
