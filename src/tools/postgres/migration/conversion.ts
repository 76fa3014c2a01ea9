// Converts an old stored form to a new one. Every SQL expression here refers to the old value as `VALUE`.
import { substituteValue, quoteLiteral, quoteLiterals, qualifiedName } from '../sql/quote.js';
import { baseChainOf, rootTypeOf, type SqlType, type TypeMap } from '../types/schema.js';
import type { WantedType } from '../types/wanted.js';
import type { DomainChange } from './changes.js';

export interface Conversion {
  /** The PostgreSQL base type of `VALUE`, or `undefined` for a row type. */
  readonly from: string | undefined;
  readonly result: string;
  /** A condition that is true if the conversion would lose part of the value. */
  readonly lossCondition?: string | undefined;
  /** Like `result`, but converts an array to an array of text. It is absent if that would not be safe. */
  readonly arrayResult?: string | undefined;
}

const isNumeric = (type: string): boolean => /^(?:smallint|integer|bigint|numeric)\b/.test(type);

function isNotNull(type: WantedType, wanted: TypeMap): boolean {
  return baseChainOf<SqlType>(type, wanted).some((each) => each.kind === 'domain' && each.notNull);
}

/** Returns the underlying type that has no checks: a PostgreSQL base type or a row type. */
export function unconstrainedTypeOf(type: WantedType, wanted: TypeMap<WantedType>): string {
  return rootTypeOf(type, wanted) ?? qualifiedName(baseChainOf(type, wanted).at(-1) ?? type);
}

/** Returns the SQL for the conversion that the user declared, if there is one. */
export function declaredConversionSql(
  { using, values = {}, parts = {} }: DomainChange,
  from: string | undefined,
): string | undefined {
  if (using !== undefined) return `(${substituteValue(using, 'VALUE')})`;
  const cases = Object.entries(values).map(
    ([old, next]) => `WHEN ${quoteLiteral(old)} THEN ${quoteLiteral(next)}`,
  );
  if (cases.length > 0) return `CASE VALUE::text ${cases.join(' ')} ELSE VALUE::text END`;
  if (from !== 'jsonb' || Object.keys(parts).length === 0) return undefined;
  const moved = Object.entries(parts).flatMap(([old, next]) =>
    next === null ? [] : `${quoteLiteral(next)}, VALUE -> ${quoteLiteral(old)}`,
  );
  return `((VALUE - ARRAY[${quoteLiterals(Object.keys(parts))}]) || jsonb_strip_nulls(jsonb_build_object(${moved.join(', ')})))`;
}

/** Unless the user declares a conversion, a value is converted only if converting it back returns the same value. */
export function planConversion(
  from: string | undefined,
  type: WantedType,
  wanted: TypeMap<WantedType>,
  change: DomainChange,
): Conversion {
  const [to, target] = [rootTypeOf(type, wanted), unconstrainedTypeOf(type, wanted)];
  const declared = declaredConversionSql(change, from);
  const mapped = Object.entries(change.values ?? {}).reduce(
    (array, [old, next]) => `array_replace(${array}, ${quoteLiteral(old)}, ${quoteLiteral(next)})`,
    'VALUE::text[]',
  );
  const isLossless = from !== undefined && (from === to || to === 'text');
  const arrayResult =
    isLossless && change.using === undefined && Object.keys(change.parts ?? {}).length === 0
      ? mapped
      : undefined;
  if (declared !== undefined) {
    const result = `${declared}::${target}`;
    // NULL stays NULL, unless the new type is NOT NULL.
    return {
      from,
      result: isNotNull(type, wanted) ? result : `CASE WHEN num_nulls(VALUE) = 0 THEN ${result} END`,
      arrayResult,
    };
  }
  if (from === undefined || to === undefined)
    return { from, result: `NULL::${target}`, lossCondition: 'num_nulls(VALUE) = 0' };
  if (from === to) return { from, result: 'VALUE', arrayResult };
  const via = isNumeric(from) && isNumeric(to) ? '' : '::text';
  const result = `VALUE${via}::${to}`;
  return { from, result, lossCondition: `${result}${via}::${from} <> VALUE`, arrayResult };
}

/** Returns every condition that a value of the type must pass, including those of its base types. */
export function allChecksOf(type: WantedType, wanted: TypeMap<WantedType>): { name: string; sql: string }[] {
  const chain = baseChainOf(type, wanted);

  return [
    ...chain.flatMap((each) => (each.kind === 'domain' ? each.checks : [])),
    ...(type.kind === 'enum'
      ? [{ name: `the labels of ${type.name}`, sql: `VALUE IN (${quoteLiterals(type.labels)})` }]
      : []),
    ...(isNotNull(type, wanted) ? [{ name: 'NOT NULL', sql: 'num_nulls(VALUE) = 0' }] : []),
  ];
}
