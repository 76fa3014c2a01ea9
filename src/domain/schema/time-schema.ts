// The schemas of times, dates, durations and zones. JSON Schema has no minimum or maximum for them.
import { type Descriptor, rulesOf } from '../descriptor.js';
import { intersectLists, type JsonSchema } from './context.js';

const ANY_FRACTION = '(\\.[0-9]{1,9})?';

/** The pattern for the decimals of a second, if the domain limits them. Trailing zeros are allowed. */
function fractionPattern(descriptor: Descriptor): string | undefined {
  const precision = Math.min(...rulesOf(descriptor, 'precision').map((rule) => rule.precision));
  if (precision === Infinity) return undefined;
  return precision === 0 ? '(\\.0+)?' : `(\\.[0-9]{1,${precision}}0*)?`;
}

export function timestampSchema(descriptor: Descriptor): JsonSchema {
  const fraction = fractionPattern(descriptor);
  return {
    type: 'string',
    format: 'date-time',
    ...(fraction && { pattern: `^[^.]*${fraction}[Zz+-][0-9:]*$` }),
  };
}

export function dateSchema(): JsonSchema {
  return { type: 'string', format: 'date' };
}

/** It has a pattern, because the format `time` requires an offset. */
export function timeOfDaySchema(descriptor: Descriptor): JsonSchema {
  const fraction = fractionPattern(descriptor) ?? ANY_FRACTION;
  return { type: 'string', pattern: `^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]${fraction})?$` };
}

/** It has a pattern, because the format `duration` allows no sign and no decimals. */
export function durationSchema(descriptor: Descriptor): JsonSchema {
  const fraction = fractionPattern(descriptor) ?? ANY_FRACTION;
  const calendar = rulesOf(descriptor, 'fixed').length > 0 ? '' : '([0-9]+Y)?([0-9]+M)?([0-9]+W)?([0-9]+D)?';
  const pattern = `^-?P(?!$)${calendar}(T(?!$)([0-9]+H)?([0-9]+M)?([0-9]+${fraction}S)?)?$`;
  return { type: 'string', pattern };
}

export function zoneSchema(descriptor: Descriptor): JsonSchema {
  const zones = intersectLists(rulesOf(descriptor, 'zones').map((rule) => rule.zones));
  if (zones !== undefined) return { type: 'string', enum: zones };
  const offset = rulesOf(descriptor, 'named').length > 0 ? '' : '|[+-]([01][0-9]|2[0-3]):[0-5][0-9]';
  return { type: 'string', pattern: `^(UTC|[A-Za-z]+(/[A-Za-z0-9_+-]+){1,2}${offset})$` };
}
