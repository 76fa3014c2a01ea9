import { isMasked } from '../../domain/descriptor.js';
import { tryRead } from '../../domain/errors/error.js';
import { type Field, type Plan, planOfClass } from '../../model/plan.js';
import { declaredDomainOf } from '../../model/inventory.js';
import type { DictionaryContext } from './domain-entry.js';
import { type Entry, joinPhrases, listPhrases, type Phrase } from './page.js';
import { describeCount, joinWords } from './words/counts.js';
import { describeDisplayOptions } from './words/display.js';
import { describeDefault } from './words/values.js';

export function buildModelEntry(plan: Plan, context: DictionaryContext): Entry {
  const identifiers = plan.identifiers.map(
    (each) => joinWords(each, 'and') + (each.length > 1 ? ' together' : ''),
  );
  const { links, plans, locale } = context;
  const parent = plans.find(({ model }) => model === Object.getPrototypeOf(plan.model));
  const emptyInstance = tryRead(() => new plan.model() as Readonly<Record<string, unknown>>).value;
  const defaultOf = ({ domain, defaultInput, options, property, spec, partial }: Field): Phrase => {
    if (spec.derived) return [];
    // A property's initial value may differ between instances, so the dictionary does not show it.
    const isPreset = options.default === undefined && !partial && emptyInstance?.[property] !== undefined;
    return isPreset ? ['A preset value'] : describeDefault(domain, defaultInput, locale);
  };
  const rows = plan.fields.map((field): Phrase[] => [
    [field.property],
    describeField(field),
    describeFieldType(field, context),
    [describeOptionality(field, defaultOf(field).length > 0)],
    defaultOf(field),
    [field.options.source ?? (field.spec.derived ? 'Calculated' : field.decoded ? '' : 'System')],
    [describeUpdateRule(field)],
  ]);
  return {
    id: links.idOf(plan),
    name: plan.name,
    description: plan.description,
    facts: [
      ['Also called', listPhrases(plan.aliases.map((alias) => [alias]))],
      ['A kind of', parent ? [[links.linkTo(parent)]] : []],
      ['Identified by', identifiers.length > 0 ? [[identifiers.join(', or by ')]] : []],
      ['Rules', plan.invariants.map(({ message }) => [message])],
      [
        'Attributes with no domain',
        listPhrases([...(plan.classValidator?.keys.values() ?? [])].map((property) => [property])),
      ],
    ],
    table: {
      head: ['Attribute', 'Definition', 'Domain', 'Required', 'Default', 'Source', 'Update rule'],
      rows,
    },
  };
}

/** Returns the field's description (or its domain's, if it has none), followed by notes on its options. */
function describeField(field: Field): Phrase {
  const { domain, model, options, sources = [], key, property, encoded } = field;
  const { reason, ...display } = options.display ?? {};
  // The description of a built-in is too general to describe a field.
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
      `Its display differs from its domain’s (${reason.replace(/\.$/, '')}). ${describeDisplayOptions(display).join(' ')}`,
    masked && encoded && `Confidential, ${options.reveal ? 'but sent out in full' : 'and sent out masked'}.`,
    !encoded && 'It is never sent out.',
    key !== property && `Other systems know it as “${key}”.`,
  ];
  return joinPhrases(
    sentences.flatMap((sentence) => (sentence ? [[sentence]] : [])),
    ' ',
  );
}

function describeFieldType(field: Field, { links }: DictionaryContext): Phrase {
  const subject = field.model ? planOfClass(field.model) : declaredDomainOf(field)?.descriptor;
  const { minItems = 0, maxItems = Infinity } = field.options;
  const size =
    minItems > 0 || maxItems < Infinity
      ? ` of ${describeCount({ min: minItems, max: maxItems }, 'item')}`
      : '';
  const count = field.each ? [` (a list${size})`] : [];
  return subject === undefined ? [] : [links.linkTo(subject), ...count];
}

function describeOptionality({ options, nullable, partial }: Field, hasDefault: boolean): string {
  if (options.requiredIf) return 'In some cases';
  if (options.optional || partial || nullable) return 'No';
  return hasDefault ? 'Has a default' : 'Yes';
}

function describeUpdateRule({ spec, decoded, options }: Field): string {
  if (spec.derived) return 'Recalculated';
  if (!decoded) return 'System only';
  return options.createOnly ? 'Never changed' : 'May be changed';
}
