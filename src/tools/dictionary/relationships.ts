// Finds the relationships between models. A model is related to another if it contains that model as a nested field, or
// if it stores that model's identifier.
import type { Descriptor } from '../../domain/descriptor.js';
import { type Field, type Plan, planOfClass } from '../../model/plan.js';
import { declaredDomainOf, identifierFieldsOf } from '../../model/inventory.js';
import type { DictionaryContext } from './domain-entry.js';
import type { Count, Diagram, Phrase } from './page.js';
import { describeCount } from './words/counts.js';

/**
 * Maps each identifier domain to the model that it identifies. Built-ins are skipped: a customer may be identified by
 * an Email, but not every Email refers to a customer.
 */
function findIdentifiedModels(plans: readonly Plan[]): Map<Descriptor, Plan> {
  const candidates = plans.flatMap((plan) =>
    identifierFieldsOf(plan).flatMap((field) => {
      const descriptor = declaredDomainOf(field)?.descriptor;
      if (descriptor === undefined || descriptor.builtIn) return [];
      // Both Profile and Customer may be identified by a CustomerId. Prefer the model that the domain is named after.
      const nameMatchLength = descriptor.name.startsWith(plan.name) ? plan.name.length : 0;
      return { descriptor, plan, score: 2 * nameMatchLength + Number(field.property === 'id') };
    }),
  );
  const lowestScoreFirst = candidates.reverse().sort((a, b) => a.score - b.score);
  return new Map(lowestScoreFirst.map(({ descriptor, plan }) => [descriptor, plan]));
}

function identifiedModelOf(
  descriptor: Descriptor | undefined,
  modelsByIdentifier: ReadonlyMap<Descriptor, Plan>,
): Plan | undefined {
  return (
    descriptor &&
    (modelsByIdentifier.get(descriptor) ?? identifiedModelOf(descriptor.parent, modelsByIdentifier))
  );
}

function countOf({ each, nullable, partial, options }: Field): Count {
  const mayBeAbsent = nullable || partial || options.optional === true;
  const [min, max] = each ? [options.minItems ?? 0, options.maxItems ?? Infinity] : [1, 1];
  return { min: mayBeAbsent ? 0 : min, max };
}

export function buildDiagram({ plans, links }: DictionaryContext): Diagram {
  const modelsByIdentifier = findIdentifiedModels(plans);
  const relationships = plans.flatMap((from) =>
    from.fields.flatMap((field) => {
      const to = field.model
        ? planOfClass(field.model)
        : identifiedModelOf(declaredDomainOf(field)?.descriptor, modelsByIdentifier);
      const identifies = identifierFieldsOf(from).includes(field);
      const isOwnIdentity =
        to !== undefined &&
        !field.model &&
        (identifies ? to === from : isInheritedIdentifier(from, to, field));
      return to === undefined || isOwnIdentity ? [] : { from, to, field, identifies };
    }),
  );
  const lines = relationships.map(({ from, to, field, identifies }) => {
    const isNested = field.model !== undefined;
    // A nested model without an identifier belongs to exactly one parent record. If several fields can contain it, each
    // of those relationships is optional.
    const isOwned = isNested && to.identifiers.length === 0 && to !== from;
    const isOnlyUse = relationships.filter((each) => each.to === to).length === 1;
    const fromCount = { min: Number(isOwned && isOnlyUse), max: isOwned || identifies ? 1 : Infinity };
    return {
      from: links.idOf(from),
      to: links.idOf(to),
      label: field.property,
      isNested,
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
      const [, count = '', noun = ''] = /^(.*)( \w+)$/.exec(describeCount(countOf(field), 'record')) ?? [];
      return [
        'Each ',
        links.linkTo(from),
        ` ${verb} ${count} `,
        links.linkTo(to),
        `${noun}, in `,
        { literal: field.property },
        '.',
      ];
    }),
  };
}

/** Whether the field is an identifier that the model inherits from its parent class. */
function isInheritedIdentifier(child: Plan, parent: Plan, { property }: Field): boolean {
  return (
    child.model.prototype instanceof parent.model &&
    identifierFieldsOf(parent).some((each) => each.property === property)
  );
}
