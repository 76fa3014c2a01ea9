// A value that is not compound, as its wire form stands in JSON.
import { rulesOf } from '../../../domain/descriptor.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { placesOf } from '../../../storage/forms/amount-form.js';
import { literal, literals } from '../sql/quote.js';
import { amountConditions } from './amount.js';
import { type Finding, ownChecks } from './condition.js';
import { numberConditions } from './number.js';
import { enumConditions, textConditions } from './text.js';
import {
  DATE_MOMENT,
  momentConditions,
  type MomentType,
  spanConditions,
  TIME_MOMENT,
  TIMESTAMP_MOMENT,
} from './time.js';

export interface Wire {
  /** Whether the JSON has the right form. The rest can be evaluated only where it has. */
  readonly shape: string;
  readonly findings: readonly Finding[];
  /** A number by which values are ordered, where there is one. */
  readonly rank?: string | undefined;
  /** What two values must share to have an order. */
  readonly kin?: string | undefined;
}

const NUMBER = '-?(?:0|[1-9][0-9]*)(?:[.][0-9]+)?';
const LEAP_YEAR = '(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)';
const DAY_OF_YEAR =
  '(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)';
const DATE = `(?!0000)(?:[0-9]{4}-${DAY_OF_YEAR}|${LEAP_YEAR}-02-29)`;
const CLOCK = '(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:[.][0-9]{1,9})?';
const COUNT = '[0-9]{1,12}';
const SPAN = `-?P(?!$)(?:${COUNT}Y)?(?:${COUNT}M)?(?:${COUNT}D)?(?:T(?!$)(?:${COUNT}H)?(?:${COUNT}M)?(?:${COUNT}(?:[.][0-9]{1,9})?S)?)?`;

const textIn = (json: string): string => `(${json} #>> '{}')`;

export const isOfType = (json: string, type: string): string => `jsonb_typeof(${json}) = '${type}'`;
export const fieldOf = (json: string, key: string): string => `(${json} -> ${literal(key)})`;
export const hasOnly = (json: string, keys: readonly string[]): string =>
  `${json} - ARRAY[${literals(keys)}] = '{}'`;

function spelled(json: string, pattern: string, type = 'string'): string {
  const text = textIn(json);
  // A literal spells each question mark out, so those that are not needed go.
  const plain = `^${pattern}$`.replaceAll('(?:', '(').replace(/(?<!\()\?/g, '{0,1}');
  return `${isOfType(json, type)} AND char_length(${text}) <= ${2 * MAX_DIGITS} AND ${text} ~ ${literal(plain)}`;
}

export function textWire(
  domain: Domain,
  json: string,
  conditions: (domain: Domain, text: string) => Finding[],
): Wire {
  const text = textIn(json);
  return {
    shape: isOfType(json, 'string'),
    findings: [...conditions(domain, text), ...ownChecks(domain, text)],
  };
}

export function uuidWire(domain: Domain, json: string): Wire {
  return {
    shape: isOfType(json, 'string'),
    findings: [...textConditions(domain, textIn(json)), ...ownChecks(domain, undefined)],
  };
}

export function booleanWire(domain: Domain, json: string): Wire {
  return { shape: isOfType(json, 'boolean'), findings: ownChecks(domain, `${json}::boolean`) };
}

/** `sql` is the number as JSON has it. `asStored` is the number as a column would store it, for the user's checks. */
function numberWire(
  domain: Domain,
  shape: string,
  scale: number | undefined,
  sql: string,
  asStored = sql,
): Wire {
  return {
    shape,
    findings: [
      ...numberConditions(domain, { sql, type: 'numeric', scale, shift: 0 }),
      ...ownChecks(domain, asStored),
    ],
    rank: sql,
  };
}

export function integerWire(domain: Domain, json: string): Wire {
  return numberWire(domain, spelled(json, '-?[0-9]+', 'number'), 0, `${textIn(json)}::numeric`);
}

export function decimalWire(domain: Domain, json: string): Wire {
  const { scale } = domain.descriptor.settings;
  return numberWire(domain, spelled(json, NUMBER), scale, `${textIn(json)}::numeric`);
}

export function percentageWire(domain: Domain, json: string): Wire {
  const { scale } = domain.descriptor.settings;
  const sql = `rtrim(${textIn(json)}, '%')::numeric`;
  return numberWire(domain, spelled(json, `${NUMBER}%`), scale, sql, `(${sql} * 0.01)`);
}

export function amountWire(domain: Domain, json: string, key: string): Wire {
  const places = placesOf(domain, {});
  const fields = places.map(({ role }) => fieldOf(json, role));
  const number = `${textIn(fieldOf(json, key))}::numeric`;
  const parts = [
    hasOnly(json, [key, ...places.map(({ role }) => role)]),
    spelled(fieldOf(json, key), NUMBER),
    ...fields.map((field) => isOfType(field, 'string')),
  ];
  const converts = places.some(({ allowed }) => new Set(allowed.map(({ kin }) => kin)).size < allowed.length);
  return {
    shape: `CASE WHEN ${isOfType(json, 'object')} THEN ${parts.join(' AND ')} END`,
    findings: [...amountConditions(domain, [number, ...fields.map(textIn)]), ...ownChecks(domain, number)],
    rank: converts ? undefined : number,
    kin: `${json} - ${literal(key)}`,
  };
}

function momentWire(
  domain: Domain,
  json: string,
  moment: MomentType,
  pattern: string,
  type: string,
  length: number,
): Wire {
  const text = textIn(json);
  // The decimals are read apart, since JSON holds nine and PostgreSQL's types six.
  const decimals = `coalesce(substring(${text} FROM '[.][0-9]+')::numeric, 0)`;
  const rank = `(extract(epoch FROM left(${text}, ${length})::${type}) + ${decimals})`;
  const own = `${text}::${type === 'timestamp' ? 'timestamptz' : type}`;
  return {
    shape: spelled(json, pattern),
    findings: [...momentConditions(domain, moment, rank), ...ownChecks(domain, own)],
    rank,
  };
}

export function timestampWire(domain: Domain, json: string): Wire {
  return momentWire(domain, json, TIMESTAMP_MOMENT, `${DATE}T${CLOCK}Z`, 'timestamp', 19);
}

export function dateWire(domain: Domain, json: string): Wire {
  return momentWire(domain, json, DATE_MOMENT, DATE, 'date', 10);
}

export function timeWire(domain: Domain, json: string): Wire {
  return momentWire(domain, json, TIME_MOMENT, CLOCK, 'time', 8);
}

export function spanWire(domain: Domain, json: string): Wire {
  const text = textIn(json);
  const count = (pattern: string): string => `coalesce(substring(${text} FROM '${pattern}')::numeric, 0)`;
  const signed = (size: string): string => `(CASE left(${text}, 1) WHEN '-' THEN -1 ELSE 1 END * (${size}))`;
  const span = {
    months: signed(`${count('([0-9]+)Y')} * 12 + ${count('[PY]([0-9]+)M')}`),
    days: signed(count('([0-9]+)D')),
    seconds: signed(`${count('([0-9]+)H')} * 3600 + ${count('[TH]([0-9]+)M')} * 60 + ${count('([0-9.]+)S')}`),
  };
  return {
    shape: spelled(json, SPAN),
    findings: [...spanConditions(domain, span), ...ownChecks(domain, undefined)],
    rank: rulesOf(domain.descriptor, 'fixed').length > 0 ? span.seconds : undefined,
  };
}

export function enumWire(domain: Domain, json: string): Wire {
  const text = textIn(json);
  const choices = domain.descriptor.settings.choices ?? [];
  const codes = choices.map(({ value, code }) => `WHEN ${literal(value)} THEN ${literal(code)}`);
  return {
    shape: isOfType(json, 'string'),
    findings: [
      ...enumConditions(domain, text, 'value'),
      ...ownChecks(domain, `(CASE ${text} ${codes.join(' ')} END)`),
    ],
    rank: `array_position(ARRAY[${literals(choices.map(({ value }) => value))}], ${text})`,
  };
}
