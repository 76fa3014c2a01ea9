import type { BoundOptions } from '../../domain/declare/bounds.js';
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import type { OptionReader } from '../../domain/declare/kind.js';
import { MAX_DIGITS } from '../../domain/limits.js';
import type { NumberDisplay } from './locale/display.js';
import { digitCount, type Fixed, isMultiple, nearScale, print } from './arithmetic/fixed.js';
import { tooManyDecimals } from './issues.js';
import type { Numeric } from './numeric.js';
import { bounded, type NumberLiteral } from './read-number.js';
import { hasRoom } from './room.js';
import { readStep } from './arithmetic/rounding.js';

/** The options of every numeric domain. */
export interface NumberOptions extends BoundOptions<NumberLiteral> {
  /** The most digits, decimals included, as in SQL's `numeric(precision, scale)`. */
  readonly precision?: number;
  /** Values must be multiples of this. */
  readonly step?: NumberLiteral;
  readonly display?: NumberDisplay;
}

/** The options of a numeric domain that has decimals. */
export interface DecimalOptions extends NumberOptions {
  /** Values have exactly this many decimals. Fewer are padded, and more are refused unless they are zeros. */
  readonly scale?: number;
  /** Values have at least this many decimals. */
  readonly minScale?: number;
}

/** The decimals that a numeric domain holds. */
export interface ScaleState {
  scale: number | undefined;
  minScale: number;
}

/** The number as a domain holds it. Throws `DomainError` where that would lose a digit. */
export function held(domain: string, number: Fixed, scale: number | undefined, minScale = 0): Fixed {
  const wanted = scale ?? Math.max(number.scale, minScale);
  const fitted = nearScale(number, wanted);
  if (fitted.scale !== wanted) throw tooManyDecimals(domain, wanted);
  return bounded(domain, fitted);
}

type Readers<Keys extends string> = Record<
  Keys,
  <V extends Numeric, S extends ScaleState>(...args: Parameters<OptionReader<V, S>>) => void
>;

/** The readers of the options that say how many decimals are held. */
export const scaleOptions: Readers<'scale' | 'minScale'> = {
  scale(option, declaration) {
    const scale = declaration.readCount(option, 0, MAX_DIGITS);
    if (scale > (declaration.state.scale ?? scale)) declaration.requireMayWiden();
    declaration.state.scale = scale;
    declaration.addSettings({ scale });
    // `held` enforces it while it pads, so the rule is there for schemas and SQL to read.
    declaration.rules.push({ kind: 'scale', scale });
  },
  minScale(option, declaration) {
    const minScale = declaration.readCount(
      option,
      declaration.state.minScale,
      declaration.state.scale ?? MAX_DIGITS,
    );
    declaration.state.minScale = minScale;
    declaration.addSettings({ minScale });
  },
};

/** The readers of the options that say which digits are allowed. */
export const digitOptions: Readers<'precision' | 'step'> = {
  precision(option, declaration) {
    const precision = declaration.readCount(option, 1, MAX_DIGITS);
    const { scale } = declaration.state;
    const requirement = `must have at most ${precision} digits${scale ? `, ${scale} of them decimals` : ''}`;
    // A child that holds fewer decimals gains no digits before the point by it.
    const test = (value: Fixed): boolean => digitCount(nearScale(value, scale ?? value.scale)) <= precision;
    declaration.addRule({ kind: 'precision', precision }, requirement, test);
  },
  step(option, declaration) {
    const step = declaration.readValue(() => readStep(option));
    const text = print(step);
    declaration.addRule({ kind: 'step', step: text }, `must be a multiple of ${text}`, (value) =>
      isMultiple(value, step),
    );
  },
};

/** Refuses decimals, digits, steps and bounds that can't all hold. */
export function verifyDigits<V extends Numeric, S extends ScaleState>(declaration: Declaration<V, S>): void {
  const { minScale, scale = minScale } = declaration.state;
  if (minScale > scale) throw declaration.declarationError(`minScale ${minScale} is above scale ${scale}`);
  for (const { precision } of rulesOf(declaration, 'precision')) {
    if (scale > precision)
      throw declaration.declarationError(`scale ${scale} is above precision ${precision}`);
  }
  if (!hasRoom(declaration))
    throw declaration.declarationError('its bounds leave no value that fits its scale, step and precision');
}
