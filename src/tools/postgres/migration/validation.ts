// The middle of a narrowing: wait for those who have not seen the new checks, then test the stored rows.
import { CONSTANT } from '../types/catalog.js';
import { identifier, literal, qualified } from '../sql/quote.js';
import { hasCheck, inlined, oidOf } from '../sql/statement.js';
import type { WantedType } from '../types/wanted.js';
import type { Pending } from './constraints.js';
import { execute, forEachColumn, NAME, onColumn, TABLE } from './each-column.js';
import { type Draft, draft } from './step.js';

export interface Narrowing {
  readonly type: WantedType;
  readonly pending: readonly Pending[];
}

/** The rows of a type that break its new rules, and what the user has said they become. */
export interface Rewrite {
  readonly type: WantedType;
  readonly root: string | undefined;
  readonly demands: readonly string[];
  readonly result: string;
}

export function breaks({ demands }: Rewrite): string {
  return demands.map((sql) => `(${sql}) IS FALSE`).join(' OR ');
}

const TOO_SOON = 'Commit the stage before this one first: until then, other sessions do not see its checks.';

// Any role can read pg_locks, where pg_stat_activity hides when the transactions of other roles began.
// Autovacuum has no user, and writes no values.
const WAIT = `DECLARE older text[]; BEGIN
    IF EXISTS (
      SELECT FROM pg_constraint
      WHERE contypid <> 0 AND NOT convalidated AND xmin = pg_current_xact_id_if_assigned()::xid
    ) THEN
      RAISE ${literal(TOO_SOON)} USING ERRCODE = 'active_sql_transaction';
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

function validating(type: WantedType, name: string): string {
  return `ALTER DOMAIN ${qualified(type)} VALIDATE CONSTRAINT ${identifier(name)}`;
}

function rewriting(rewrite: Rewrite): string {
  const { type, root, result } = rewrite;
  const family = `WITH RECURSIVE family (id) AS (SELECT ${oidOf(type)}::oid UNION SELECT oid FROM pg_type, family WHERE typbasetype = id) TABLE family`;
  const update = `UPDATE ${TABLE} SET ${NAME} = ${onColumn(result, root)} WHERE ${onColumn(breaks(rewrite), root)}`;
  const asStored = "'(' || held.fallback || ')'";
  const converted = `SELECT (${onColumn(result, root)})::text WHERE ${onColumn(breaks(rewrite), root)}`;
  const setDefault = execute(`ALTER TABLE ${TABLE} ALTER COLUMN ${NAME} SET DEFAULT `);
  // A column's own constant default is converted as its rows are.
  const fallback = `IF held.fallback ~ ${literal(CONSTANT)} THEN
        ${execute(converted, asStored)} INTO constant_text;
        IF constant_text IS NOT NULL THEN ${setDefault} || quote_literal(constant_text); END IF;
      END IF`;
  return forEachColumn(family, root === undefined ? [execute(update)] : [execute(update), fallback]);
}

/** The other steps, with those that see narrowings through. `rewrites` has children before their parents. */
export function withValidation(
  drafts: readonly Draft[],
  narrowings: readonly Narrowing[],
  rewrites: readonly Rewrite[],
): Draft[] {
  const checks = narrowings.flatMap(({ type, pending }) => pending.map((each) => ({ type, ...each })));
  if (checks.length === 0) return [...drafts];
  const wait = draft('wait', 'neutral', 'Wait for the transactions that began before the new checks.', WAIT);
  if (rewrites.length === 0) {
    const validations = checks.map(({ type, name, staged }) =>
      draft(
        'validate',
        'narrows',
        `Hold stored rows to ${name}.`,
        validating(type, staged),
        staged === name ? undefined : hasCheck(type, staged),
      ),
    );
    return [...drafts, wait, ...validations];
  }
  // An old check may refuse a row's new value, so it goes first, in a step that brings it back if a row fails.
  const commands = [
    ...drafts.filter(({ phase }) => phase === 'retire').flatMap(inlined),
    ...rewrites.map(rewriting),
    ...checks.map(({ type, name }) => validating(type, name)),
  ];
  const [types, names] = [rewrites.map(({ type }) => type.name), checks.map(({ name }) => name)];
  const description = `Convert the rows of ${types.join(', ')} that need it, drop the old rules, and hold stored rows to ${names.join(', ')}.`;
  return [
    ...drafts.filter(({ phase }) => phase !== 'retire'),
    wait,
    draft('validate', 'narrows', description, commands),
  ];
}
