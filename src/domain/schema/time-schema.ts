import type { Descriptor } from '../descriptor.js';
import type { JsonSchema } from './dialect.js';

/** The schema of the forms `timestamp`, `date`, `time`, `duration` and `zone`. */
export function timeSchema({ form }: Descriptor): JsonSchema {
  if (form === 'timestamp') return { type: 'string', format: 'date-time' };
  return form === 'date' ? { type: 'string', format: 'date' } : { type: 'string' };
}
