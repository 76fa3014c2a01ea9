import type { Kind } from '../../domain/declare/kind.js';
import { type NumberOptions, scaleOptions } from '../number/number-options.js';
import { parseLocalizedMoney } from '../units/measure/amount-text.js';
import type { CurrencyOptions } from './currency/currency.js';
import { createMeasureKind } from '../units/measure/measure-kind.js';
import type { Measure } from '../units/measure/measure.js';
import {
  allowedDenominations,
  CURRENCY_SLOT,
  type MeasureState,
  readWithdrawnOption,
} from '../units/measure/slot.js';

/**
 * The options of a Money domain. A bound without a currency, such as `'0'`, applies to every currency. A bound such as
 * `'5 USD'` also rejects all other currencies.
 */
export interface MoneyOptions<Choice> extends CurrencyOptions<Choice>, NumberOptions {
  /** The number of decimals of every amount. The default is the number that its currency has. */
  readonly scale?: number;
}

export const moneyKind: Kind<Measure, MeasureState> = createMeasureKind({
  form: 'money',
  keys: ['amount', 'currency'],
  slots: [CURRENCY_SLOT],
  example: '12.50 USD',
  options: {
    withdrawn: readWithdrawnOption,
    scale(option, declaration) {
      const { state } = declaration;
      const addsDecimals =
        state.scale === undefined &&
        allowedDenominations(state, CURRENCY_SLOT).some(({ scale }) => scale < Number(option));
      if (addsDecimals) declaration.requireMayWiden();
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
  parseLocalized: parseLocalizedMoney,
});
