import type { Descriptor } from '../../domain/descriptor.js';
import type { Plan } from '../../model/plan.js';
import { error, type Finding, refusedDeclaration, warning } from './check/finding.js';
import { checkAttributes, checkDomainNames, checkModelNames } from './check/names.js';
import { checkUnitPaths } from './check/unit-paths.js';
import { type Declarations, descriptorsOf, inventory } from '../../model/inventory.js';

/**
 * Reviews some domains and models, and all that they use. It gives what it finds, errors first, and does not throw.
 * @example checkModels([Order, Customer]).filter(({ severity }) => severity === 'error')
 */
export function checkModels(declarations: Declarations): Finding[] {
  const { domains, plans, refused } = inventory(declarations);
  const descriptors = descriptorsOf(domains);
  const findings = [
    ...[...refused].flatMap(([model, issues]) =>
      issues.map((issue) => refusedDeclaration(issue, model.name)),
    ),
    ...checkDomainNames(descriptors),
    ...checkModelNames(plans),
    ...plans.flatMap(checkUnitPaths),
    ...plans.flatMap(checkIdentifiers),
    ...checkAttributes(plans),
    ...descriptors.flatMap(checkDescription),
  ];
  // A subclass repeats the faults of the fields that it inherits.
  const distinct = [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

function checkIdentifiers({ name, identifiers, byProperty, stock }: Plan): Finding[] {
  const others = [...(stock?.keys.values() ?? [])];
  const empty = identifiers.filter((each) => each.length === 0);
  return [
    ...empty.map(() => error('identifier', name, 'One of its identifiers names no field.')),
    ...identifiers.flat().flatMap((property) => {
      const field = byProperty.get(property);
      const subject = `${name}.${property}`;
      if (field === undefined) {
        const message = `It is named as an identifier, but ${name} has no such field.`;
        return others.includes(property) ? [] : error('identifier', subject, message);
      }
      if (field.each) return error('identifier', subject, "It is a list, and so can't be an identifier.");
      // The system sets a read-only field, so it is absent only before it is saved.
      const mayLack =
        field.nullable || (field.options.optional === true && field.decoded && field.fallback === undefined);
      return mayLack ? warning('identifier', subject, 'It is an identifier, but may be absent or null.') : [];
    }),
  ];
}

function checkDescription({ name, builtIn, description = '' }: Descriptor): Finding[] {
  if (builtIn || description.trim() !== '') return [];
  return [warning('no_description', name, 'It has no description. Say what its values mean.')];
}
