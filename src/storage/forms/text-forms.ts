// The stored forms of text, UUIDs, currencies, units, time zones, enumerations and booleans.
import { read } from '../../domain/read.js';
import { definitionOf } from '../../domain/brand.js';
import { rulesOf } from '../../domain/descriptor.js';
import { createError } from '../../domain/errors/error.js';
import { invalidDeclaration, invalidType, formatList } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import type { Column, Dialect } from '../column.js';
import { chooseColumnType, type ColumnContext, type StoredForm } from './form.js';
import { invalidStoredForm, notStorable } from '../issues.js';
import {
  allOf,
  anyOf,
  castToText,
  column,
  inCondition,
  joinSql,
  parameter,
  sql,
  type Sql,
  VALUE,
} from '../sql.js';
import {
  castToBytes,
  requireTextFits,
  textInCondition,
  chooseTextColumn,
  defaultTextColumn,
} from './text-column.js';

const textOf = (value: DomainValue): string => value.reveal() as string;

/** Creates a stored form that stores the wire form unchanged. */
export function createVerbatimStoredForm(context: ColumnContext, valueColumn: Column): StoredForm {
  const { domain, dialect } = context;
  const isPadded =
    dialect === 'postgres' && (valueColumn.type === 'char' || valueColumn.type === 'character');
  return {
    columns: [valueColumn],
    fetchSql: isPadded ? castToText(dialect, VALUE) : undefined,
    store: (value) => [requireTextFits(context, valueColumn, textOf(value))],
    load(raw) {
      const value = read(domain, raw, 'stored');
      if (value.reveal() !== raw) throw invalidStoredForm(context);
      return value;
    },
    oneOf(operands) {
      const among = (subject: Sql): Sql => textInCondition(dialect, subject, operands.map(textOf));
      // `citext` ignores case, so it needs a second test. The first is kept because it can use an index.
      return valueColumn.type === 'citext'
        ? allOf([among(VALUE), among(castToText(dialect, VALUE))])
        : among(VALUE);
    },
    sortKeys: [VALUE],
  };
}

/**
 * Converts text to lower case in SQL. SQLite's LOWER handles only ASCII, so each other letter in `sample` gets its own
 * REPLACE.
 */
export function foldCase(dialect: Dialect, subject: Sql, sample: string): Sql {
  const letters = dialect === 'sqlite' ? new Set(sample.match(/[^\0-\x7f]/gu)) : [];
  const upperCaseLetters = [...letters].flatMap((letter) => {
    const variants = new Set([letter, letter.toUpperCase()]);
    return [...variants].filter((each) => each !== each.toLowerCase() && [...each].length === 1);
  });
  return [...new Set(upperCaseLetters)].reduce(
    (inner, upper) => sql`REPLACE(${inner}, ${parameter(upper)}, ${parameter(upper.toLowerCase())})`,
    sql`LOWER(${subject})`,
  );
}

export function createTextStoredForm(context: ColumnContext): StoredForm {
  const { dialect, options } = context;
  const { descriptor } = context.domain;
  const lengths = [
    ...rulesOf(descriptor, 'maxLength').map(({ max }) => max),
    ...rulesOf(descriptor, 'layout').map(({ length }) => length),
  ];
  const valueColumn = chooseTextColumn(
    context,
    lengths.length === 0 ? undefined : Math.min(...lengths),
    dialect === 'postgres' ? ['citext'] : [],
  );
  const storedForm = createVerbatimStoredForm(context, valueColumn);
  if (descriptor.settings.ignoreCase !== true) return storedForm;
  const lowerCaseOf = (value: DomainValue): string => textOf(value).toLowerCase();
  if (options.folded === true) {
    // The folded column can need more room, because the lower case of one letter can be two code points.
    const foldedColumn = defaultTextColumn(dialect, 'folded', dialect === 'mysql' ? 768 : undefined);
    return {
      ...storedForm,
      columns: [valueColumn, foldedColumn],
      store: (value) => [
        ...storedForm.store(value),
        requireTextFits({ ...context, options: {} }, foldedColumn, lowerCaseOf(value)),
      ],
      oneOf: (operands) => textInCondition(dialect, column(1), operands.map(lowerCaseOf)),
      sortKeys: [column(1)],
    };
  }
  // The database converts both sides to lower case, so that a value always matches itself.
  const equals = (text: string): Sql => {
    const [left, right] = [foldCase(dialect, VALUE, text), foldCase(dialect, parameter(text), text)];
    return dialect === 'mysql' ? sql`${castToBytes(left)} = ${castToBytes(right)}` : sql`${left} = ${right}`;
  };
  return {
    ...storedForm,
    oneOf: (operands) => anyOf(operands.map(textOf).map(equals)),
    sortKeys: [sql`LOWER(${VALUE})`],
  };
}

export function createUuidStoredForm(context: ColumnContext): StoredForm {
  const { dialect, options } = context;
  const isNative =
    options.type === undefined ? dialect === 'postgres' : options.type === 'uuid' && dialect !== 'sqlite';
  const textContext = options.type === 'uuid' ? { ...context, options: {} } : context;
  return {
    ...createVerbatimStoredForm(
      context,
      isNative ? { role: 'value', type: 'uuid' } : chooseTextColumn(textContext, 36),
    ),
    oneOf: (operands) => inCondition(VALUE, operands.map(textOf).map(parameter)),
  };
}

/** Returns the length of the column for a currency code or a unit symbol. */
export function symbolColumnLength(
  { domain, dialect }: ColumnContext,
  isCurrency: boolean,
): number | undefined {
  const custom = (domain.descriptor.settings.customUnits ?? []).map(({ symbol }) => symbol.length);
  if (isCurrency) return Math.max(3, ...custom);
  return dialect === 'mysql' ? Math.max(32, ...custom) : undefined;
}

export function createCurrencyStoredForm(context: ColumnContext): StoredForm {
  return createVerbatimStoredForm(context, chooseTextColumn(context, symbolColumnLength(context, true)));
}

export function createUnitStoredForm(context: ColumnContext): StoredForm {
  return createVerbatimStoredForm(context, chooseTextColumn(context, symbolColumnLength(context, false)));
}

export function createZoneStoredForm(context: ColumnContext): StoredForm {
  return createVerbatimStoredForm(
    context,
    chooseTextColumn(context, context.dialect === 'mysql' ? 64 : undefined),
  );
}

/** Chooses a text column, or a native enum with its labels. TypeORM's `simple-enum` on SQLite is text with a CHECK. */
function chooseEnumColumn(context: ColumnContext, codes: readonly string[]): Column {
  const { dialect, options, label } = context;
  const labels = options.enum ?? codes;
  if (dialect === 'sqlite' && options.type === 'simple-enum')
    return { role: 'value', type: 'varchar', length: options.length, labels };
  // The length is at least 255. If it were that of the longest code, adding a value could change the column.
  const length = dialect === 'mysql' ? Math.max(255, ...codes.map((code) => code.length)) : undefined;
  const column = chooseTextColumn(context, length, dialect === 'sqlite' ? [] : ['enum']);
  if (column.type === 'enum') return { ...column, labels };
  if (options.enum === undefined) return column;
  throw invalidDeclaration(label, "the option enum needs type: 'enum' or 'simple-enum'");
}

export function createEnumStoredForm(context: ColumnContext): StoredForm {
  const { domain, dialect } = context;
  const { name, settings } = domain.descriptor;
  const choices = settings.choices ?? [];
  const codes = new Map(choices.map(({ value, code }) => [value, code]));
  const values = new Map(choices.map(({ value, code }) => [code, value]));
  const valueColumn = chooseEnumColumn(context, [...values.keys()]);
  const { labels } = valueColumn;
  const isLabel = (code: string): boolean => labels?.includes(code) ?? true;
  const among = (operandValues: readonly string[]): Sql =>
    textInCondition(dialect, VALUE, operandValues.flatMap((value) => codes.get(value) ?? []).filter(isLabel));
  const isPostgresEnum = dialect === 'postgres' && labels !== undefined;
  const ranks = choices.map(({ code }, rank) => sql`WHEN ${parameter(code)} THEN ${String(rank)}`);
  return {
    columns: [valueColumn],
    store(value) {
      const code = codes.get(textOf(value)) ?? '';
      if (isLabel(code)) return [requireTextFits(context, valueColumn, code)];
      throw notStorable(
        context,
        `only ${formatList(labels ?? [])}`,
        'Add the label to the column and to its enum option.',
      );
    },
    load(raw) {
      const value = values.get(String(raw));
      if (value !== undefined) return read(domain, value, 'stored');
      const known = [...values.keys()];
      throw createError('values', `${name} must be stored as one of ${formatList(known)}.`, {
        domain: name,
        values: known,
      });
    },
    oneOf: (operands) => among(operands.map(textOf)),
    compare(inequality, operand) {
      // The operand may belong to a parent domain that has more values, so the family's order is used.
      const { kind } = definitionOf(operand);
      const passes = (value: string): boolean => {
        const member = kind.read(domain, value, definitionOf(domain), 'stored');
        const order = kind.compare?.(member, operand) ?? 0;
        return order === 0 ? inequality.endsWith('=') : order < 0 === inequality.startsWith('<');
      };
      return among([...codes.keys()].filter(passes));
    },
    sortKeys: [sql`CASE ${isPostgresEnum ? castToText(dialect, VALUE) : VALUE} ${joinSql(ranks, ' ')} END`],
  };
}

export function createBooleanStoredForm(context: ColumnContext): StoredForm {
  const { domain, dialect } = context;
  const type = chooseColumnType(
    context,
    { postgres: 'boolean', mysql: 'tinyint', sqlite: 'integer' }[dialect],
    ['boolean'],
  );
  const toColumnValue = (value: DomainValue): boolean | number =>
    dialect === 'postgres' ? (value.reveal() as boolean) : Number(value.reveal());
  return {
    columns: [{ role: 'value', type }],
    store: (value) => [toColumnValue(value)],
    load(raw) {
      const bit = typeof raw === 'bigint' ? Number(raw) : raw;
      if (typeof bit !== 'boolean' && bit !== 0 && bit !== 1)
        throw invalidType(domain.descriptor.name, '0 or 1', raw);
      return read(domain, Boolean(bit), 'stored');
    },
    oneOf: (operands) => inCondition(VALUE, operands.map(toColumnValue).map(parameter)),
    sortKeys: [VALUE],
  };
}
