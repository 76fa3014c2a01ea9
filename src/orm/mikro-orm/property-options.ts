import type { PropertyOptions } from '@mikro-orm/core';
import type { StoringOptions } from '../shared/column-options.js';
import type { FieldOptions } from '../../model/field.js';

/** The options that are passed to MikroORM unchanged. */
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

/**
 * Options for `@DomainProperty`: those of `@DomainField`, plus property options. `name` is the column name, as it is in
 * `@Property`.
 */
export interface DomainPropertyOptions
  extends
    Omit<FieldOptions, keyof StoringOptions>,
    StoringOptions,
    Pick<PropertyOptions<never>, (typeof PASSED)[number]> {
  /** The property's key in JSON. `@DomainField` calls this option `name`. */
  readonly wireName?: string;
  /** Set to `true` to add a unique constraint, so that no two rows have equal values. */
  readonly unique?: boolean;
  /** An SQL expression that the database uses as the column's default, such as `'now()'`. */
  readonly sqlDefault?: string;
}

/** The options that this library handles itself, apart from those of `@DomainField` and `StoringOptions`. */
export const LIBRARY_OPTIONS: readonly (keyof DomainPropertyOptions)[] = ['wireName', 'unique', 'sqlDefault'];
