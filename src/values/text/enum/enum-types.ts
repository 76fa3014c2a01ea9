// The types behind `Enum.domain(...)`. Nothing here exists at run time.
import type { Label } from '../../../domain/rules/text.js';
import type { Child, DerivedDomain, Domain, DomainOptions } from '../../../domain/types.js';
import type { Enum } from './enum.js';

/** The options of one enum value. */
interface ChoiceOptions {
  /** The text that is stored in the database for this value. The default is the value itself. */
  readonly code?: string;
  readonly label?: Label;
  readonly description?: Label;
}

/**
 * The `values` option for a child of `T`'s domain, in order. Only the first domain of a family can set codes, labels
 * and descriptions.
 */
export type Values<T extends Enum> = string extends T['value']
  ? | readonly (string | (ChoiceOptions & { readonly value: string }))[]
    | Readonly<Record<string, ChoiceOptions>>
  : readonly T['value'][];

type ValueIn<Item> = Item extends { readonly value: infer V } ? V : Item;

/** The union of the values that `List` declares. */
export type Listed<List> = List extends readonly (infer Item)[]
  ? Extract<ValueIn<Item>, string>
  : Extract<keyof List, string>;

/** The options for a child of `T`'s domain. */
export type EnumOptions<T extends Enum, List> = NoInfer<
  DomainOptions<T & { readonly value: Listed<List> }, Listed<List>>
> &
  (string extends T['value'] ? { readonly values: List } : { readonly values?: List });

/** The names that a class already has. An enum value with one of these names gets no static constant. */
type Taken = keyof typeof Enum | keyof CallableFunction | keyof typeof Object.prototype | `__${string}__`;

type Constant<V extends string> = string extends V ? never : Exclude<V, Taken>;

type Member<D extends Domain<Enum>, Name extends string, V extends string> = Child<D['prototype'], Name> & {
  readonly value: V;
};

/** The result of `Enum.domain(...)`: a class that you can extend, with a static constant for each value in `V`. */
export type EnumDomain<D extends Domain<Enum>, Name extends string, V extends string> = DerivedDomain<
  Omit<D, Constant<D['prototype']['value']>>,
  Member<D, Name, V>
> &
  Readonly<Record<Constant<V>, Member<D, Name, V>>>;
