// Composites and ranges, from the values of their parts.
import { read } from '../../../domain/read.js';
import { tryRead } from '../../../domain/errors/error.js';
import { isRecord } from '../../../domain/json.js';
import { compareValues } from '../../../domain/ordered.js';
import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/dependent.js';
import { UNIT_KEYS } from '../../../model/field.js';
import { declaredParts } from '../../../values/structure/parts.js';
import { type Dice, plainDice, seededDice } from './dice.js';
import { type Body, drawMember, type Fullness, type Member, varyMember, withMember } from './members.js';
import type { Sampler } from './sampler.js';
import type { Verdicts } from './verdicts.js';

/** The valid values, beside the typical one, in which each change to a part is tried. */
const OTHER_BASES = 4;

function membersOf(domain: Domain): (Member & { readonly domain: Domain })[] {
  return [...(declaredParts(domain) ?? [])].map(([key, part]) => ({ ...part, key, nullable: false }));
}

/** The units of an amount's wire form. Both ends of a range are drawn in the same. */
function unitsOf({ descriptor }: Domain, wire: unknown): Units {
  const keys = isRecord(wire) ? (UNIT_KEYS[descriptor.form] ?? []) : [];
  return Object.fromEntries(keys.map((key) => [key, (wire as Units)[key]]));
}

function filled(
  domain: Domain,
  dice: Dice,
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
      drawMember(member, dice, fullness, () => item(member.domain, units)),
    );
  }
  const { start, end } = body;
  const of = membersOf(domain)[0]?.domain;
  const isReversed = isRange && of && tryRead(() => compareValues(read(of, start), read(of, end)) > 0).value;
  return isReversed ? { start: end, end: start } : body;
}

export function drawCompound(sampler: Sampler, domain: Domain, dice: Dice): Body {
  return filled(domain, dice, 'any', (part, units) => sampler.draw(part, dice, units));
}

export function typicalCompound(sampler: Sampler, domain: Domain): Body {
  return filled(domain, plainDice(), 'full', (part) => sampler.typical(part));
}

export function varyCompound(sampler: Sampler, domain: Domain, verdicts: Verdicts): void {
  const dice = seededDice();
  const typical = sampler.typical(domain) as Body;
  const others = Array.from({ length: OTHER_BASES }, () => sampler.draw(domain, dice) as Body);
  const isRange = domain.descriptor.form === 'range';
  const members = membersOf(domain);
  for (const member of members) {
    const units = isRange ? unitsOf(member.domain, typical.start ?? typical.end) : {};
    const items = sampler.boundaries(member.domain, units);
    const bases = (item?: unknown): Body[] => [
      typical,
      ...others,
      // The least value of a closed range can end only one that starts there too.
      ...(isRange && items.inside.includes(item) ? [{ start: item, end: item }] : []),
    ];
    varyMember(verdicts, member, bases, items, () => sampler.draw(member.domain, dice));
  }
  verdicts.add({ ...typical, [`${members.map(({ key }) => key).join('')}Too`]: 1 });
  if (!isRange) return;
  for (const { start, end } of [typical, ...others]) verdicts.addIfNew({ start: end, end: start });
  const point = typical.start ?? typical.end;
  verdicts.add({ start: point, end: point });
}
