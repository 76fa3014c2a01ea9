// Integers, decimals and percentages, and the number within an amount.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import { print } from '../../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../../values/number/read-number.js';
import { wholeOf } from '../../../values/number/arithmetic/whole.js';
import { greatestCommonDivisor } from '../../../values/number/arithmetic/whole.js';
import { boundsOf, type Fraction, Line } from './line.js';
import type { Space, SpaceOf } from './space.js';

export interface NumberShape {
  /** The decimals of every value, if they are fixed. */
  readonly scale: number | undefined;
  /** What one of a bound's units is worth in those of the values. */
  readonly worth?: (bound: string) => Fraction;
  readonly wrap: (number: string) => unknown;
}

export const NOT_NUMBERS: readonly string[] = ['', ' ', 'NaN', '1,5', '1e5000'];

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

const power = (exponent: number): bigint => 10n ** BigInt(exponent);

export function fractionOf(number: string): Fraction {
  const { unscaled, scale } = readNumber('A number', number);
  return [BigInt(unscaled), power(scale)];
}

/** The number that starts a bound or a step. */
const numberIn = (text: string): string => /^[^ %]*/.exec(text)?.[0] ?? '';

const decimalsOf = (text: string): number => numberIn(text).split('.')[1]?.length ?? 0;

function lineAt(descriptor: Descriptor, shape: NumberShape, scale: number): Line {
  const { lower, upper } = boundsOf(descriptor, (bound) => {
    const [[size, per], [worth, unit]] = [fractionOf(numberIn(bound)), shape.worth?.(bound) ?? [1n, 1n]];
    return [size * worth * power(scale), per * unit];
  });
  const largest = descriptor.form === 'integer' ? [SAFE] : [];
  let counted = scale;
  for (const rule of descriptor.rules) {
    // A precision counts the decimals that the domain had when it was declared.
    if (rule.kind === 'scale') counted = rule.scale;
    if (rule.kind === 'precision') largest.push(power(Math.max(0, rule.precision - counted + scale)) - 1n);
  }
  return new Line({
    lower: [...lower, ...largest.map((ticks) => -ticks)],
    upper: [...upper, ...largest],
    steps: rulesOf(descriptor, 'step').map(({ step }) => {
      const [size, per] = fractionOf(numberIn(step));
      return (size * power(scale)) / greatestCommonDivisor(size * power(scale), per);
    }),
    origin: 0n,
    write: (ticks) => shape.wrap(textOf(ticks, scale)),
  });
}

function textOf(ticks: bigint, scale: number): string {
  return print({ unscaled: wholeOf(String(ticks)), scale });
}

/** The numbers of decimals to try where they are free: up to one more than any limit has. */
function freeScales({ rules, settings: { minScale = 0 } }: Descriptor): number[] {
  const written = rules.map((rule) => {
    if (rule.kind === 'step') return decimalsOf(rule.step);
    return 'min' in rule || 'max' in rule ? decimalsOf(String('min' in rule ? rule.min : rule.max)) + 1 : 0;
  });
  const precisions = rulesOf({ rules }, 'precision').map(({ precision }) => precision);
  const finest = Math.max(minScale, Math.min(Math.max(2, ...written), ...precisions));
  return Array.from({ length: finest - minScale + 1 }, (_, index) => minScale + index);
}

export function numbersIn(descriptor: Descriptor, shape: NumberShape): Space {
  const scales = shape.scale === undefined ? freeScales(descriptor) : [shape.scale];
  const lines = scales.map((scale) => lineAt(descriptor, shape, scale));
  const [coarsest, finest] = [lines[0] as Line, lines.at(-1) as Line];
  const scale = scales.at(-1) ?? 0;
  const isFree = shape.scale === undefined && rulesOf(descriptor, 'precision').length === 0;
  const drawn = isFree ? [...lines, lineAt(descriptor, shape, scale + 4)] : lines;
  return {
    draw(dice) {
      const line = dice.pick(drawn) ?? finest;
      return line.write(line.draw(dice));
    },
    edges() {
      // With free decimals, the most digits and the finest difference are on different lines.
      const limited = rulesOf(descriptor, 'precision').length > 0 ? coarsest.edges() : [];
      const tooFine = textOf(finest.origin * 10n + 1n, scale + 1);
      return [
        ...finest.edges(),
        ...limited,
        ...[0n, finest.grain, -finest.grain].map(finest.write),
        shape.wrap(tooFine),
      ];
    },
  };
}

function asInteger(text: string): unknown {
  return /^-?\d+$/.test(text) && Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

export const scalarSpace: SpaceOf = ({ descriptor }) => {
  const { form, settings } = descriptor;
  const wrap = form === 'integer' ? asInteger : (text: string) => (form === 'percentage' ? `${text}%` : text);
  const numbers = numbersIn(descriptor, { scale: form === 'integer' ? 0 : settings.scale, wrap });
  // A percentage needs its sign, and no number may have been through binary arithmetic.
  const special = form === 'percentage' ? ['100%', '5', 5] : [0.1 + 0.2];
  return {
    ...numbers,
    edges: (typical) => [...numbers.edges(typical), ...NOT_NUMBERS.map(wrap), ...special],
  };
};
