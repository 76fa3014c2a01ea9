// Translates the rules of a value without parts to conditions on its wire form inside JSON.
import { rulesOf } from '../../../domain/descriptor.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { unitSlotsOf } from '../../../storage/unit-slots.js';
import { quoteLiteral, quoteLiterals } from '../sql/quote.js';
import { amountConditions } from './amount.js';
import { type RuleSql, userCheckConditions } from './condition.js';
import { numberConditions } from './number.js';
import { enumConditions, textConditions } from './text.js';
import {
  DATE_MOMENT,
  momentConditions,
  type MomentType,
  durationConditions,
  TIME_MOMENT,
  TIMESTAMP_MOMENT,
} from './time.js';

export interface WireSql {
  /** SQL that tests whether the JSON is a well-formed wire form. The other SQL here is safe to run only if it is. */
  readonly isWellFormed: string;
  readonly conditions: readonly RuleSql[];
  /** SQL for a number that sorts the values, if they can be sorted. */
  readonly sortKey?: string | undefined;
  /** SQL for an amount's currency or units. Two amounts can be compared only if these are equal. */
  readonly units?: string | undefined;
}

const NUMBER = '-?(?:0|[1-9][0-9]*)(?:[.][0-9]+)?';
const LEAP_YEAR = '(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)';
const DAY_OF_YEAR =
  '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const DATE = `(?!0000)(?:[0-9]{4}-${DAY_OF_YEAR}|${LEAP_YEAR}-02-29)`;
const CLOCK = '(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,9})?';
const COUNT = '[0-9]{1,12}';
const DURATION = `-?P(?!$)(?:${COUNT}Y)?(?:${COUNT}M)?(?:${COUNT}D)?(?:T(?!$)(?:${COUNT}H)?(?:${COUNT}M)?(?:${COUNT}(?:[.][0-9]{1,9})?S)?)?`;

const jsonTextSql = (json: string): string => `(${json} #>> '{}')`;

export const jsonTypeIsSql = (json: string, type: string): string => `jsonb_typeof(${json}) = '${type}'`;
export const jsonFieldSql = (json: string, key: string): string => `(${json} -> ${quoteLiteral(key)})`;
export const onlyKeysSql = (json: string, keys: readonly string[]): string =>
  `${json} - ARRAY[${quoteLiterals(keys)}] = '{}'`;

function matchesPatternSql(json: string, pattern: string, type = 'string'): string {
  const text = jsonTextSql(json);
  // `quoteLiteral` escapes every question mark, so the avoidable ones are removed to keep the SQL readable.
  const plain = `^${pattern}$`.replaceAll('(?:', '(').replace(/(?<!\()\?/g, '{0,1}');
  return `${jsonTypeIsSql(json, type)} AND char_length(${text}) <= ${2 * MAX_DIGITS} AND ${text} ~ ${quoteLiteral(plain)}`;
}

export function translateTextWire(
  domain: Domain,
  json: string,
  conditions: (domain: Domain, text: string) => RuleSql[],
): WireSql {
  const text = jsonTextSql(json);
  return {
    isWellFormed: jsonTypeIsSql(json, 'string'),
    conditions: [...conditions(domain, text), ...userCheckConditions(domain, text)],
  };
}

export function translateUuidWire(domain: Domain, json: string): WireSql {
  return {
    isWellFormed: jsonTypeIsSql(json, 'string'),
    conditions: [...textConditions(domain, jsonTextSql(json)), ...userCheckConditions(domain, undefined)],
  };
}

export function translateBooleanWire(domain: Domain, json: string): WireSql {
  return {
    isWellFormed: jsonTypeIsSql(json, 'boolean'),
    conditions: userCheckConditions(domain, `${json}::boolean`),
  };
}

/** `sql` is the number as JSON has it. `asStored` is the number as a column would store it, for the user's checks. */
function translateNumberWire(
  domain: Domain,
  isWellFormed: string,
  scale: number | undefined,
  sql: string,
  asStored = sql,
): WireSql {
  return {
    isWellFormed,
    conditions: [
      ...numberConditions(domain, { sql, type: 'numeric', scale, shift: 0 }),
      ...userCheckConditions(domain, asStored),
    ],
    sortKey: sql,
  };
}

export function translateIntegerWire(domain: Domain, json: string): WireSql {
  return translateNumberWire(
    domain,
    matchesPatternSql(json, '-?[0-9]+', 'number'),
    0,
    `${jsonTextSql(json)}::numeric`,
  );
}

export function translateDecimalWire(domain: Domain, json: string): WireSql {
  const { scale } = domain.descriptor.settings;
  return translateNumberWire(domain, matchesPatternSql(json, NUMBER), scale, `${jsonTextSql(json)}::numeric`);
}

export function translatePercentageWire(domain: Domain, json: string): WireSql {
  const { scale } = domain.descriptor.settings;
  const sql = `rtrim(${jsonTextSql(json)}, '%')::numeric`;
  return translateNumberWire(domain, matchesPatternSql(json, `${NUMBER}%`), scale, sql, `(${sql} * 0.01)`);
}

export function translateAmountWire(domain: Domain, json: string, key: string): WireSql {
  const unitSlots = unitSlotsOf(domain, {});
  const fields = unitSlots.map(({ role }) => jsonFieldSql(json, role));
  const number = `${jsonTextSql(jsonFieldSql(json, key))}::numeric`;
  const parts = [
    onlyKeysSql(json, [key, ...unitSlots.map(({ role }) => role)]),
    matchesPatternSql(jsonFieldSql(json, key), NUMBER),
    ...fields.map((field) => jsonTypeIsSql(field, 'string')),
  ];
  const hasConvertibleUnits = unitSlots.some(
    ({ allowed }) => new Set(allowed.map(({ conversionGroup }) => conversionGroup)).size < allowed.length,
  );
  return {
    isWellFormed: `CASE WHEN ${jsonTypeIsSql(json, 'object')} THEN ${parts.join(' AND ')} END`,
    conditions: [
      ...amountConditions(domain, [number, ...fields.map(jsonTextSql)]),
      ...userCheckConditions(domain, number),
    ],
    sortKey: hasConvertibleUnits ? undefined : number,
    units: `${json} - ${quoteLiteral(key)}`,
  };
}

function translateMomentWire(
  domain: Domain,
  json: string,
  moment: MomentType,
  pattern: string,
  type: string,
  length: number,
): WireSql {
  const text = jsonTextSql(json);
  // The decimals are read separately, because JSON stores nine and PostgreSQL's types store only six.
  const decimals = `coalesce(substring(${text} FROM '[.][0-9]+')::numeric, 0)`;
  const sortKey = `(extract(epoch FROM left(${text}, ${length})::${type}) + ${decimals})`;
  const asStored = `${text}::${type === 'timestamp' ? 'timestamptz' : type}`;
  return {
    isWellFormed: matchesPatternSql(json, pattern),
    conditions: [...momentConditions(domain, moment, sortKey), ...userCheckConditions(domain, asStored)],
    sortKey,
  };
}

export function translateTimestampWire(domain: Domain, json: string): WireSql {
  return translateMomentWire(domain, json, TIMESTAMP_MOMENT, `${DATE}T${CLOCK}Z`, 'timestamp', 19);
}

export function translateDateWire(domain: Domain, json: string): WireSql {
  return translateMomentWire(domain, json, DATE_MOMENT, DATE, 'date', 10);
}

export function translateTimeWire(domain: Domain, json: string): WireSql {
  return translateMomentWire(domain, json, TIME_MOMENT, CLOCK, 'time', 8);
}

export function translateDurationWire(domain: Domain, json: string): WireSql {
  const text = jsonTextSql(json);
  const count = (pattern: string): string => `coalesce(substring(${text} FROM '${pattern}')::numeric, 0)`;
  const withSign = (size: string): string =>
    `(CASE left(${text}, 1) WHEN '-' THEN -1 ELSE 1 END * (${size}))`;
  const span = {
    months: withSign(`${count('([0-9]+)Y')} * 12 + ${count('[PY]([0-9]+)M')}`),
    days: withSign(count('([0-9]+)D')),
    seconds: withSign(
      `${count('([0-9]+)H')} * 3600 + ${count('[TH]([0-9]+)M')} * 60 + ${count('([0-9.]+)S')}`,
    ),
  };
  return {
    isWellFormed: matchesPatternSql(json, DURATION),
    conditions: [...durationConditions(domain, span), ...userCheckConditions(domain, undefined)],
    sortKey: rulesOf(domain.descriptor, 'fixed').length > 0 ? span.seconds : undefined,
  };
}

export function translateEnumWire(domain: Domain, json: string): WireSql {
  const text = jsonTextSql(json);
  const choices = domain.descriptor.settings.choices ?? [];
  const codes = choices.map(({ value, code }) => `WHEN ${quoteLiteral(value)} THEN ${quoteLiteral(code)}`);
  return {
    isWellFormed: jsonTypeIsSql(json, 'string'),
    conditions: [
      ...enumConditions(domain, text, 'value'),
      ...userCheckConditions(domain, `(CASE ${text} ${codes.join(' ')} END)`),
    ],
    sortKey: `array_position(ARRAY[${quoteLiterals(choices.map(({ value }) => value))}], ${text})`,
  };
}
