// Validates stricter rules: waits for the transactions that can't see the new checks, then tests the stored rows.
import { CONSTANT_PATTERN } from '../types/catalog.js';
import { quoteIdentifier, quoteLiteral, qualifiedName } from '../sql/quote.js';
import { checkExistsSql, inlineAction, typeOidSql } from '../sql/statement.js';
import type { WantedType } from '../types/wanted.js';
import type { PendingCheck } from './constraints.js';
import { executeCommand, forEachColumn, COLUMN_NAME, substituteColumn, TABLE_NAME } from './each-column.js';
import { type DraftStep, draftStep } from './step.js';

export interface Narrowing {
  readonly type: WantedType;
  readonly pending: readonly PendingCheck[];
}

/** The conversion that the user declared for the rows that fail a type's new rules. */
export interface Rewrite {
  readonly type: WantedType;
  readonly root: string | undefined;
  readonly checks: readonly string[];
  readonly result: string;
}

export function failsAnyCheckSql({ checks }: Rewrite): string {
  return checks.map((sql) => `(${sql}) IS FALSE`).join(' OR ');
}

const UNCOMMITTED_STAGE_MESSAGE =
  'Commit the stage before this one first: until then, other sessions do not see its checks.';

// This uses pg_locks, which any role can read. pg_stat_activity hides when the transactions of other roles began.
// Autovacuum is skipped: it has no user, and writes no values.
const WAIT_FOR_OLDER_TRANSACTIONS = `DECLARE older text[]; BEGIN
    IF EXISTS (
      SELECT FROM pg_constraint
      WHERE contypid <> 0 AND NOT convalidated AND xmin = pg_current_xact_id_if_assigned()::xid
    ) THEN
      RAISE ${quoteLiteral(UNCOMMITTED_STAGE_MESSAGE)} USING ERRCODE = 'active_sql_transaction';
    END IF;
    older := ARRAY(
      SELECT virtualxid FROM pg_locks JOIN pg_stat_activity USING (pid)
      WHERE locktype = 'virtualxid' AND mode = 'ExclusiveLock' AND pid <> pg_backend_pid()
        AND datname = current_database() AND usesysid IS NOT NULL
    );
    WHILE EXISTS (SELECT FROM pg_locks WHERE virtualxid = ANY (older) AND mode = 'ExclusiveLock') LOOP
      PERFORM pg_sleep(0.1);
    END LOOP;
    older := ARRAY(SELECT transaction::text FROM pg_prepared_xacts WHERE database = current_database());
    WHILE EXISTS (SELECT FROM pg_prepared_xacts WHERE transaction::text = ANY (older)) LOOP
      PERFORM pg_sleep(0.1);
    END LOOP;
  END`;

function validateConstraintCommand(type: WantedType, name: string): string {
  return `ALTER DOMAIN ${qualifiedName(type)} VALIDATE CONSTRAINT ${quoteIdentifier(name)}`;
}

function rewriteRowsCommand(rewrite: Rewrite): string {
  const { type, root, result } = rewrite;
  const typeAndDescendants = `WITH RECURSIVE family (id) AS (SELECT ${typeOidSql(type)}::oid UNION SELECT oid FROM pg_type, family WHERE typbasetype = id) TABLE family`;
  const update = `UPDATE ${TABLE_NAME} SET ${COLUMN_NAME} = ${substituteColumn(result, root)} WHERE ${substituteColumn(failsAnyCheckSql(rewrite), root)}`;
  const defaultExpression = "'(' || held.fallback || ')'";
  const converted = `SELECT (${substituteColumn(result, root)})::text WHERE ${substituteColumn(failsAnyCheckSql(rewrite), root)}`;
  const setDefault = executeCommand(`ALTER TABLE ${TABLE_NAME} ALTER COLUMN ${COLUMN_NAME} SET DEFAULT `);
  // A column's own constant default is converted in the same way as its rows.
  const convertDefault = `IF held.fallback ~ ${quoteLiteral(CONSTANT_PATTERN)} THEN
        ${executeCommand(converted, defaultExpression)} INTO constant_text;
        IF constant_text IS NOT NULL THEN ${setDefault} || quote_literal(constant_text); END IF;
      END IF`;
  return forEachColumn(
    typeAndDescendants,
    root === undefined ? [executeCommand(update)] : [executeCommand(update), convertDefault],
  );
}

/** Adds the steps that validate the narrowings to `drafts`. `rewrites` must list children before their parents. */
export function addValidationSteps(
  drafts: readonly DraftStep[],
  narrowings: readonly Narrowing[],
  rewrites: readonly Rewrite[],
): DraftStep[] {
  const checks = narrowings.flatMap(({ type, pending }) => pending.map((each) => ({ type, ...each })));
  if (checks.length === 0) return [...drafts];
  const wait = draftStep(
    'wait',
    'neutral',
    'Wait for the transactions that began before the new checks.',
    WAIT_FOR_OLDER_TRANSACTIONS,
  );
  if (rewrites.length === 0) {
    const validations = checks.map(({ type, name, temporaryName }) =>
      draftStep(
        'validate',
        'narrows',
        `Hold stored rows to ${name}.`,
        validateConstraintCommand(type, temporaryName),
        temporaryName === name ? undefined : checkExistsSql(type, temporaryName),
      ),
    );
    return [...drafts, wait, ...validations];
  }
  // An old check may reject a row's new value, so it is dropped first. It is dropped in the same step, so that it is
  // restored if a row fails.
  const commands = [
    ...drafts.filter(({ phase }) => phase === 'retire').flatMap(inlineAction),
    ...rewrites.map(rewriteRowsCommand),
    ...checks.map(({ type, name }) => validateConstraintCommand(type, name)),
  ];
  const [types, names] = [rewrites.map(({ type }) => type.name), checks.map(({ name }) => name)];
  const description = `Convert the rows of ${types.join(', ')} that need it, drop the old rules, and hold stored rows to ${names.join(', ')}.`;
  return [
    ...drafts.filter(({ phase }) => phase !== 'retire'),
    wait,
    draftStep('validate', 'narrows', description, commands),
  ];
}
