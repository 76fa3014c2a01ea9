import { type Descriptor, rulesOf } from '../descriptor.js';
import { intersectLists, type JsonSchema } from './context.js';

/** The decimals of a second. Zeros may follow the last that counts, as they do in the wire form. */
function fraction(descriptor: Descriptor): string | undefined {
  const precision = Math.min(...rulesOf(descriptor, 'precision').map((rule) => rule.precision));
  if (precision === Infinity) return undefined;
  return precision === 0 ? '(\\.0+)?' : `(\\.[0-9]{1,${precision}}0*)?`;
}

/** The format `duration` has no sign and no decimals, so this is a pattern. */
function duration(descriptor: Descriptor, decimals: string): string {
  const calendar = rulesOf(descriptor, 'fixed').length > 0 ? '' : '([0-9]+Y)?([0-9]+M)?([0-9]+W)?([0-9]+D)?';
  return `^-?P(?!$)${calendar}(T(?!$)([0-9]+H)?([0-9]+M)?([0-9]+${decimals}S)?)?$`;
}

function zone(descriptor: Descriptor): JsonSchema {
  const zones = intersectLists(rulesOf(descriptor, 'zones').map((rule) => rule.zones));
  if (zones !== undefined) return { enum: zones };
  const offset = rulesOf(descriptor, 'named').length > 0 ? '' : '|[+-]([01][0-9]|2[0-3]):[0-5][0-9]';
  return { pattern: `^(UTC|[A-Za-z]+(/[A-Za-z0-9_+-]+){1,2}${offset})$` };
}

function keywords(descriptor: Descriptor): JsonSchema {
  const limited = fraction(descriptor);
  const decimals = limited ?? '(\\.[0-9]{1,9})?';
  switch (descriptor.form) {
    case 'timestamp':
      return { format: 'date-time', ...(limited && { pattern: `^[^.]*${limited}[Zz+-][0-9:]*$` }) };
    case 'date':
      return { format: 'date' };
    case 'time':
      // The format `time` demands an offset.
      return { pattern: `^([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]${decimals})?$` };
    case 'duration':
      return { pattern: duration(descriptor, decimals) };
    default:
      return zone(descriptor);
  }
}

/** The schema of the forms `timestamp`, `date`, `time`, `duration` and `zone`. JSON Schema can't bound them. */
export function timeSchema(descriptor: Descriptor): JsonSchema {
  return { type: 'string', ...keywords(descriptor) };
}
