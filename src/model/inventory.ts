// Finds the domains and models among some exports, and all that they use.
import { isDomain, parentOf } from '../domain/brand.js';
import type { Descriptor } from '../domain/descriptor.js';
import { tryRead, type Issue } from '../domain/errors/error.js';
import type { Domain } from '../domain/types.js';
import type { Model } from './field.js';
import { type Field, type Plan, planOfClass } from './plan.js';
import { declaredParts } from '../values/structure/parts.js';

/** Domains and models: a list of them, or an object such as a module's exports. Anything else in it is skipped. */
export type Declarations = readonly unknown[] | object;

export interface Inventory {
  readonly domains: readonly Domain[];
  /** Those that can't be planned included. */
  readonly models: readonly Model[];
  readonly plans: readonly Plan[];
  /** Why each of the other models has no plan. */
  readonly refused: ReadonlyMap<Model, readonly Issue[]>;
}

export function inventory(declarations: Declarations): Inventory {
  const seen = new Set<unknown>();
  const domains: Domain[] = [];
  const models: Model[] = [];
  const plans: Plan[] = [];
  const refused = new Map<Model, readonly Issue[]>();

  const visitClass = (model: Model, isNested: boolean): void => {
    const { value: plan, issues } = tryRead(() => planOfClass(model));
    if (plan !== undefined && plan.fields.length === 0 && !isNested) return void seen.delete(model);
    models.push(model);
    if (plan === undefined) return void refused.set(model, issues);
    plans.push(plan);
    for (const field of plan.fields) visit(declaredDomain(field) ?? field.model, true);
  };
  const visitDomain = (domain: Domain): void => {
    // A class and the one that `domain` gave it to extend are one domain.
    if (domains.some(({ descriptor }) => descriptor === domain.descriptor)) return;
    domains.push(domain);
    for (const part of declaredParts(domain)?.values() ?? []) visit(part.domain);
    const parent = parentOf(domain);
    if (parent?.descriptor.builtIn === false) visit(parent);
  };
  const visit = (item: unknown, isNested = false): void => {
    if (seen.has(item)) return;
    seen.add(item);
    if (isDomain(item)) visitDomain(item);
    else if (typeof item === 'function' && item.prototype !== undefined) visitClass(item as Model, isNested);
    else if (isCollection(item)) for (const each of Object.values(item)) visit(each);
  };
  visit(declarations);
  return { domains, models, plans, refused };
}

/** The domain that a field was given. One with its own display holds a variant of it. */
export function declaredDomain({ domain, options }: Field): Domain | undefined {
  return domain && options.display ? (Object.getPrototypeOf(domain) as Domain) : domain;
}

/** The descriptors of some domains and of their ancestors. */
export function descriptorsOf(domains: readonly Domain[]): Descriptor[] {
  const descriptors = new Set(domains.map(({ descriptor }) => descriptor));
  for (const { parent, builtIn } of descriptors)
    if (parent !== undefined && !builtIn) descriptors.add(parent);
  return [...descriptors];
}

/** The fields each of which, by itself, tells one instance of a model from another. */
export function identifiedBy({ identifiers, byProperty }: Plan): Field[] {
  return identifiers.flatMap(([property = '', ...others]) =>
    others.length > 0 ? [] : (byProperty.get(property) ?? []),
  );
}

function isCollection(item: unknown): item is object {
  if (typeof item !== 'object' || item === null) return false;
  const prototype: unknown = Object.getPrototypeOf(item);
  // A test runner may give a module's exports another realm's prototype.
  return Array.isArray(item) || prototype === null || Object.getPrototypeOf(prototype) === null;
}
