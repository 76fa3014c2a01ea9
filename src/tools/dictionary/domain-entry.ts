import type { Descriptor, PartDescriptor } from '../../domain/descriptor.js';
import type { Domain } from '../../domain/types.js';
import type { Plan } from '../../model/plan.js';
import { declaredDomain } from '../../model/inventory.js';
import { labelIn } from '../../values/text/enum/labels.js';
import type { Links } from './links.js';
import { type Entry, listing, type Phrase, type Table } from './page.js';
import { capitalised, howMany } from './words/counts.js';
import { formInWords, handlingInWords, shownInWords } from './words/forms.js';
import { operationsInWords } from './words/operations.js';
import { rulesInWords } from './words/rules.js';
import { defaultInWords, valueInWords } from './words/values.js';

/** All that the dictionary holds, and how it is to be shown. */
export interface Context {
  readonly plans: readonly Plan[];
  readonly descriptors: readonly Descriptor[];
  readonly links: Links;
  readonly locale: string;
}

const plain = (sentences: readonly string[]): Phrase[] => sentences.map((sentence) => [sentence]);

export function domainEntry(domain: Domain, context: Context): Entry {
  const { descriptor } = domain;
  const { links, locale, descriptors } = context;
  const { parent, builtIn } = descriptor;
  const display = shownInWords(descriptor, locale);
  const rules = rulesInWords(domain);
  const uses = usesOf(descriptor, context);
  const children = builtIn ? [] : descriptors.filter((each) => each.parent === descriptor);
  return {
    id: links.idOf(descriptor),
    name: descriptor.name,
    description: descriptor.description,
    facts: [
      ['Form', [[formInWords(descriptor)]]],
      ['A kind of', parent && !parent.builtIn ? [[links.to(parent)]] : []],
      ['Constraints', rules.length > 0 ? rules : [['None beyond its form.']]],
      ['Display', plain(display.length > 0 ? display : ['In the usual way for its form.'])],
      ['Default', [defaultInWords(domain, descriptor.default, locale)].filter(({ length }) => length > 0)],
      ['Examples', listing(descriptor.examples.map((wire) => valueInWords(domain, wire, locale)))],
      ['Allowed operations', plain(operationsInWords(domain))],
      ['Special handling', plain(handlingInWords(descriptor))],
      ['Narrower kinds', listing(children.map((child) => [links.to(child)]))],
      ['Used in', uses.length > 0 ? listing(uses) : [['No attribute uses it.']]],
    ],
    table: choicesOf(descriptor, locale) ?? partsOf(descriptor, links),
  };
}

function usesOf(descriptor: Descriptor, { plans, descriptors, links }: Context): Phrase[] {
  const fields = plans.flatMap((plan) =>
    plan.fields
      .filter((field) => declaredDomain(field)?.descriptor === descriptor)
      .map(({ property }) => links.to(plan, `${plan.name}.${property}`)),
  );
  const parts = descriptors.flatMap((whole) =>
    Object.entries(whole.settings.parts ?? {})
      .filter(([, part]) => part.domain === descriptor)
      .map(([name]) => links.to(whole, `${whole.name}.${name}`)),
  );
  return [...fields, ...parts].map((span) => [span]);
}

function choicesOf({ settings: { choices } }: Descriptor, locale: string): Table | undefined {
  return (
    choices && {
      head: ['Value', 'Shown as', 'Stored as', 'Meaning'],
      rows: choices.map(({ value, label, code, description }) => [
        [{ literal: value }],
        [labelIn(label, locale) ?? value],
        [{ literal: code }],
        [labelIn(description, locale) ?? ''],
      ]),
    }
  );
}

function partsOf({ settings: { parts } }: Descriptor, links: Links): Table | undefined {
  const count = ({ each, minItems = 0, maxItems = Infinity }: PartDescriptor): string =>
    each ? capitalised(howMany({ min: minItems, max: maxItems }, 'item')) : 'One';
  return (
    parts && {
      head: ['Part', 'Domain', 'Required', 'How many'],
      rows: Object.entries(parts).map(([name, part]) => [
        [name],
        [links.to(part.domain)],
        [part.optional ? 'No' : 'Yes'],
        [count(part)],
      ]),
    }
  );
}
