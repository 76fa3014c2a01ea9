import type { Descriptor, PartDescriptor } from '../../domain/descriptor.js';
import type { Domain } from '../../domain/types.js';
import type { Plan } from '../../model/plan.js';
import { declaredDomainOf } from '../../model/inventory.js';
import { localizeLabel } from '../../values/text/enum/labels.js';
import type { Links } from './links.js';
import { type Entry, listPhrases, type Phrase, type Table } from './page.js';
import { capitalise, describeCount } from './words/counts.js';
import { describeDisplay } from './words/display.js';
import { describeForm } from './words/forms.js';
import { describeHandling } from './words/handling.js';
import { describeOperations } from './words/operations.js';
import { describeRules } from './words/rules.js';
import { describeDefault, describeValue } from './words/values.js';

/** The models and domains in the dictionary, with the links and the locale that every entry needs. */
export interface DictionaryContext {
  readonly plans: readonly Plan[];
  readonly descriptors: readonly Descriptor[];
  readonly links: Links;
  readonly locale: string;
}

const toPhrases = (sentences: readonly string[]): Phrase[] => sentences.map((sentence) => [sentence]);

export function buildDomainEntry(domain: Domain, context: DictionaryContext): Entry {
  const { descriptor } = domain;
  const { links, locale, descriptors } = context;
  const { parent, builtIn } = descriptor;
  const display = describeDisplay(descriptor, locale);
  const rules = describeRules(domain);
  const uses = findUses(descriptor, context);
  const children = builtIn ? [] : descriptors.filter((each) => each.parent === descriptor);
  return {
    id: links.idOf(descriptor),
    name: descriptor.name,
    description: descriptor.description,
    facts: [
      ['Form', [[describeForm(descriptor)]]],
      ['A kind of', parent && !parent.builtIn ? [[links.linkTo(parent)]] : []],
      ['Constraints', rules.length > 0 ? rules : [['None beyond its form.']]],
      ['Display', toPhrases(display.length > 0 ? display : ['In the usual way for its form.'])],
      ['Default', [describeDefault(domain, descriptor.default, locale)].filter(({ length }) => length > 0)],
      ['Examples', listPhrases(descriptor.examples.map((wire) => describeValue(domain, wire, locale)))],
      ['Allowed operations', toPhrases(describeOperations(domain))],
      ['Special handling', toPhrases(describeHandling(descriptor))],
      ['Narrower kinds', listPhrases(children.map((child) => [links.linkTo(child)]))],
      ['Used in', uses.length > 0 ? listPhrases(uses) : [['No attribute uses it.']]],
    ],
    table: buildChoicesTable(descriptor, locale) ?? buildPartsTable(descriptor, links),
  };
}

function findUses(descriptor: Descriptor, { plans, descriptors, links }: DictionaryContext): Phrase[] {
  const fields = plans.flatMap((plan) =>
    plan.fields
      .filter((field) => declaredDomainOf(field)?.descriptor === descriptor)
      .map(({ property }) => links.linkTo(plan, `${plan.name}.${property}`)),
  );
  const parts = descriptors.flatMap((compound) =>
    Object.entries(compound.settings.parts ?? {})
      .filter(([, part]) => part.domain === descriptor)
      .map(([name]) => links.linkTo(compound, `${compound.name}.${name}`)),
  );
  return [...fields, ...parts].map((span) => [span]);
}

function buildChoicesTable({ settings: { choices } }: Descriptor, locale: string): Table | undefined {
  return (
    choices && {
      head: ['Value', 'Shown as', 'Stored as', 'Meaning'],
      rows: choices.map(({ value, label, code, description }) => [
        [{ literal: value }],
        [localizeLabel(label, locale) ?? value],
        [{ literal: code }],
        [localizeLabel(description, locale) ?? ''],
      ]),
    }
  );
}

function buildPartsTable({ settings: { parts } }: Descriptor, links: Links): Table | undefined {
  const count = ({ each, minItems = 0, maxItems = Infinity }: PartDescriptor): string =>
    each ? capitalise(describeCount({ min: minItems, max: maxItems }, 'item')) : 'One';
  return (
    parts && {
      head: ['Part', 'Domain', 'Required', 'How many'],
      rows: Object.entries(parts).map(([name, part]) => [
        [name],
        [links.linkTo(part.domain)],
        [part.optional ? 'No' : 'Yes'],
        [count(part)],
      ]),
    }
  );
}
