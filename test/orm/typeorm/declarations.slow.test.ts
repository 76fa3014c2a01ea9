// What is refused when an entity is declared, or when its data source starts.
import {
  CalendarDate,
  CardNumber,
  Composite,
  Currency,
  Decimal,
  type Domain,
  Integer,
  Money,
  Quantity,
  Text,
  Timestamp,
  Uuid,
} from 'domain-values';
import { Password } from 'domain-values/crypto';
import { decode, encode } from 'domain-values/decorators';
import {
  DomainColumn,
  type DomainColumnOptions,
  domainTransformer,
  withDomains,
} from 'domain-values/typeorm';
import {
  Column,
  DataSource,
  DefaultNamingStrategy,
  Entity,
  JoinColumn,
  ManyToOne,
  PrimaryColumn,
  Tree,
  TreeChildren,
  TreeParent,
} from 'typeorm';
import { describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Code, Handle, Price } from '../../storage/domains.js';
import { sqlite } from '../../support/databases.js';
import { refusal } from '../../support/refusal.js';
import { titled } from '../../support/title.js';
import { open } from './open.js';

const start = async (...entities: (new () => object)[]): Promise<DataSource> =>
  (await open(await sqlite.start(), entities)).dataSource;

describe('@DomainColumn', () => {
  const Login = Composite.domain('Login', { parts: { password: Password } });

  it.each(
    titled<[Domain, DomainColumnOptions, string]>(2, [
      [Password, {}, 'PasswordHash'],
      [Login, {}, 'no column may hold Password'],
      [CardNumber, { primary: true }, 'a masked domain is no key'],
      [Handle, { primary: true }, 'compared exactly'],
      [Money, { primary: true }, 'a single value'],
      [Code, { primary: true, nullable: true }, 'always there'],
      [Money, { singleColumn: true }, 'only one currency'],
      [Decimal, { store: 'minor' }, 'is for Money'],
      [Text, { store: 'text' }, 'is for decimals'],
      [Text, { currencyColumn: 'c' }, 'currencyColumn does nothing'],
      [Text, { generated: true }, 'for a Uuid or an Integer'],
      [Uuid, { generated: 'increment' }, "'uuid' for a Uuid"],
      [Text, { each: true, unique: true }, 'stored as JSON'],
      [Quantity, { unique: true }, '60 min and 1 h'],
      [Text, { transformer: {} } as object, 'no option transformer'],
      [Text.domain('Always', { nullable: false }), { nullable: true }, 'never null'],
      [undefined as never, {}, 'circular import'],
    ]),
  )('rejects the declaration %s', (_title, domain, options, words) => {
    class Row {}
    const error = refusal(() => (DomainColumn(domain, options) as PropertyDecorator)(Row.prototype, 'held'));
    expect(error.code).toBe('invalid_declaration');
    expect(error.message).toMatch(/Row\.held/);
    expect(error.message).toContain(words);
  });

  it('holds the property to the type of its domain', () => {
    expect(() => {
      class Row {
        // @ts-expect-error A Timestamp is not a CalendarDate.
        @DomainColumn(CalendarDate) day!: Timestamp;
        // @ts-expect-error It can be null.
        @DomainColumn(Money, { nullable: true }) total!: Money;
        // @ts-expect-error There is no such option.
        @DomainColumn(Money, { uniq: true }) other!: Money;
      }
      return Row;
    }).toThrow(/no option uniq/);
  });

  it('is a field too, and a generated one is read-only', () => {
    class Row {
      @DomainColumn(Integer, { primary: true, generated: true }) id!: Integer;
      @DomainColumn(Price, { name: 'amount_due', wireName: 'due' }) total!: Price;
      @DomainColumn(CardNumber, { optional: true, reveal: true }) card?: CardNumber;
    }
    const body = { due: { amount: '1.00', currency: 'USD' }, card: '4111111111111111' };
    expect(encode(decode(Row, { ...body, id: 7 }))).toEqual(body);
  });
});

describe('withDomains', () => {
  @Entity()
  class Sale {
    @PrimaryColumn('integer') id!: number;
    @DomainColumn(Money) grandTotal!: Money;
  }

  it('is asked for by name when it is missing, even after another data source has had it', async () => {
    await (await start(Sale)).destroy();
    await expect(new DataSource({ type: 'sqljs', entities: [Sale] }).initialize()).rejects.toThrow(
      /withDomains\(new DataSource/,
    );
  });

  it('must come before initialize', async () => {
    const dataSource = await new DataSource({ type: 'sqljs' }).initialize();
    expect(refusal(() => withDomains(dataSource)).message).toContain('before initialize');
    await dataSource.destroy();
  });

  it('can be called twice, and serves a data source that starts again', async () => {
    const dataSource = withDomains(await start(Sale));
    await dataSource.destroy();
    await dataSource.initialize();
    await dataSource.manager.insert(Sale, { id: 1, grandTotal: Money.parse('1 USD') });
    expect(String((await dataSource.manager.findOneByOrFail(Sale, { id: 1 })).grandTotal)).toBe('1.00 USD');
    await dataSource.destroy();
  });

  it('names the column of a currency by the naming strategy', async () => {
    class Snakes extends DefaultNamingStrategy {
      override columnName(property: string): string {
        return property.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
      }
    }
    const { dataSource } = await open(await sqlite.start(), [Sale], { namingStrategy: new Snakes() });
    await dataSource.manager.insert(Sale, { id: 1, grandTotal: Money.parse('1.5 USD') });
    expect(await dataSource.query('SELECT * FROM sale')).toEqual([
      { id: 1, grand_total: 1.5, grand_total_currency: 'USD' },
    ]);
    await dataSource.destroy();
  });

  it('refuses a property in the way of a currency’s column', async () => {
    @Entity()
    class Taken {
      @PrimaryColumn('integer') id!: number;
      @DomainColumn(Money) total!: Money;
      @DomainColumn(Currency) totalCurrency!: Currency;
    }
    @Entity()
    class Plain {
      @PrimaryColumn('integer') id!: number;
      @DomainColumn(Money, { currencyColumn: 'code' }) total!: Money;
      @Column('text') code!: string;
    }
    expect((await rejection(start(Taken))).message).toContain('needs the name totalCurrency');
    expect((await rejection(start(Plain))).message).toContain('must be a @DomainColumn of Currency');
  });

  it('refuses a foreign key that is masked, or of another domain', async () => {
    @Entity()
    class Holder {
      @DomainColumn(Code, { primary: true }) code!: Code;
      @DomainColumn(CardNumber, { unique: true }) card!: CardNumber;
    }
    @Entity()
    class ByCard {
      @PrimaryColumn('integer') id!: number;
      @ManyToOne(() => Holder) @JoinColumn({ referencedColumnName: 'card' }) holder!: Holder;
    }
    @Entity()
    class ByUuid {
      @DomainColumn(Uuid, { primary: true }) holderCode!: Uuid;
      @ManyToOne(() => Holder) @JoinColumn({ name: 'holderCode' }) holder!: Holder;
    }
    expect((await rejection(start(Holder, ByCard))).message).toContain('a masked domain is no key');
    expect((await rejection(start(Holder, ByUuid))).message).toContain('must be of its domain');
  });

  it('refuses a tree whose key is a value', async () => {
    @Entity()
    @Tree('materialized-path')
    class Branch {
      @DomainColumn(Code, { primary: true }) code!: Code;
      @TreeParent() parent!: Branch;
      @TreeChildren() children!: Branch[];
    }
    expect((await rejection(start(Branch))).message).toContain('plain key');
  });
});

it('domainTransformer refuses a domain that needs several columns, or that has none', () => {
  expect(refusal(() => domainTransformer(Money)).message).toContain('Use @DomainColumn');
  expect(refusal(() => domainTransformer(Password)).code).toBe('invalid_declaration');
});
