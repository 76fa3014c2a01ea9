// Translates the rules of composites, ranges and lists, which are stored as JSON.
import { createError } from '../../../domain/errors/error.js';
import { invalidFormat, itemCount, required, unknownKey } from '../../../domain/errors/issues.js';
import { MAX_ITEMS } from '../../../domain/limits.js';
import type { Domain } from '../../../domain/types.js';
import { declaredParts, type Part } from '../../../values/structure/parts.js';
import {
  type Condition,
  type RuleSql,
  nestUnderPart,
  labelError,
  userCheckConditions,
  createExtent,
} from './condition.js';
import { POSTGRES_FORMS } from './forms.js';
import { jsonFieldSql, onlyKeysSql, jsonTypeIsSql } from './wire.js';

/** Missing JSON passes this condition, because the `required` condition tests for that. */
function wireFormCondition(json: string, isWellFormed: string): Condition {
  const label = labelError('shape', (name) =>
    invalidFormat(name, 'stored_form', 'must be stored as its wire form'),
  );
  return { ...label, sql: `${json} IS NULL OR (${isWellFormed}) IS TRUE` };
}

export function listConditions(json: string, { minItems, maxItems = MAX_ITEMS }: Part): RuleSql[] {
  const count = `jsonb_array_length(${json})`;
  const countCondition = (side: 'min' | 'max', itemLimit: number): Condition => ({
    ...labelError(`${side}_items`, (name) => itemCount(name, side, itemLimit)),
    sql: `${count} ${side === 'min' ? '>=' : '<='} ${itemLimit}`,
    extent: createExtent(count, { [side]: String(itemLimit) }),
  });
  const bounds = [
    ...(minItems === undefined ? [] : [countCondition('min', minItems)]),
    countCondition('max', maxItems),
  ];
  return [
    wireFormCondition(json, jsonTypeIsSql(json, 'array')),
    ...nestUnderPart([], '', bounds, jsonTypeIsSql(json, 'array')),
    { key: 'items', reason: "A check can't hold a subquery, and so can't look at each item of a list." },
  ];
}

function partConditions(json: string, key: string, part: Part): RuleSql[] {
  const field = jsonFieldSql(json, key);
  const present = { ...labelError('required', required), sql: `${field} IS NOT NULL` };
  const { name } = part.domain.descriptor;
  return [
    ...nestUnderPart([key], key, part.optional ? [] : [present], jsonTypeIsSql(json, 'object')),
    ...(part.each
      ? nestUnderPart([key], key, listConditions(field, part))
      : nestUnderPart([key], name, jsonConditions(part.domain, field))),
  ];
}

function rangeOrderCondition({ descriptor }: Domain, endDomain: Domain, json: string): RuleSql {
  const { ends = '[]' } = descriptor.settings;
  const { inJson } = POSTGRES_FORMS[endDomain.descriptor.form];
  const [start, end] = [
    inJson?.(endDomain, jsonFieldSql(json, 'start')),
    inJson?.(endDomain, jsonFieldSql(json, 'end')),
  ];
  if (start?.sortKey === undefined || end?.sortKey === undefined)
    return { key: 'order', reason: 'Its ends can be in units that SQL does not compare.' };
  const requirement = ends === '[]' ? 'must not end before it starts' : 'must end after it starts';
  const sameUnits =
    start.units === undefined || end.units === undefined ? '' : `${start.units} = ${end.units} AND `;
  const ordered = `${sameUnits}${start.sortKey} ${ends === '[]' ? '<=' : '<'} ${end.sortKey}`;
  return {
    ...labelError('order', (domain) =>
      createError('range_order', `${domain} ${requirement}.`, { domain, ends }),
    ),
    sql: `CASE WHEN ${start.isWellFormed} AND ${end.isWellFormed} THEN ${ordered} END`,
  };
}

/** Translates the rules of any domain to conditions on its wire form. */
export function jsonConditions(domain: Domain, json: string): RuleSql[] {
  const { inJson } = POSTGRES_FORMS[domain.descriptor.form];
  if (inJson !== undefined) {
    const { isWellFormed, conditions } = inJson(domain, json);
    return [wireFormCondition(json, isWellFormed), ...nestUnderPart([], '', conditions, isWellFormed)];
  }
  const parts = declaredParts(domain) ?? new Map<string, Part>();
  const endDomain = domain.descriptor.form === 'range' ? parts.get('start')?.domain : undefined;
  const knownKeys = { ...labelError('keys', unknownKey), sql: onlyKeysSql(json, [...parts.keys()]) };
  const extent = createExtent(`keys of ${json}`, { among: [...parts.keys()] });
  return [
    wireFormCondition(json, jsonTypeIsSql(json, 'object')),
    ...nestUnderPart(
      [],
      '',
      [{ ...knownKeys, extent }, ...userCheckConditions(domain, json)],
      jsonTypeIsSql(json, 'object'),
    ),
    ...[...parts].flatMap(([key, part]) => partConditions(json, key, part)),
    ...(endDomain === undefined ? [] : [rangeOrderCondition(domain, endDomain, json)]),
  ];
}
