// Everything in the PostgreSQL tool that depends on a domain's form.
import type { FormTable } from '../../../domain/descriptor.js';
import type { Domain } from '../../../domain/types.js';
import { amountConditions, type ColumnExpressions, currencyConditions, unitConditions } from './amount.js';
import type { RuleSql } from './condition.js';
import { numberConditions } from './number.js';
import { enumConditions, textConditions, uuidConditions, zoneConditions } from './text.js';
import {
  DATE_MOMENT,
  intervalConditions,
  momentConditions,
  type MomentType,
  TIME_MOMENT,
  TIMESTAMP_MOMENT,
} from './time.js';
import {
  translateAmountWire,
  translateBooleanWire,
  translateDateWire,
  translateDecimalWire,
  translateEnumWire,
  translateIntegerWire,
  translatePercentageWire,
  translateDurationWire,
  translateTextWire,
  translateTimestampWire,
  translateTimeWire,
  translateUuidWire,
  type WireSql,
} from './wire.js';

export type NativeType = 'enum' | 'row';

interface FormSql {
  /** Translates the built-in rules for a value in its own columns. `type` is the SQL type of the first column. */
  readonly inColumns: (domain: Domain, columns: ColumnExpressions, type: string) => RuleSql[];
  /** Translates the rules for a value inside JSON. It is `undefined` if the value is made of parts: see `json.ts`. */
  readonly inJson: ((domain: Domain, json: string) => WireSql) | undefined;
  /** The type that the `native` option creates. Without it, that option rejects the form. */
  readonly nativeType?: NativeType;
  /** Whether the built-in has no values until a derived domain declares its choices or its parts. */
  readonly isAbstract?: boolean;
}

function textEntry(translate: (domain: Domain, text: string) => RuleSql[]): FormSql {
  return {
    inColumns: (domain, [value]) => translate(domain, value),
    inJson: (domain, json) => translateTextWire(domain, json, translate),
  };
}

/** `numberKey` is the key of the number in the wire form. */
function amountEntry(numberKey: string): FormSql {
  return {
    inColumns: amountConditions,
    inJson: (domain, json) => translateAmountWire(domain, json, numberKey),
  };
}

function momentEntry(moment: MomentType, inJson: FormSql['inJson']): FormSql {
  return {
    inColumns: (domain, [value]) => momentConditions(domain, moment, `extract(epoch FROM ${value})`, value),
    inJson,
  };
}

export const POSTGRES_FORMS: FormTable<FormSql> = {
  text: textEntry(textConditions),
  uuid: { inColumns: (domain, [value]) => uuidConditions(domain, value), inJson: translateUuidWire },
  enum: {
    inColumns: (domain, [value]) => enumConditions(domain, value, 'code'),
    inJson: translateEnumWire,
    nativeType: 'enum',
    isAbstract: true,
  },
  boolean: { inColumns: () => [], inJson: translateBooleanWire },
  integer: {
    inColumns: (domain, [sql], type) => numberConditions(domain, { sql, type, scale: 0, shift: 0 }),
    inJson: translateIntegerWire,
  },
  decimal: {
    inColumns: (domain, [sql], type) =>
      numberConditions(domain, { sql, type, scale: domain.descriptor.settings.scale, shift: 0 }),
    inJson: translateDecimalWire,
  },
  percentage: {
    inColumns: (domain, [sql], type) =>
      numberConditions(domain, { sql, type, scale: domain.descriptor.settings.scale, shift: 2 }),
    inJson: translatePercentageWire,
  },
  currency: textEntry(currencyConditions),
  unit: textEntry(unitConditions),
  money: amountEntry('amount'),
  quantity: amountEntry('value'),
  rate: amountEntry('value'),
  timestamp: momentEntry(TIMESTAMP_MOMENT, translateTimestampWire),
  date: momentEntry(DATE_MOMENT, translateDateWire),
  time: momentEntry(TIME_MOMENT, translateTimeWire),
  duration: {
    inColumns: (domain, [value]) => intervalConditions(domain, value),
    inJson: translateDurationWire,
  },
  zone: textEntry(zoneConditions),
  composite: { inColumns: () => [], inJson: undefined, nativeType: 'row', isAbstract: true },
  range: { inColumns: () => [], inJson: undefined, isAbstract: true },
};
