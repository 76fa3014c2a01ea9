// One name should mean one thing.
import type { Descriptor } from '../../../domain/descriptor.js';
import type { Plan } from '../../../model/plan.js';
import { declaredDomain, identifiedBy } from '../../../model/inventory.js';
import { error, type Finding, warning } from './finding.js';

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups].filter(([, group]) => group.length > 1);
}

export function checkDomainNames(descriptors: readonly Descriptor[]): Finding[] {
  return grouped(descriptors, ({ name }) => name).map(([name, group]) => {
    const sorts = group.map(({ builtIn, parent }) =>
      builtIn ? 'the built-in' : `one from ${parent?.name ?? ''}`,
    );
    const message = `${group.length} domains have this name: ${sorts.join(', ')}. Schemas and SQL know a domain by its name, so share one or rename the others.`;
    return error('duplicate_domain', name, message);
  });
}

export function checkModelNames(plans: readonly Plan[]): Finding[] {
  return grouped(plans, ({ name }) => name).map(([name, group]) =>
    error(
      'duplicate_model',
      name,
      `${group.length} models have this name. Tell them apart with @DomainModel({ name }).`,
    ),
  );
}

function descends(child: Descriptor | undefined, ancestor: Descriptor): boolean {
  return child !== undefined && (child === ancestor || descends(child.parent, ancestor));
}

/** Attributes of one name should have one domain, but for identifiers and for a subclass that narrows its own. */
export function checkAttributes(plans: readonly Plan[]): Finding[] {
  const uses = plans.flatMap((plan) =>
    plan.fields.flatMap((field) => {
      const descriptor = declaredDomain(field)?.descriptor;
      return descriptor ? [{ plan, field, descriptor, property: field.property }] : [];
    }),
  );
  const compared = uses.filter(({ plan, field, descriptor, property }) => {
    const narrows = uses.some(
      (other) =>
        other.property === property &&
        plan.model.prototype instanceof other.plan.model &&
        descends(descriptor, other.descriptor),
    );
    // Each model's `id` is rightly of a domain of its own.
    return !narrows && !(identifiedBy(plan).includes(field) || property === 'id');
  });
  return grouped(compared, ({ property }) => property.replaceAll('_', '').toLowerCase()).flatMap(
    ([, group]) => {
      const descriptors = [...new Set(group.map(({ descriptor }) => descriptor))];
      if (descriptors.length === 1) return [];
      const each = descriptors.map((descriptor) => {
        const places = group.filter((use) => use.descriptor === descriptor);
        return `${descriptor.name} in ${places.map(({ plan, property }) => `${plan.name}.${property}`).join(', ')}`;
      });
      const message = `Attributes of this name have different domains: ${each.join('; ')}. Give them one domain, or different names.`;
      return warning('attribute_domains', group[0]?.property ?? '', message);
    },
  );
}
