// The part of `findInvalidRows` that all ORMs share: it pages through a table by primary key, and validates each row.
import { type Issue, tryRead } from '../../domain/errors/error.js';
import { required } from '../../domain/errors/issues.js';
import { storedValueError, type Storage } from '../../storage/index.js';
import type { InvalidRow } from './results.js';

/** The number of rows that one query fetches. */
const PAGE_SIZE = 1_000;

export interface ScannedColumn {
  readonly property: string;
  readonly column: string;
  readonly storage: Storage;
  readonly nullable: boolean;
}

export interface ScannedRow {
  /** The stored form of each key column, in the order of `keyNames`. */
  readonly key: unknown[];
  /** The result of each column's `storage.selection`, in the order of `columns`. */
  readonly values: readonly unknown[];
}

/** What an ORM binding provides to have one table scanned. */
export interface TableScan {
  /** The name that each key column has in `InvalidRow.key`. */
  readonly keyNames: readonly string[];
  readonly columns: readonly ScannedColumn[];
  /** Fetches at most `limit` rows in key order, starting after the key `after`, or at the first row without it. */
  fetchPage(after: unknown[] | undefined, limit: number): Promise<readonly ScannedRow[]>;
}

/** Validates what the database returned for a column. Returns the issues, or `undefined` if it is valid. */
function validateStoredValue(
  { storage, nullable }: ScannedColumn,
  selected: unknown,
): readonly Issue[] | undefined {
  if (selected !== null) return tryRead(() => storage.fromSelection(selected)).issues;
  return nullable ? undefined : storedValueError(storage, required(storage.domain.descriptor.name)).issues;
}

/** Yields each stored value in a table that would fail to load. */
export async function* scanTable(scan: TableScan): AsyncGenerator<InvalidRow, void> {
  let rows: readonly ScannedRow[] = [];
  do {
    rows = await scan.fetchPage(rows.at(-1)?.key, PAGE_SIZE);
    for (const row of rows) {
      for (const [index, scanned] of scan.columns.entries()) {
        const issues = validateStoredValue(scanned, row.values[index]);
        if (issues === undefined) continue;
        const key = Object.fromEntries(scan.keyNames.map((name, at) => [name, row.key[at]]));
        yield { key, property: scanned.property, column: scanned.column, issues };
      }
    }
  } while (rows.length >= PAGE_SIZE);
}
