import { type Descriptor, rulesOf } from '../descriptor.js';
import { allPatterns, type Dialect, type JsonSchema } from './dialect.js';

/** The schema of the forms `text`, `uuid`, `enum` and `boolean`. */
export function textSchema(descriptor: Descriptor, { io }: Dialect): JsonSchema {
  // What goes out is the mask, which keeps none of the rules.
  if (descriptor.mask !== undefined && io === 'output') return { type: 'string' };
  const least = rulesOf(descriptor, 'minLength').map(({ min }) => min);
  const most = rulesOf(descriptor, 'maxLength').map(({ max }) => max);
  return {
    type: 'string',
    ...(least.length > 0 && { minLength: Math.max(...least) }),
    ...(most.length > 0 && { maxLength: Math.min(...most) }),
    ...allPatterns(
      rulesOf(descriptor, 'pattern').flatMap(({ pattern, flags }) => (flags === 'u' ? [pattern] : [])),
    ),
  };
}
