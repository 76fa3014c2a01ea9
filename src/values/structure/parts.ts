// The code that Composite and Range share. Both are compound values, which consist of named parts.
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
import { enforceLengthLimit } from '../text/normalise.js';

export interface Part extends Cardinality {
  readonly domain: Domain;
  readonly optional: boolean;
  readonly each: boolean;
}

export interface PartsState {
  /** The declared parts. The map is empty for the built-in itself, which cannot have values. */
  parts: ReadonlyMap<string, Part>;
}

type CompoundDefinition = Pick<Definition<Compound, PartsState>, 'name' | 'state'>;
type PartValue = DomainValue | readonly DomainValue[];
type Parts = Readonly<Record<string, PartValue | undefined>>;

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

  /** Returns the wire form as JSON text. */
  toString(): string {
    return JSON.stringify(this);
  }
}

/** Returns the parts that are present in a value, keyed by name. */
export function presentParts(value: Compound): Parts {
  return Object.fromEntries(Object.entries(value));
}

/** Applies `convert` to each part that is present, or to each item if the part is a list. */
export function mapParts<T>(compound: Compound, convert: (value: DomainValue) => T): Record<string, T | T[]> {
  const entries = Object.entries<PartValue>(compound as object as Record<string, PartValue>);
  return Object.fromEntries(
    entries.map(([name, part]) => [name, isValue(part) ? convert(part) : part.map(convert)]),
  );
}

/** Records a domain's parts in its run-time state and in its descriptor. */
export function declareParts<S extends PartsState>(
  declaration: Declaration<Compound, S>,
  parts: ReadonlyMap<string, Part>,
): void {
  if (!declaration.mayWiden) throw declaration.optionError('can be set only directly on a built-in domain');
  declaration.state.parts = parts;
  const descriptors = [...parts].map(([name, { domain, optional, each, minItems, maxItems }]) => {
    const counts = {
      ...(minItems !== undefined && { minItems }),
      ...(maxItems !== undefined && { maxItems }),
    };
    return [name, { domain: domain.descriptor, optional, each, ...counts }] as const;
  });
  declaration.addSettings({ parts: Object.fromEntries(descriptors) });
}

/** Reads the parts of an input and constructs the value. The compound domain's own rules are not tested yet. */
export function readCompound(
  domain: Domain<Compound>,
  input: unknown,
  definition: CompoundDefinition,
  origin: Origin,
): Compound {
  return new (domain as DomainConstructor<Compound, [Parts]>)(
    CONSTRUCTOR_KEY,
    readParts(definition, input, origin),
  );
}

/** The behaviour that every compound kind has. */
export const compoundBehaviour: Pick<Kind<Compound, PartsState>, 'cast' | 'equals'> = {
  // A cast passes the parts on as values, so that each part is cast too and no masked part is revealed.
  cast: (value) => presentParts(value),
  equals(a, b) {
    const [ours, theirs] = [presentParts(a), presentParts(b)];
    const toList = (part: PartValue | undefined): readonly DomainValue[] =>
      isValue(part) ? [part] : (part ?? []);
    const isPartEqual = (name: string): boolean => {
      const [x, y] = [toList(ours[name]), toList(theirs[name])];
      return name in theirs && x.length === y.length && x.every((value, index) => value.equals(y[index]));
    };
    return Object.keys(ours).length === Object.keys(theirs).length && Object.keys(ours).every(isPartEqual);
  },
};

/** Returns the declared parts of a Composite or Range domain, or `undefined` for any other domain. */
export function declaredParts(domain: Domain): ReadonlyMap<string, Part> | undefined {
  return definitionOf<DomainValue, Partial<PartsState>>(domain).state.parts;
}

function readParts({ name, state: { parts } }: CompoundDefinition, rawInput: unknown, origin: Origin): Parts {
  if (parts.size === 0)
    throw invalidType(name, `a value of a domain declared with ${name}.domain(...)`, rawInput);
  const input = typeof rawInput === 'string' ? parseJsonText(name, rawInput) : rawInput;
  if (!isRecord(input)) throw invalidType(name, `an object of ${[...parts.keys()].join(', ')}`, rawInput);

  rejectOtherCopy(name, input);

  const issues: Issue[] = [];
  const collectIssues = <T>(path: Path, readValue: () => T): T | undefined => {
    if (issues.length >= MAX_ISSUES) return undefined;
    try {
      return readValue();
    } catch (thrown) {
      issues.push(...prefixPaths(path, issuesOf(thrown)));
      return undefined;
    }
  };
  const values: Record<string, unknown> = {};
  for (const [key, part] of parts) {
    const { domain } = part;
    const value = collectIssues([key], () => {
      const raw = input[key];
      if (raw !== undefined && !part.each) return read(domain, raw, origin);
      if (raw !== undefined) {
        return Object.freeze(
          Array.from(readList(key, raw, part), (item, index) =>
            collectIssues([key, index], () => read(domain, item, origin)),
          ),
        );
      }
      // An optional part never gets a default. Otherwise a value without it would change when written and read back.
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

function parseJsonText(name: string, text: string): unknown {
  enforceLengthLimit(name, text);
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
