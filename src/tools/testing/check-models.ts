import type { Descriptor } from '../../domain/descriptor.js';
import type { Plan } from '../../model/plan.js';
import { error, type Finding, findingFromIssue, warning } from './check/finding.js';
import { checkFieldDomains, checkDomainNames, checkModelNames } from './check/names.js';
import { checkUnitPaths } from './check/unit-paths.js';
import { type Declarations, descriptorsOf, collectInventory } from '../../model/inventory.js';

/**
 * Looks for design mistakes in the given domains and models, and in every domain and model that they use. Returns the
 * findings, errors first. It does not throw.
 * @example checkModels([Order, Customer]).filter(({ severity }) => severity === 'error')
 */
export function checkModels(declarations: Declarations): Finding[] {
  const { domains, plans, failures } = collectInventory(declarations);
  const descriptors = descriptorsOf(domains);
  const findings = [
    ...[...failures].flatMap(([model, issues]) => issues.map((issue) => findingFromIssue(issue, model.name))),
    ...checkDomainNames(descriptors),
    ...checkModelNames(plans),
    ...plans.flatMap(checkUnitPaths),
    ...plans.flatMap(checkIdentifiers),
    ...checkFieldDomains(plans),
    ...descriptors.flatMap(checkDescription),
  ];
  // Remove duplicates: a subclass repeats the findings of the fields that it inherits.
  const distinct = [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()];
  return distinct.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
}

function checkIdentifiers({ name, identifiers, byProperty, classValidator }: Plan): Finding[] {
  const classValidatorProperties = [...(classValidator?.keys.values() ?? [])];
  const empty = identifiers.filter((each) => each.length === 0);
  return [
    ...empty.map(() => error('identifier', name, 'One of its identifiers names no field.')),
    ...identifiers.flat().flatMap((property) => {
      const field = byProperty.get(property);
      const subject = `${name}.${property}`;
      if (field === undefined) {
        const message = `It is named as an identifier, but ${name} has no such field.`;
        return classValidatorProperties.includes(property) ? [] : error('identifier', subject, message);
      }
      if (field.each) return error('identifier', subject, "It is a list, and so can't be an identifier.");
      // A read-only field is not reported. The system sets it, so it is absent only until the model is saved.
      const mayBeAbsent =
        field.nullable ||
        (field.options.optional === true && field.decoded && field.defaultInput === undefined);
      return mayBeAbsent
        ? warning('identifier', subject, 'It is an identifier, but may be absent or null.')
        : [];
    }),
  ];
}

function checkDescription({ name, builtIn, description = '' }: Descriptor): Finding[] {
  if (builtIn || description.trim() !== '') return [];
  return [warning('no_description', name, 'It has no description. Say what its values mean.')];
}
