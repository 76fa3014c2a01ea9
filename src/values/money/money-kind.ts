import type { Kind } from '../../domain/declare/kind.js';
import { type NumberOptions, scaleOptions } from '../number/number-options.js';
import { readTypedMoney } from '../units/measure/amount-text.js';
import type { CurrencyOptions } from './currency/currency.js';
import { measureKind } from '../units/measure/measure-kind.js';
import type { Measure } from '../units/measure/measure.js';
import { choices, CURRENCY, type MeasureState, withdrawnOption } from '../units/measure/slot.js';

/** The options of a Money domain. A bound such as `'0'` holds in every currency, and `'5 USD'` allows no other. */
export interface MoneyOptions<Choice> extends CurrencyOptions<Choice>, NumberOptions {
  /** The decimals of every amount, in place of its currency's. */
  readonly scale?: number;
}

export const moneyKind: Kind<Measure, MeasureState> = measureKind({
  form: 'money',
  keys: ['amount', 'currency'],
  slots: [CURRENCY],
  example: '12.50 USD',
  options: {
    withdrawn: withdrawnOption,
    scale(option, declaration) {
      const { state } = declaration;
      const finer =
        state.scale === undefined && choices(state, CURRENCY).some(({ scale }) => scale < Number(option));
      if (finer) declaration.requireMayWiden();
      scaleOptions.scale(option, declaration);
    },
  },
  operations: [
    'exact',
    'ratioTo',
    'per',
    'allocate',
    'split',
    'quotientAndRemainder',
    'addTax',
    'extractTax',
  ],
  parseLocalized: readTypedMoney,
});
