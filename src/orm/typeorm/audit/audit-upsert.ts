// Makes an upsert advance the update time and the version when it changes a row, and only then. TypeORM never advances
// the version, and treats the update time differently on each database.
import type { EntityMetadata } from 'typeorm';
import type { Dialect } from '../../../storage/index.js';
import { bindings } from '../binding.js';
import type { InsertBuilder } from '../internals.js';
import { type AuditClock, bindCurrentTime } from './audit-clock.js';

interface UpsertSyntax {
  /** The text before the assignments. */
  readonly clause: string;
  /** The value that the statement tried to insert into a column. */
  incoming(column: string): string;
  /** Compares exactly. The casts bypass collations, and types that have no equality, such as `json`. */
  differs(left: string, right: string): string;
}

const ON_CONFLICT = { clause: ' DO UPDATE SET ', incoming: (column: string) => `EXCLUDED.${column}` };

export function differsOnPostgres(left: string, right: string): string {
  return `CAST(${left} AS TEXT) COLLATE "C" IS DISTINCT FROM CAST(${right} AS TEXT)`;
}

const SYNTAX: Readonly<Record<Dialect, UpsertSyntax>> = {
  postgres: {
    ...ON_CONFLICT,
    differs: differsOnPostgres,
  },
  sqlite: { ...ON_CONFLICT, differs: (left, right) => `${left} IS NOT ${right} COLLATE BINARY` },
  mysql: {
    clause: ' ON DUPLICATE KEY UPDATE ',
    incoming: (column) => `VALUES(${column})`,
    differs: (left, right) => `NOT (CAST(${left} AS BINARY) <=> CAST(${right} AS BINARY))`,
  },
};

/** Returns the INSERT statement, with assignments for the audit columns if it is an upsert. */
export function advanceOnUpsert(
  builder: InsertBuilder,
  { updateDateColumn, versionColumn }: EntityMetadata,
  statement: string,
  clock: AuditClock,
): string {
  const audited = [updateDateColumn, versionColumn].flatMap((each) => (each && bindings.get(each)) ?? []);
  const { onUpdate } = builder.expressionMap as Partial<InsertBuilder['expressionMap']>;
  const dialect = audited[0]?.storage.dialect;
  if (dialect === undefined || onUpdate === undefined) return statement;
  const syntax = SYNTAX[dialect];
  const clauseAt = statement.lastIndexOf(syntax.clause);
  if (clauseAt < 0) return statement;

  const hasAlias = dialect === 'postgres' && builder.alias !== builder.getMainTableName();
  const table = hasAlias ? builder.escape(builder.alias) : builder.getTableName(builder.getMainTableName());
  const stored = (column: string): string => (dialect === 'sqlite' ? column : `${table}.${column}`);
  const differs = (column: string): string => syntax.differs(stored(column), syntax.incoming(column));
  const names = audited.map(({ columns }) => builder.escape(columns[0].databaseName));
  const overwritten = onUpdate.overwrite?.map((column) => builder.escape(column));
  const changes = overwritten?.filter((column) => !names.includes(column)).map(differs) ?? ['1 = 1'];

  const start = clauseAt + syntax.clause.length;
  let others = `, ${statement.slice(start)}`;
  const assignments = audited.map((binding, index) => {
    const name = names[index] ?? '';
    others = others.replace(`, ${name} = DEFAULT`, '').replace(`, ${name} = ${syntax.incoming(name)}`, '');
    // As in `save`, a value that the caller gives is written if it differs from the stored one.
    const given = overwritten?.includes(name) ? `WHEN ${differs(name)} THEN ${syntax.incoming(name)} ` : '';
    const next = binding.columns[0].isVersion
      ? `${stored(name)} + 1`
      : bindCurrentTime(builder, binding, clock);
    return `${name} = CASE ${given}WHEN ${changes.join(' OR ') || '1 = 0'} THEN ${next} ELSE ${stored(name)} END`;
  });
  // These come first, because on MySQL an assignment sees the results of those before it.
  return statement.slice(0, start) + assignments.join(', ') + others;
}
