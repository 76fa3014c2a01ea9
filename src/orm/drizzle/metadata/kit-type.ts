import { type Column, type Dialect, formatSqlType } from '../../../storage/index.js';

/** Returns the SQL type, spelled as drizzle-kit reports it when it inspects the database. */
export function formatKitType(dialect: Dialect, spec: Column): string {
  const { type, precision, scale } = spec;
  if (dialect === 'sqlite') return type;
  if (dialect === 'mysql') return formatSqlType(type === 'integer' ? { type: 'int' } : spec);
  if (scale !== undefined && precision !== undefined) return `numeric(${precision}, ${scale})`;
  if (!type.startsWith('timestamp')) return formatSqlType(spec);
  const zone = ['timestamptz', 'timestamp with time zone'].includes(type) ? ' with time zone' : '';
  return `timestamp${precision === undefined ? '' : ` (${precision})`}${zone}`;
}
