// How an old stored form becomes a new one. Every expression here is on `VALUE`.
import { about, literal, literals } from '../quote.js';
import { lineOf, type Types } from '../schema.js';
import type { WantedType } from '../wanted.js';
import type { DomainChange } from './changes.js';

export interface Conversion {
  /** The built-in type that `VALUE` has. A row type has none. */
  readonly from: string | undefined;
  readonly result: string;
  /** Holds of a value that would not come through whole. */
  readonly loses?: string | undefined;
  /** The same for an array, as an array of text, where that is safe. */
  readonly items?: string | undefined;
}

const isNumeric = (type: string): boolean => /^(?:smallint|integer|bigint|numeric)\b/.test(type);

/** What the user declared, if anything. */
export function declaredResult(
  { using, values = {}, parts = {} }: DomainChange,
  from: string | undefined,
): string | undefined {
  if (using !== undefined) return `(${about(using, 'VALUE')})`;
  const cases = Object.entries(values).map(([old, next]) => `WHEN ${literal(old)} THEN ${literal(next)}`);
  if (cases.length > 0) return `CASE VALUE::text ${cases.join(' ')} ELSE VALUE::text END`;
  if (from !== 'jsonb' || Object.keys(parts).length === 0) return undefined;
  const moved = Object.entries(parts).flatMap(([old, next]) =>
    next === null ? [] : `${literal(next)}, VALUE -> ${literal(old)}`,
  );
  return `((VALUE - ARRAY[${literals(Object.keys(parts))}]) || jsonb_strip_nulls(jsonb_build_object(${moved.join(', ')})))`;
}

/** Unless the user says how, a value changes type only if it can be changed back. */
export function conversionOf(
  from: string | undefined,
  to: string | undefined,
  change: DomainChange,
): Conversion {
  const declared = declaredResult(change, from);
  const mapped = Object.entries(change.values ?? {}).reduce(
    (array, [old, next]) => `array_replace(${array}, ${literal(old)}, ${literal(next)})`,
    'VALUE::text[]',
  );
  const isAlike = from !== undefined && (from === to || to === 'text');
  const items =
    isAlike && change.using === undefined && Object.keys(change.parts ?? {}).length === 0
      ? mapped
      : undefined;
  if (declared !== undefined)
    return { from, result: to === undefined ? declared : `${declared}::${to}`, items };
  if (from === undefined || to === undefined)
    return { from, result: `NULL::${to ?? 'record'}`, loses: 'num_nulls(VALUE) = 0' };
  if (from === to) return { from, result: 'VALUE', items };
  const via = isNumeric(from) && isNumeric(to) ? '' : '::text';
  const result = `VALUE${via}::${to}`;
  return { from, result, loses: `${result}${via}::${from} <> VALUE`, items };
}

/** All that a value of a type must keep, that of its bases included. */
export function demandsOf(type: WantedType, wanted: Types<WantedType>): { name: string; sql: string }[] {
  const line = lineOf(type, wanted);
  const notNull = line.some((each) => each.kind === 'domain' && each.notNull);
  return [
    ...line.flatMap((each) => (each.kind === 'domain' ? each.checks : [])),
    ...(type.kind === 'enum'
      ? [{ name: `the labels of ${type.name}`, sql: `VALUE IN (${literals(type.labels)})` }]
      : []),
    ...(notNull ? [{ name: 'NOT NULL', sql: 'num_nulls(VALUE) = 0' }] : []),
  ];
}
