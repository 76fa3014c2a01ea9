// Builds the kinds of Money, Quantity and Rate: their options, and how they read input.
import { read } from '../../../domain/read.js';
import { boundOptions } from '../../../domain/declare/bounds.js';
import { definitionOf, isValue, CONSTRUCTOR_KEY } from '../../../domain/brand.js';
import type { Form } from '../../../domain/descriptor.js';
import { tryRead, DomainError } from '../../../domain/errors/error.js';
import { invalidType, limitExceeded, rejectOtherCopy, required } from '../../../domain/errors/issues.js';
import { isRecord, type Json } from '../../../domain/json.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { Domain } from '../../../domain/types.js';
import { readNumberDisplay } from '../../number/locale/display.js';
import { compareFixed, type Fixed, formatFixed } from '../../number/arithmetic/fixed.js';
import { digitOptions, fitToScale, validateNumberOptions } from '../../number/number-options.js';
import { NUMERIC_TRAITS } from '../../number/forms.js';
import { readFactor } from '../../number/numeric.js';
import { readNumber } from '../../number/read-number.js';
import { PER, UNIT } from './denomination.js';
import { ambiguousSlash, wrongLayout } from './issues.js';
import {
  type Amount,
  areConvertible,
  compareAmounts,
  type Measure,
  type MeasureConstructor,
  formatCanonicalAmount,
} from './measure.js';
import {
  allowedDenominations,
  resultSettingsOf,
  type MeasureState,
  UNRESTRICTED_STATE,
  resolveDenomination,
  type Slot,
  createSlotOptionReader,
  soleDenominationOf,
} from './slot.js';

type MeasureKind = Kind<Measure, MeasureState>;

/** The settings and functions in which Money, Quantity and Rate differ. */
interface MeasureSpec
  extends Pick<MeasureKind, 'options' | 'operations'>, Required<Pick<MeasureKind, 'parseLocalized'>> {
  readonly form: Form;
  /** The keys of the wire form: first the key of the number, then one key for each slot. */
  readonly keys: readonly [string, string, string?];
  readonly slots: readonly [Slot, Slot?];
  /** An example of the canonical text, for error messages. */
  readonly example: string;
}

/** Input that is already split into a number and its units, by a cast or a static method. It is not validated yet. */
export class AmountInput {
  constructor(
    readonly number: unknown,
    readonly unit: unknown,
    readonly per?: unknown,
  ) {}
}

/** The value of a bound: a plain number, which applies to every unit, or an amount with a unit. */
interface BoundValue {
  readonly number: Fixed;
  readonly amount: Amount | undefined;
}

const compareOrNaN = (a: Amount, b: Amount): number => (areConvertible(a, b) ? compareAmounts(a, b) : NaN);

export function createMeasureKind(spec: MeasureSpec): MeasureKind {
  const [unitSlot, perSlot] = spec.slots;
  const hasCurrencyScale = NUMERIC_TRAITS[spec.form]?.decimals === 'currency';
  const readAmount = (domain: string, state: MeasureState, input: unknown): Amount => {
    const { number, unit, per } = input instanceof AmountInput ? input : splitAmount(domain, spec, input);
    const { unscaled, scale } = readAmountNumber(domain, number);
    const basis = perSlot && resolveDenomination(domain, state, perSlot, per);
    return { unscaled, scale, [UNIT]: resolveDenomination(domain, state, unitSlot, unit), [PER]: basis };
  };
  const slots = perSlot ? [unitSlot, perSlot] : [unitSlot];

  return {
    form: spec.form,
    isGeneral: false,
    state: UNRESTRICTED_STATE,
    options: {
      ...Object.fromEntries(slots.map((slot) => [slot.option, createSlotOptionReader(slot)])),
      ...spec.options,
      ...digitOptions,
      ...boundOptions<Measure, MeasureState, BoundValue>({
        read(option, { name, state }) {
          const amount = isPlainNumber(option) ? undefined : readAmount(name, state, option);
          return { number: amount ?? readNumber(name, option), amount };
        },
        print: ({ number, amount }) => (amount ? formatCanonicalAmount(amount) : formatFixed(number)),
        compare: (value, { number, amount }) =>
          amount ? compareOrNaN(value, amount) : compareFixed(value, number),
        compareBounds(a, b) {
          if (a.amount && b.amount) return compareOrNaN(a.amount, b.amount);
          // A bound with a unit cannot be compared with a bound without one.
          return a.amount === b.amount ? compareFixed(a.number, b.number) : NaN;
        },
      }),
      display: readNumberDisplay,
    },
    operations: [
      'plus',
      'minus',
      'times',
      'dividedBy',
      'round',
      'negate',
      'abs',
      ...spec.operations,
      ...ORDER_OPERATIONS,
    ],
    checkOptions: validateNumberOptions,
    read(domain, input, { name, state }) {
      const split = input instanceof AmountInput ? input : splitAmount(name, spec, input);
      const given = readAmountNumber(name, split.number);
      const unit = resolveDenomination(name, state, unitSlot, split.unit);
      const number = fitToScale(
        name,
        given,
        state.scale ?? (hasCurrencyScale ? unit.scale : undefined),
        state.minScale,
      );
      return new (domain as MeasureConstructor<Measure>)(
        CONSTRUCTOR_KEY,
        number,
        unit,
        perSlot && resolveDenomination(name, state, perSlot, split.per),
      );
    },
    parseLocalized: spec.parseLocalized,
    cast: (value) =>
      new AmountInput(
        formatFixed(value as Measure),
        (value as Measure)[UNIT],
        (value as Measure as Amount)[PER],
      ),
    partialDefault(input, domain) {
      if (!isPlainNumber(input)) return undefined;
      const { name, state } = definitionOf<Measure, MeasureState>(domain);
      const attempts = allowedDenominations(state, unitSlot).map((unit) => {
        return tryRead(() =>
          read(
            domain,
            new AmountInput(input, unit, perSlot && allowedDenominations(state, perSlot)[0]),
            'stored',
          ),
        );
      });
      const firstValid = attempts.find((each) => each.success)?.value;
      if (firstValid === undefined) throw new DomainError(attempts[0]?.issues ?? []);
      const hasFixedUnits = slots.every((slot) => soleDenominationOf(state, slot) !== undefined);
      return hasFixedUnits ? (firstValid.reveal() as Json) : formatFixed(readNumber(name, input));
    },
    resultSettings: (state, settings) =>
      resultSettingsOf(state, settings, hasCurrencyScale ? state.scale : undefined),
    equals: (a, b) => compareOrNaN(a, b) === 0,
    compare: compareAmounts,
  };
}

/** Returns a domain's default. If the default is a plain number, it gets the given units. */
export function readDefaultAmount<V extends Measure>(domain: Domain<V>, unit: unknown, per?: unknown): V {
  const { name, descriptor } = definitionOf(domain);
  const declared: unknown =
    typeof descriptor.default === 'function' ? descriptor.default() : descriptor.default;
  if (declared === undefined) throw required(name);
  return read(domain, isPlainNumber(declared) ? new AmountInput(declared, unit, per) : declared);
}

function isPlainNumber(input: unknown): boolean {
  return typeof input === 'string'
    ? !input.includes(' ')
    : typeof input === 'number' || typeof input === 'bigint';
}

/** Reads the number of an amount from a literal, a `Big`, a `Decimal` or an `Integer`. */
export function readAmountNumber(domain: string, input: unknown): Fixed {
  if (!isValue(input)) return readNumber(domain, input);
  if (definitionOf(input).kind.form === 'percentage') throw invalidType(domain, 'a number', input);
  return readFactor(input);
}

function splitAmount(domain: string, { keys, example }: MeasureSpec, input: unknown): AmountInput {
  const [numberKey, unitKey, perKey] = keys;
  if (typeof input === 'string') {
    if (input.length > 3 * MAX_DIGITS) throw limitExceeded(domain, MAX_DIGITS, 'digits');
    if (perKey !== undefined && input.includes('/')) throw ambiguousSlash(domain);
    const words = input.replace(/(?<=\d)%/, ' %').split(' ');
    const hasValidLayout =
      perKey === undefined ? words.length === 2 : words.length === 4 && words[2] === 'per';
    if (!hasValidLayout) throw wrongLayout(domain, `"${example}"`);
    return new AmountInput(words[0], words[1], words[3]);
  }
  if (!isRecord(input))
    throw invalidType(domain, `{ ${keys.join(', ')} } or text such as "${example}"`, input);
  const split = new AmountInput(input[numberKey], input[unitKey], perKey && input[perKey]);
  // Reject an extra key instead of ignoring it. A key such as `scale` could change what the number means.
  const complete =
    split.number !== undefined &&
    split.unit !== undefined &&
    (perKey === undefined || split.per !== undefined);
  if (!complete || Object.keys(input).length !== keys.length) {
    rejectOtherCopy(domain, input);
    throw wrongLayout(domain, `{ ${keys.join(', ')} }, with no other key`);
  }
  return split;
}
