import { read } from '../domain/admit.js';
import { definitionOf, KEY, type Maker } from '../domain/brand.js';
import { defineBuiltIn, derive } from '../domain/derive.js';
import { invalidType } from '../domain/issues.js';
import type { Kind } from '../domain/kind.js';
import { type FormatOptions, resolveLocale } from '../domain/locale.js';
import { OrderedValue, ORDERING } from '../domain/ordered.js';
import type { Child, DerivedDomain, Domain, DomainOptions, StandardProps, TYPES } from '../domain/types.js';
import { readDate } from './iso-reading.js';
import { writeDate } from './iso-writing.js';
import { showDate } from './locale/display.js';
import { readTypedDate } from './locale/typed.js';

const kind: Kind<CalendarDate> = {
  form: 'date',
  bare: false,
  state: undefined,
  options: {},
  operations: ORDERING,
  read(domain, input, { name }) {
    if (typeof input !== 'string') throw invalidType(name, 'text', input);
    return new (domain as Maker<CalendarDate, [number]>)(KEY, readDate(name, input));
  },
  readLocale: (text, options, { name }) => writeDate(readTypedDate(name, text, options, {})),
  equals: (a, b) => a.epochDay === b.epochDay,
  compare: (a, b) => a.epochDay - b.epochDay,
};

/** A day of the calendar, with no time and no zone. */
export class CalendarDate extends OrderedValue<string> {
  declare readonly [TYPES]: { readonly family: 'CalendarDate' };
  declare static readonly '~standard': StandardProps<string, CalendarDate>;
  declare readonly epochDay: number;

  protected constructor(key: typeof KEY, epochDay: number) {
    super(key);
    this.epochDay = epochDay;
  }

  static domain<D extends Domain<CalendarDate>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string>,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return derive(this, name, options);
  }

  static of<T extends CalendarDate>(this: Domain<T>, date: string | CalendarDate): T {
    return read(this, date);
  }

  reveal(): string {
    return writeDate(this.epochDay);
  }

  toString(): string {
    return writeDate(this.epochDay);
  }

  format({ locale }: FormatOptions = {}): string {
    return showDate(resolveLocale(locale), definitionOf(this).descriptor.display, this.epochDay);
  }

  static {
    defineBuiltIn(this, 'CalendarDate', kind);
  }
}
