import type { BoundOptions } from '../../domain/declare/bounds.js';
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import type { OptionReader } from '../../domain/declare/kind.js';
import { MAX_DIGITS } from '../../domain/limits.js';
import type { NumberDisplay } from './locale/display.js';
import { countDigits, type Fixed, isMultiple, padOrTrimZeros, formatFixed } from './arithmetic/fixed.js';
import { tooManyDecimals } from './issues.js';
import type { Numeric } from './numeric.js';
import { enforceDigitLimit, type NumberLiteral } from './read-number.js';
import { isSatisfiable } from './satisfiable.js';
import { readStep } from './arithmetic/rounding.js';

/** The options that every numeric domain accepts. */
export interface NumberOptions extends BoundOptions<NumberLiteral> {
  /** The maximum number of digits, including decimals, as in SQL's `numeric(precision, scale)`. */
  readonly precision?: number;
  /** Values must be multiples of this number, such as `'0.05'`. */
  readonly step?: NumberLiteral;
  readonly display?: NumberDisplay;
}

/** The options of a numeric domain that has decimals. */
export interface DecimalOptions extends NumberOptions {
  /**
   * Values have exactly this many decimals. Input with fewer is padded with zeros. Input with more is rejected, unless
   * the extra decimals are zeros.
   */
  readonly scale?: number;
  /** Values have at least this many decimals. Input with fewer is padded with zeros. */
  readonly minScale?: number;
}

/** How many decimals the values of a numeric domain have. */
export interface ScaleState {
  scale: number | undefined;
  minScale: number;
}

/** Pads or trims zeros to match a domain's scale. Throws `DomainError` if any other digit would be lost. */
export function fitToScale(domain: string, number: Fixed, scale: number | undefined, minScale = 0): Fixed {
  const targetScale = scale ?? Math.max(number.scale, minScale);
  const fitted = padOrTrimZeros(number, targetScale);
  if (fitted.scale !== targetScale) throw tooManyDecimals(domain, targetScale);
  return enforceDigitLimit(domain, fitted);
}

type OptionReaders<Keys extends string> = Record<
  Keys,
  <V extends Numeric, S extends ScaleState>(...args: Parameters<OptionReader<V, S>>) => void
>;

/** Reads the options that set the number of decimals. */
export const scaleOptions: OptionReaders<'scale' | 'minScale'> = {
  scale(option, declaration) {
    const scale = declaration.readCount(option, 0, MAX_DIGITS);
    if (scale > (declaration.state.scale ?? scale)) declaration.requireMayWiden();
    declaration.state.scale = scale;
    declaration.addSettings({ scale });
    // The rule needs no test, because `fitToScale` enforces it. It is recorded for schemas and SQL.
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

/** Reads the options that restrict the digits. */
export const digitOptions: OptionReaders<'precision' | 'step'> = {
  precision(option, declaration) {
    const precision = declaration.readCount(option, 1, MAX_DIGITS);
    const { scale } = declaration.state;
    const requirement = `must have at most ${precision} digits${scale ? `, ${scale} of them decimals` : ''}`;
    // Count at this domain's scale, so that a child with a smaller scale gets no extra digits before the point.
    const test = (value: Fixed): boolean =>
      countDigits(padOrTrimZeros(value, scale ?? value.scale)) <= precision;
    declaration.addRule({ kind: 'precision', precision }, requirement, test);
  },
  step(option, declaration) {
    const step = declaration.readValue(() => readStep(option));
    const text = formatFixed(step);
    declaration.addRule({ kind: 'step', step: text }, `must be a multiple of ${text}`, (value) =>
      isMultiple(value, step),
    );
  },
};

/** Rejects a declaration whose scale, precision, step and bounds contradict each other. */
export function validateNumberOptions<V extends Numeric, S extends ScaleState>(
  declaration: Declaration<V, S>,
): void {
  const { minScale, scale = minScale } = declaration.state;
  if (minScale > scale) throw declaration.declarationError(`minScale ${minScale} is above scale ${scale}`);
  for (const { precision } of rulesOf(declaration, 'precision')) {
    if (scale > precision)
      throw declaration.declarationError(`scale ${scale} is above precision ${precision}`);
  }
  if (!isSatisfiable(declaration))
    throw declaration.declarationError('its bounds leave no value that fits its scale, step and precision');
}
