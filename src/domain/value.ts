import { read, readLocalized } from './read.js';
import { definitionOf, isValue } from './brand.js';
import type { Descriptor } from './descriptor.js';
import { tryRead, type Result } from './errors/error.js';
import { operationNotAllowed, PACKAGE_MARK, rejectOtherCopy, THIS_COPY } from './errors/issues.js';
import type { FormatOptions, ParseLocaleOptions } from './locale.js';
import { type MessageOptions, toDomainError } from './errors/messages.js';
import { descriptorSchema } from './schema/descriptor-schema.js';
import { standardProps } from './standard.js';
import type { Domain, StandardProps, TYPES, Widened } from './types.js';

// eslint-disable-next-line @typescript-eslint/no-extraneous-class, @typescript-eslint/no-unused-vars
declare abstract class Unconstructable {
  protected constructor();
}

// This constructor exists only as a type, because V8 is faster when a base class has none. The constructor of each
// built-in checks the key.
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
const Guarded = class {} as unknown as typeof Unconstructable;

/** The base class of every value object. `Wire` is the type of the value in JSON. */
export abstract class DomainValue<Wire = unknown> extends Guarded {
  declare readonly [TYPES]: { readonly family: string };

  /** The domain's name, rules, default, display and mask, as frozen data. */
  declare static readonly descriptor: Descriptor;

  /** The domain as a Standard Schema and a Standard JSON Schema. */
  declare static readonly '~standard': StandardProps<unknown, DomainValue>;

  /** Validates JSON data, canonical text or an existing value, and returns a value. Throws `DomainError`. */
  static parse<T extends DomainValue>(this: Domain<T>, input: unknown, options?: MessageOptions): Widened<T> {
    try {
      return read(this, input) as Widened<T>;
    } catch (thrown) {
      throw toDomainError(thrown, options);
    }
  }

  /** The same as `parse`, but returns the issues instead of throwing them. */
  static safeParse<T extends DomainValue>(
    this: Domain<T>,
    input: unknown,
    options?: MessageOptions,
  ): Result<Widened<T>> {
    try {
      return { success: true, value: read(this, input) as Widened<T> };
    } catch (thrown) {
      return { success: false, issues: toDomainError(thrown, options).issues };
    }
  }

  /**
   * Parses text as a person writes it in a locale, such as `1.212,50` in German. It also reads the output of `format`.
   * Throws `DomainError` if the text is invalid or could mean two things.
   */
  static parseLocale<T extends DomainValue>(
    this: Domain<T>,
    text: string,
    options: ParseLocaleOptions & MessageOptions,
  ): Widened<T> {
    try {
      return readLocalized(this, text, options) as Widened<T>;
    } catch (thrown) {
      throw toDomainError(thrown, options);
    }
  }

  /** Whether the input is a value of this domain, or of one derived from it. */
  static is<T extends DomainValue>(this: Domain<T>, input: unknown): input is Widened<T> {
    definitionOf(this);
    return isValue(input) && input instanceof (this as unknown as typeof DomainValue);
  }

  /**
   * Whether the other value is in the same family and is equal. Throws `DomainError` if it comes from another copy of
   * this package.
   */
  equals(other: unknown): boolean {
    const { family, kind } = definitionOf<DomainValue>(this);
    if (isValue(other)) return definitionOf(other).family === family && kind.equals(this, other);
    rejectOtherCopy('The operand', other);
    return false;
  }

  /** The value as JSON data, unmasked. This is the only way to read the real text of a masked value. */
  abstract reveal(): Wire;

  /** The value as JSON data. It is masked if the domain has a mask. */
  toJSON(): Wire {
    return this.reveal();
  }

  /** The canonical text, which is the same in every locale. */
  abstract override toString(): string;

  /** The text to show to a person, in their locale. */
  abstract format(options?: FormatOptions): string;

  /** Always throws, so that `a + b` and `a < b` cannot return a wrong result. */
  override valueOf(): never {
    const advice = 'Use methods such as plus, compare and equals, or toString for text.';
    throw operationNotAllowed(definitionOf(this).name, 'valueOf', advice);
  }

  static {
    Object.defineProperty(this, '~standard', {
      get(this: Domain) {
        return standardProps(
          (input) => tryRead(() => read(this, input)),
          (options) => descriptorSchema(this.descriptor, options),
        );
      },
    });
    Object.defineProperties(this.prototype, {
      [PACKAGE_MARK]: { value: THIS_COPY },
      // `toEqual` ignores classes but compares this tag. So a ProductCode differs from a BinCode with the same text.
      [Symbol.toStringTag]: {
        get(this: DomainValue) {
          return `Domain<${definitionOf(this).family.name}>`;
        },
      },
      [Symbol.for('nodejs.util.inspect.custom')]: {
        value(this: DomainValue) {
          return isValue(this) ? `${definitionOf(this).name}(${this.toString()})` : this;
        },
      },
    });
  }
}
