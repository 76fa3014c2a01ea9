// Valid inputs and boundaries for any domain, from the space of its form.
import { read } from '../../../domain/read.js';
import type { Form } from '../../../domain/descriptor.js';
import { tryRead, type Issue } from '../../../domain/errors/error.js';
import { isRecord } from '../../../domain/json.js';
import type { Domain } from '../../../domain/types.js';
import type { Units } from '../../../model/dependent.js';
import { textSpace, varied } from '../text/text-space.js';
import { amountSpace, symbolSpace } from './amounts.js';
import { booleanSpace, enumSpace, zoneSpace } from './choices.js';
import { drawCompound, typicalCompound, varyCompound } from './compounds.js';
import { Dice, plainDice, seededDice } from './dice.js';
import { scalarSpace } from './numbers.js';
import { Source } from './source.js';
import type { Space, SpaceOf } from './space.js';
import { dateSpace, durationSpace, timeOfDaySpace, timestampSpace } from './times.js';
import { type Boundaries, Verdicts } from './verdicts.js';

const SPACES: Readonly<Record<Exclude<Form, 'composite' | 'range'>, SpaceOf>> = {
  text: textSpace,
  uuid: textSpace,
  enum: enumSpace,
  boolean: booleanSpace,
  integer: scalarSpace,
  decimal: scalarSpace,
  percentage: scalarSpace,
  currency: symbolSpace,
  unit: symbolSpace,
  money: amountSpace,
  quantity: amountSpace,
  rate: amountSpace,
  timestamp: timestampSpace,
  date: dateSpace,
  time: timeOfDaySpace,
  duration: durationSpace,
  zone: zoneSpace,
};

/** The inputs drawn in search of one that breaks each custom check. */
export const CHECK_SEARCH = 300;

interface Entry {
  readonly space: Space;
  readonly source: Source;
}

function judge(domain: Domain): (input: unknown) => readonly Issue[] {
  return (input) => tryRead(() => read(domain, input)).issues ?? [];
}

/** One sampler serves one call, since what it finds may depend on the clock. Each method throws as `Source` does. */
export class Sampler {
  readonly #entries = new Map<Domain, Map<string, Entry | Error>>();

  /** A valid wire form: the first example that fits, if there is one. */
  typical(domain: Domain, units: Units = {}): unknown {
    return read(domain, this.#entry(domain, units).source.known[0], 'stored').reveal();
  }

  /** A valid input. */
  draw(domain: Domain, dice: Dice, units: Units = {}): unknown {
    return this.#entry(domain, units).source.draw(dice);
  }

  boundaries(domain: Domain, units: Units = {}): Boundaries {
    const { space } = this.#entry(domain, units);
    const { examples, rules, settings } = domain.descriptor;
    const typical = this.typical(domain, units);
    const verdicts = new Verdicts(judge(domain));
    for (const input of [typical, ...examples, ...space.edges(typical)]) verdicts.add(input);
    if (settings.parts !== undefined) varyCompound(this, domain, verdicts);
    for (const input of [null, typeof typical === 'string' ? true : 'text', []]) verdicts.add(input);
    if (rules.some(({ kind }) => kind === 'check')) {
      const dice = seededDice();
      for (let left = CHECK_SEARCH; left > 0; left--) verdicts.addIfNew(space.draw(dice));
    }
    return verdicts.boundaries;
  }

  #entry(domain: Domain, units: Units): Entry {
    const byUnits = this.#entries.get(domain) ?? new Map<string, Entry | Error>();
    const key = JSON.stringify(units);
    let entry = byUnits.get(key);
    try {
      entry ??= this.#open(domain, units);
    } catch (thrown) {
      entry = thrown as Error;
    }
    this.#entries.set(domain, byUnits.set(key, entry));
    if (entry instanceof Error) throw entry;
    return entry;
  }

  #open(domain: Domain, units: Units): Entry {
    const { name, form, examples, default: fallback } = domain.descriptor;
    const isCompound = form === 'composite' || form === 'range';
    const space: Space = isCompound
      ? { draw: (dice) => drawCompound(this, domain, dice), edges: () => [] }
      : SPACES[form](domain, units);
    const declared = [...examples, ...(typeof fallback === 'function' ? [] : [fallback])].map((input) =>
      Object.keys(units).length > 0 && isRecord(input) ? { ...input, ...units } : input,
    );
    const simplest = isCompound ? typicalCompound(this, domain) : space.draw(plainDice());
    const source = new Source({
      name,
      // Empty text is valid more often than it is typical.
      known: [...declared, ...(simplest === '' ? [space.draw(new Dice([0n, 3n]))] : []), simplest],
      draw: (dice) => space.draw(dice),
      vary: form === 'text' ? (input, dice) => varied(domain, String(input), dice) : undefined,
      judge: judge(domain),
      advice: 'Give it examples, or loosen its rules',
    });
    return { space, source };
  }
}
