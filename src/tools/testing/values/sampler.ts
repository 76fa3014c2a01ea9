// Generates valid inputs and boundaries for any domain.
import { read } from '../../../domain/read.js';
import { tryRead, type Issue } from '../../../domain/errors/error.js';
import { isRecord } from '../../../domain/json.js';
import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/unit-sources.js';
import { FORM_SUPPORT } from '../forms.js';
import { collectCompoundBoundaries } from './compounds.js';
import { ChoiceSource, createSimplestSource, createSeededSource } from './choice-source.js';
import { InputGenerator } from './input-generator.js';
import type { InputSpace } from './input-space.js';
import { type Boundaries, BoundaryCollector } from './boundary-collector.js';

/** How many inputs are drawn when searching for one that fails a user's check. */
export const CHECK_SEARCH_TRIES = 300;

interface CacheEntry {
  readonly space: InputSpace;
  readonly generator: InputGenerator;
}

function createValidator(domain: Domain): (input: unknown) => readonly Issue[] {
  return (input) => tryRead(() => read(domain, input)).issues ?? [];
}

/**
 * Create a new sampler for each public call, because its cached results may depend on the current time. Each method
 * throws `invalid_argument` if it finds no valid value for the domain.
 */
export class Sampler {
  readonly #entries = new Map<Domain, Map<string, CacheEntry | Error>>();

  /** Returns a valid wire form. It is the domain's first valid example, if there is one. */
  typical(domain: Domain, units: Units = {}): unknown {
    return read(domain, this.#entryFor(domain, units).generator.known[0], 'stored').reveal();
  }

  /** Draws a random valid input. */
  draw(domain: Domain, source: ChoiceSource, units: Units = {}): unknown {
    return this.#entryFor(domain, units).generator.draw(source);
  }

  boundaries(domain: Domain, units: Units = {}): Boundaries {
    const { space } = this.#entryFor(domain, units);
    const { examples, rules, settings } = domain.descriptor;
    const typical = this.typical(domain, units);
    const collector = new BoundaryCollector(createValidator(domain));
    for (const input of [typical, ...examples, ...space.edgeCases(typical)]) collector.add(input);
    if (settings.parts !== undefined) collectCompoundBoundaries(this, domain, collector);
    for (const input of [null, typeof typical === 'string' ? true : 'text', []]) collector.add(input);
    if (rules.some(({ kind }) => kind === 'check')) {
      const source = createSeededSource();
      for (let remaining = CHECK_SEARCH_TRIES; remaining > 0; remaining--)
        collector.addIfNew(space.draw(source));
    }
    return collector.boundaries;
  }

  #entryFor(domain: Domain, units: Units): CacheEntry {
    const byUnits = this.#entries.get(domain) ?? new Map<string, CacheEntry | Error>();
    const key = JSON.stringify(units);
    let entry = byUnits.get(key);
    try {
      entry ??= this.#createEntry(domain, units);
    } catch (thrown) {
      entry = thrown as Error;
    }
    this.#entries.set(domain, byUnits.set(key, entry));
    if (entry instanceof Error) throw entry;
    return entry;
  }

  #createEntry(domain: Domain, units: Units): CacheEntry {
    const { name, form, examples, default: fallback } = domain.descriptor;
    const { createSpace, mutate } = FORM_SUPPORT[form];
    const space = createSpace(domain, units, this);
    const declared = [...examples, ...(typeof fallback === 'function' ? [] : [fallback])].map((input) =>
      Object.keys(units).length > 0 && isRecord(input) ? { ...input, ...units } : input,
    );
    const simplest = space.buildTypical?.() ?? space.draw(createSimplestSource());
    const generator = new InputGenerator({
      name,
      // Empty text is often valid but is not a typical value, so a longer text goes first.
      known: [...declared, ...(simplest === '' ? [space.draw(new ChoiceSource([0n, 3n]))] : []), simplest],
      draw: (source) => space.draw(source),
      mutate: mutate && ((input, source) => mutate(domain, input, source)),
      validate: createValidator(domain),
      advice: 'Give it examples, or loosen its rules',
    });
    return { space, generator };
  }
}
