// The code that Decimal, Integer and Percentage share.
import { freezeAndValidate, requireSameFamily } from '../../domain/read.js';
import { boundOptions } from '../../domain/declare/bounds.js';
import {
  brandValue,
  definitionOf,
  domainOf,
  requireConstructorKey,
  isValue,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../domain/brand.js';
import type { Kind } from '../../domain/declare/kind.js';
import { type FormatOptions, resolveLocale } from '../../domain/locale.js';
import { ORDER_OPERATIONS } from '../../domain/ordered.js';
import type { Domain, Relative } from '../../domain/types.js';
import { readNumberDisplay, formatNumber } from './locale/display.js';
import type { NumberStyle } from './locale/notation.js';
import { compareFixed, type Fixed, negateFixed, plus, formatFixed } from './arithmetic/fixed.js';
import { digitOptions, type ScaleState, validateNumberOptions } from './number-options.js';
import { Numeric, type Writable } from './numeric.js';
import type { NumberLiteral } from './read-number.js';
import { toPlainDecimal, strayText, splitLocalizedNumber } from './locale/parse.js';

/** The base class of numbers without a unit: `Decimal`, `Integer` and `Percentage`. */
export abstract class Scalar<Wire = unknown> extends Numeric<Wire> {
  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, number: Fixed) {
    requireConstructorKey(key, new.target);
    super();
    (this as Writable<Fixed>).unscaled = number.unscaled;
    (this as Writable<Fixed>).scale = number.scale;
    brandValue(this, new.target);
  }

  /**
   * Adds `other`. The result has this value's domain and is validated against its rules. Throws `DomainError` if
   * `other` belongs to another family.
   */
  plus(other: Relative<this> | NumberLiteral): this {
    return makeScalar(domainOf(this), plus(this, readScalarOperand(this, other)));
  }

  /**
   * Subtracts `other`. The result has this value's domain and is validated against its rules. Throws `DomainError` if
   * `other` belongs to another family.
   */
  minus(other: Relative<this> | NumberLiteral): this {
    return makeScalar(domainOf(this), plus(this, negateFixed(readScalarOperand(this, other))));
  }

  toString(): string {
    return formatFixed(this);
  }

  format(options?: FormatOptions): string {
    const { kind, descriptor } = definitionOf(this);
    const { style } = kind as unknown as ScalarKind;
    return formatNumber(this, resolveLocale(options?.locale), style, descriptor.display);
  }
}

/** The settings and functions in which Decimal, Integer and Percentage differ. */
interface ScalarSpec extends Pick<
  Kind<Scalar, ScaleState>,
  'form' | 'isGeneral' | 'options' | 'operations' | 'castsFrom' | 'parseLocalized'
> {
  /** The `Intl` style that `format` uses. */
  readonly style: NumberStyle;
  /** The text after the number in a bound, such as `%`. */
  readonly suffix: string;
  /** Reads the wire form. */
  readonly readWire: (domain: string, input: unknown) => Fixed;
  /** Reads a number that is written in code, as a bound or an operand. */
  readonly readLiteral: (domain: string, input: unknown) => Fixed;
  /** Fits a number to the domain's scale. Throws `DomainError` if a digit would be lost. */
  readonly fit: (domain: string, number: Fixed, state: ScaleState) => Fixed;
}

type ScalarKind = Kind<Scalar, ScaleState> & ScalarSpec;

export function createScalarKind(spec: ScalarSpec): ScalarKind {
  return {
    parseLocalized(text, { locale }, { name }) {
      const localized = splitLocalizedNumber(name, text, locale);
      if (localized.label !== '') throw strayText(name, locale);
      return toPlainDecimal(name, localized, locale);
    },
    ...spec,
    state: { scale: undefined, minScale: 0 },
    options: {
      ...spec.options,
      ...digitOptions,
      ...boundOptions<Scalar, ScaleState, Fixed>({
        read: (option, { name }) => spec.readLiteral(name, option),
        print: (bound) => formatFixed(bound) + spec.suffix,
        compare: compareFixed,
        compareBounds: compareFixed,
      }),
      display: readNumberDisplay,
    },
    operations: [
      'plus',
      'minus',
      'times',
      'dividedBy',
      'negate',
      'abs',
      ...spec.operations,
      ...ORDER_OPERATIONS,
    ],
    checkOptions: validateNumberOptions,
    read: (domain, input, { name, state }) =>
      new (domain as DomainConstructor<Scalar, [Fixed]>)(
        CONSTRUCTOR_KEY,
        spec.fit(name, spec.readWire(name, input), state),
      ),
    equals: (a, b) => compareFixed(a, b) === 0,
    compare: compareFixed,
  };
}

/** Creates a value of `domain` from a computed number, and validates it against the domain's rules. */
export function makeScalar<V extends Scalar>(domain: Domain<V>, number: Fixed): V {
  const definition = definitionOf<V, ScaleState>(domain);
  const fitted = (definition.kind as unknown as ScalarKind).fit(definition.name, number, definition.state);
  return freezeAndValidate(
    definition,
    new (domain as DomainConstructor<V, [Fixed]>)(CONSTRUCTOR_KEY, fitted),
  );
}

function readScalarOperand(receiver: Scalar, other: unknown): Fixed {
  if (isValue(other)) return requireSameFamily(receiver, other);
  const { kind, name } = definitionOf(receiver);
  return (kind as ScalarKind).readLiteral(name, other);
}
