// Jest runs this file. It imports the entry points whose peers only this project installs.
import { strict as assert } from 'node:assert';
import { Email } from 'domain-values';
import { decode } from 'domain-values/decorators';
import { pgDomain } from 'domain-values/drizzle';
import { rules } from 'domain-values/eslint';
import { scalarOf } from 'domain-values/graphql';
import { DomainProperty } from 'domain-values/mikro-orm';
import { arbitrary } from 'domain-values/testing';
import { getTableColumns } from 'drizzle-orm';
import { pgTable } from 'drizzle-orm/pg-core';
import { sample } from 'fast-check';

declare function test(name: string, run: () => unknown): void;

class User {
  @DomainProperty(Email) email!: Email;
}

test('each entry point works with the values of the root one', () => {
  assert.ok(Email.is(decode(User, { email: 'ann@example.com' }).email));
  assert.ok(Email.is(scalarOf(Email).parseValue('ann@example.com')));
  assert.ok(Email.is(sample(arbitrary(Email), { numRuns: 1, seed: 1 })[0]));
  const { email } = getTableColumns(pgTable('users', { email: pgDomain(Email) }));
  assert.match(email.getSQLType(), /^(text|varchar)/);
  assert.ok(Object.keys(rules).length > 0);
});
