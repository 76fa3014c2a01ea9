// Jest runs this file in the CommonJS projects. It imports the entry points that every Nest service can load.
import { strict as assert } from 'node:assert';
import { UnprocessableEntityException } from '@nestjs/common';
import { Email, Money } from 'domain-values';
import { Password } from 'domain-values/crypto';
import { DomainField } from 'domain-values/decorators';
import { dataDictionary } from 'domain-values/dictionary';
import { DomainPipe } from 'domain-values/nest';
import { PhoneNumber } from 'domain-values/phone';
import { createDomainSql } from 'domain-values/postgres';
import { rowsOf } from 'domain-values/sql';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import { DataSource, Entity, PrimaryColumn } from 'typeorm';

declare function test(name: string, run: () => unknown, timeout?: number): void;

class Signup {
  @DomainField(Email) email!: Email;
}

@Entity()
class Account {
  @PrimaryColumn() id!: number;
  @DomainColumn(Money) balance!: Money;
}

test('the pipe makes values of the root entry point', async () => {
  const pipe = new DomainPipe({ errorHttpStatusCode: 422 });
  const read = (email: string) => pipe.transform({ email }, { type: 'body', metatype: Signup });
  assert.ok(Email.is(((await read('ann@example.com')) as Signup).email));
  await assert.rejects(read('ann'), UnprocessableEntityException);
});

test('TypeORM saves and loads a value', async () => {
  const source = withDomains(new DataSource({ type: 'sqljs', entities: [Account], synchronize: true }));
  const accounts = (await source.initialize()).getRepository(Account);
  await accounts.save({ id: 1, balance: Money.of('12.5', 'EUR') });
  assert.equal((await accounts.findOneByOrFail({ id: 1 })).balance.toString(), '12.50 EUR');
  await source.destroy();
}, 60_000);

test('the other entry points work', () => {
  assert.doesNotMatch(JSON.stringify(Password.of('correct horse battery')), /horse/);
  assert.equal(PhoneNumber.of('+44 20 7946 0958').toString(), '+442079460958');
  assert.match(JSON.stringify(createDomainSql([Email])), /CREATE DOMAIN/);
  assert.ok(Email.is(rowsOf(Signup, { dialect: 'sqlite' }).fromRow({ email: 'ann@example.com' }).email));
  assert.match(dataDictionary([Signup]), /Email/);
});
