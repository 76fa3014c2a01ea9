// The code that Money, Quantity and Rate share. Their values are a number with a denomination.
import { freezeAndValidate } from '../../../domain/read.js';
import { definitionOf, isValue, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { domainMismatch, invalidType } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { compareFixed, type Fixed, ONE, formatFixed, times } from '../../number/arithmetic/fixed.js';
import { NUMERIC_TRAITS } from '../../number/forms.js';
import { unitMismatch } from '../../number/issues.js';
import { fitToScale } from '../../number/number-options.js';
import { Numeric } from '../../number/numeric.js';
import { type Denomination, PER, UNIT } from './denomination.js';
import { denominationOf, type MeasureState, resolveDenomination, type Slot } from './slot.js';

/** A number with its denomination. A rate also has a second denomination, `PER`. */
export interface Amount extends Fixed {
  readonly [UNIT]: Denomination;
  readonly [PER]?: Denomination | undefined;
}

/** The base class of numbers with a currency or a unit: `Money`, `Quantity` and `Rate`. */
export abstract class Measure<Wire = unknown> extends Numeric<Wire> {
  /** @internal */
  abstract readonly [UNIT]: Denomination;

  toString(): string {
    return formatCanonicalAmount(this);
  }
}

export type MeasureConstructor<V extends Measure> = DomainConstructor<
  V,
  [Fixed, Denomination, (Denomination | undefined)?]
>;

/** Formats the units of an amount, such as `USD` or `USD per h`. */
export function formatUnits(amount: Amount): string {
  const per = amount[PER];
  return per === undefined ? amount[UNIT].symbol : `${amount[UNIT].symbol} per ${per.symbol}`;
}

export function formatCanonicalAmount(amount: Amount): string {
  return `${formatFixed(amount)} ${formatUnits(amount)}`;
}

/** Creates a value of `domain` from a computed amount, and validates it against the domain's rules. */
export function makeMeasure<V extends Measure>(
  domain: Domain<V>,
  number: Fixed,
  unit: Denomination,
  per?: Denomination,
): V {
  const definition = definitionOf<V, MeasureState>(domain);
  const { name, state, kind } = definition;
  // For Money, the caller has already chosen the scale. It can be larger than the domain accepts as input.
  const scale = NUMERIC_TRAITS[kind.form]?.decimals === 'currency' ? number.scale : state.scale;
  const fitted = fitToScale(name, number, scale, state.minScale);
  return freezeAndValidate(
    definition,
    new (domain as MeasureConstructor<V>)(CONSTRUCTOR_KEY, fitted, unit, per),
  );
}

/** Returns the operand of a sum or a comparison. Throws `DomainError` unless it is in the receiver's family. */
export function requireMeasureOperand<V extends Measure>(receiver: V, operand: unknown): V {
  const { family, name } = definitionOf(receiver);
  if (!isValue(operand)) throw invalidType('The operand', `a value of ${family.name}`, operand);
  const other = definitionOf(operand);
  if (other.family === family) return operand as V;
  if (!(operand instanceof Numeric)) throw domainMismatch(name, other.name);
  throw unitMismatch(formatUnits(receiver), operand instanceof Measure ? formatUnits(operand) : other.name);
}

/** Returns whether two amounts can be converted to each other's units. */
export function areConvertible(a: Amount, b: Amount): boolean {
  return (
    a[UNIT].conversionGroup === b[UNIT].conversionGroup && a[PER]?.conversionGroup === b[PER]?.conversionGroup
  );
}

/** Throws `unit_mismatch` unless `amount` can be converted to the units of `target`. */
export function requireConvertible(target: Amount, amount: Amount): void {
  if (areConvertible(target, amount)) return;
  const currencies = target[UNIT].isCurrency && amount[UNIT].isCurrency;
  throw unitMismatch(
    formatUnits(target),
    formatUnits(amount),
    currencies ? 'Convert it with a Rate first.' : '',
  );
}

/** Converts an amount to the units of `target`. The result is a fraction, so that the caller rounds only once. */
export function convertAmount(amount: Amount, target: Amount): [numerator: Fixed, denominator: Fixed] {
  requireConvertible(target, amount);
  if (amount[UNIT] === target[UNIT] && amount[PER] === target[PER]) return [amount, ONE];
  const size = (of: Amount, per: Amount): Fixed => times(of[UNIT].factor, per[PER]?.factor ?? ONE);
  return [times(amount, size(amount, target)), size(target, amount)];
}

/** Compares two amounts. Throws `unit_mismatch` if their units cannot be converted. */
export function compareAmounts(a: Amount, b: Amount): number {
  const [numerator, denominator] = convertAmount(b, a);
  return compareFixed(denominator === ONE ? a : times(a, denominator), numerator);
}

/** Reads the target of a conversion: a symbol that the value's domain knows, or any `Unit` or `Currency` value. */
export function readTargetUnit(value: Measure, slot: Slot, input: unknown): Denomination {
  const { name, state } = definitionOf<Measure, MeasureState>(value);
  return denominationOf(input) ?? resolveDenomination(name, state, slot, input);
}

/** Returns an amount of 1 in the given units, for functions that take their units from an amount. */
export function unitAmountOf(unit: Denomination, per?: Denomination): Amount {
  return { ...ONE, [UNIT]: unit, [PER]: per };
}
