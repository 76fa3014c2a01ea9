// The types behind `Text.domain(...)`. Nothing here exists at run time.
import type { Child, DomainOptions, TYPES } from '../../domain/types.js';
import type { LayoutOptions } from './layout.js';
import type { Text } from './text.js';

type OptionsOf<T extends Text> = T[typeof TYPES]['options'];

type WithParts<T, Part extends string> = [Part] extends [never]
  ? T
  : T & { readonly parts: Readonly<Record<Part, string>> };

/** The options for a child of `T`'s domain. `Part` is inferred from the `layout` option. */
export type TextDomainOptions<T extends Text, Part extends string> = DomainOptions<
  NoInfer<WithParts<T, Part>>,
  string
> &
  Omit<OptionsOf<T>, 'layout'> & {
    readonly layout?: OptionsOf<T>['layout' & keyof OptionsOf<T>] & (string | LayoutOptions<Part>);
  };

/** A value of a child of `T`'s domain, with the parts that its layout names. */
export type TextChild<T extends Text, Name extends string, Part extends string> = WithParts<
  Child<T, Name>,
  Part
>;
