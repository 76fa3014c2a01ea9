// What Decimal, Integer and Percentage share: a number with no unit.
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
import { displayOption, formatNumber } from './locale/display.js';
import { compareFixed, type Fixed, negated, plus, print } from './arithmetic/fixed.js';
import { digitOptions, type ScaleState, scaleOptions, verifyDigits } from './number-options.js';
import { Numeric, type Writable } from './numeric.js';
import type { NumberLiteral } from './read-number.js';
import { plainText, strayText, typedNumber } from './locale/parse.js';

/** A number with no unit. */
export abstract class Scalar<Wire = unknown> extends Numeric<Wire> {
  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, number: Fixed) {
    requireConstructorKey(key, new.target);
    super();
    (this as Writable<Fixed>).unscaled = number.unscaled;
    (this as Writable<Fixed>).scale = number.scale;
    brandValue(this, new.target);
  }

  /** The sum, in this value's domain, whose rules are checked again. Throws across families. */
  plus(other: Relative<this> | NumberLiteral): this {
    return makeScalar(domainOf(this), plus(this, operand(this, other)));
  }

  /** The difference, in this value's domain, whose rules are checked again. Throws across families. */
  minus(other: Relative<this> | NumberLiteral): this {
    return makeScalar(domainOf(this), plus(this, negated(operand(this, other))));
  }

  toString(): string {
    return print(this);
  }

  format(options?: FormatOptions): string {
    const { form, display } = definitionOf(this).descriptor;
    const style = form === 'percentage' ? ({ style: 'percent' } as const) : {};
    return formatNumber(this, resolveLocale(options?.locale), style, display);
  }
}

/** What one scalar kind does differently from another. */
interface ScalarForm extends Pick<
  Kind<Scalar, ScaleState>,
  'form' | 'isGeneral' | 'operations' | 'castsFrom' | 'parseLocalized'
> {
  /** Reads the wire form. */
  readonly readWire: (domain: string, input: unknown) => Fixed;
  /** Reads a number as code writes it, in a bound or an operand. */
  readonly readLiteral: (domain: string, input: unknown) => Fixed;
  /** Fits a number to a domain's scale. */
  readonly hold: (domain: string, number: Fixed, state: ScaleState) => Fixed;
}

type ScalarKind = Kind<Scalar, ScaleState> & ScalarForm;

export function scalarKind(form: ScalarForm): ScalarKind {
  const suffix = form.form === 'percentage' ? '%' : '';
  return {
    parseLocalized(text, { locale }, { name }) {
      const typed = typedNumber(name, text, locale);
      if (typed.label !== '') throw strayText(name, locale);
      return plainText(name, typed, locale);
    },
    ...form,
    state: { scale: undefined, minScale: 0 },
    options: {
      ...(form.form !== 'integer' && scaleOptions),
      ...digitOptions,
      ...boundOptions<Scalar, ScaleState, Fixed>({
        read: (option, { name }) => form.readLiteral(name, option),
        print: (limit) => print(limit) + suffix,
        compare: compareFixed,
        compareBounds: compareFixed,
      }),
      display: displayOption,
    },
    operations: [
      'plus',
      'minus',
      'times',
      'dividedBy',
      'negate',
      'abs',
      ...form.operations,
      ...ORDER_OPERATIONS,
    ],
    checkOptions: verifyDigits,
    read: (domain, input, { name, state }) =>
      new (domain as DomainConstructor<Scalar, [Fixed]>)(
        CONSTRUCTOR_KEY,
        form.hold(name, form.readWire(name, input), state),
      ),
    equals: (a, b) => compareFixed(a, b) === 0,
    compare: compareFixed,
  };
}

/** A computed number as a value of a domain, checked like any other. */
export function makeScalar<V extends Scalar>(domain: Domain<V>, number: Fixed): V {
  const definition = definitionOf<V, ScaleState>(domain);
  const fitted = (definition.kind as unknown as ScalarKind).hold(definition.name, number, definition.state);
  return freezeAndValidate(
    definition,
    new (domain as DomainConstructor<V, [Fixed]>)(CONSTRUCTOR_KEY, fitted),
  );
}

function operand(receiver: Scalar, other: unknown): Fixed {
  if (isValue(other)) return requireSameFamily(receiver, other);
  const { kind, name } = definitionOf(receiver);
  return (kind as ScalarKind).readLiteral(name, other);
}
