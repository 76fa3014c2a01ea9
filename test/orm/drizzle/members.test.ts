import { withDomains } from 'domain-values/drizzle';
import { drizzle as onMysql } from 'drizzle-orm/mysql-proxy';
import { PgPreparedQuery, withReplicas } from 'drizzle-orm/pg-core';
import { drizzle as onPostgres } from 'drizzle-orm/pg-proxy';
import { drizzle as onSqlite } from 'drizzle-orm/sqlite-proxy';
import { describe, expect, it } from 'vitest';
import { refusal } from '../../support/refusal.js';

const noRows = () => Promise.resolve({ rows: [] });
const DRIVERS = { postgres: onPostgres, mysql: onMysql, sqlite: onSqlite };

describe("the check of Drizzle's members", () => {
  it.each([
    ['postgres', 'dialect', 'buildUpdateSet'],
    ['postgres', 'dialect', 'buildRelationalQueryWithoutPK'],
    ['mysql', 'dialect', 'buildRelationalQueryWithoutLateralSubqueries'],
    ['mysql', 'session', 'prepareQuery'],
    ['sqlite', 'dialect', 'casing'],
    ['sqlite', 'session', 'transaction'],
  ] as const)('refuses %s without %s.%s, and patches nothing', (dialect, owner, member) => {
    const db: any = DRIVERS[dialect](noRows);
    db[owner][member] = undefined;
    const { code, message } = refusal(() => withDomains(db));
    expect(code).toBe('unsupported_version');
    expect(message).toContain(`${owner}.${member}`);
    expect(message).toContain('domainType');
    expect(Object.hasOwn(db.dialect, 'sqlToQuery')).toBe(false);
  });

  it('refuses prepared queries whose errors it could not redact', () => {
    const prototype: any = PgPreparedQuery.prototype;
    const original = prototype.queryWithCache;
    prototype.queryWithCache = undefined;
    try {
      expect(refusal(() => withDomains(onPostgres(noRows))).message).toContain('queryWithCache');
    } finally {
      prototype.queryWithCache = original;
    }
  });

  it('refuses replicas that it is not shown', () => {
    const db = { ...withReplicas(onPostgres(noRows), [onPostgres(noRows)]), $replicas: undefined };
    expect(refusal(() => withDomains(db as never)).message).toContain('each replica');
  });
});
