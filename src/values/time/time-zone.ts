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
import { Duration, durationOf } from './duration/duration.js';
import { foldInput } from './locale/words.js';
import { isOn } from './options.js';
import { NANOS } from './arithmetic/span.js';
import { Timestamp } from './timestamp/timestamp.js';
import { systemZone, zoneOf } from './arithmetic/zone.js';

/** The options of a zone domain, beside those of every domain. */
interface TimeZoneOptions {
  /** The only zones allowed. */
  readonly zones?: readonly string[];
  /** Refuses a bare offset, which does not follow summer time. */
  readonly named?: boolean;
}

const isOffset = (name: string): boolean => /^[+-]/.test(name);

const kind: Kind<TimeZone> = {
  form: 'zone',
  isGeneral: false,
  state: undefined,
  options: {
    zones(option, declaration) {
      const zones = [
        ...new Set(
          declaration.readList(option).map((each) => declaration.readValue(() => zoneOf(each).name)),
        ),
      ];
      declaration.addRule({ kind: 'zones', zones }, `must be one of ${formatList(zones)}`, ({ value }) =>
        zones.includes(value),
      );
    },
    named(option, declaration) {
      if (!isOn(option, declaration)) return;
      const requirement = 'must be an IANA name such as Europe/London, not an offset';
      declaration.addRule({ kind: 'named' }, requirement, ({ value }) => !isOffset(value));
    },
  },
  operations: [],
  checkOptions(declaration) {
    const lists = rulesOf(declaration, 'zones').map(({ zones }) => zones);
    const named = rulesOf(declaration, 'named').length > 0;
    const allowed = (name: string): boolean =>
      lists.every((list) => list.includes(name)) && !(named && isOffset(name));
    if (lists.at(-1)?.some(allowed) === false) throw declaration.declarationError('its rules leave no zone');
  },
  read: (domain, input, { name }) =>
    new (domain as DomainConstructor<TimeZone, [string]>)(CONSTRUCTOR_KEY, zoneOf(input, name).name),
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

/** An IANA zone such as `Europe/Paris`, `UTC`, or a fixed offset such as `+05:30`. Never an abbreviation. */
export class TimeZone extends DomainValue<string> {
  declare readonly [TYPES]: { readonly family: 'TimeZone' };
  declare static readonly '~standard': StandardProps<string, TimeZone>;

  /** The name or the offset. */
  declare readonly value: string;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, name: string) {
    requireConstructorKey(key, new.target);
    super();
    this.value = name;
    brandValue(this, new.target);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<TimeZone>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string | TimeZone> & TimeZoneOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From a name in any case, an offset or another zone. Throws `DomainError`. */
  static of<T extends TimeZone>(this: Domain<T>, zone: string | TimeZone): T {
    return read(this, zone);
  }

  /** The zone of the process, or of the browser. */
  static system<T extends TimeZone>(this: Domain<T>): T {
    return read(this, systemZone().name);
  }

  /** How far its clocks are ahead of UTC at an instant. */
  offsetAt(time: Timestamp): Duration {
    if (!Timestamp.is(time)) throw invalidType('The operand', 'a value of Timestamp', time);
    const offset = zoneOf(this.value).offsetAt(time.epochSeconds);
    return durationOf(Duration, { months: 0, days: 0, nanos: BigInt(offset) * NANOS.second });
  }

  /** Whether the other names the same zone, as `Asia/Kolkata` and `Asia/Calcutta` do. `equals` compares names. */
  isSameZone(other: string | TimeZone): boolean {
    const [a, b] = [zoneOf(this.value), zoneOf(other)];
    return (a.id ?? a.name) === (b.id ?? b.name);
  }

  reveal(): string {
    return this.value;
  }

  toString(): string {
    return this.value;
  }

  /** `America/New York` or `UTC+05:30`, in every locale: a name such as "Eastern Time" is shared by many zones. */
  format(options?: FormatOptions): string {
    resolveLocale(options?.locale);
    return isOffset(this.value) ? `UTC${this.value}` : this.value.replaceAll('_', ' ');
  }

  static {
    defineBuiltIn(this, 'TimeZone', kind, {
      description: 'A time zone: an IANA name, or an offset from UTC.',
      examples: ['Europe/Paris', '+05:30'],
    });
  }
}
