// TypeORM's audit times on SQLite are UTC text: `2026-03-01 07:08:09` if SQLite wrote it, and `2026-03-01 07:08:09.000`
// if TypeORM did. These are one instant, so SQL pads the first form before it compares.
import { read } from '../../../domain/read.js';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import {
  type Dialect,
  notStorable,
  parameter,
  sql,
  type Sql,
  type Storage,
  storageOf,
  type StorageOptions,
  storedValueError,
  VALUE,
} from '../../../storage/index.js';
import { invalidStoredForm } from '../../../storage/issues.js';
import { inCondition } from '../../../storage/sql.js';

const PATTERN = /^\d{4}-\d\d-\d\d \d\d:\d\d:[0-5]\d(\.\d{3})?$/;

const PADDED = sql`SUBSTR(${VALUE} || '.000', 1, 23)`;

/** Gives three decimals, or more if the value has more. Such longer text still compares correctly with the column. */
function formatDatetime(value: DomainValue): string {
  const [seconds = '', decimals = ''] = value.toString().slice(0, -1).split('.');
  return `${seconds.replace('T', ' ')}.${decimals.replace(/0+$/, '').padEnd(3, '0')}`;
}

export function sqliteDatetimeStorageOf(
  domain: Domain,
  dialect: Dialect,
  options: StorageOptions = {},
): Storage {
  const base = storageOf(domain, dialect, { label: options.label, column: options.column });
  if ('zone' in options && options.zone !== undefined && options.zone !== 'UTC')
    throw invalidDeclaration(base.label, "TypeORM's times on SQLite are in UTC. Remove zone");
  const operand = (value: DomainValue): Sql => parameter(formatDatetime(value));
  const store = (value: DomainValue): string[] => {
    const text = formatDatetime(value);
    if (PATTERN.test(text)) return [text];
    throw notStorable(base, '3 decimals of a second', "Use truncatedTo('millisecond').");
  };
  const load = (raw: unknown): DomainValue => {
    if (typeof raw !== 'string' || !PATTERN.test(raw)) throw invalidStoredForm(base);
    return read(domain, `${raw}Z`, 'stored');
  };
  const fromColumns = (raw: unknown): DomainValue => {
    try {
      return load(raw);
    } catch (thrown) {
      throw storedValueError(base, thrown);
    }
  };
  const columns = [{ role: 'value', type: 'datetime', precision: 3 }] as const;
  return {
    ...base,
    columns,
    toColumns: (input) => store(base.readInput(input) as DomainValue),
    fromColumns,
    fromSelection: fromColumns,
    storedForm: {
      columns,
      store,
      load,
      oneOf: (operands) => inCondition(PADDED, (operands as DomainValue[]).map(operand)),
      compare: (inequality, value) => sql`${PADDED} ${inequality} ${operand(value as DomainValue)}`,
      sortKeys: [PADDED],
    },
  };
}
