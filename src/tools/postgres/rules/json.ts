// The conditions on composites, ranges and lists, which are stored as JSON.
import { createError } from '../../../domain/errors/error.js';
import { invalidFormat, itemCount, required, unknownKey } from '../../../domain/errors/issues.js';
import { MAX_ITEMS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { declaredParts, type Part } from '../../../values/structure/parts.js';
import { type Condition, type Finding, ofPart, ofRefusal, ownChecks, reach } from './condition.js';
import { POSTGRES_FORMS } from './forms.js';
import { fieldOf, hasOnly, isOfType } from './wire.js';

/** Holds where the JSON is absent, which is another condition's business. */
function shaped(json: string, shape: string): Condition {
  const named = ofRefusal('shape', (name) =>
    invalidFormat(name, 'stored_form', 'must be stored as its wire form'),
  );
  return { ...named, sql: `${json} IS NULL OR (${shape}) IS TRUE` };
}

export function listConditions(json: string, { minItems, maxItems = MAX_ITEMS }: Part): Finding[] {
  const count = `jsonb_array_length(${json})`;
  const bound = (side: 'min' | 'max', limit: number): Condition => ({
    ...ofRefusal(`${side}_items`, (name) => itemCount(name, side, limit)),
    sql: `${count} ${side === 'min' ? '>=' : '<='} ${limit}`,
    extent: reach(count, { [side]: String(limit) }),
  });
  const bounds = [...(minItems === undefined ? [] : [bound('min', minItems)]), bound('max', maxItems)];
  return [
    shaped(json, isOfType(json, 'array')),
    ...ofPart([], '', bounds, isOfType(json, 'array')),
    { key: 'items', reason: "A check can't hold a subquery, and so can't look at each item of a list." },
  ];
}

function partConditions(json: string, key: string, part: Part): Finding[] {
  const field = fieldOf(json, key);
  const present = { ...ofRefusal('required', required), sql: `${field} IS NOT NULL` };
  const { name } = part.domain.descriptor;
  return [
    ...ofPart([key], key, part.optional ? [] : [present], isOfType(json, 'object')),
    ...(part.each
      ? ofPart([key], key, listConditions(field, part))
      : ofPart([key], name, jsonConditions(part.domain, field))),
  ];
}

function orderCondition({ descriptor }: Domain, of: Domain, json: string): Finding {
  const { ends = '[]' } = descriptor.settings;
  const { inJson } = POSTGRES_FORMS[of.descriptor.form];
  const [start, end] = [inJson?.(of, fieldOf(json, 'start')), inJson?.(of, fieldOf(json, 'end'))];
  if (start?.rank === undefined || end?.rank === undefined)
    return { key: 'order', reason: 'Its ends can be in units that SQL does not compare.' };
  const requirement = ends === '[]' ? 'must not end before it starts' : 'must end after it starts';
  const alike = start.kin === undefined || end.kin === undefined ? '' : `${start.kin} = ${end.kin} AND `;
  const ordered = `${alike}${start.rank} ${ends === '[]' ? '<=' : '<'} ${end.rank}`;
  return {
    ...ofRefusal('order', (domain) =>
      createError('range_order', `${domain} ${requirement}.`, { domain, ends }),
    ),
    sql: `CASE WHEN ${start.shape} AND ${end.shape} THEN ${ordered} END`,
  };
}

/** The conditions on the wire form of any domain. */
export function jsonConditions(domain: Domain, json: string): Finding[] {
  const { inJson } = POSTGRES_FORMS[domain.descriptor.form];
  if (inJson !== undefined) {
    const { shape, findings } = inJson(domain, json);
    return [shaped(json, shape), ...ofPart([], '', findings, shape)];
  }
  const parts = declaredParts(domain) ?? new Map<string, Part>();
  const of = domain.descriptor.form === 'range' ? parts.get('start')?.domain : undefined;
  const known = { ...ofRefusal('keys', unknownKey), sql: hasOnly(json, [...parts.keys()]) };
  const extent = reach(`keys of ${json}`, { among: [...parts.keys()] });
  return [
    shaped(json, isOfType(json, 'object')),
    ...ofPart([], '', [{ ...known, extent }, ...ownChecks(domain, json)], isOfType(json, 'object')),
    ...[...parts].flatMap(([key, part]) => partConditions(json, key, part)),
    ...(of === undefined ? [] : [orderCondition(domain, of, json)]),
  ];
}
