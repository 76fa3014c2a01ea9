// Finds the domains and models in a module's exports, and all the domains and models that they use.
import { isDomain, parentOf } from '../domain/brand.js';
import type { Descriptor } from '../domain/descriptor.js';
import { tryRead, type Issue } from '../domain/errors/error.js';
import type { Domain } from '../domain/types.js';
import type { Model } from './field.js';
import { type Field, type Plan, planOfClass } from './plan.js';
import { declaredParts } from '../values/structure/parts.js';

/** Domains and models, in a list or in an object such as a module's exports. Other entries are ignored. */
export type Declarations = readonly unknown[] | object;

export interface Inventory {
  readonly domains: readonly Domain[];
  /** All the models, including those whose declarations are invalid. */
  readonly models: readonly Model[];
  readonly plans: readonly Plan[];
  /** The issues of each model whose declaration is invalid. Such a model has no plan. */
  readonly failures: ReadonlyMap<Model, readonly Issue[]>;
}

export function collectInventory(declarations: Declarations): Inventory {
  const seen = new Set<unknown>();
  const domains: Domain[] = [];
  const models: Model[] = [];
  const plans: Plan[] = [];
  const failures = new Map<Model, readonly Issue[]>();

  const visitClass = (model: Model, isNested: boolean): void => {
    const { value: plan, issues } = tryRead(() => planOfClass(model));
    if (plan !== undefined && plan.fields.length === 0 && !isNested) return void seen.delete(model);
    models.push(model);
    if (plan === undefined) return void failures.set(model, issues);
    plans.push(plan);
    for (const field of plan.fields) visit(declaredDomainOf(field) ?? field.model, true);
  };
  const visitDomain = (domain: Domain): void => {
    // In `class Sku extends domain(...) {}`, `Sku` and its base class share a descriptor, and count as one domain.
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
  return { domains, models, plans, failures };
}

/** Returns the domain that was passed to a field's decorator. With `display`, `field.domain` is a subclass of it. */
export function declaredDomainOf({ domain, options }: Field): Domain | undefined {
  return domain && options.display ? (Object.getPrototypeOf(domain) as Domain) : domain;
}

/** Returns the descriptors of the domains and of their ancestors. */
export function descriptorsOf(domains: readonly Domain[]): Descriptor[] {
  const descriptors = new Set(domains.map(({ descriptor }) => descriptor));
  for (const { parent, builtIn } of descriptors)
    if (parent !== undefined && !builtIn) descriptors.add(parent);
  return [...descriptors];
}

/** Returns the fields that identify an instance by themselves. An identifier with several fields is skipped. */
export function identifierFieldsOf({ identifiers, byProperty }: Plan): Field[] {
  return identifiers.flatMap(([property = '', ...others]) =>
    others.length > 0 ? [] : (byProperty.get(property) ?? []),
  );
}

function isCollection(item: unknown): item is object {
  if (typeof item !== 'object' || item === null) return false;
  const prototype: unknown = Object.getPrototypeOf(item);
  // A module's exports may have another realm's `Object.prototype` under a test runner, so test the chain's length.
  return Array.isArray(item) || prototype === null || Object.getPrototypeOf(prototype) === null;
}
