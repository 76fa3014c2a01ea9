import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { type Command, Option } from 'commander';
import {
  type DatabaseMigration,
  diffDatabase,
  diffSnapshot,
  type Migration,
  type Snapshot,
  snapshotOf,
} from '../postgres/index.js';
import { formatColumnName } from '../postgres/migration/uses.js';
import { type ChangeFlags, parseChangeFlags, addChangeFlags } from './change-options.js';
import { CommandError, EXIT_PROBLEMS_FOUND, messageOf } from './command-error.js';
import { withDatabase } from './database.js';
import { loadTypes, reportUnenforced, type TypeFlags, addTypeFlags } from './type-options.js';

interface DiffFlags extends TypeFlags, ChangeFlags {
  readonly database?: string;
  readonly snapshot?: string;
  readonly write?: boolean;
  readonly check?: boolean;
}

export function addDiffCommand(program: Command): void {
  const command = program
    .command('diff')
    .description('print the migration from a PostgreSQL database, or a snapshot, to the domains')
    .addOption(
      new Option('--database <url>', 'the database to read (default: $DATABASE_URL)').conflicts('snapshot'),
    )
    .option('--snapshot <file>', 'compare with this file instead of a database')
    .addOption(new Option('--write', 'then bring the snapshot up to date, or start it').conflicts('check'))
    .option('--check', 'exit with 1 if anything differs');
  addChangeFlags(addTypeFlags(command))
    // Commander quotes an unknown option in its error. A misspelt `--database=<url>` could contain a password.
    .configureOutput({ outputError: (text, write) => write(redactUrls(text)) })
    .action(runDiff);
}

function redactUrls(text: string): string {
  return text.replace(/postgres(?:ql)?:\/\/.*?('?)$/gm, '<url>$1');
}

async function runDiff(paths: readonly string[], flags: DiffFlags): Promise<void> {
  const { snapshot: file, write = false } = flags;
  const url = flags.database ?? process.env.DATABASE_URL ?? '';
  if (paths.some((path) => path.includes('://')))
    throw new CommandError('Give the URL of a database with --database.');
  if (file === undefined && write) throw new CommandError('--write needs --snapshot.');
  if (file === undefined && url === '')
    throw new CommandError('Give --database or --snapshot, or set DATABASE_URL.');
  const { domains, options } = await loadTypes(paths, flags);
  const declared = { ...options, ...parseChangeFlags(flags) };
  const migration =
    file === undefined
      ? await withDatabase(url, (client) => diffDatabase(client, domains, declared))
      : diffSnapshot(readSnapshotFile(file, write), domains, declared);

  reportUnenforced(migration.unenforced);
  process.stderr.write(
    describeMigration(migration)
      .map((line) => `${line}\n`)
      .join(''),
  );
  process.stdout.write(migration.sql);
  if (file !== undefined && write) writeSnapshot(file, snapshotOf(domains, options));
  if (flags.check === true && migration.steps.length > 0) process.exitCode = EXIT_PROBLEMS_FOUND;
}

function readSnapshotFile(file: string, mayCreate: boolean): unknown {
  if (!existsSync(file)) {
    if (mayCreate) return snapshotOf([]);
    throw new CommandError(`There is no file ${redactUrls(file)}. Add --write to start a snapshot.`);
  }
  try {
    return JSON.parse(readFileSync(file, 'utf8'));
  } catch (thrown) {
    throw new CommandError(
      `Cannot read ${file}: ${thrown instanceof SyntaxError ? 'it is not JSON.' : messageOf(thrown)}`,
    );
  }
}

/** Writes a temporary file and renames it, so that an interrupted write does not damage the old snapshot. */
function writeSnapshot(file: string, snapshot: Snapshot): void {
  writeFileSync(`${file}.new`, `${JSON.stringify(snapshot, undefined, 2)}\n`);
  renameSync(`${file}.new`, file);
}

function describeMigration(migration: Migration & Partial<DatabaseMigration>): string[] {
  const { steps, notes, failingRows = [], blockers = [], lostColumns = [] } = migration;
  const count = (effect: string): number => steps.filter((step) => step.effect === effect).length;
  return [
    ...notes.map((note) => `note: ${note}`),
    ...failingRows.map((rows) => {
      const examples = rows.examples.map((each) => JSON.stringify(each)).join(', ');
      const failures =
        rows.count === undefined
          ? 'rows may fail'
          : rows.count === 1
            ? '1 row fails'
            : `${rows.count} rows fail`;
      return `would fail: ${formatColumnName(rows)}: ${failures} ${rows.rule}${examples && `: ${examples}`}`;
    }),
    ...blockers.map(({ type, object, reason }) => `blocked: ${type}, by ${object}. ${reason}`),
    ...lostColumns.map((column) => `would drop: column ${formatColumnName(column)}`),
    steps.length === 0
      ? 'Nothing differs.'
      : `Steps: ${steps.length}. Narrowing: ${count('narrows')}. Widening: ${count('widens')}.`,
  ];
}
