// What Composite and Range share: a value made of named values.
import { read, readDefault } from '../../domain/read.js';
import {
  brandValue,
  definitionOf,
  requireConstructorKey,
  isValue,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../domain/brand.js';
import type { Declaration } from '../../domain/declare/declaration.js';
import { DomainError, type Issue, issuesOf, type Path, prefixPaths } from '../../domain/errors/error.js';
import { invalidType, rejectOtherCopy, required, unknownKey } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { Definition, Kind, Origin } from '../../domain/declare/kind.js';
import { MAX_ISSUES } from '../../domain/limits.js';
import { type Cardinality, readList, truncateKey } from '../../domain/lists.js';
import type { Domain } from '../../domain/types.js';
import { DomainValue } from '../../domain/value.js';
import { limitLength } from '../text/normalise.js';

export interface Part extends Cardinality {
  readonly domain: Domain;
  readonly optional: boolean;
  readonly each: boolean;
}

export interface PartsState {
  /** Empty in the built-in, which has no values of its own. */
  parts: ReadonlyMap<string, Part>;
}

type Reader = Pick<Definition<Compound, PartsState>, 'name' | 'state'>;
type Held = DomainValue | readonly DomainValue[];
type Parts = Readonly<Record<string, Held | undefined>>;

/** A value whose own properties are its parts. An absent part has no property. */
export abstract class Compound<Wire = unknown> extends DomainValue<Wire> {
  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, parts: Parts) {
    requireConstructorKey(key, new.target);
    super();
    Object.assign(this, parts);
    brandValue(this, new.target);
  }

  reveal(): Wire {
    return mapParts(this, (value) => value.reveal()) as Wire;
  }

  override toJSON(): Wire {
    return mapParts(this, (value) => value.toJSON()) as Wire;
  }

  /** The wire form, as JSON text. */
  toString(): string {
    return JSON.stringify(this);
  }
}

/** The parts that a value has, by name. */
export function partsOf(value: Compound): Parts {
  return Object.fromEntries(Object.entries(value));
}

/** The parts that a value has, each turned into something else. */
export function mapParts<T>(compound: Compound, turn: (value: DomainValue) => T): Record<string, T | T[]> {
  const entries = Object.entries<Held>(compound as object as Record<string, Held>);
  return Object.fromEntries(
    entries.map(([name, held]) => [name, isValue(held) ? turn(held) : held.map(turn)]),
  );
}

/** Gives a domain its parts, both to read with and in its descriptor. */
export function declareParts<S extends PartsState>(
  declaration: Declaration<Compound, S>,
  parts: ReadonlyMap<string, Part>,
): void {
  if (!declaration.mayWiden) throw declaration.optionError('can be set only directly on a built-in domain');
  declaration.state.parts = parts;
  const described = [...parts].map(([name, { domain, optional, each, minItems, maxItems }]) => {
    const counts = {
      ...(minItems !== undefined && { minItems }),
      ...(maxItems !== undefined && { maxItems }),
    };
    return [name, { domain: domain.descriptor, optional, each, ...counts }] as const;
  });
  declaration.addSettings({ parts: Object.fromEntries(described) });
}

/** Reads the parts of an input, and constructs a candidate of them. */
export function readCompound(
  domain: Domain<Compound>,
  input: unknown,
  definition: Reader,
  origin: Origin,
): Compound {
  return new (domain as DomainConstructor<Compound, [Parts]>)(
    CONSTRUCTOR_KEY,
    readParts(definition, input, origin),
  );
}

/** The behaviour that every compound kind has. */
export const compoundBehaviour: Pick<Kind<Compound, PartsState>, 'cast' | 'equals'> = {
  // The parts go across as values, so that each is cast in its turn and no mask comes off.
  cast: (value) => partsOf(value),
  equals(a, b) {
    const [ours, theirs] = [partsOf(a), partsOf(b)];
    const flat = (held: Held | undefined): readonly DomainValue[] => (isValue(held) ? [held] : (held ?? []));
    const same = (name: string): boolean => {
      const [x, y] = [flat(ours[name]), flat(theirs[name])];
      return name in theirs && x.length === y.length && x.every((value, index) => value.equals(y[index]));
    };
    return Object.keys(ours).length === Object.keys(theirs).length && Object.keys(ours).every(same);
  },
};

/** The parts of a domain, if it is a compound one. */
export function declaredParts(domain: Domain): ReadonlyMap<string, Part> | undefined {
  return definitionOf<DomainValue, Partial<PartsState>>(domain).state.parts;
}

function readParts({ name, state: { parts } }: Reader, given: unknown, origin: Origin): Parts {
  if (parts.size === 0)
    throw invalidType(name, `a value of a domain declared with ${name}.domain(...)`, given);
  const input = typeof given === 'string' ? fromText(name, given) : given;
  if (!isRecord(input)) throw invalidType(name, `an object of ${[...parts.keys()].join(', ')}`, given);

  rejectOtherCopy(name, input);

  const issues: Issue[] = [];
  const at = <T>(path: Path, reading: () => T): T | undefined => {
    if (issues.length >= MAX_ISSUES) return undefined;
    try {
      return reading();
    } catch (thrown) {
      issues.push(...prefixPaths(path, issuesOf(thrown)));
      return undefined;
    }
  };
  const values: Record<string, unknown> = {};
  for (const [key, part] of parts) {
    const { domain } = part;
    const value = at([key], () => {
      const raw = input[key];
      if (raw !== undefined && !part.each) return read(domain, raw, origin);
      if (raw !== undefined) {
        return Object.freeze(
          Array.from(readList(key, raw, part), (item, index) =>
            at([key, index], () => read(domain, item, origin)),
          ),
        );
      }
      // An optional part takes no default, or a value without it could not be written and read back.
      if (part.optional) return undefined;
      if (part.each || domain.descriptor.default === undefined) throw required(key);
      return readDefault(domain, domain.descriptor.default);
    });
    if (value !== undefined) values[key] = value;
  }
  for (const key of Object.keys(input)) {
    if (!parts.has(key) && issues.length < MAX_ISSUES)
      issues.push(...prefixPaths([truncateKey(key)], unknownKey(name).issues));
  }
  if (issues.length > 0) throw new DomainError(issues);
  return values as Parts;
}

function fromText(name: string, text: string): unknown {
  limitLength(name, text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
