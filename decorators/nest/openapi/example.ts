// Without an example, Swagger UI makes one up from the pattern, and the server then refuses it.
import { read } from '../../../src/domain/read.js';
import { definitionOf } from '../../../src/domain/brand.js';
import { type Descriptor, isMasked } from '../../../src/domain/descriptor.js';
import { tryRead } from '../../../src/domain/errors/error.js';
import { isRecord } from '../../../src/domain/json.js';
import type { Domain } from '../../../src/domain/types.js';
import type { DomainValue } from '../../../src/domain/value.js';
import { declaredParts } from '../../../src/values/structure/parts.js';

/** A value of the domain, if one is declared or follows from its rules. A masked one is never the user's own. */
export function exampleOf(domain: Domain): DomainValue | undefined {
  for (const candidate of candidates(domain)) {
    const { value } = tryRead(() => read(domain, candidate, 'stored'));
    if (value !== undefined) return value;
  }
  return undefined;
}

function candidates(domain: Domain): unknown[] {
  const { descriptor } = domain;
  const general = definitionOf(domain).builtIn.descriptor.examples;
  const parts = [...(declaredParts(domain) ?? [])].map(([name, part]) => {
    const item = exampleOf(part.domain);
    return [name, part.each && item ? [item] : item] as const;
  });
  const whole = parts.length > 0 ? [Object.fromEntries(parts)] : [];
  if (isMasked(descriptor)) return [...general, ...whole];
  const named = namedInRules(descriptor);
  const [shape] = general;
  const numbers = isRecord(shape) ? [shape.amount ?? shape.value, '1', ...named] : [];
  const amounts = numbers.map((number) => ({
    ...(shape as object),
    [descriptor.form === 'money' ? 'amount' : 'value']: number,
    ...unitsIn(descriptor),
  }));
  return [...descriptor.examples, descriptor.default, ...general, ...whole, ...amounts, ...named, '1'];
}

/** The values that rules name: bounds, and the first of each closed list. */
function namedInRules({ rules }: Descriptor): unknown[] {
  return rules.toReversed().flatMap((rule): unknown[] => {
    if (rule.kind === 'min') return [rule.min];
    if (rule.kind === 'max') return [rule.max];
    return rule.kind === 'step' ? [rule.step] : Object.values(rule).flatMap(firstOfList);
  });
}

function firstOfList(param: unknown): unknown[] {
  return Array.isArray(param) ? param.slice(0, 1) : [];
}

/** The first currency or unit that the rules allow, by its key in the wire form. */
function unitsIn({ rules }: Descriptor): Record<string, unknown> {
  const units = rules.flatMap((rule): [string, unknown][] => {
    if (rule.kind === 'currencies') return [['currency', rule.currencies[0]]];
    return 'units' in rule && rule.units.length > 0
      ? [[rule.kind === 'per' ? 'per' : 'unit', rule.units[0]]]
      : [];
  });
  return Object.fromEntries(units);
}
