import { DomainError } from '../../domain/errors/error.js';
import { invalidArgument } from '../../domain/errors/issues.js';
import { resolveLocale } from '../../domain/locale.js';
import { type Declarations, collectInventory } from '../../model/inventory.js';
import { type DictionaryContext, buildDomainEntry } from './domain-entry.js';
import { renderHtml } from './formats/html.js';
import { renderMarkdown } from './formats/markdown.js';
import { Links } from './links.js';
import { buildModelEntry } from './model-entry.js';
import type { Entry, Page } from './page.js';
import { buildDiagram } from './relationships.js';

export interface DictionaryOptions {
  /** The output format: `markdown` (the default), or `html` for a single self-contained page. */
  readonly format?: 'markdown' | 'html' | undefined;
  readonly title?: string | undefined;
  /** The locale of examples, defaults and labels. The default is `en`. All other text is always in English. */
  readonly locale?: string | undefined;
}

const RENDERERS: ReadonlyMap<unknown, (page: Page) => string> = new Map([
  ['markdown', renderMarkdown],
  ['html', renderHtml],
]);

/**
 * Returns a data dictionary: a document that describes the given domains and models, and every domain and model that
 * they use. The same declarations always produce the same text. Throws `invalid_declaration` if a model's declaration
 * contradicts itself.
 */
export function dataDictionary(declarations: Declarations, options: DictionaryOptions = {}): string {
  const { format = 'markdown', title = 'Data dictionary' } = options;
  const render = RENDERERS.get(format);
  if (render === undefined) throw invalidArgument('format', 'must be markdown or html');
  const found = collectInventory(declarations);
  if (found.failures.size > 0) throw new DomainError([...found.failures.values()].flat());
  if (found.domains.length + found.plans.length === 0)
    throw invalidArgument('The declarations', 'must hold a domain or a model');

  const byName = (a: { name: string }, b: { name: string }): number => a.name.localeCompare(b.name, 'en');
  const plans = found.plans.toSorted(byName);
  const domains = found.domains.toSorted((a, b) => byName(a.descriptor, b.descriptor));
  const descriptors = domains.map(({ descriptor }) => descriptor);
  const links = new Links(plans, descriptors);
  const context: DictionaryContext = {
    plans,
    descriptors,
    links,
    locale: resolveLocale(options.locale ?? 'en'),
  };
  const entries = (builtIn: boolean): Entry[] =>
    domains
      .filter(({ descriptor }) => descriptor.builtIn === builtIn)
      .map((domain) => buildDomainEntry(domain, context));
  const sections = [
    {
      title: 'Models',
      introduction:
        'A model is a kind of thing that the system keeps a record of. Its attributes are the facts in that record.',
      entries: plans.map((plan) => buildModelEntry(plan, context)),
    },
    {
      title: 'Domains',
      introduction:
        'A domain is the set of values that an attribute may hold. Its rules apply wherever it is used.',
      entries: entries(false),
    },
    {
      title: 'Standard domains',
      introduction: 'These are general domains, used as they come.',
      entries: entries(true),
    },
  ];
  return render({
    title,
    diagram: plans.length > 0 ? buildDiagram(context) : undefined,
    sections: sections.filter((section) => section.entries.length > 0),
  });
}
