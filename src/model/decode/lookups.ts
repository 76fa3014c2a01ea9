// Checks that wait: references to things elsewhere, and async stock validators.
import { isValue } from '../../domain/brand.js';
import { type Issue, type Path, prefixPaths } from '../../domain/errors/error.js';
import { isList } from '../../domain/json.js';
import type { DomainValue } from '../../domain/value.js';
import type { Model } from '../field.js';
import { missingLookup, needsAsync, notFound } from '../issues.js';
import { type Plan, planOf } from '../plan.js';

/** Takes distinct values, and gives those of them that exist, as values or as wire forms. */
export type Lookup = (values: never[]) => PromiseLike<Iterable<unknown>> | Iterable<unknown>;

/** The look-up for each name that a field `references`. Each is called at most once. */
export type Lookups = Readonly<Record<string, Lookup>>;

interface Reference {
  readonly name: string;
  readonly value: DomainValue;
  readonly domain: string;
  readonly path: Path;
}

interface Waits {
  readonly lookups: readonly string[];
  /** The first thing that needs waiting for, as `needsAsync` words it. */
  readonly reason: string | undefined;
}

const waits = new WeakMap<Plan, Waits>();

/** What a model, or any that it holds, would have to wait for. */
export function waitsOf(plan: Plan): Waits {
  let found = waits.get(plan);
  if (found !== undefined) return found;
  const reached = new Set<Model>([plan.model]);
  const lookups = new Set<string>();
  let reason: string | undefined;
  for (const model of reached) {
    const { fields, stock, name } = planOf(model);
    if (stock?.isAsync) reason ??= `an async validator in ${name}`;
    for (const { model: nested, options, spec, decoded } of fields) {
      if (nested !== undefined && decoded) reached.add(nested);
      if (options.references === undefined || !decoded) continue;
      lookups.add(options.references);
      reason ??= `a reference in ${spec.label}`;
    }
  }
  waits.set(plan, (found = { lookups: [...lookups], reason }));
  return found;
}

/** Throws unless every check of a model can be run: at once, or with these look-ups. */
export function requireMeans(plan: Plan, lookups: Lookups | undefined): void {
  const needs = waitsOf(plan);
  if (lookups === undefined && needs.reason !== undefined) throw needsAsync(plan.name, needs.reason);
  for (const name of needs.lookups) if (typeof lookups?.[name] !== 'function') throw missingLookup(name);
}

/** The checks that a reading has put off. */
export class Pending {
  readonly references: Reference[] = [];
  readonly validations: Promise<Issue[]>[] = [];

  /** Runs each look-up once. An error that one throws is the caller's own, and passes through. */
  async issues(lookups: Lookups): Promise<Issue[]> {
    const names = [...new Set(this.references.map(({ name }) => name))];
    const missing = names.map(async (name) => {
      const references = this.references.filter((reference) => reference.name === name);
      const distinct = new Map(references.map(({ value }) => [identity(value), value]));
      const answer: unknown = await lookups[name]?.([...distinct.values()] as never[]);
      if (!isList(answer) && !(typeof answer === 'object' && answer !== null && Symbol.iterator in answer))
        throw missingLookup(name);
      const found = new Set(Array.from(answer as Iterable<unknown>, identity));
      return references.flatMap(({ value, domain, path }) =>
        found.has(identity(value)) ? [] : prefixPaths(path, notFound(domain, name).issues),
      );
    });
    return (await Promise.all([...this.validations, ...missing])).flat();
  }
}

function identity(value: unknown): string {
  const wire = isValue(value) ? value.reveal() : value;
  return typeof wire === 'string' ? wire : typeof wire === 'bigint' ? String(wire) : JSON.stringify(wire);
}
