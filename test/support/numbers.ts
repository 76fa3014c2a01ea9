import fc from 'fast-check';

export const MODES = [
  'ceil',
  'floor',
  'expand',
  'trunc',
  'halfCeil',
  'halfFloor',
  'halfExpand',
  'halfTrunc',
  'halfEven',
] as const;

export function decimalText(unscaled: bigint, scale: number): string {
  const digits = (unscaled < 0n ? -unscaled : unscaled).toString().padStart(scale + 1, '0');
  return `${unscaled < 0n ? '-' : ''}${scale === 0 ? digits : `${digits.slice(0, -scale)}.${digits.slice(-scale)}`}`;
}

const around = (centre: bigint) => fc.bigInt(-3n, 3n).map((offset) => centre + offset);

/** Integers of every size, crowded where a sum, a product or a change of scale leaves the safe range. */
export const wholes = fc
  .tuple(
    fc.oneof(
      fc.bigInt(0n, 1000n),
      around(2n ** 53n),
      around(2n ** 52n),
      around(94_906_266n),
      fc.integer({ min: 1, max: 6 }).chain((power) => around(2n ** 53n / 10n ** BigInt(power))),
      fc.bigInt(0n, 2n ** 54n),
      fc.bigInt(0n, 10n ** 40n),
    ),
    fc.boolean(),
  )
  .map(([size, negative]) => (negative ? -size : size));

export const decimals = fc
  .tuple(wholes, fc.integer({ min: 0, max: 8 }))
  .map(([unscaled, scale]) => ({ unscaled, scale, text: decimalText(unscaled, scale) }));

/** A fraction rounded to an integer, by choosing between its two neighbours. */
export function roundFraction(top: bigint, bottom: bigint, mode: (typeof MODES)[number]): bigint {
  const [n, d] = bottom < 0n ? [-top, -bottom] : [top, bottom];
  const below = (n - (((n % d) + d) % d)) / d;
  if (below * d === n) return below;
  const above = below + 1n;
  const directed = {
    ceil: above,
    floor: below,
    expand: n < 0n ? below : above,
    trunc: n < 0n ? above : below,
  };
  if (!mode.startsWith('half')) return directed[mode as 'ceil'];
  const lean = 2n * n - (below + above) * d;
  if (lean !== 0n) return lean < 0n ? below : above;
  if (mode === 'halfEven') return below % 2n === 0n ? below : above;
  return directed[mode.slice(4).toLowerCase() as 'ceil'];
}
