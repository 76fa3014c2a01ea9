// Detects a numeric domain that can have no value, such as an Integer with `min: 1, max: 4, step: 5`.
import type { Declaration } from '../../domain/declare/declaration.js';
import { rulesOf } from '../../domain/descriptor.js';
import { unscaledAt, type Fixed } from './arithmetic/fixed.js';
import { NUMERIC_TRAITS } from './forms.js';
import type { ScaleState } from './number-options.js';
import type { Numeric } from './numeric.js';
import { readNumber } from './read-number.js';
import { leastCommonMultiple, parseWhole } from './arithmetic/whole.js';

/** The part of `MeasureState` that lists the allowed currencies or units. Scalar domains do not have it. */
interface AllowedUnits {
  readonly allowed?: ReadonlyMap<unknown, readonly { readonly symbol: string; readonly scale: number }[]>;
}

/**
 * Returns whether any value passes the bounds, steps, scale and precision together. `false` is always right. `true` can
 * be wrong, because a bound that would need a unit conversion is ignored.
 */
export function isSatisfiable<V extends Numeric, S extends ScaleState>(
  declaration: Declaration<V, S>,
): boolean {
  const { name, parent, rules, state, constraints } = declaration;
  const traits = parent && NUMERIC_TRAITS[parent.kind.form];
  const isInteger = traits?.decimals === 'none';
  const [units = []] = (state as AllowedUnits).allowed?.values() ?? [];
  const bounds = rules.flatMap((rule) => {
    if (!('min' in rule || 'max' in rule)) return [];
    const [number = '', unit] = String('min' in rule ? rule.min : rule.max).split(' ');
    if (unit !== undefined && !traits?.isBoundInOwnUnit(unit, units)) return [];
    const [value, gap] = [readNumber(name, number.replace('%', '')), rule.kind.startsWith('ex') ? 1n : 0n];
    return [{ value, gap, sign: 'min' in rule ? 1n : -1n }];
  });
  const currencyScale =
    traits?.decimals === 'currency' && units.length > 0
      ? Math.max(...units.map((each) => each.scale))
      : undefined;
  const decimals = isInteger ? 0 : (state.scale ?? currencyScale);
  const steps = rulesOf(declaration, 'step').map(({ step }) => readNumber(name, step));
  if (decimals !== undefined) steps.push({ unscaled: 1, scale: decimals });

  // Compute in integers, with one more decimal than any bound or step has. Then there is always an integer between two
  // different bounds.
  const valueScale = state.scale ?? state.minScale;
  const scale =
    1 + Math.max(valueScale, ...[...steps, ...bounds.map(({ value }) => value)].map((each) => each.scale));
  const toInteger = (number: Fixed): bigint => BigInt(unscaledAt(number, scale));
  const commonStep = steps.map(toInteger).reduce(leastCommonMultiple, 1n);
  // Only the candidate nearest to zero needs testing. It has the fewest digits, so if it fails, all others fail.
  let nearest = 0n;
  for (const { value, gap, sign } of bounds) {
    const minDistance = sign * toInteger(value) + gap;
    if (minDistance > 0n && sign * nearest < minDistance)
      nearest = sign * ((minDistance + commonStep - 1n) / commonStep) * commonStep;
  }
  const candidate: Fixed = {
    unscaled: parseWhole(String(nearest / toInteger({ unscaled: 1, scale: valueScale }))),
    scale: valueScale,
  };
  return (
    bounds.every(({ value, gap, sign }) => sign * (nearest - toInteger(value)) >= gap) &&
    constraints.every((each) => each.rule.kind !== 'precision' || each.test(candidate as V)) &&
    (!isInteger || typeof candidate.unscaled === 'number')
  );
}
