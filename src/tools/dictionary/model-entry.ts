import { isMasked } from '../../domain/descriptor.js';
import { tryRead } from '../../domain/errors/error.js';
import { type Field, type Plan, planOfClass } from '../../model/plan.js';
import { declaredDomain } from '../../model/inventory.js';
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
  const blank = tryRead(() => new plan.model() as Readonly<Record<string, unknown>>).value;
  const defaultOf = ({ domain, fallback, options, property, spec, partial }: Field): Phrase => {
    if (spec.derived) return [];
    // A property's initial value may differ in each instance, so it is not shown.
    const isPreset = options.default === undefined && !partial && blank?.[property] !== undefined;
    return isPreset ? ['A preset value'] : defaultInWords(domain, fallback, locale);
  };
  const rows = plan.fields.map((field): Phrase[] => [
    [field.property],
    definitionOf(field),
    domainOf(field, context),
    [optionalityOf(field, defaultOf(field).length > 0)],
    defaultOf(field),
    [field.options.source ?? (field.spec.derived ? 'Calculated' : field.decoded ? '' : 'System')],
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

function optionalityOf({ options, nullable, partial }: Field, hasDefault: boolean): string {
  if (options.requiredIf) return 'In some cases';
  if (options.optional || partial || nullable) return 'No';
  return hasDefault ? 'Has a default' : 'Yes';
}

function updateRuleOf({ spec, decoded, options }: Field): string {
  if (spec.derived) return 'Recalculated';
  if (!decoded) return 'System only';
  return options.createOnly ? 'Never changed' : 'May be changed';
}
