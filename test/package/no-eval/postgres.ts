import assert from 'node:assert/strict';
import { createDomainSql, diffSnapshot, snapshotOf } from 'domain-values/postgres';
import { Code, Seats } from './shop.js';

assert.match(
  createDomainSql([Code]).statements.join('\n'),
  /CREATE DOMAIN "public"."code" AS text.*"code_pattern"/s,
);
assert.match(JSON.stringify(diffSnapshot(snapshotOf([Code]), [Code, Seats])), /CREATE DOMAIN[^;]*seats/);
