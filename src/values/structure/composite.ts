import { read } from '../../domain/read.js';
import { definitionOf, domainOf, isDomain } from '../../domain/brand.js';
import type { Declaration } from '../../domain/declare/declaration.js';
import { defineBuiltIn, deriveDomain } from '../../domain/declare/derive.js';
import { invalidType, operationNotAllowed } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { Kind } from '../../domain/declare/kind.js';
import { type Cardinality, cardinalityProblem } from '../../domain/lists.js';
import type { FormatOptions } from '../../domain/locale.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../domain/types.js';
import type { PartInputs, PartSpecs, PartValues, PartWires } from './part-types.js';
import {
  Compound,
  compoundBehaviour,
  declareParts,
  mapParts,
  type Part,
  presentParts,
  type PartsState,
  readCompound,
} from './parts.js';

/** A value of a Composite domain that has these parts. */
export type CompositeOf<Parts extends PartSpecs> = Composite<PartWires<Parts>, PartInputs<Parts>> &
  PartValues<Parts>;

interface CompositeOptions {
  /** How `format` displays the parts, such as `'{street}, {zip} {city}'`. By default they are joined with commas. */
  readonly display?: { readonly template: string };
}

const PLACEHOLDER = /\{(\w+)\}/g;

function readPart(option: unknown, declaration: Declaration<Compound, PartsState>): Part {
  const spec = isDomain(option)
    ? { domain: option }
    : declaration.readObject(option, ['domain', 'optional', 'each', 'minItems', 'maxItems']);
  const { domain, optional = false, each = false, ...counts } = spec as Record<string, unknown>;
  if (!isDomain(domain)) throw declaration.optionError('must be a domain, or have one');
  const problem = cardinalityProblem(each, counts);
  if (problem !== undefined) throw declaration.declarationError(`in ${declaration.option}, ${problem}`);
  return {
    domain,
    optional: declaration.readBoolean(optional),
    each: declaration.readBoolean(each),
    ...(counts as Cardinality),
  };
}

const compositeKind: Kind<Compound, PartsState> = {
  ...compoundBehaviour,
  read: readCompound,
  form: 'composite',
  isGeneral: true,
  state: { parts: new Map() },
  options: {
    parts(option, declaration) {
      const parts = Object.entries(declaration.readObject(option)).map(([name, spec]) => {
        declaration.option = `parts.${name}`;
        if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name) || name in Composite.prototype) {
          throw declaration.optionError('needs another name: one word that is not a method of its values');
        }
        return [name, readPart(spec, declaration)] as const;
      });
      declareParts(declaration, new Map(parts));
    },
    display(option, declaration) {
      const template = declaration.readText(declaration.readObject(option, ['template']).template);
      for (const [, name] of template.matchAll(PLACEHOLDER))
        declaration.readChoice(name, [...declaration.state.parts.keys()]);
      declaration.display = { template };
    },
  },
  operations: ['with'],
  checkOptions(declaration) {
    if (declaration.parent && declaration.state.parts.size === 0)
      throw declaration.declarationError('it needs parts');
  },
  parseLocalized(_text, _options, { name }) {
    throw operationNotAllowed(
      name,
      'parseLocale',
      'Its parts can’t be told apart in one text: read each part by itself.',
    );
  },
};

/** An immutable value made of named values, such as an address. Each part is a property. */
export class Composite<Wire = Record<string, unknown>, Input = unknown> extends Compound<Wire> {
  declare readonly [TYPES]: { readonly family: string; readonly input: Input };
  declare static readonly '~standard': StandardProps<unknown, Composite<unknown>>;

  /** Creates a child domain. Only a direct child of `Composite` can set `parts`. Throws `invalid_declaration`. */
  static domain<
    D extends Domain<Composite<unknown>>,
    const Name extends string,
    const Parts extends PartSpecs,
  >(
    this: D,
    name: Name,
    options: { readonly parts: Parts } & NoInfer<DomainOptions<CompositeOf<Parts>, PartInputs<Parts>>> &
      CompositeOptions,
  ): DerivedDomain<D, Child<CompositeOf<Parts>, Name>>;
  static domain<D extends Domain<Composite<unknown>>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], D['prototype'][typeof TYPES]['input']> & CompositeOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>>;
  static domain(this: Domain, name: string, options?: unknown): never {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a value from its parts, or from a value of a related domain. Each part may be a value or a wire form.
   * Throws `DomainError`.
   */
  static of<T extends Composite<unknown>>(this: Domain<T>, parts: NoInfer<T[typeof TYPES]['input']>): T {
    return read(this, parts);
  }

  /** Returns a validated copy with some parts changed. Pass `undefined` to remove an optional part. */
  with(changes: Partial<Input>): this {
    if (!isRecord(changes)) throw invalidType('The changes', 'an object', changes);
    return read(domainOf(this), { ...presentParts(this), ...changes });
  }

  format(options?: FormatOptions): string {
    const { template } = definitionOf(this).descriptor.display;
    const texts = mapParts(this, (value) => value.format(options));
    if (typeof template !== 'string') return Object.values(texts).flat().join(', ');
    return template.replace(PLACEHOLDER, (_placeholder, name: string) =>
      [texts[name] ?? []].flat().join(', '),
    );
  }

  static {
    defineBuiltIn<Compound, PartsState>(this, 'Composite', compositeKind);
  }
}
