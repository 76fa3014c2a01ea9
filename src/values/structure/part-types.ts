// Derives the types of a Composite's parts from their declaration.
import type { Cardinality } from '../../domain/lists.js';
import type { Domain, TYPES, ValueOf, WireOf } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';

/** The declaration of one part: a domain, or an object with a domain and options. */
type PartSpec =
  Domain | ({ readonly domain: Domain; readonly optional?: boolean; readonly each?: boolean } & Cardinality);

export type PartSpecs = Readonly<Record<string, PartSpec>>;

type ValueIn<Spec> = Spec extends Domain
  ? ValueOf<Spec>
  : Spec extends { readonly domain: infer D extends Domain }
    ? ValueOf<D>
    : never;

/** The accepted input for a value: the value itself, its wire form, or the parts of a Composite or Range. */
export type InputOf<T extends DomainValue> =
  T | WireOf<T> | (T[typeof TYPES] extends { readonly input: infer Input } ? Input : string);

type Listed<Spec, Item> = Spec extends { readonly each: true } ? readonly Item[] : Item;

type Optional<Parts> = {
  [K in keyof Parts]: Parts[K] extends { readonly optional: true } ? K : never;
}[keyof Parts];

type Shaped<Parts, Types extends Record<keyof Parts, unknown>, Absent = never> = {
  readonly [K in Exclude<keyof Parts, Optional<Parts>>]: Listed<Parts[K], Types[K]>;
} & { readonly [K in Optional<Parts>]?: Listed<Parts[K], Types[K]> | Absent };

export type PartValues<Parts> = Shaped<Parts, { [K in keyof Parts]: ValueIn<Parts[K]> }>;

export type PartWires<Parts> = Shaped<Parts, { [K in keyof Parts]: WireOf<ValueIn<Parts[K]>> }>;

export type PartInputs<Parts> = Shaped<Parts, { [K in keyof Parts]: InputOf<ValueIn<Parts[K]>> }, undefined>;
