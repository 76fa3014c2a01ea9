// Async validation: look-ups for fields that have `references`, and class-validator's async validators.
import { isValue } from '../../domain/brand.js';
import { type Issue, type Path, prefixPaths } from '../../domain/errors/error.js';
import { isList } from '../../domain/json.js';
import type { DomainValue } from '../../domain/value.js';
import type { Model } from '../field.js';
import { invalidLookup, asyncRequired, referenceNotFound } from '../issues.js';
import { type Plan, planOf } from '../plan.js';

/** Receives a list of distinct values, and returns those that exist, either as values or as wire forms. */
export type Lookup = (values: never[]) => PromiseLike<Iterable<unknown>> | Iterable<unknown>;

/** One look-up function for each name that a field has in `references`. Each is called at most once. */
export type Lookups = Readonly<Record<string, Lookup>>;

interface Reference {
  readonly name: string;
  readonly value: DomainValue;
  readonly domain: string;
  readonly path: Path;
}

interface AsyncNeeds {
  readonly lookups: readonly string[];
  /** The first reason why the model needs async validation, as a phrase for `asyncRequired`. */
  readonly reason: string | undefined;
}

const asyncNeedsCache = new WeakMap<Plan, AsyncNeeds>();

/** Returns the async validation that a model and its nested models need. */
export function asyncNeedsOf(plan: Plan): AsyncNeeds {
  let found = asyncNeedsCache.get(plan);
  if (found !== undefined) return found;
  const reached = new Set<Model>([plan.model]);
  const lookups = new Set<string>();
  let reason: string | undefined;
  for (const model of reached) {
    const { fields, classValidator, name } = planOf(model);
    if (classValidator?.isAsync) reason ??= `an async validator in ${name}`;
    for (const { model: nested, options, spec, decoded } of fields) {
      if (nested !== undefined && decoded) reached.add(nested);
      if (options.references === undefined || !decoded) continue;
      lookups.add(options.references);
      reason ??= `a reference in ${spec.label}`;
    }
  }
  asyncNeedsCache.set(plan, (found = { lookups: [...lookups], reason }));
  return found;
}

/** Throws if a model needs async validation and the call is synchronous, or if a look-up that it needs is missing. */
export function assertAsyncSupport(plan: Plan, lookups: Lookups | undefined): void {
  const needs = asyncNeedsOf(plan);
  if (lookups === undefined && needs.reason !== undefined) throw asyncRequired(plan.name, needs.reason);
  for (const name of needs.lookups) if (typeof lookups?.[name] !== 'function') throw invalidLookup(name);
}

/** The async validation that is left to do after an input has been read. */
export class PendingChecks {
  readonly references: Reference[] = [];
  readonly validations: Promise<Issue[]>[] = [];

  /** Runs each look-up once, and returns all the issues. An error from a look-up reaches the caller unchanged. */
  async run(lookups: Lookups): Promise<Issue[]> {
    const names = [...new Set(this.references.map(({ name }) => name))];
    const referenceIssues = names.map(async (name) => {
      const references = this.references.filter((reference) => reference.name === name);
      const distinct = new Map(references.map(({ value }) => [comparisonKeyOf(value), value]));
      const answer: unknown = await lookups[name]?.([...distinct.values()] as never[]);
      if (!isList(answer) && !(typeof answer === 'object' && answer !== null && Symbol.iterator in answer))
        throw invalidLookup(name);
      const found = new Set(Array.from(answer as Iterable<unknown>, comparisonKeyOf));
      return references.flatMap(({ value, domain, path }) =>
        found.has(comparisonKeyOf(value)) ? [] : prefixPaths(path, referenceNotFound(domain, name).issues),
      );
    });
    return (await Promise.all([...this.validations, ...referenceIssues])).flat();
  }
}

function comparisonKeyOf(value: unknown): string {
  const wire = isValue(value) ? value.reveal() : value;
  return typeof wire === 'string' ? wire : typeof wire === 'bigint' ? String(wire) : JSON.stringify(wire);
}
