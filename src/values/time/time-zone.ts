import { read } from '../../domain/read.js';
import {
  brandValue,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../domain/brand.js';
import { rulesOf } from '../../domain/descriptor.js';
import { defineBuiltIn, deriveDomain } from '../../domain/declare/derive.js';
import { invalidType, formatList } from '../../domain/errors/issues.js';
import type { Kind } from '../../domain/declare/kind.js';
import { type FormatOptions, resolveLocale } from '../../domain/locale.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../domain/types.js';
import { DomainValue } from '../../domain/value.js';
import { Duration, createDuration } from './duration/duration.js';
import { foldInput } from './locale/words.js';
import { readRuleFlag } from './options.js';
import { NANOS_PER_UNIT } from './arithmetic/span.js';
import { Timestamp } from './timestamp/timestamp.js';
import { systemZone, resolveZone } from './arithmetic/zone.js';

/** The options of `TimeZone.domain`, in addition to those that every domain has. */
interface TimeZoneOptions {
  /** The allowed zones. Any other zone is rejected. */
  readonly zones?: readonly string[];
  /** Rejects fixed offsets such as `+01:00`, which do not follow daylight saving time. */
  readonly named?: boolean;
}

const isOffset = (name: string): boolean => /^[+-]/.test(name);

const timeZoneKind: Kind<TimeZone> = {
  form: 'zone',
  isGeneral: false,
  state: undefined,
  options: {
    zones(option, declaration) {
      const zones = [
        ...new Set(
          declaration.readList(option).map((each) => declaration.readValue(() => resolveZone(each).name)),
        ),
      ];
      declaration.addRule({ kind: 'zones', zones }, `must be one of ${formatList(zones)}`, ({ value }) =>
        zones.includes(value),
      );
    },
    named(option, declaration) {
      if (!readRuleFlag(option, declaration)) return;
      const requirement = 'must be an IANA name such as Europe/London, not an offset';
      declaration.addRule({ kind: 'named' }, requirement, ({ value }) => !isOffset(value));
    },
  },
  operations: [],
  checkOptions(declaration) {
    const lists = rulesOf(declaration, 'zones').map(({ zones }) => zones);
    const named = rulesOf(declaration, 'named').length > 0;
    const isAllowed = (name: string): boolean =>
      lists.every((list) => list.includes(name)) && !(named && isOffset(name));
    if (lists.at(-1)?.some(isAllowed) === false)
      throw declaration.declarationError('its rules leave no zone');
  },
  read: (domain, input, { name }) =>
    new (domain as DomainConstructor<TimeZone, [string]>)(CONSTRUCTOR_KEY, resolveZone(input, name).name),
  parseLocalized: (text, { locale }, { name }) =>
    foldInput(name, text, locale)
      .replace(
        /^(?:utc|gmt) ?([+-])(\d\d?)(?::?(\d\d))?$/,
        (_, sign: string, hours: string, minutes = '00') =>
          `${sign}${hours.padStart(2, '0')}:${String(minutes)}`,
      )
      .replaceAll(' ', '_'),
  equals: (a, b) => a.value === b.value,
};

/**
 * A time zone: an IANA name such as `Europe/Paris`, `UTC`, or a fixed offset such as `+05:30`. Abbreviations such as
 * `CST` are rejected.
 */
export class TimeZone extends DomainValue<string> {
  declare readonly [TYPES]: { readonly family: 'TimeZone' };
  declare static readonly '~standard': StandardProps<string, TimeZone>;

  /** The zone's name or offset, such as `Europe/Paris` or `+05:30`. */
  declare readonly value: string;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, name: string) {
    requireConstructorKey(key, new.target);
    super();
    this.value = name;
    brandValue(this, new.target);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<TimeZone>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | TimeZone> & TimeZoneOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** Creates a time zone from a name (case-insensitive), an offset or another `TimeZone`. Throws `DomainError`. */
  static of<T extends TimeZone>(this: Domain<T>, zone: string | TimeZone): T {
    return read(this, zone);
  }

  /** Returns the time zone of the process or the browser. */
  static system<T extends TimeZone>(this: Domain<T>): T {
    return read(this, systemZone().name);
  }

  /** Returns the zone's offset from UTC at an instant. It is positive if the zone is ahead of UTC. */
  offsetAt(time: Timestamp): Duration {
    if (!Timestamp.is(time)) throw invalidType('The operand', 'a value of Timestamp', time);
    const offset = resolveZone(this.value).offsetAt(time.epochSeconds);
    return createDuration(Duration, { months: 0, days: 0, nanos: BigInt(offset) * NANOS_PER_UNIT.second });
  }

  /**
   * Whether `other` is the same zone, possibly under another name, such as `Asia/Kolkata` and `Asia/Calcutta`. In
   * contrast, `equals` compares only the names.
   */
  isSameZone(other: string | TimeZone): boolean {
    const [a, b] = [resolveZone(this.value), resolveZone(other)];
    return (a.id ?? a.name) === (b.id ?? b.name);
  }

  reveal(): string {
    return this.value;
  }

  toString(): string {
    return this.value;
  }

  /**
   * Returns text such as `America/New York` or `UTC+05:30` in every locale. A localized name such as "Eastern Time" is
   * not used, because many zones share it.
   */
  format(options?: FormatOptions): string {
    resolveLocale(options?.locale);
    return isOffset(this.value) ? `UTC${this.value}` : this.value.replaceAll('_', ' ');
  }

  static {
    defineBuiltIn(this, 'TimeZone', timeZoneKind, {
      description: 'A time zone: an IANA name, or an offset from UTC.',
      examples: ['Europe/Paris', '+05:30'],
    });
  }
}
