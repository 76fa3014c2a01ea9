import { type Descriptor, type Rule, rulesOf } from '../descriptor.js';
import { allPatterns, intersectLists, type SchemaContext, type JsonSchema } from './context.js';

/** What means one thing with the `u` flag and another without, or can match half of a surrogate pair. */
const DEPENDS_ON_UNICODE = /^(?:\.|\[\^|\\[BDPSWpu]|[\ud800-\uffff])/;

/** JSON Schema has no flags, and reads a pattern as `u` does. One that would then mean less is left out. */
function isPortable(pattern: string, flags: string): boolean {
  if (flags !== '') return flags === 'u';
  let inClass = false;
  for (const token of pattern.match(/\\.|\[\^|./gs) ?? []) {
    if (DEPENDS_ON_UNICODE.test(token) && !(inClass && token === '.')) return false;
    inClass = token === '[' || (inClass && token !== ']');
  }
  try {
    new RegExp(pattern, 'u');
    return true;
  } catch {
    return false;
  }
}

function patternOf(rule: Rule): string[] {
  if (!('pattern' in rule)) return [];
  return rule.kind !== 'pattern' || isPortable(rule.pattern, rule.flags) ? [rule.pattern] : [];
}

/** A URL gets no `uri` format: WHATWG leaves characters unescaped that RFC 3986 forbids. */
function formatOf({ settings: { format, unusual } }: Descriptor): 'email' | 'uuid' | undefined {
  return format === 'uuid' || (format === 'email' && unusual !== true) ? format : undefined;
}

/** The schema of the forms `text`, `uuid`, `enum` and `boolean`. It describes the normalised spelling. */
export function textSchema(descriptor: Descriptor, { io }: SchemaContext): JsonSchema {
  const { form, mask, rules, settings } = descriptor;
  if (form === 'boolean') return { type: 'boolean' };
  // What goes out is the mask, which keeps none of the rules.
  if (mask !== undefined && io === 'output') return { type: 'string' };
  const values = intersectLists(rulesOf(descriptor, 'values').map((rule) => rule.values));
  if (values !== undefined) return { type: 'string', enum: values };
  const least = rulesOf(descriptor, 'minLength').map(({ min }) => min);
  const most = rulesOf(descriptor, 'maxLength').map(({ max }) => max);
  const format = formatOf(descriptor);
  const syntax = format === undefined && settings.formatPattern !== undefined ? [settings.formatPattern] : [];
  return {
    type: 'string',
    ...(format !== undefined && { format }),
    ...(least.length > 0 && { minLength: Math.max(...least) }),
    ...(most.length > 0 && { maxLength: Math.min(...most) }),
    ...allPatterns([...syntax, ...rules.flatMap(patternOf)]),
  };
}
