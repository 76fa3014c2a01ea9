// What Money, Quantity and Rate share: a number with a denomination.
import { freezeAndValidate } from '../../../domain/read.js';
import { definitionOf, isValue, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { domainMismatch, invalidType } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { compareFixed, type Fixed, ONE, print, times } from '../../number/arithmetic/fixed.js';
import { unitMismatch } from '../../number/issues.js';
import { held } from '../../number/number-options.js';
import { Numeric } from '../../number/numeric.js';
import { type Denomination, PER, UNIT } from './denomination.js';
import { denominationIn, type MeasureState, resolve, type Slot } from './slot.js';

/** A number with its denomination and, if it is a rate, that of its basis. */
export interface Amount extends Fixed {
  readonly [UNIT]: Denomination;
  readonly [PER]?: Denomination | undefined;
}

/** A value that is a number with a currency or a unit. */
export abstract class Measure<Wire = unknown> extends Numeric<Wire> {
  /** @internal */
  abstract readonly [UNIT]: Denomination;

  toString(): string {
    return printAmount(this);
  }
}

export type MeasureMaker<V extends Measure> = DomainConstructor<
  V,
  [Fixed, Denomination, (Denomination | undefined)?]
>;

/** `USD`, or `USD per h`. */
export function unitsOf(amount: Amount): string {
  const per = amount[PER];
  return per === undefined ? amount[UNIT].symbol : `${amount[UNIT].symbol} per ${per.symbol}`;
}

export function printAmount(amount: Amount): string {
  return `${print(amount)} ${unitsOf(amount)}`;
}

/** A computed amount as a value of a domain, checked like any other. */
export function makeMeasure<V extends Measure>(
  domain: Domain<V>,
  number: Fixed,
  unit: Denomination,
  per?: Denomination,
): V {
  const definition = definitionOf<V, MeasureState>(domain);
  const { name, state, kind } = definition;
  // The scale of Money is settled before it is computed, and can be finer than its class would read.
  const fitted = held(name, number, kind.form === 'money' ? number.scale : state.scale, state.minScale);
  return freezeAndValidate(definition, new (domain as MeasureMaker<V>)(CONSTRUCTOR_KEY, fitted, unit, per));
}

/** The operand of a sum or a comparison, which must be the same sort of measure. Throws `DomainError` if not. */
export function alike<V extends Measure>(receiver: V, operand: unknown): V {
  const { family, name } = definitionOf(receiver);
  if (!isValue(operand)) throw invalidType('The operand', `a value of ${family.name}`, operand);
  const other = definitionOf(operand);
  if (other.family === family) return operand as V;
  if (!(operand instanceof Numeric)) throw domainMismatch(name, other.name);
  throw unitMismatch(unitsOf(receiver), operand instanceof Measure ? unitsOf(operand) : other.name);
}

/** Whether two amounts convert to each other. */
export function areKin(a: Amount, b: Amount): boolean {
  return a[UNIT].kin === b[UNIT].kin && a[PER]?.kin === b[PER]?.kin;
}

/** Throws `unit_mismatch` unless `amount` converts to the units of `target`. */
export function requireKin(target: Amount, amount: Amount): void {
  if (areKin(target, amount)) return;
  const currencies = target[UNIT].isCurrency && amount[UNIT].isCurrency;
  throw unitMismatch(unitsOf(target), unitsOf(amount), currencies ? 'Convert it with a Rate first.' : '');
}

/** An amount in the units of `target`, as a fraction, so that the caller can round once. */
export function converted(amount: Amount, target: Amount): [numerator: Fixed, denominator: Fixed] {
  requireKin(target, amount);
  if (amount[UNIT] === target[UNIT] && amount[PER] === target[PER]) return [amount, ONE];
  const size = (of: Amount, per: Amount): Fixed => times(of[UNIT].factor, per[PER]?.factor ?? ONE);
  return [times(amount, size(amount, target)), size(target, amount)];
}

/** The order of two amounts. Throws `unit_mismatch` if they have none. */
export function compareAmounts(a: Amount, b: Amount): number {
  const [numerator, denominator] = converted(b, a);
  return compareFixed(denominator === ONE ? a : times(a, denominator), numerator);
}

/** The denomination to convert a value to: one that its domain knows, or any custom one given as a value. */
export function targetOf(value: Measure, slot: Slot, input: unknown): Denomination {
  const { name, state } = definitionOf<Measure, MeasureState>(value);
  return denominationIn(input) ?? resolve(name, state, slot, input);
}

/** An amount of 1, to stand for its units. */
export function oneOf(unit: Denomination, per?: Denomination): Amount {
  return { ...ONE, [UNIT]: unit, [PER]: per };
}
