import { read, requireSameFamily } from '../../domain/read.js';
import { definitionOf, isValue, type CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain } from '../../domain/declare/derive.js';
import { invalidType } from '../../domain/errors/issues.js';
import type { FormatOptions } from '../../domain/locale.js';
import { compareValues, type OrderedValue } from '../../domain/ordered.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  Relative,
  StandardProps,
  TYPES,
  ValueOf,
  WireOf,
} from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import type { InputOf } from './part-types.js';
import { Compound } from './parts.js';
import { type End, type Ends, endsOf, printEnds, rangeKind, type RangeState, reaches } from './range-kind.js';

type Side = 'start' | 'end' | 'both';

/** The two ends, of which those named by `Open` may be absent. */
type Pair<T, Open extends Side> = ([Open & ('start' | 'both')] extends [never]
  ? { readonly start: T }
  : { readonly start?: T | undefined }) &
  ([Open & ('end' | 'both')] extends [never] ? { readonly end: T } : { readonly end?: T | undefined });

/** A range of values of `T`, whose `start` and `end` are its properties. */
export type RangeOf<T extends DomainValue, Open extends Side = never> = Range<
  T,
  Pair<WireOf<T>, Open>,
  Pair<InputOf<T>, Open>
> &
  Pair<T, Open>;

interface RangeOptions<Of, Open> {
  /** The domain of its ends. Any ordered domain will do. */
  readonly of: Of;
  /** Which ends belong to it: both, `'[]'`, by default. With `'[)'`, one range can start where another ends. */
  readonly ends?: Ends;
  /** The ends that a value may leave out, to have no limit there. */
  readonly unbounded?: Open;
}

/** Which ends belong to a range, so that deep equality sees the difference. */
const ENDS = Symbol('ends');

/** All the values between two of an ordered domain, such as a period of dates or a band of prices. It is never empty. */
export class Range<
  T extends DomainValue = DomainValue,
  Wire = unknown,
  Input = unknown,
> extends Compound<Wire> {
  declare readonly [TYPES]: { readonly family: 'Range'; readonly input: Input; readonly of: T };
  declare static readonly '~standard': StandardProps<unknown, Range>;
  declare private readonly [ENDS]: Ends;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, parts: Readonly<Record<string, DomainValue>>) {
    super(key, parts);
    this[ENDS] = definitionOf<Compound, RangeState>(this).state.ends;
  }

  /** Derives a domain. Only a child of `Range` itself has `of`, `ends` and `unbounded`. Throws `invalid_declaration`. */
  static domain<
    D extends Domain<Range>,
    const Name extends string,
    Of extends Domain<OrderedValue>,
    Open extends Side = never,
  >(
    this: D,
    name: Name,
    options: RangeOptions<Of, Open> &
      NoInfer<DomainOptions<RangeOf<ValueOf<Of>, Open>, Pair<InputOf<ValueOf<Of>>, Open>>>,
  ): DerivedDomain<D, Child<RangeOf<ValueOf<Of>, Open>, Name>>;
  static domain<D extends Domain<Range>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], D['prototype'][typeof TYPES]['input']>,
  ): DerivedDomain<D, Child<D['prototype'], Name>>;
  static domain(this: Domain, name: string, options?: unknown): never {
    return deriveDomain(this, name, options);
  }

  /** From `{ start, end }`, each a value or a wire form, or from a range of a related domain. Throws `DomainError`. */
  static of<R extends Range>(this: Domain<R>, ends: NoInfer<R[typeof TYPES]['input']>): R {
    return read(this, ends);
  }

  /** Whether a value, or the whole of another range, lies within it. Throws across families and currencies. */
  contains(other: Relative<T> | RangeOver<T>): boolean {
    if (!isValue(other)) throw invalidType('The operand', 'a value or a range', other);
    const [start, end] = endsOf(this);
    const point = { value: other, closed: true };
    const [from, to] = other instanceof Range ? endsOf(other) : [point, point];
    return covers(start, from, 1) && covers(end, to, -1);
  }

  /** Whether the two ranges have anything in common. Throws across families and currencies. */
  overlaps(other: RangeOver<T>): boolean {
    const [start, end] = endsOf(this);
    const [from, to] = endsOf(requireSameFamily(this, other));
    return reaches(start, to) && reaches(from, end);
  }

  /** `1 – 5`, with a sign on an open or a lone end: `1 – <5`, `≥1`. */
  format(options?: FormatOptions): string {
    return printEnds(endsOf(this), (value) => value.format(options));
  }

  static {
    defineBuiltIn<Compound, RangeState>(this, 'Range', rangeKind);
  }
}

/** Any range whose ends are of the family of `T`. */
interface RangeOver<T extends DomainValue> {
  readonly [TYPES]: { readonly family: 'Range'; readonly of: Relative<T> };
}

/** Whether `inner` is on the inside of `outer`, which is towards `direction`. */
function covers(outer: End, inner: End, direction: 1 | -1): boolean {
  if (outer.value === undefined || inner.value === undefined) return outer.value === undefined;
  const inwards = compareValues(inner.value, outer.value) * direction;
  return inwards > 0 || (inwards === 0 && (outer.closed || !inner.closed));
}
