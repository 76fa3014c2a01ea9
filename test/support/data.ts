import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of public test data. Tests that need it are skipped when it is not set. */
export const DATA = process.env.CONFORMANCE_DATA;

export function readData(file: string): string {
  return readFileSync(join(DATA!, file), 'utf8');
}
