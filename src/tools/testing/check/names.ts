// Reports names that are used for more than one thing.
import type { Descriptor } from '../../../domain/descriptor.js';
import type { Plan } from '../../../model/plan.js';
import { declaredDomainOf, identifierFieldsOf } from '../../../model/inventory.js';
import { error, type Finding, warning } from './finding.js';

function findDuplicates<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups].filter(([, group]) => group.length > 1);
}

export function checkDomainNames(descriptors: readonly Descriptor[]): Finding[] {
  return findDuplicates(descriptors, ({ name }) => name).map(([name, group]) => {
    const origins = group.map(({ builtIn, parent }) =>
      builtIn ? 'the built-in' : `one from ${parent?.name ?? ''}`,
    );
    const message = `${group.length} domains have this name: ${origins.join(', ')}. Schemas and SQL know a domain by its name, so share one or rename the others.`;
    return error('duplicate_domain', name, message);
  });
}

export function checkModelNames(plans: readonly Plan[]): Finding[] {
  return findDuplicates(plans, ({ name }) => name).map(([name, group]) =>
    error(
      'duplicate_model',
      name,
      `${group.length} models have this name. Tell them apart with @DomainModel({ name }).`,
    ),
  );
}

function isSameOrDescendant(child: Descriptor | undefined, ancestor: Descriptor): boolean {
  return child !== undefined && (child === ancestor || isSameOrDescendant(child.parent, ancestor));
}

/**
 * Warns if fields with the same name have different domains. Identifiers are exempt, and so is a field that a subclass
 * redeclares with a child of the inherited domain.
 */
export function checkFieldDomains(plans: readonly Plan[]): Finding[] {
  const uses = plans.flatMap((plan) =>
    plan.fields.flatMap((field) => {
      const descriptor = declaredDomainOf(field)?.descriptor;
      return descriptor ? [{ plan, field, descriptor, property: field.property }] : [];
    }),
  );
  const compared = uses.filter(({ plan, field, descriptor, property }) => {
    const narrows = uses.some(
      (other) =>
        other.property === property &&
        plan.model.prototype instanceof other.plan.model &&
        isSameOrDescendant(descriptor, other.descriptor),
    );
    // It is normal for each model's `id` to have its own domain.
    return !narrows && !(identifierFieldsOf(plan).includes(field) || property === 'id');
  });
  return findDuplicates(compared, ({ property }) => property.replaceAll('_', '').toLowerCase()).flatMap(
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
