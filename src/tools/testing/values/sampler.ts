// Generates valid inputs and boundaries for any domain.
import { read } from '../../../domain/read.js';
import type { Form } from '../../../domain/descriptor.js';
import { tryRead, type Issue } from '../../../domain/errors/error.js';
import { isRecord } from '../../../domain/json.js';
import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/dependent.js';
import { createTextSpace, mutateText } from '../text/text-space.js';
import { createAmountSpace, createSymbolSpace } from './amounts.js';
import { createBooleanSpace, createEnumSpace, createZoneSpace } from './listed-values.js';
import { drawCompound, buildTypicalCompound, collectCompoundBoundaries } from './compounds.js';
import { ChoiceSource, createSimplestSource, createSeededSource } from './choice-source.js';
import { createScalarSpace } from './numbers.js';
import { InputGenerator } from './input-generator.js';
import type { InputSpace, SpaceFactory } from './input-space.js';
import { createDateSpace, createDurationSpace, createTimeOfDaySpace, createTimestampSpace } from './times.js';
import { type Boundaries, BoundaryCollector } from './boundary-collector.js';

const SPACES: Readonly<Record<Exclude<Form, 'composite' | 'range'>, SpaceFactory>> = {
  text: createTextSpace,
  uuid: createTextSpace,
  enum: createEnumSpace,
  boolean: createBooleanSpace,
  integer: createScalarSpace,
  decimal: createScalarSpace,
  percentage: createScalarSpace,
  currency: createSymbolSpace,
  unit: createSymbolSpace,
  money: createAmountSpace,
  quantity: createAmountSpace,
  rate: createAmountSpace,
  timestamp: createTimestampSpace,
  date: createDateSpace,
  time: createTimeOfDaySpace,
  duration: createDurationSpace,
  zone: createZoneSpace,
};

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
    const isCompound = form === 'composite' || form === 'range';
    const space: InputSpace = isCompound
      ? { draw: (source) => drawCompound(this, domain, source), edgeCases: () => [] }
      : SPACES[form](domain, units);
    const declared = [...examples, ...(typeof fallback === 'function' ? [] : [fallback])].map((input) =>
      Object.keys(units).length > 0 && isRecord(input) ? { ...input, ...units } : input,
    );
    const simplest = isCompound ? buildTypicalCompound(this, domain) : space.draw(createSimplestSource());
    const generator = new InputGenerator({
      name,
      // Empty text is often valid but is not a typical value, so a longer text goes first.
      known: [...declared, ...(simplest === '' ? [space.draw(new ChoiceSource([0n, 3n]))] : []), simplest],
      draw: (source) => space.draw(source),
      mutate: form === 'text' ? (input, source) => mutateText(domain, String(input), source) : undefined,
      validate: createValidator(domain),
      advice: 'Give it examples, or loosen its rules',
    });
    return { space, generator };
  }
}
