// Generates inputs for integers, decimals and percentages, and for the number in an amount.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import { formatFixed } from '../../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../../values/number/read-number.js';
import { greatestCommonDivisor, parseWhole } from '../../../values/number/arithmetic/whole.js';
import { convertBoundsToTicks, type Fraction, NumberLine } from './number-line.js';
import type { InputSpace, SpaceFactory } from './input-space.js';

export interface NumberSpaceOptions {
  /** The number of decimals of every value, or `undefined` if it can vary. */
  readonly scale: number | undefined;
  /** Returns the factor that converts a bound's unit to the unit of the generated values. */
  readonly conversionFactor?: (bound: string) => Fraction;
  /** The largest absolute value that the form can represent, in ticks. */
  readonly maxTicks?: bigint;
  /** Converts the text of a number to an input. */
  readonly wrap: (number: string) => unknown;
}

export const NOT_NUMBERS: readonly string[] = ['', ' ', 'NaN', '1,5', '1e5000'];

/** A number with a floating-point error, which a domain must not accept silently. */
const INEXACT_NUMBER = 0.1 + 0.2;

const powerOfTen = (exponent: number): bigint => 10n ** BigInt(exponent);

export function parseFraction(number: string): Fraction {
  const { unscaled, scale } = readNumber('A number', number);
  return [BigInt(unscaled), powerOfTen(scale)];
}

/** Returns the number at the start of a bound or a step, such as `5` for `5 USD` or `5%`. */
const leadingNumberOf = (text: string): string => /^[^ %]*/.exec(text)?.[0] ?? '';

const countDecimals = (text: string): number => leadingNumberOf(text).split('.')[1]?.length ?? 0;

function createLineAtScale(descriptor: Descriptor, options: NumberSpaceOptions, scale: number): NumberLine {
  const { lower, upper } = convertBoundsToTicks(descriptor, (bound) => {
    const [[size, per], [conversionFactor, unit]] = [
      parseFraction(leadingNumberOf(bound)),
      options.conversionFactor?.(bound) ?? [1n, 1n],
    ];
    return [size * conversionFactor * powerOfTen(scale), per * unit];
  });
  const largest = options.maxTicks === undefined ? [] : [options.maxTicks];
  let declaredScale = scale;
  for (const rule of descriptor.rules) {
    // A precision includes the decimals of the scale that applied when the precision was declared.
    if (rule.kind === 'scale') declaredScale = rule.scale;
    if (rule.kind === 'precision')
      largest.push(powerOfTen(Math.max(0, rule.precision - declaredScale + scale)) - 1n);
  }
  return new NumberLine({
    lower: [...lower, ...largest.map((ticks) => -ticks)],
    upper: [...upper, ...largest],
    steps: rulesOf(descriptor, 'step').map(({ step }) => {
      const [size, per] = parseFraction(leadingNumberOf(step));
      return (size * powerOfTen(scale)) / greatestCommonDivisor(size * powerOfTen(scale), per);
    }),
    origin: 0n,
    toInput: (ticks) => options.wrap(formatTicks(ticks, scale)),
  });
}

function formatTicks(ticks: bigint, scale: number): string {
  return formatFixed({ unscaled: parseWhole(String(ticks)), scale });
}

/** Returns the scales to try when the domain has no fixed scale: up to one more decimal than any bound has. */
function listScalesToTry({ rules, settings: { minScale = 0 } }: Descriptor): number[] {
  const decimalCounts = rules.map((rule) => {
    if (rule.kind === 'step') return countDecimals(rule.step);
    return 'min' in rule || 'max' in rule
      ? countDecimals(String('min' in rule ? rule.min : rule.max)) + 1
      : 0;
  });
  const precisions = rulesOf({ rules }, 'precision').map(({ precision }) => precision);
  const finest = Math.max(minScale, Math.min(Math.max(2, ...decimalCounts), ...precisions));
  return Array.from({ length: finest - minScale + 1 }, (_, index) => minScale + index);
}

export function createNumberSpace(descriptor: Descriptor, options: NumberSpaceOptions): InputSpace {
  const scales = options.scale === undefined ? listScalesToTry(descriptor) : [options.scale];
  const lines = scales.map((scale) => createLineAtScale(descriptor, options, scale));
  const [coarsest, finest] = [lines[0] as NumberLine, lines.at(-1) as NumberLine];
  const scale = scales.at(-1) ?? 0;
  const hasFreeScale = options.scale === undefined && rulesOf(descriptor, 'precision').length === 0;
  const drawn = hasFreeScale ? [...lines, createLineAtScale(descriptor, options, scale + 4)] : lines;
  return {
    draw(source) {
      const line = source.pick(drawn) ?? finest;
      return line.toInput(line.draw(source));
    },
    edgeCases() {
      // Without a fixed scale, the value with the most integer digits is on the line with the fewest decimals.
      const precisionEdgeCases = rulesOf(descriptor, 'precision').length > 0 ? coarsest.edgeCases() : [];
      const tooFine = formatTicks(finest.origin * 10n + 1n, scale + 1);
      return [
        ...finest.edgeCases(),
        ...precisionEdgeCases,
        ...[0n, finest.resolution, -finest.resolution].map(finest.toInput),
        options.wrap(tooFine),
      ];
    },
  };
}

function toNumberIfSafe(text: string): unknown {
  return /^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

/** Creates the space of a number that has no unit. */
function createScalarSpace(
  descriptor: Descriptor,
  options: NumberSpaceOptions,
  specialCases: readonly unknown[],
): InputSpace {
  const numbers = createNumberSpace(descriptor, options);
  return {
    ...numbers,
    edgeCases: (typical) => [
      ...numbers.edgeCases(typical),
      ...NOT_NUMBERS.map(options.wrap),
      ...specialCases,
    ],
  };
}

export const createIntegerSpace: SpaceFactory = ({ descriptor }) => {
  const options = { scale: 0, maxTicks: BigInt(Number.MAX_SAFE_INTEGER), wrap: toNumberIfSafe };
  return createScalarSpace(descriptor, options, [INEXACT_NUMBER]);
};

export const createDecimalSpace: SpaceFactory = ({ descriptor }) => {
  const options = { scale: descriptor.settings.scale, wrap: (text: string) => text };
  return createScalarSpace(descriptor, options, [INEXACT_NUMBER]);
};

export const createPercentageSpace: SpaceFactory = ({ descriptor }) => {
  const options = { scale: descriptor.settings.scale, wrap: (text: string) => `${text}%` };
  // The last two are rejected, because a percentage needs its `%` sign.
  return createScalarSpace(descriptor, options, ['100%', '5', 5]);
};
