// A value that is not compound, as its wire form stands in JSON.
import { rulesOf } from '../../../domain/descriptor.js';
import { MAX_DIGITS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { placesOf } from '../../../storage/forms/amount-form.js';
import { literal, literals } from '../sql/quote.js';
import { amountConditions, symbolConditions } from './amount.js';
import { type Finding, ownChecks } from './condition.js';
import { numberConditions } from './number.js';
import { enumConditions, textConditions, zoneConditions } from './text.js';
import { momentConditions, spanConditions } from './time.js';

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

function textWire(
  domain: Domain,
  json: string,
  conditions: (domain: Domain, text: string) => Finding[],
): Wire {
  const text = textIn(json);
  const own = domain.descriptor.form === 'uuid' ? undefined : text;
  return {
    shape: isOfType(json, 'string'),
    findings: [...conditions(domain, text), ...ownChecks(domain, own)],
  };
}

function numberWire(domain: Domain, json: string): Wire {
  const { form, settings } = domain.descriptor;
  const isPercentage = form === 'percentage';
  const sql = `${isPercentage ? `rtrim(${textIn(json)}, '%')` : textIn(json)}::numeric`;
  const scale = form === 'integer' ? 0 : settings.scale;
  return {
    shape:
      form === 'integer'
        ? spelled(json, '-?[0-9]+', 'number')
        : spelled(json, NUMBER + (isPercentage ? '%' : '')),
    findings: [
      ...numberConditions(domain, { sql, type: 'numeric', scale, shift: 0 }),
      ...ownChecks(domain, isPercentage ? `(${sql} * 0.01)` : sql),
    ],
    rank: sql,
  };
}

function amountWire(domain: Domain, json: string): Wire {
  const { form } = domain.descriptor;
  const places = placesOf(domain, {});
  const key = form === 'money' ? 'amount' : 'value';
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

function momentWire(domain: Domain, json: string, pattern: string, type: string, length: number): Wire {
  const text = textIn(json);
  // The decimals are read apart, since JSON holds nine and PostgreSQL's types six.
  const decimals = `coalesce(substring(${text} FROM '[.][0-9]+')::numeric, 0)`;
  const rank = `(extract(epoch FROM left(${text}, ${length})::${type}) + ${decimals})`;
  const own = `${text}::${type === 'timestamp' ? 'timestamptz' : type}`;
  return {
    shape: spelled(json, pattern),
    findings: [...momentConditions(domain, rank), ...ownChecks(domain, own)],
    rank,
  };
}

function spanWire(domain: Domain, json: string): Wire {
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

function enumWire(domain: Domain, json: string): Wire {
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

export function scalarWire(domain: Domain, json: string): Wire {
  switch (domain.descriptor.form) {
    case 'boolean':
      return { shape: isOfType(json, 'boolean'), findings: ownChecks(domain, `${json}::boolean`) };
    case 'enum':
      return enumWire(domain, json);
    case 'integer':
    case 'decimal':
    case 'percentage':
      return numberWire(domain, json);
    case 'money':
    case 'quantity':
    case 'rate':
      return amountWire(domain, json);
    case 'currency':
    case 'unit':
      return textWire(domain, json, symbolConditions);
    case 'zone':
      return textWire(domain, json, zoneConditions);
    case 'timestamp':
      return momentWire(domain, json, `${DATE}T${CLOCK}Z`, 'timestamp', 19);
    case 'date':
      return momentWire(domain, json, DATE, 'date', 10);
    case 'time':
      return momentWire(domain, json, CLOCK, 'time', 8);
    case 'duration':
      return spanWire(domain, json);
    default:
      return textWire(domain, json, textConditions);
  }
}
