// How an old stored form becomes a new one. Every expression here is on `VALUE`.
import { about, literal, literals, qualified } from '../sql/quote.js';
import { lineOf, rootOf, type SqlType, type Types } from '../types/schema.js';
import type { WantedType } from '../types/wanted.js';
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

function isNotNull(type: WantedType, wanted: Types): boolean {
  return lineOf<SqlType>(type, wanted).some((each) => each.kind === 'domain' && each.notNull);
}

/** The type under a wanted one that has no checks: a built-in, or a row type. */
export function bareTypeOf(type: WantedType, wanted: Types<WantedType>): string {
  return rootOf(type, wanted) ?? qualified(lineOf(type, wanted).at(-1) ?? type);
}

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
  type: WantedType,
  wanted: Types<WantedType>,
  change: DomainChange,
): Conversion {
  const [to, target] = [rootOf(type, wanted), bareTypeOf(type, wanted)];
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
  if (declared !== undefined) {
    const result = `${declared}::${target}`;
    // A null stays one, unless it may not.
    return {
      from,
      result: isNotNull(type, wanted) ? result : `CASE WHEN num_nulls(VALUE) = 0 THEN ${result} END`,
      items,
    };
  }
  if (from === undefined || to === undefined)
    return { from, result: `NULL::${target}`, loses: 'num_nulls(VALUE) = 0' };
  if (from === to) return { from, result: 'VALUE', items };
  const via = isNumeric(from) && isNumeric(to) ? '' : '::text';
  const result = `VALUE${via}::${to}`;
  return { from, result, loses: `${result}${via}::${from} <> VALUE`, items };
}

/** All that a value of a type must keep, that of its bases included. */
export function demandsOf(type: WantedType, wanted: Types<WantedType>): { name: string; sql: string }[] {
  const line = lineOf(type, wanted);

  return [
    ...line.flatMap((each) => (each.kind === 'domain' ? each.checks : [])),
    ...(type.kind === 'enum'
      ? [{ name: `the labels of ${type.name}`, sql: `VALUE IN (${literals(type.labels)})` }]
      : []),
    ...(isNotNull(type, wanted) ? [{ name: 'NOT NULL', sql: 'num_nulls(VALUE) = 0' }] : []),
  ];
}
