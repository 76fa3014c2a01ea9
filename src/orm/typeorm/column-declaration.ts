// `@DomainColumn` stores these records in TypeORM's metadata. `withDomains` uses them later, when the dialect is known.
import type { ColumnType, ValueTransformer } from 'typeorm';
import type { Domain } from '../../domain/types.js';
import type { Model } from '../../model/field.js';
import type { CompanionRole, StorageOptions } from '../../storage/index.js';
import type { DomainColumnOptions, UnitColumnOptions } from './column-options.js';

/**
 * The TypeORM type of every domain column. No driver knows this type, so TypeORM does not convert or compare the
 * column's values itself. If the user forgets `withDomains`, start-up fails with this text in the error message.
 */
export const DOMAIN_COLUMN_TYPE =
  '@DomainColumn, which needs withDomains(new DataSource({...}))' as ColumnType;

/** The columns that TypeORM sets itself. These are the names of its column modes, and of its `EntitySchema` flags. */
export type AuditRole = 'createDate' | 'updateDate' | 'deleteDate' | 'version';

export interface ColumnDeclaration {
  readonly owner: Model;
  readonly domain: Domain;
  readonly options: DomainColumnOptions;
  readonly storage: StorageOptions & { readonly label: string };
  /** The role of an audit column, and the SQL type that it declares, if any. */
  readonly audit?: { readonly role: AuditRole; readonly type: ColumnType | undefined };
}

/**
 * A transformer that changes nothing, and only carries the declaration. It is stored as the column's `transformer`,
 * because TypeORM copies that option to every entity that has the column.
 */
export class DeclarationCarrier implements ValueTransformer {
  constructor(
    readonly declaration: ColumnDeclaration,
    readonly role: 'value' | CompanionRole,
  ) {}

  to(value: unknown): unknown {
    return value;
  }

  from(value: unknown): unknown {
    return value;
  }
}

export function companionOptionsOf(
  options: DomainColumnOptions,
  role: CompanionRole,
): Exclude<UnitColumnOptions, string> {
  const given = role === 'folded' ? undefined : options[`${role}Column`];
  return typeof given === 'string' ? { name: given } : (given ?? {});
}
