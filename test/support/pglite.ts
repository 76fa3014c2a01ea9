// Starts PGlite from a saved data directory, which takes less than half the time of creating a new one.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';

const MODULES = join(import.meta.dirname, '../../node_modules');
const { version } = JSON.parse(readFileSync(join(MODULES, '@electric-sql/pglite/package.json'), 'utf8'));

/** Returns an empty database. The first call saves its data directory for all later test files and runs. */
export async function createPglite(): Promise<PGlite> {
  // A new data directory takes its default time zone from the process.
  const zone = encodeURIComponent(new Intl.DateTimeFormat().resolvedOptions().timeZone);
  const saved = join(MODULES, `.cache/pglite/${version}-${zone}.tar`);
  if (existsSync(saved)) return PGlite.create({ loadDataDir: new Blob([readFileSync(saved)]) });

  const database = await PGlite.create();
  const dump = await database.dumpDataDir('none');
  // The rename keeps a parallel test file from reading half a file.
  const draft = `${saved}.${randomUUID()}`;
  mkdirSync(dirname(saved), { recursive: true });
  writeFileSync(draft, Buffer.from(await dump.arrayBuffer()));
  renameSync(draft, saved);
  return database;
}
