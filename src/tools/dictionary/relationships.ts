// A model is related to each that it holds, and to each whose identifier it holds.
import type { Descriptor } from '../../domain/descriptor.js';
import { type Field, type Plan, planOfClass } from '../../model/plan.js';
import { declaredDomain, identifiedBy } from '../../model/inventory.js';
import type { Context } from './domain-entry.js';
import type { Count, Diagram, Phrase } from './page.js';
import { howMany } from './words/counts.js';

/** The model that each domain identifies. A built-in identifies none: not every Email is a customer's. */
function ownersOf(plans: readonly Plan[]): Map<Descriptor, Plan> {
  const claims = plans.flatMap((plan) =>
    identifiedBy(plan).flatMap((field) => {
      const descriptor = declaredDomain(field)?.descriptor;
      if (descriptor === undefined || descriptor.builtIn) return [];
      // A profile may be identified by its customer's id too, but the domain is named for the customer.
      const named = descriptor.name.startsWith(plan.name) ? plan.name.length : 0;
      return { descriptor, plan, strength: 2 * named + Number(field.property === 'id') };
    }),
  );
  const weakestFirst = claims.reverse().sort((a, b) => a.strength - b.strength);
  return new Map(weakestFirst.map(({ descriptor, plan }) => [descriptor, plan]));
}

function ownerOf(
  descriptor: Descriptor | undefined,
  owners: ReadonlyMap<Descriptor, Plan>,
): Plan | undefined {
  return descriptor && (owners.get(descriptor) ?? ownerOf(descriptor.parent, owners));
}

function countOf({ each, nullable, partial, options }: Field): Count {
  const mayLack = nullable || partial || options.optional === true;
  const [min, max] = each ? [options.minItems ?? 0, options.maxItems ?? Infinity] : [1, 1];
  return { min: mayLack ? 0 : min, max };
}

export function diagramOf({ plans, links }: Context): Diagram {
  const owners = ownersOf(plans);
  const relationships = plans.flatMap((from) =>
    from.fields.flatMap((field) => {
      const to = field.model ? planOfClass(field.model) : ownerOf(declaredDomain(field)?.descriptor, owners);
      const identifies = identifiedBy(from).includes(field);
      const isOwnIdentity =
        to !== undefined && !field.model && (identifies ? to === from : inherits(from, to, field));
      return to === undefined || isOwnIdentity ? [] : { from, to, field, identifies };
    }),
  );
  const lines = relationships.map(({ from, to, field, identifies }) => {
    const holds = field.model !== undefined;
    // What has no identity of its own is a part of its one holder, which may be in any of several places.
    const isPart = holds && to.identifiers.length === 0 && to !== from;
    const isOnlyPlace = relationships.filter((each) => each.to === to).length === 1;
    const fromCount = { min: Number(isPart && isOnlyPlace), max: isPart || identifies ? 1 : Infinity };
    return {
      from: links.idOf(from),
      to: links.idOf(to),
      label: field.property,
      holds,
      fromCount,
      toCount: countOf(field),
    };
  });
  return {
    boxes: plans.map((plan) => ({
      id: links.idOf(plan),
      name: plan.name,
      keys: plan.identifiers.map((each) => each.join(' + ')),
    })),
    lines,
    sentences: relationships.map(({ from, to, field }): Phrase => {
      const verb = field.model ? 'holds' : 'refers to';
      const [, count = '', noun = ''] = /^(.*)( \w+)$/.exec(howMany(countOf(field), 'record')) ?? [];
      return [
        'Each ',
        links.to(from),
        ` ${verb} ${count} `,
        links.to(to),
        `${noun}, in `,
        { literal: field.property },
        '.',
      ];
    }),
  };
}

/** Whether the field is an identifier that the model has from the class that it extends. */
function inherits(child: Plan, parent: Plan, { property }: Field): boolean {
  return (
    child.model.prototype instanceof parent.model &&
    identifiedBy(parent).some((each) => each.property === property)
  );
}
