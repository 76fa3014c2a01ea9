// Checks the patches when a query runner is about to send a statement.
import type { DataSource, QueryRunner } from 'typeorm';
import { override } from '../../shared/override.js';
import { dataSourceOf } from '../internals.js';
import { checkDataSource } from './data-source.js';
import { patchReplaced } from './watch.js';

/** The methods of a query runner that send a statement with its parameters. */
export const SENDING_METHODS = ['query', 'stream'] as const;

export type Sender = Record<
  (typeof SENDING_METHODS)[number],
  (query: string, parameters?: unknown, ...rest: unknown[]) => Promise<unknown>
>;

/** These are always sent. Otherwise a rejected query would leave its transaction open. */
const TRANSACTION_CONTROL = /^(START TRANSACTION|BEGIN|SET TRANSACTION|SAVEPOINT|RELEASE|COMMIT|ROLLBACK)\b/;

interface RunnerState {
  readonly patches: Sender;
  /** The number of statements that have entered the patches and are not finished. */
  running: number;
}

const states = new WeakMap<object, RunnerState>();

/** Makes a patched runner check the data source and its logger before each statement. */
export function guardRunner(source: DataSource, runner: Sender, isLoggerPatched: () => boolean): void {
  for (const method of SENDING_METHODS) {
    override(runner, method, (original) => async (query, ...rest) => {
      if (!TRANSACTION_CONTROL.test(query)) {
        checkDataSource(source);
        if (!isLoggerPatched())
          throw patchReplaced('dataSource.logger', 'Assign the new logger, or pass it to setOptions.');
      }
      state.running++;
      try {
        return await original(query, ...rest);
      } finally {
        state.running--;
      }
    });
  }
  const state: RunnerState = { patches: { query: runner.query, stream: runner.stream }, running: 0 };
  states.set(runner, state);
}

/** A runner logs each statement just before it sends it. This throws if the statement did not pass through the patch. */
export function checkLoggedQuery(source: DataSource, query: string, runner: QueryRunner | undefined): void {
  if (runner === undefined) return;
  const state = states.get(runner);
  if (state?.running || TRANSACTION_CONTROL.test(query) || dataSourceOf(runner) !== source) return;
  if (state === undefined) throw patchReplaced('driver.createQueryRunner');
  const replaced = SENDING_METHODS.find((method) => runner[method] !== state.patches[method]);
  if (replaced) throw patchReplaced(`queryRunner.${replaced}`);
}
