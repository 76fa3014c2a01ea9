// The types behind `Enum.domain(...)`. Nothing here exists at run time.
import type { Label } from '../../../domain/rules/text.js';
import type { Child, DerivedDomain, Domain, DomainOptions } from '../../../domain/types.js';
import type { Enum } from './enum.js';

/** What can be said of one value. */
interface ChoiceOptions {
  /** What a column holds for it. By default, the value itself. */
  readonly code?: string;
  readonly label?: Label;
  readonly description?: Label;
}

/** The values of a domain derived from that of `T`, in order. Only the first in a family describes them. */
export type Values<T extends Enum> = string extends T['value']
  ? | readonly (string | (ChoiceOptions & { readonly value: string }))[]
    | Readonly<Record<string, ChoiceOptions>>
  : readonly T['value'][];

type ValueIn<Item> = Item extends { readonly value: infer V } ? V : Item;

/** The logical values that `List` declares. */
export type Listed<List> = List extends readonly (infer Item)[]
  ? Extract<ValueIn<Item>, string>
  : Extract<keyof List, string>;

/** The options of a domain derived from that of `T`. */
export type EnumOptions<T extends Enum, List> = NoInfer<
  DomainOptions<T & { readonly value: Listed<List> }, Listed<List>>
> &
  (string extends T['value'] ? { readonly values: List } : { readonly values?: List });

/** A class already has these, so a value of such a name gets no constant. */
type Taken = keyof typeof Enum | keyof CallableFunction | keyof typeof Object.prototype | `__${string}__`;

type Constant<V extends string> = string extends V ? never : Exclude<V, Taken>;

type Member<D extends Domain<Enum>, Name extends string, V extends string> = Child<D['prototype'], Name> & {
  readonly value: V;
};

/** What `Enum.domain(...)` returns: a class to extend, with a constant for each of the values `V`. */
export type EnumDomain<D extends Domain<Enum>, Name extends string, V extends string> = DerivedDomain<
  Omit<D, Constant<D['prototype']['value']>>,
  Member<D, Name, V>
> &
  Readonly<Record<Constant<V>, Member<D, Name, V>>>;
