// Generates inputs for composites and ranges from the inputs of their parts.
import { read } from '../../../domain/read.js';
import { tryRead } from '../../../domain/errors/error.js';
import { isRecord } from '../../../domain/json.js';
import { compareValues } from '../../../domain/ordered.js';
import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/unit-sources.js';
import { AMOUNT_FORMS } from '../../../model/forms.js';
import { declaredParts } from '../../../values/structure/parts.js';
import { type ChoiceSource, createSimplestSource, createSeededSource } from './choice-source.js';
import {
  type Body,
  drawMember,
  type Fullness,
  type Member,
  collectMemberBoundaries,
  withMember,
} from './members.js';
import type { InputSpace } from './input-space.js';
import type { Sampler } from './sampler.js';
import type { BoundaryCollector } from './boundary-collector.js';

/** How many valid values, in addition to the typical one, each change to a part is tried in. */
const EXTRA_BASES = 4;

function membersOf(domain: Domain): (Member & { readonly domain: Domain })[] {
  return [...(declaredParts(domain) ?? [])].map(([key, part]) => ({ ...part, key, nullable: false }));
}

/** Returns the units in an amount's wire form, so that both ends of a range can be drawn in the same units. */
function unitsOf({ descriptor }: Domain, wire: unknown): Units {
  const keys = isRecord(wire) ? (AMOUNT_FORMS[descriptor.form]?.unitKeys ?? []) : [];
  return Object.fromEntries(keys.map((key) => [key, (wire as Units)[key]]));
}

function buildCompound(
  domain: Domain,
  source: ChoiceSource,
  fullness: Fullness,
  item: (part: Domain, units: Units) => unknown,
): Body {
  const isRange = domain.descriptor.form === 'range';
  let body: Body = {};
  for (const member of membersOf(domain)) {
    const units = isRange ? unitsOf(member.domain, body.start) : {};
    body = withMember(
      body,
      member.key,
      drawMember(member, source, fullness, () => item(member.domain, units)),
    );
  }
  const { start, end } = body;
  const endpointDomain = membersOf(domain)[0]?.domain;
  const isReversed =
    isRange &&
    endpointDomain &&
    tryRead(() => compareValues(read(endpointDomain, start), read(endpointDomain, end)) > 0).value;
  return isReversed ? { start: end, end: start } : body;
}

export function createCompoundSpace(domain: Domain, sampler: Sampler): InputSpace {
  return {
    draw: (source) =>
      buildCompound(domain, source, 'any', (part, units) => sampler.draw(part, source, units)),
    // `collectCompoundBoundaries` finds the edge cases, because it must validate each one to choose the next.
    edgeCases: () => [],
    buildTypical: () =>
      buildCompound(domain, createSimplestSource(), 'full', (part) => sampler.typical(part)),
  };
}

export function collectCompoundBoundaries(
  sampler: Sampler,
  domain: Domain,
  collector: BoundaryCollector,
): void {
  const source = createSeededSource();
  const typical = sampler.typical(domain) as Body;
  const others = Array.from({ length: EXTRA_BASES }, () => sampler.draw(domain, source) as Body);
  const isRange = domain.descriptor.form === 'range';
  const members = membersOf(domain);
  for (const member of members) {
    const units = isRange ? unitsOf(member.domain, typical.start ?? typical.end) : {};
    const items = sampler.boundaries(member.domain, units);
    const bases = (item?: unknown): Body[] => [
      typical,
      ...others,
      // The lowest value can be the end of a closed range only if it is also the start.
      ...(isRange && items.inside.includes(item) ? [{ start: item, end: item }] : []),
    ];
    collectMemberBoundaries(collector, member, bases, items, () => sampler.draw(member.domain, source));
  }
  collector.add({ ...typical, [`${members.map(({ key }) => key).join('')}Too`]: 1 });
  if (!isRange) return;
  for (const { start, end } of [typical, ...others]) collector.addIfNew({ start: end, end: start });
  const point = typical.start ?? typical.end;
  collector.add({ start: point, end: point });
}
