import { isMasked } from '../domain/descriptor.js';
import { type Field, type Plan, planOfClass } from '../model/plan.js';
import { declaredDomain } from '../testing/inventory.js';
import type { Context } from './domain-entry.js';
import { type Entry, joined, listing, type Phrase } from './page.js';
import { howMany, series } from './words/counts.js';
import { displayInWords } from './words/forms.js';
import { defaultInWords } from './words/values.js';

export function modelEntry(plan: Plan, context: Context): Entry {
  const identifiers = plan.identifiers.map(
    (each) => series(each, 'and') + (each.length > 1 ? ' together' : ''),
  );
  const { links, plans, locale } = context;
  const parent = plans.find(({ model }) => model === Object.getPrototypeOf(plan.model));
  const rows = plan.fields.map((field): Phrase[] => [
    [field.property],
    definitionOf(field),
    domainOf(field, context),
    [optionalityOf(field)],
    field.spec.derived ? [] : defaultInWords(field.domain, field.fallback, locale),
    [field.options.source ?? (field.spec.derived ? 'Calculated' : field.decoded ? '' : 'The system')],
    [updateRuleOf(field)],
  ]);
  return {
    id: links.idOf(plan),
    name: plan.name,
    description: plan.description,
    facts: [
      ['Also called', listing(plan.aliases.map((alias) => [alias]))],
      ['A kind of', parent ? [[links.to(parent)]] : []],
      ['Identified by', identifiers.length > 0 ? [[identifiers.join(', or by ')]] : []],
      ['Rules', plan.invariants.map(({ message }) => [message])],
      [
        'Attributes with no domain',
        listing([...(plan.stock?.keys.values() ?? [])].map((property) => [property])),
      ],
    ],
    table: {
      head: ['Attribute', 'Definition', 'Domain', 'Required', 'Default', 'Source', 'Update rule'],
      rows,
    },
  };
}

/** Its own description or else its domain's, and then all that sets it apart. */
function definitionOf(field: Field): Phrase {
  const { domain, model, options, sources = [], key, property, encoded } = field;
  const { reason, ...display } = options.display ?? {};
  // What a built-in says of itself tells nothing about the attribute.
  const inherited = model
    ? planOfClass(model).description
    : domain?.descriptor.builtIn
      ? undefined
      : domain?.descriptor.description;
  const masked = domain !== undefined && isMasked(domain.descriptor);
  const sentences = [
    options.description ?? inherited,
    ...sources.map(([part, path]) => `Its ${part === 'per' ? 'basis' : part} comes from ${path.join('.')}.`),
    options.references && `It must exist in ${options.references}.`,
    reason &&
      `Its display differs from its domain’s (${reason.replace(/\.$/, '')}). ${displayInWords(display).join(' ')}`,
    masked && encoded && `Confidential, ${options.reveal ? 'but sent out in full' : 'and sent out masked'}.`,
    !encoded && 'It is never sent out.',
    key !== property && `Other systems know it as “${key}”.`,
  ];
  return joined(
    sentences.flatMap((sentence) => (sentence ? [[sentence]] : [])),
    ' ',
  );
}

function domainOf(field: Field, { links }: Context): Phrase {
  const subject = field.model ? planOfClass(field.model) : declaredDomain(field)?.descriptor;
  const { minItems = 0, maxItems = Infinity } = field.options;
  const size =
    minItems > 0 || maxItems < Infinity ? ` of ${howMany({ min: minItems, max: maxItems }, 'item')}` : '';
  const count = field.each ? [` (a list${size})`] : [];
  return subject === undefined ? [] : [links.to(subject), ...count];
}

function optionalityOf({ options, nullable, partial, fallback, spec }: Field): string {
  if (options.requiredIf) return 'In some cases';
  if (options.optional || partial || nullable) return 'No';
  return fallback === undefined || spec.derived ? 'Yes' : 'Yes, with a default';
}

function updateRuleOf({ spec, decoded, options }: Field): string {
  if (spec.derived) return 'Follows the other attributes';
  if (!decoded) return 'Only by the system';
  return options.createOnly ? 'Fixed once created' : 'May be changed';
}
