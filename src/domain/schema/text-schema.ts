import { type Descriptor, type Rule, rulesOf } from '../descriptor.js';
import { allPatterns, intersectLists, type SchemaContext, type JsonSchema } from './context.js';

/** Syntax whose meaning depends on the `u` flag, or that can match half of a surrogate pair. */
const DEPENDS_ON_UNICODE = /^(?:\.|\[\^|\\[BDPSWpu]|[\ud800-\uffff])/;

/** Whether a pattern means the same in JSON Schema, which has no flags and always reads it as with `u`. */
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

/** A URL does not get the format `uri`, because WHATWG URLs may contain characters that RFC 3986 forbids. */
function formatOf({ settings: { format, unusual, normalize } }: Descriptor): 'email' | 'uuid' | undefined {
  return format === 'uuid' || (format === 'email' && unusual !== true && normalize !== false)
    ? format
    : undefined;
}

/** The schema of text, a UUID or an enum. It describes the normalised text. */
export function textSchema(descriptor: Descriptor, { io }: SchemaContext): JsonSchema {
  const { mask, rules, settings } = descriptor;
  // The output is masked, so it does not pass the rules.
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
