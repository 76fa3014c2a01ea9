// Finds an example for a domain. Without one, Swagger UI invents a value from the pattern, and the server rejects it.
import { read } from '../../../src/domain/read.js';
import { definitionOf } from '../../../src/domain/brand.js';
import { type Descriptor, isMasked } from '../../../src/domain/descriptor.js';
import { tryRead } from '../../../src/domain/errors/error.js';
import { isRecord } from '../../../src/domain/json.js';
import type { Domain } from '../../../src/domain/types.js';
import type { DomainValue } from '../../../src/domain/value.js';
import { AMOUNT_FORMS } from '../../../src/model/forms.js';
import { declaredParts } from '../../../src/values/structure/parts.js';

/**
 * Returns a valid value of the domain, if one is declared or can be derived from its rules. For a masked domain, the
 * user's own examples are never used.
 */
export function findExample(domain: Domain): DomainValue | undefined {
  for (const candidate of listCandidates(domain)) {
    const { value } = tryRead(() => read(domain, candidate, 'stored'));
    if (value !== undefined) return value;
  }
  return undefined;
}

function listCandidates(domain: Domain): unknown[] {
  const { descriptor } = domain;
  const builtInExamples = definitionOf(domain).builtIn.descriptor.examples;
  const parts = [...(declaredParts(domain) ?? [])].map(([name, part]) => {
    const item = findExample(part.domain);
    return [name, part.each && item ? [item] : item] as const;
  });
  const fromParts = parts.length > 0 ? [Object.fromEntries(parts)] : [];
  if (isMasked(descriptor)) return [...builtInExamples, ...fromParts];
  const ruleValues = listRuleValues(descriptor);
  const amounts = listAmountCandidates(descriptor, builtInExamples[0], ruleValues);
  return [
    ...descriptor.examples,
    descriptor.default,
    ...builtInExamples,
    ...fromParts,
    ...amounts,
    ...ruleValues,
    '1',
  ];
}

/** Returns variants of the built-in's example, with other numbers and with units that the domain allows. */
function listAmountCandidates(descriptor: Descriptor, example: unknown, ruleValues: unknown[]): unknown[] {
  const key = AMOUNT_FORMS[descriptor.form]?.numberKey;
  if (key === undefined || !isRecord(example)) return [];
  const units = firstUnitsOf(descriptor);
  return [example[key], '1', ...ruleValues].map((number) => ({ ...example, [key]: number, ...units }));
}

/** Returns the values that the rules mention: bounds, steps, and the first item of each list of allowed values. */
function listRuleValues({ rules }: Descriptor): unknown[] {
  return rules.toReversed().flatMap((rule): unknown[] => {
    if (rule.kind === 'min') return [rule.min];
    if (rule.kind === 'max') return [rule.max];
    return rule.kind === 'step' ? [rule.step] : Object.values(rule).flatMap(firstItemOf);
  });
}

function firstItemOf(param: unknown): unknown[] {
  return Array.isArray(param) ? param.slice(0, 1) : [];
}

/** Returns the first currency or unit that the rules allow, under its key in the wire form. */
function firstUnitsOf({ rules }: Descriptor): Record<string, unknown> {
  const units = rules.flatMap((rule): [string, unknown][] => {
    if (rule.kind === 'currencies') return [['currency', rule.currencies[0]]];
    return 'units' in rule && rule.units.length > 0
      ? [[rule.kind === 'per' ? 'per' : 'unit', rule.units[0]]]
      : [];
  });
  return Object.fromEntries(units);
}
