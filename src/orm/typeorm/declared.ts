// What `@DomainColumn` leaves in TypeORM's metadata, for `withDomains` to find once the dialect is known.
import type { ColumnType, ValueTransformer } from 'typeorm';
import type { Domain } from '../../domain/types.js';
import type { Model } from '../../model/field.js';
import type { CompanionRole, StorageOptions } from '../../storage/index.js';
import type { DomainColumnOptions, UnitColumnOptions } from './column-options.js';

/**
 * The type of every domain column. No driver knows it, so TypeORM neither converts nor compares such a column's
 * values in its own way; and without `withDomains`, start-up fails with this text in the message.
 */
export const MARKER = '@DomainColumn, which needs withDomains(new DataSource({...}))' as ColumnType;

export interface Declared {
  readonly owner: Model;
  readonly domain: Domain;
  readonly options: DomainColumnOptions;
  readonly storage: StorageOptions & { readonly label: string };
}

/** Rides in a column's `transformer`, which TypeORM copies from a declaration to each entity that has it. */
export class Tag implements ValueTransformer {
  constructor(
    readonly declared: Declared,
    readonly role: 'value' | CompanionRole,
  ) {}

  to(value: unknown): unknown {
    return value;
  }

  from(value: unknown): unknown {
    return value;
  }
}

export function companionOptions(
  options: DomainColumnOptions,
  role: CompanionRole,
): Exclude<UnitColumnOptions, string> {
  const given = role === 'folded' ? undefined : options[`${role}Column`];
  return typeof given === 'string' ? { name: given } : (given ?? {});
}
