import { read } from '../domain/admit.js';
import { definitionOf, KEY, type Maker } from '../domain/brand.js';
import { defineBuiltIn, derive } from '../domain/derive.js';
import { invalidType } from '../domain/issues.js';
import type { Kind } from '../domain/kind.js';
import { type FormatOptions, resolveLocale } from '../domain/locale.js';
import { OrderedValue, ORDERING } from '../domain/ordered.js';
import type { Child, DerivedDomain, Domain, DomainOptions, StandardProps, TYPES } from '../domain/types.js';
import { compareMoments, DAY, inRange, type Moment, momentOfMillis } from './calendar.js';
import { readInstant } from './iso-reading.js';
import { writeInstant } from './iso-writing.js';
import { showInstant } from './locale/display.js';
import { readTypedInstant } from './locale/typed.js';
import { systemZone, zoneOf } from './zone.js';

const kind: Kind<Timestamp> = {
  form: 'timestamp',
  bare: false,
  state: undefined,
  options: {},
  operations: ORDERING,
  read(domain, input, { name }) {
    if (typeof input !== 'string' && !(input instanceof Date && input.getTime() === input.getTime()))
      throw invalidType(name, 'text', input);
    const moment = typeof input === 'string' ? readInstant(name, input) : momentOfMillis(input.getTime());
    inRange(name, Math.floor(moment.seconds / DAY));
    return new (domain as Maker<Timestamp, [Moment]>)(KEY, moment);
  },
  readLocale: (text, options, { name }) => writeInstant(readTypedInstant(name, text, options, {})),
  equals: (a, b) => compareMoments(a, b) === 0,
  compare: compareMoments,
};

/** An instant, held and written in UTC. */
export class Timestamp extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'Timestamp' };
  declare static readonly '~standard': StandardProps<string, Timestamp>;
  declare readonly seconds: number;
  declare readonly nanos: number;

  protected constructor(key: typeof KEY, { seconds, nanos }: Moment) {
    super(key);
    this.seconds = seconds;
    this.nanos = nanos;
  }

  static domain<D extends Domain<Timestamp>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string>,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return derive(this, name, options);
  }

  static of<T extends Timestamp>(this: Domain<T>, time: string | Date | Timestamp): T {
    return read(this, time);
  }

  reveal(): string {
    return writeInstant(this);
  }

  toString(): string {
    return writeInstant(this);
  }

  format({ locale, zone }: FormatOptions = {}): string {
    return showInstant(
      resolveLocale(locale),
      definitionOf(this).descriptor.display,
      this,
      zone === undefined ? systemZone() : zoneOf(zone),
    );
  }

  static {
    defineBuiltIn(this, 'Timestamp', kind);
  }
}
