// Whether a numeric domain's bounds, steps, scale and precision leave it any value.
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import { digitsAt, type Fixed } from './arithmetic/fixed.js';
import type { ScaleState } from './number-options.js';
import type { Numeric } from './numeric.js';
import { readNumber } from './read-number.js';
import { leastCommonMultiple, wholeOf } from './arithmetic/whole.js';

/** The currencies or units that an amount's domain lists, if it does. */
interface Listing {
  readonly allowed?: ReadonlyMap<unknown, readonly { readonly symbol: string; readonly scale: number }[]>;
}

/** It errs only towards yes: it leaves out a bound in a unit to which values would have to be converted. */
export function hasRoom<V extends Numeric, S extends ScaleState>(declaration: Declaration<V, S>): boolean {
  const { name, parent, rules, state, constraints } = declaration;
  const form = parent?.kind.form;
  const [units = []] = (state as Listing).allowed?.values() ?? [];
  const bounds = rules.flatMap((rule) => {
    if (!('min' in rule || 'max' in rule)) return [];
    const [number = '', unit] = String('min' in rule ? rule.min : rule.max).split(' ');
    const isOwn =
      form === 'money' || (form === 'quantity' && units.length === 1 && units[0]?.symbol === unit);
    if (unit !== undefined && !isOwn) return [];
    const [limit, gap] = [readNumber(name, number.replace('%', '')), rule.kind.startsWith('ex') ? 1n : 0n];
    return [{ limit, gap, sign: 'min' in rule ? 1n : -1n }];
  });
  const finest =
    form === 'money' && units.length > 0 ? Math.max(...units.map((each) => each.scale)) : undefined;
  const decimals = form === 'integer' ? 0 : (state.scale ?? finest);
  const steps = rulesOf(declaration, 'step').map(({ step }) => readNumber(name, step));
  if (decimals !== undefined) steps.push({ unscaled: 1, scale: decimals });

  // With one decimal more than any of them has, there is a whole number between any two bounds that differ.
  const held = state.scale ?? state.minScale;
  const scale =
    1 + Math.max(held, ...[...steps, ...bounds.map(({ limit }) => limit)].map((each) => each.scale));
  const count = (number: Fixed): bigint => BigInt(digitsAt(number, scale));
  const stride = steps.map(count).reduce(leastCommonMultiple, 1n);
  // If any value will do, the one nearest to zero will: it has the fewest digits.
  let nearest = 0n;
  for (const { limit, gap, sign } of bounds) {
    const least = sign * count(limit) + gap;
    if (least > 0n && sign * nearest < least) nearest = sign * ((least + stride - 1n) / stride) * stride;
  }
  const cut: Fixed = {
    unscaled: wholeOf(String(nearest / count({ unscaled: 1, scale: held }))),
    scale: held,
  };
  return (
    bounds.every(({ limit, gap, sign }) => sign * (nearest - count(limit)) >= gap) &&
    constraints.every((each) => each.rule.kind !== 'precision' || each.test(cut as V)) &&
    (form !== 'integer' || typeof cut.unscaled === 'number')
  );
}
