import type { PropertyOptions } from '@mikro-orm/core';
import type { StoringOptions } from '../shared/declaring.js';
import type { FieldOptions } from '../../model/field.js';

/** The options that go to MikroORM as they are. */
export const PASSED = [
  'primary',
  'index',
  'hidden',
  'lazy',
  'groups',
  'comment',
  'concurrencyCheck',
  'onCreate',
  'onUpdate',
  'ignoreSchemaChanges',
] as const;

/** The options of `@DomainField` and those of a property. `name` is the column's, as in `@Property`. */
export interface DomainPropertyOptions
  extends
    Omit<FieldOptions, keyof StoringOptions>,
    StoringOptions,
    Pick<PropertyOptions<never>, (typeof PASSED)[number]> {
  /** The key on the wire, which `@DomainField` calls `name`. */
  readonly wireName?: string;
  /** No two rows have equal values. */
  readonly unique?: boolean;
  /** An expression in SQL that the database gives a new row, such as `'now()'`. */
  readonly sqlDefault?: string;
}

/** The options that this library reads, beside those of a field and of storage. */
export const OWN: readonly (keyof DomainPropertyOptions)[] = ['wireName', 'unique', 'sqlDefault'];
