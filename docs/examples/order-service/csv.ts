// Reads a table as a spreadsheet may have saved it.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { CsvError, parse } from 'csv-parse/sync';
import { UsageError } from './usage-error.js';

export interface Row {
  /** The file and the row, counted as a spreadsheet counts them. */
  readonly place: string;
  readonly cells: Record<string, string>;
}

const DELIMITERS = [',', ';', '\t', '|'];
const LENIENT = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
};

/** The named columns of each row. A title above the header, empty rows and other columns are passed over. */
export function readCsv(file: string, columns: readonly string[]): Row[] {
  const text = readText(file);
  const { delimiter, row: headerRow, names } = findHeader(file, text, columns);
  const rows = recordsIn(file, text, delimiter).flatMap((record, index) => {
    const place = `${file}, row ${index + 1}`;
    if (index <= headerRow || record.every((cell) => cell.trim() === '')) return [];
    // One delimiter too many or too few would move every later value to another column.
    if (record.length < names.length || record.slice(names.length).some((cell) => cell.trim() !== ''))
      throw new UsageError(
        `${place}: the header has ${names.length} columns, and this row has ${record.length}.`,
      );
    const cells = columns.map((column) => [column, record[names.indexOf(plain(column))] ?? ''] as const);
    return { place, cells: Object.fromEntries(cells) };
  });
  if (rows.length === 0) throw new UsageError(`${file}: there is no row below the header.`);
  return rows;
}

function readText(file: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(`${file}: ${code === 'ENOENT' ? 'there is no such file.' : message}`);
  }
  // Text in UTF-16 has a zero byte beside each ASCII character, with or without a byte-order mark.
  const start = bytes.subarray(0, 100);
  if (
    bytes[0] === 0xfe ||
    bytes[0] === 0xff ||
    start.filter((byte) => byte === 0).length > start.length / 4
  ) {
    const isBigEndian = bytes[0] === 0xfe || bytes[0] === 0;
    return new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes);
  }
  // The columns that are read hold ASCII or are refused, so it does no harm if the code page is another.
  return new TextDecoder(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes);
}

function recordsIn(file: string, text: string, delimiter: string): string[][] {
  try {
    return parse(text, { delimiter, ...LENIENT });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new UsageError(`${file}, row ${Number(error.records) + 1}: ${error.message}`);
  }
}

/** The row near the top, and the delimiter, that give the most of the columns. */
function findHeader(file: string, text: string, columns: readonly string[]) {
  const candidates = DELIMITERS.flatMap((delimiter) =>
    parse(text, { delimiter, ...LENIENT, to: 20, skip_records_with_error: true }).map((record, row) => {
      const names = record.map(plain);
      const missing = columns.filter((column) => !names.includes(plain(column)));
      return { delimiter, row, missing, names: names.slice(0, names.findLastIndex(Boolean) + 1) };
    }),
  );
  const [best] = candidates.sort((a, b) => a.missing.length - b.missing.length);
  if (!best || best.missing.length === columns.length)
    throw new UsageError(`${file}: it must be CSV, with a header row that has ${columns.join(', ')}.`);
  const place = `${file}, row ${best.row + 1}`;
  if (best.missing.length > 0) throw new UsageError(`${place}: the header lacks ${best.missing.join(', ')}.`);
  const twice = columns.find((column) => best.names.filter((name) => name === plain(column)).length > 1);
  if (twice) throw new UsageError(`${place}: the header has ${twice} twice.`);
  return best;
}

function plain(name: string): string {
  return name.replace(/[\s_]/g, '').toLowerCase();
}
