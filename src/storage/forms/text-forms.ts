// The stored forms of text, UUIDs, enumerations, symbols and yes or no.
import { read } from '../../domain/read.js';
import { definitionOf } from '../../domain/brand.js';
import { rulesOf } from '../../domain/descriptor.js';
import { createError } from '../../domain/errors/error.js';
import { invalidType, formatList } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import type { Column, Dialect } from '../column.js';
import { chosenType, type Site, type StoredForm } from './form.js';
import { notStoredForm } from '../issues.js';
import { anyOf, asText, column, isIn, joined, parameter, sql, type Sql, VALUE } from '../sql.js';
import { bytesOf, fitted, isAmong, textColumn, usualText } from './text-column.js';

const textOf = (value: DomainValue): string => value.reveal() as string;

/** Stores the wire form as it is. */
export function verbatim(site: Site, held: Column): StoredForm {
  const { domain, dialect } = site;
  const isPadded = dialect === 'postgres' && (held.type === 'char' || held.type === 'character');
  return {
    columns: [held],
    fetched: isPadded ? asText(dialect, VALUE) : undefined,
    write: (value) => [fitted(site, held, textOf(value))],
    read(raw) {
      const value = read(domain, raw, 'stored');
      if (value.reveal() !== raw) throw notStoredForm(site);
      return value;
    },
    among: (operands) => isAmong(dialect, VALUE, operands.map(textOf)),
    order: [VALUE],
  };
}

/** Text as its lower case compares. SQLite knows the case of ASCII alone, so it is told that of the others in `like`. */
export function folded(dialect: Dialect, subject: Sql, like: string): Sql {
  const letters = dialect === 'sqlite' ? new Set(like.match(/[^\0-\x7f]/gu)) : [];
  const cased = [...letters].flatMap((letter) => {
    const variants = new Set([letter, letter.toUpperCase()]);
    return [...variants].filter((each) => each !== each.toLowerCase() && [...each].length === 1);
  });
  return [...new Set(cased)].reduce(
    (inner, upper) => sql`REPLACE(${inner}, ${parameter(upper)}, ${parameter(upper.toLowerCase())})`,
    sql`LOWER(${subject})`,
  );
}

export function textForm(site: Site): StoredForm {
  const { dialect, options } = site;
  const { descriptor } = site.domain;
  const lengths = [
    ...rulesOf(descriptor, 'maxLength').map(({ max }) => max),
    ...rulesOf(descriptor, 'layout').map(({ length }) => length),
  ];
  const held = textColumn(site, lengths.length === 0 ? undefined : Math.min(...lengths));
  const form = verbatim(site, held);
  if (descriptor.settings.ignoreCase !== true) return form;
  const lower = (value: DomainValue): string => textOf(value).toLowerCase();
  if (options.folded === true) {
    // A letter's lower case can be two code points.
    const copy = usualText(dialect, 'folded', dialect === 'mysql' ? 768 : undefined);
    return {
      ...form,
      columns: [held, copy],
      write: (value) => [...form.write(value), fitted({ ...site, options: {} }, copy, lower(value))],
      among: (operands) => isAmong(dialect, column(1), operands.map(lower)),
      order: [column(1)],
    };
  }
  // Both sides are folded by the database, so that a value always finds itself.
  const equals = (text: string): Sql => {
    const [ours, theirs] = [folded(dialect, VALUE, text), folded(dialect, parameter(text), text)];
    return dialect === 'mysql' ? sql`${bytesOf(ours)} = ${bytesOf(theirs)}` : sql`${ours} = ${theirs}`;
  };
  return {
    ...form,
    among: (operands) => anyOf(operands.map(textOf).map(equals)),
    order: [sql`LOWER(${VALUE})`],
  };
}

export function uuidForm(site: Site): StoredForm {
  const { dialect, options } = site;
  const isNative =
    options.type === undefined ? dialect === 'postgres' : options.type === 'uuid' && dialect !== 'sqlite';
  const asUsual = options.type === 'uuid' ? { ...site, options: {} } : site;
  return {
    ...verbatim(site, isNative ? { role: 'value', type: 'uuid' } : textColumn(asUsual, 36)),
    among: (operands) => isIn(VALUE, operands.map(textOf).map(parameter)),
  };
}

/** The length of the column for a currency's code or a unit's symbol. */
export function symbolLength({ domain, dialect }: Site, isCurrency: boolean): number | undefined {
  const custom = (domain.descriptor.settings.customUnits ?? []).map(({ symbol }) => symbol.length);
  if (isCurrency) return Math.max(3, ...custom);
  return dialect === 'mysql' ? Math.max(32, ...custom) : undefined;
}

export function currencyForm(site: Site): StoredForm {
  return verbatim(site, textColumn(site, symbolLength(site, true)));
}

export function unitForm(site: Site): StoredForm {
  return verbatim(site, textColumn(site, symbolLength(site, false)));
}

export function zoneForm(site: Site): StoredForm {
  return verbatim(site, textColumn(site, site.dialect === 'mysql' ? 64 : undefined));
}

export function enumForm(site: Site): StoredForm {
  const { domain, dialect } = site;
  const { name, settings } = domain.descriptor;
  const choices = settings.choices ?? [];
  const codes = new Map(choices.map(({ value, code }) => [value, code]));
  const values = new Map(choices.map(({ value, code }) => [code, value]));
  // A length that followed the longest code would change the column with each new value.
  const length = dialect === 'mysql' ? Math.max(255, ...choices.map(({ code }) => code.length)) : undefined;
  const held = textColumn(site, length, dialect === 'sqlite' ? [] : ['enum']);
  const among = (wanted: readonly string[]): Sql =>
    isAmong(
      dialect,
      VALUE,
      wanted.flatMap((value) => codes.get(value) ?? []),
    );
  const ranks = choices.map(({ code }, rank) => sql`WHEN ${parameter(code)} THEN ${String(rank)}`);
  return {
    columns: [held],
    write: (value) => [fitted(site, held, codes.get(textOf(value)) ?? '')],
    read(raw) {
      const value = values.get(String(raw));
      if (value !== undefined) return read(domain, value, 'stored');
      const known = [...values.keys()];
      throw createError('values', `${name} must be stored as one of ${formatList(known)}.`, {
        domain: name,
        values: known,
      });
    },
    among: (operands) => among(operands.map(textOf)),
    compare(inequality, operand) {
      // The operand may be of a parent that has more values, so the family's own order decides.
      const { kind } = definitionOf(operand);
      const holds = (value: string): boolean => {
        const member = kind.read(domain, value, definitionOf(domain), 'stored');
        const order = kind.compare?.(member, operand) ?? 0;
        return order === 0 ? inequality.endsWith('=') : order < 0 === inequality.startsWith('<');
      };
      return among([...codes.keys()].filter(holds));
    },
    order: [sql`CASE ${VALUE} ${joined(ranks, ' ')} END`],
  };
}

export function booleanForm(site: Site): StoredForm {
  const { domain, dialect } = site;
  const type = chosenType(site, { postgres: 'boolean', mysql: 'tinyint', sqlite: 'integer' }[dialect], [
    'boolean',
  ]);
  const stored = (value: DomainValue): boolean | number =>
    dialect === 'postgres' ? (value.reveal() as boolean) : Number(value.reveal());
  return {
    columns: [{ role: 'value', type }],
    write: (value) => [stored(value)],
    read(raw) {
      const bit = typeof raw === 'bigint' ? Number(raw) : raw;
      if (typeof bit !== 'boolean' && bit !== 0 && bit !== 1)
        throw invalidType(domain.descriptor.name, '0 or 1', raw);
      return read(domain, Boolean(bit), 'stored');
    },
    among: (operands) => isIn(VALUE, operands.map(stored).map(parameter)),
    order: [VALUE],
  };
}
