// How Money, Quantity and Rate are declared and read.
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
import { displayOption } from '../../number/locale/display.js';
import { compareFixed, type Fixed, print } from '../../number/arithmetic/fixed.js';
import { digitOptions, held, verifyDigits } from '../../number/number-options.js';
import { readFactor } from '../../number/numeric.js';
import { readNumber } from '../../number/read-number.js';
import { PER, UNIT } from './denomination.js';
import { slashedPair, wrongShape } from './issues.js';
import {
  type Amount,
  areKin,
  compareAmounts,
  type Measure,
  type MeasureMaker,
  printAmount,
} from './measure.js';
import {
  choices,
  keptSettings,
  type MeasureState,
  OPEN,
  resolve,
  type Slot,
  slotOption,
  soleChoice,
} from './slot.js';

type MeasureKind = Kind<Measure, MeasureState>;

/** What one measure does differently from another. */
interface MeasureForm
  extends Pick<MeasureKind, 'options' | 'operations'>, Required<Pick<MeasureKind, 'parseLocalized'>> {
  readonly form: Form;
  /** The keys of the wire form: that of the number, then one for each slot. */
  readonly keys: readonly [string, string, string?];
  readonly slots: readonly [Slot, Slot?];
  /** Canonical text, for messages. */
  readonly example: string;
}

/** The parts of an input, which a cast or a static has already taken apart. */
export class Parts {
  constructor(
    readonly number: unknown,
    readonly unit: unknown,
    readonly per?: unknown,
  ) {}
}

/** A bound: a number that holds in every unit, or an amount. */
interface Limit {
  readonly number: Fixed;
  readonly amount: Amount | undefined;
}

const orderOf = (a: Amount, b: Amount): number => (areKin(a, b) ? compareAmounts(a, b) : NaN);

export function measureKind(form: MeasureForm): MeasureKind {
  const [unitSlot, perSlot] = form.slots;
  const isMoney = form.form === 'money';
  const amountOf = (domain: string, state: MeasureState, input: unknown): Amount => {
    const { number, unit, per } = input instanceof Parts ? input : partsOf(domain, form, input);
    const { unscaled, scale } = numberIn(domain, number);
    const basis = perSlot && resolve(domain, state, perSlot, per);
    return { unscaled, scale, [UNIT]: resolve(domain, state, unitSlot, unit), [PER]: basis };
  };
  const slots = perSlot ? [unitSlot, perSlot] : [unitSlot];

  return {
    form: form.form,
    isGeneral: false,
    state: OPEN,
    options: {
      ...Object.fromEntries(slots.map((slot) => [slot.option, slotOption(slot)])),
      ...form.options,
      ...digitOptions,
      ...boundOptions<Measure, MeasureState, Limit>({
        read(option, { name, state }) {
          const amount = isBareNumber(option) ? undefined : amountOf(name, state, option);
          return { number: amount ?? readNumber(name, option), amount };
        },
        print: ({ number, amount }) => (amount ? printAmount(amount) : print(number)),
        compare: (value, { number, amount }) =>
          amount ? orderOf(value, amount) : compareFixed(value, number),
        compareBounds(a, b) {
          if (a.amount && b.amount) return orderOf(a.amount, b.amount);
          // A bound with a unit and one without have no order.
          return a.amount === b.amount ? compareFixed(a.number, b.number) : NaN;
        },
      }),
      display: displayOption,
    },
    operations: [
      'plus',
      'minus',
      'times',
      'dividedBy',
      'round',
      'negate',
      'abs',
      ...form.operations,
      ...ORDER_OPERATIONS,
    ],
    checkOptions: verifyDigits,
    read(domain, input, { name, state }) {
      const parts = input instanceof Parts ? input : partsOf(name, form, input);
      const given = numberIn(name, parts.number);
      const unit = resolve(name, state, unitSlot, parts.unit);
      const number = held(name, given, state.scale ?? (isMoney ? unit.scale : undefined), state.minScale);
      return new (domain as MeasureMaker<Measure>)(
        CONSTRUCTOR_KEY,
        number,
        unit,
        perSlot && resolve(name, state, perSlot, parts.per),
      );
    },
    parseLocalized: form.parseLocalized,
    cast: (value) =>
      new Parts(print(value as Measure), (value as Measure)[UNIT], (value as Measure as Amount)[PER]),
    partialDefault(input, domain) {
      if (!isBareNumber(input)) return undefined;
      const { name, state } = definitionOf<Measure, MeasureState>(domain);
      const tries = choices(state, unitSlot).map((unit) => {
        return tryRead(() =>
          read(domain, new Parts(input, unit, perSlot && choices(state, perSlot)[0]), 'stored'),
        );
      });
      const whole = tries.find((each) => each.success)?.value;
      if (whole === undefined) throw new DomainError(tries[0]?.issues ?? []);
      const fixed = slots.every((slot) => soleChoice(state, slot) !== undefined);
      return fixed ? (whole.reveal() as Json) : print(readNumber(name, input));
    },
    resultSettings: (state, settings) => keptSettings(state, settings, isMoney ? state.scale : undefined),
    equals: (a, b) => orderOf(a, b) === 0,
    compare: compareAmounts,
  };
}

/** A domain's default, in the units given if it has none of its own. */
export function defaultIn<V extends Measure>(domain: Domain<V>, unit: unknown, per?: unknown): V {
  const { name, descriptor } = definitionOf(domain);
  const declared: unknown =
    typeof descriptor.default === 'function' ? descriptor.default() : descriptor.default;
  if (declared === undefined) throw required(name);
  return read(domain, isBareNumber(declared) ? new Parts(declared, unit, per) : declared);
}

function isBareNumber(input: unknown): boolean {
  return typeof input === 'string'
    ? !input.includes(' ')
    : typeof input === 'number' || typeof input === 'bigint';
}

/** The number in an input: a literal, a `Big`, a `Decimal` or an `Integer`. */
export function numberIn(domain: string, input: unknown): Fixed {
  if (!isValue(input)) return readNumber(domain, input);
  if (definitionOf(input).kind.form === 'percentage') throw invalidType(domain, 'a number', input);
  return readFactor(input);
}

function partsOf(domain: string, { keys, example }: MeasureForm, input: unknown): Parts {
  const [numberKey, unitKey, perKey] = keys;
  if (typeof input === 'string') {
    if (input.length > 3 * MAX_DIGITS) throw limitExceeded(domain, MAX_DIGITS, 'digits');
    if (perKey !== undefined && input.includes('/')) throw slashedPair(domain);
    const words = input.replace(/(?<=\d)%/, ' %').split(' ');
    const fits = perKey === undefined ? words.length === 2 : words.length === 4 && words[2] === 'per';
    if (!fits) throw wrongShape(domain, `"${example}"`);
    return new Parts(words[0], words[1], words[3]);
  }
  if (!isRecord(input))
    throw invalidType(domain, `{ ${keys.join(', ')} } or text such as "${example}"`, input);
  const parts = new Parts(input[numberKey], input[unitKey], perKey && input[perKey]);
  // An extra key is refused, not dropped: one such as `scale` would change what the number means.
  const complete =
    parts.number !== undefined &&
    parts.unit !== undefined &&
    (perKey === undefined || parts.per !== undefined);
  if (!complete || Object.keys(input).length !== keys.length) {
    rejectOtherCopy(domain, input);
    throw wrongShape(domain, `{ ${keys.join(', ')} }, with no other key`);
  }
  return parts;
}
