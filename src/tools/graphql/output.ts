import { definitionOf } from '../../domain/brand.js';
import { type Issue, tryRead } from '../../domain/errors/error.js';
import { isList, isRecord } from '../../domain/json.js';
import { applyMask } from '../../domain/mask.js';
import { read } from '../../domain/read.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import { outputError } from './errors.js';

/** What the kernel stores for a composite or a range. */
interface CompoundState {
  readonly parts?: ReadonlyMap<string, { readonly domain: Domain }>;
}

/**
 * Validates what a resolver returned, and gives its wire form or its canonical text, masked. The result may be a value
 * or raw data. Clock rules such as `notPast` apply only to input. Throws `GraphQLError`.
 */
export function serialize(domain: Domain, result: unknown, wire?: 'text'): unknown {
  const { success, value, issues } = tryRead(() => read(domain, result, 'stored'));
  if (success) return wire === 'text' ? value.toString() : value.toJSON();
  const masked = issues.every(isMaskIssue) ? serializeMasked(domain, result) : undefined;
  if (masked === undefined) throw outputError(issues);
  return wire === 'text' && typeof masked !== 'string' ? JSON.stringify(masked) : masked;
}

function isMaskIssue({ code, params }: Issue): boolean {
  return code === 'invalid_format' && params.reason === 'mask';
}

/**
 * Writes data that already has masks in it, which a domain cannot read. Nest's serializers run before the scalar, and
 * produce such data. Each part is masked again, since only some of them may be masked so far.
 */
function serializeMasked(domain: Domain, data: unknown): unknown {
  const { descriptor, state } = definitionOf<DomainValue, CompoundState | undefined>(domain);
  if (typeof data === 'string') return descriptor.mask && applyMask(descriptor.mask, data);
  if (!isRecord(data) || state?.parts === undefined) return undefined;
  const entries = [...state.parts].flatMap(([key, part]) => {
    const given = data[key];
    const write = (item: unknown): unknown => serialize(part.domain, item);
    return given === undefined ? [] : [[key, isList(given) ? given.map(write) : write(given)] as const];
  });
  return Object.fromEntries(entries);
}
