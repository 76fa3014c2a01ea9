// Binds audit columns to storage, with the SQL type and precision that TypeORM gives them.
import type { Driver, EntityMetadata } from 'typeorm';
import { type Dialect } from '../../../storage/index.js';
import { sqlTypes } from '../binding.js';
import { type ColumnDeclaration, DeclarationCarrier } from '../column-declaration.js';
import type { ColumnMetadata } from '../internals.js';

/** Calls `bind`, which binds every domain column, and keeps the DDL of the audit columns as TypeORM made it. */
export function bindWithAuditColumns(
  entities: readonly EntityMetadata[],
  driver: Driver,
  dialect: Dialect,
  bind: () => void,
): void {
  const restores = [...new Set(entities.flatMap(({ columns }) => columns))].flatMap((column) =>
    column.transformer instanceof DeclarationCarrier
      ? (prepareColumn(column, column.transformer.declaration, driver, dialect) ?? [])
      : [],
  );
  bind();
  for (const restore of restores) restore();
  for (const entity of entities) {
    const version = entity.columns.find(({ isVersion }) => isVersion);
    if (version) entity.versionColumn = version;
  }
}

/** Gives an audit column its storage. Returns a function that restores the column's DDL after it is bound. */
function prepareColumn(
  column: ColumnMetadata,
  declaration: ColumnDeclaration,
  driver: Driver,
  dialect: Dialect,
): (() => void) | undefined {
  const { audit } = declaration;
  if (audit === undefined) return undefined;
  const isVersion = audit.role === 'version';
  // TypeORM ignores the type that a version declares.
  const declaredType = isVersion ? undefined : audit.type;
  const type = driver.normalizeType({ type: declaredType ?? driver.mappedDataTypes[audit.role] });
  const { precision, length, scale, default: ddlDefault } = column as ColumnMetadata & { default: never };
  const decimals = isVersion ? undefined : (precision ?? (dialect === 'mysql' ? 0 : undefined));
  // SQLite writes the same text, whatever type the column declares.
  const storedType = dialect === 'sqlite' && !isVersion ? 'datetime' : type;
  const storage = { ...declaration.storage, type: storedType, precision: decimals };
  column.transformer = new DeclarationCarrier({ ...declaration, storage }, 'value');
  // TypeORM is told of a version only now. It would have replaced the type that reports a missing `withDomains`.
  column.isVersion = isVersion;
  return () => {
    sqlTypes.set(column, type);
    Object.assign(column, { precision, length, scale, default: ddlDefault });
  };
}
