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
import {
  type RangeEnd,
  type Ends,
  endsOf,
  formatEnds,
  rangeKind,
  type RangeState,
  isNonEmptyInterval,
} from './range-kind.js';

type Side = 'start' | 'end' | 'both';

/** The `start` and `end` properties. The ones that `Open` names are optional. */
type Pair<T, Open extends Side> = ([Open & ('start' | 'both')] extends [never]
  ? { readonly start: T }
  : { readonly start?: T | undefined }) &
  ([Open & ('end' | 'both')] extends [never] ? { readonly end: T } : { readonly end?: T | undefined });

/** A range of values of `T`, with the properties `start` and `end`. */
export type RangeOf<T extends DomainValue, Open extends Side = never> = Range<
  T,
  Pair<WireOf<T>, Open>,
  Pair<InputOf<T>, Open>
> &
  Pair<T, Open>;

interface RangeOptions<Of, Open> {
  /** The domain of `start` and `end`. It can be any ordered domain. */
  readonly of: Of;
  /**
   * Which ends the range includes. The default, `'[]'`, includes both. `'[)'` excludes the end, so one range can start
   * where another ends.
   */
  readonly ends?: Ends;
  /** The ends that a value may omit. The range is then unbounded on that side. */
  readonly unbounded?: Open;
}

/** Stores the `ends` option on each value, so that deep equality can tell `[1, 5]` from `[1, 5)`. */
const ENDS = Symbol('ends');

/** A range between two values of an ordered domain, such as a period of dates or a price band. It is never empty. */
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

  /**
   * Creates a child domain. Only a direct child of `Range` can set `of`, `ends` and `unbounded`.
   * Throws `invalid_declaration`.
   */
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

  /**
   * Creates a range from `{ start, end }`, or from a range of a related domain. Each end may be a value or a wire form.
   * Throws `DomainError`.
   */
  static of<R extends Range>(this: Domain<R>, ends: NoInfer<R[typeof TYPES]['input']>): R {
    return read(this, ends);
  }

  /** Whether this range contains a value, or all of another range. Throws if the families or currencies differ. */
  contains(other: Relative<T> | RangeOver<T>): boolean {
    if (!isValue(other)) throw invalidType('The operand', 'a value or a range', other);
    const [start, end] = endsOf(this);
    const point = { value: other, closed: true };
    const [from, to] = other instanceof Range ? endsOf(other) : [point, point];
    return isEndWithin(start, from, 1) && isEndWithin(end, to, -1);
  }

  /** Whether the two ranges have any point in common. Throws if the families or currencies differ. */
  overlaps(other: RangeOver<T>): boolean {
    const [start, end] = endsOf(this);
    const [from, to] = endsOf(requireSameFamily(this, other));
    return isNonEmptyInterval(start, to) && isNonEmptyInterval(from, end);
  }

  /** Returns text such as `1 – 5`. An excluded end or a single end gets a comparison sign: `1 – <5`, `≥1`. */
  format(options?: FormatOptions): string {
    return formatEnds(endsOf(this), (value) => value.format(options));
  }

  static {
    defineBuiltIn<Compound, RangeState>(this, 'Range', rangeKind);
  }
}

/** Any range whose ends are of the family of `T`. */
interface RangeOver<T extends DomainValue> {
  readonly [TYPES]: { readonly family: 'Range'; readonly of: Relative<T> };
}

/** Whether `inner` does not extend beyond `outer`. `direction` is 1 for two starts, and -1 for two ends. */
function isEndWithin(outer: RangeEnd, inner: RangeEnd, direction: 1 | -1): boolean {
  if (outer.value === undefined || inner.value === undefined) return outer.value === undefined;
  const inwards = compareValues(inner.value, outer.value) * direction;
  return inwards > 0 || (inwards === 0 && (outer.closed || !inner.closed));
}
