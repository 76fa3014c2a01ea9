// Changing `@Column` to `@DomainColumn` keeps the column, or is refused with the options that keep it.
import {
  CalendarDate,
  Decimal,
  type Domain,
  Duration,
  Email,
  Enum,
  Integer,
  Money,
  Text,
  TimeOfDay,
  Timestamp,
  Uuid,
  YesNo,
} from 'domain-values';
import { type ColumnOptions, ManyToOne, PrimaryGeneratedColumn, Unique } from 'typeorm';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { rejection } from '../../storage/conformance.js';
import { Age, Code, Dollars, Handle, Ratio, Stay } from '../../storage/domains.js';
import { mysqlServer, pglite, postgresServer, sqlite } from '../../support/databases.js';
import { domainColumn, entityOf, plain, Sessions } from './existing-table.js';

class Role extends Enum.domain('Role', { values: ['guest', 'team lead', 'admin'] }) {}
class Plan extends Enum.domain('Plan', { values: ['free', 'paid'], default: 'free' }) {}
const ID = '0190a1b2-c3d4-4e5f-8a6b-7c8d9e0f1a2b';
const STAY = { start: '2026-03-01', end: '2026-03-05' };
const ROLES = ['admin', 'guest', 'team lead'];
const NOON = '2026-03-01T12:00:00Z';
const atNoon = new Date(2026, 2, 1, 12);
const one = { singleColumn: true };

/** The dialects by their first letters; the column; a stored value; its domain and options; and its wire form, if other. */
type Case = [string, ColumnOptions, unknown, Domain, object?, unknown?];

const KEPT: Case[] = [
  [
    'pms',
    { type: String, unique: true, nullable: true },
    'a@b.co',
    Email,
    { unique: true, nullable: true, type: 'varchar' },
  ],
  ['pms', { type: String }, 'a@b.co', Email],
  ['pms', { type: 'text' }, 'ABC', Code],
  ['ps', { type: String }, 'abc', Text],
  ['pms', { type: String, default: 'e-mail' }, 'abc', Text, { default: 'e-mail', type: 'varchar' }],
  ['pms', { type: String }, 'paid', Plan],
  ['pms', { type: 'bigint' }, 42, Age],
  ['pms', { type: Boolean, default: false }, true, YesNo, { default: false, type: 'boolean' }],
  [
    'pms',
    { type: 'decimal', precision: 12, scale: 2, default: 0 },
    '1.25',
    Decimal,
    { default: '0', type: 'decimal', precision: 12, scale: 2 },
  ],
  ['p', { type: 'numeric' }, '1.250', Ratio],
  ['p', { type: String, collation: 'C' }, 'ABC', Code],
  ['m', { type: String, charset: 'latin1', collation: 'latin1_swedish_ci' }, 'ABC', Code],
  [
    'pm',
    { type: 'enum', enum: ROLES, default: 'guest' },
    'team lead',
    Role,
    { type: 'enum', default: 'guest' },
  ],
  ['p', { type: 'enum', enum: ROLES, enumName: 'role' }, 'admin', Role, { type: 'enum' }],
  ['pm', { type: 'enum', enum: ['admin'] }, 'admin', Role, { type: 'enum', enum: { Admin: 'admin' } }],
  ['pms', { type: 'simple-json' }, STAY, Stay, { type: 'simple-json' }],
  ['pm', { type: 'date' }, '2026-03-01', CalendarDate],
  ['m', { type: 'json' }, STAY, Stay],
  ['p', { type: 'interval' }, 'P1D', Duration],
];

const REFUSED: Case[] = [
  ['pm', { type: Number }, 42, Integer],
  ['pm', { type: 'smallint', default: 3, nullable: true, unique: true, comment: "it's" }, 42, Integer],
  ['m', { type: 'int', unsigned: true }, 4_000_000_000, Integer],
  ['pm', { type: 'varchar', length: 50 }, 'a@b.co', Email],
  ['m', { type: String }, 'abc', Text],
  ['p', { type: String }, 'a@b.co', Email, { length: 300 }],
  ['pm', { type: 'char', length: 5 }, 'ABC', Code],
  ['p', { type: String }, ID, Uuid],
  ['pms', { type: 'decimal', precision: 10, scale: 2 }, '1.25', Decimal, { type: 'numeric', precision: 9 }],
  ['pm', { type: 'decimal', precision: 10, scale: 2 }, '1.25', Decimal],
  ['m', { type: 'decimal' }, '12', Decimal],
  ['pms', { type: Number }, 12, Dollars, one, { amount: '12.00', currency: 'USD' }],
  ['p', { type: Number }, 1250, Dollars, { ...one, store: 'minor' }, { amount: '12.50', currency: 'USD' }],
  ['s', { type: 'text' }, '1.250', Decimal],
  ['s', { type: Boolean }, true, YesNo],
  ['p', { type: 'json' }, STAY, Stay],
  ['pm', { type: 'simple-json' }, ['A', 'B'], Code, { each: true }],
  ['pm', { type: Date }, atNoon, Timestamp, {}, NOON],
  ['s', { type: Date, default: () => "datetime('now')" }, new Date(NOON), Timestamp, {}, NOON],
  ['p', { type: 'timestamp', precision: 3, default: () => 'now()' }, atNoon, Timestamp, {}, NOON],
  [
    'm',
    { type: 'timestamp', default: () => 'CURRENT_TIMESTAMP', onUpdate: 'CURRENT_TIMESTAMP' },
    atNoon,
    Timestamp,
    {},
    NOON,
  ],
  ['p', { type: 'timestamptz', precision: 0 }, new Date(NOON), Timestamp, {}, NOON],
  ['s', { type: 'date' }, '2026-03-01', CalendarDate],
  ['ms', { type: 'time' }, '09:30:00', TimeOfDay],
  ['pms', { type: 'simple-enum', enum: [...ROLES, 'owner'] }, 'admin', Role],
  ['pm', { type: 'enum', enum: [...ROLES, 'owner'] }, 'admin', Role, { type: 'enum' }],
  ['p', { type: 'text', array: true, default: [] }, ['a,b', 'NULL', '"\\{}'], Text, { each: true }],
  ['p', { type: 'varchar', length: 5, array: true }, ['A'], Code, { each: true }],
  ['p', { type: 'integer', array: true }, [1, -2], Integer, { each: true }],
  ['p', { type: 'boolean', array: true }, [true, false], YesNo, { each: true }],
  ['p', { type: 'uuid', array: true }, [ID], Uuid, { each: true }],
  ['p', { type: 'numeric', array: true }, ['1.000000000000000000010'], Decimal, { each: true }],
  ['p', { type: 'enum', enum: ROLES, array: true }, ['team lead', 'admin'], Role, { each: true }],
  [
    'p',
    { type: 'timestamptz', precision: 3, array: true },
    [new Date(NOON)],
    Timestamp,
    { each: true },
    [NOON],
  ],
  ['p', { type: 'date', array: true }, ['2026-03-01'], CalendarDate, { each: true }],
  ['p', { type: 'time', array: true }, ['09:30:00'], TimeOfDay, { each: true }],
];

const titleOf = ([, column, , domain, options = {}]: Case): string =>
  `${JSON.stringify(column, (key, value) => (key === 'type' ? (value.name ?? value) : value))} as ${domain.descriptor.name} ${JSON.stringify(options)}`;

for (const kind of [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer]) {
  describe.skipIf(!kind.available)(`an existing table on ${kind.name}`, () => {
    const { dialect } = kind;
    const casesOf = (cases: Case[]) =>
      cases
        .filter(([dialects]) => dialects.includes(dialect.charAt(0)))
        .map((each) => [titleOf(each), each] as const);
    let sessions: Sessions;
    let count = 0;
    let table: string;

    beforeAll(async () => {
      sessions = new Sessions(await kind.start());
    });
    afterAll(async () => {
      await sessions.close();
      await sessions.database.stop();
    });

    const create = (column: ColumnOptions, held: unknown) =>
      sessions.stock([entityOf((table = `t${++count}`), { held: plain(column) })], [{ id: 1, held }]);
    const reopen = (domain: Domain, options: object = {}, more = {}) =>
      sessions.withDomains(entityOf(table, { held: domainColumn(domain, options), ...more }));

    async function expectKept([, , stored, domain, , wire = stored]: Case, options: object): Promise<void> {
      const { rows, changes, log } = await reopen(domain, options);
      expect(await changes()).toEqual([]);
      const row = await rows.findOneByOrFail({ id: 1 });
      const expected = 'each' in options ? (wire as unknown[]) : [wire];
      expect([row.held].flat().map((value) => value.reveal())).toEqual(
        expected.map((each) => (domain as any).parse(each).reveal()),
      );
      expect(await rows.countBy({ held: row.held })).toBe(1);
      await rows.save(row);
      expect(log.filter((line) => line.includes('UPDATE "') || line.includes('UPDATE `'))).toEqual([]);
      await rows.clear();
      await rows.insert({ id: 1, held: row.held });
      expect(await rows.findBy({ held: row.held })).toEqual([row]);
    }

    it.each(casesOf(KEPT))('keeps %s', async (_title, each) => {
      await create(each[1], each[2]);
      await expectKept(each, each[4] ?? {});
    });

    it.each(casesOf(REFUSED))('gives the options that keep %s', async (_title, each) => {
      const [, column, stored, domain, options] = each;
      await create(column, stored);
      const { dataSource, changes, log } = await reopen(domain, options);
      const error = await rejection(count % 2 === 0 ? changes() : dataSource.synchronize());
      expect(error.code).toBe('column_mismatch');
      expect(log.filter((line) => /^\["(ALTER|DROP|CREATE)/.test(line))).toEqual([]);
      const { options: added, remove } = error.issues[0]?.params as any;
      expect(error.message).toContain(`add the options { type: '${added.type}'`);
      const merged = Object.entries({ ...options, ...added }).filter(([name]) => !remove.includes(name));
      await expectKept(each, Object.fromEntries(merged));
    });

    it('refuses a column that no option can keep', async () => {
      await create({ type: 'float' }, 1.5);
      const error = await rejection((await reopen(Decimal)).changes());
      expect(error.message).toContain('leave it a plain @Column');
      expect(error.message).not.toContain('ALTER');
      expect(error.issues[0]?.params.options).toBeUndefined();
    });

    it.skipIf(dialect === 'sqlite')('gives the SQL that widens a column for a wider domain', async () => {
      await create({ type: 'varchar', length: 5 }, 'ABC');
      const { dataSource, rows, changes } = await reopen(Text.domain('Longer', { maxLength: 9 }));
      const { message } = await rejection(changes());
      expect(message).toContain("{ type: 'varchar', length: 5 }");
      await dataSource.query(message.slice(message.indexOf('ALTER TABLE')));
      expect(await changes()).toEqual([]);
      expect(String((await rows.findOneByOrFail({ id: 1 })).held)).toBe('ABC');
    });

    it.skipIf(dialect === 'sqlite')(
      'adds a new value to a native enum, and orders by the domain',
      async () => {
        await create({ type: 'enum', enum: ['admin', 'guest'] }, 'admin');
        const narrow = await reopen(Role, { type: 'enum', enum: ['admin', 'guest'] });
        expect((await rejection(narrow.rows.insert({ id: 2, held: 'team lead' }))).code).toBe('not_storable');
        expect(await narrow.rows.countBy({ held: 'team lead' })).toBe(0);
        const { dataSource, rows, changes } = await reopen(Role, { type: 'enum' });
        await dataSource.synchronize();
        expect(await changes()).toEqual([]);
        await rows.insert([
          { id: 2, held: 'team lead' },
          { id: 3, held: 'guest' },
        ]);
        expect((await rows.find({ order: { held: 'ASC' } })).map(({ id }) => id)).toEqual([3, 2, 1]);
      },
    );

    it('adds a currency column and a new column, and leaves plain columns to TypeORM', async () => {
      const amount = { type: 'decimal', precision: 10, scale: 2, nullable: true } as const;
      await sessions.stock(
        [entityOf((table = 'sale'), { held: plain(amount), note: plain({ type: String, nullable: true }) })],
        [{ id: 1, held: '1.25' }],
      );
      const { dataSource, rows, changes } = await reopen(Money, amount, {
        note: plain({ type: Number, nullable: true }),
        email: domainColumn(Email, { nullable: true }),
      });
      await dataSource.synchronize();
      expect(await changes()).toEqual([]);
      await dataSource.query(`UPDATE sale SET ${dataSource.driver.escape('heldCurrency')} = 'EUR'`);
      expect(String((await rows.findOneByOrFail({ id: 1 })).held)).toBe('1.25 EUR');
    });

    it('keeps an existing currency column', async () => {
      const amount = { type: 'decimal', precision: 10, scale: 2 } as const;
      const type = dialect === 'sqlite' ? 'character' : 'char';
      const currency = plain({ type, length: 3, default: 'USD', nullable: true });
      await sessions.stock(
        [entityOf((table = 'price'), { held: plain(amount), currency })],
        [{ id: 1, held: '1.25' }],
      );
      const error = await rejection(
        (await reopen(Money, { ...amount, currencyColumn: 'currency' })).changes(),
      );
      expect(error.message).toContain(`{ currencyColumn: { name: 'currency', type: '${type}', length: 3 } }`);
      const { rows, changes } = await reopen(Money, {
        ...amount,
        ...(error.issues[0]?.params.options as object),
      });
      expect(await changes()).toEqual([]);
      expect(String((await rows.findOneByOrFail({ id: 1 })).held)).toBe('1.25 USD');
    });

    it('refuses to add an empty column for unique text that ignores case', async () => {
      await create({ type: String, unique: true }, 'Kim');
      expect((await rejection((await reopen(Handle, { unique: true })).changes())).message).toContain(
        "@Unique(['held'])",
      );
      const entity = entityOf(table, { held: domainColumn(Handle) }, Unique(['held']));
      expect(await (await sessions.withDomains(entity)).changes()).toEqual([]);
    });

    it.each([
      ['increment', Integer],
      ['uuid', Uuid],
    ] as const)('keeps a key that is generated by %s, and its foreign keys', async (generated, domain) => {
      const entitiesOf = (id: PropertyDecorator, ...children: string[]) => {
        const parent = entityOf(`parent_${generated}`, { id });
        return [
          parent,
          ...children.map((name) => entityOf(`${name}_${generated}`, { parent: ManyToOne(() => parent) })),
        ];
      };
      const open = (options: object, ...children: string[]) =>
        sessions.withDomains(
          ...entitiesOf(domainColumn(domain, { primary: true, generated, ...options }), ...children),
        );
      await sessions.stock(entitiesOf(PrimaryGeneratedColumn(generated as 'uuid'), 'child'));
      const issues = await (await open({}, 'child')).changes().then(
        () => [],
        (error: unknown) => (error as any).issues,
      );
      expect(issues.length).toBeLessThan(2);
      const options = issues[0]?.params.options ?? {};
      expect(await (await open(options, 'child')).changes()).toEqual([]);
      const extended = await open(options, 'child', 'added');
      await extended.dataSource.synchronize();
      expect(await extended.changes()).toEqual([]);
    });

    it.runIf(dialect === 'mysql')('keeps the collation when the column becomes nullable', async () => {
      await create({ type: String }, 'ABC');
      const changes = await (await reopen(Code, { nullable: true })).changes();
      expect(changes).toEqual([expect.stringMatching(/CHANGE `held` `held` varchar\(255\) NULL$/)]);
    });

    it.runIf(dialect === 'sqlite')('loads a text column whose declaration says datetime', async () => {
      await create({ type: 'text' }, '2026-03-01T12:00:00.000001Z');
      await expectKept(['s', {}, '2026-03-01T12:00:00.000001Z', Timestamp], {
        type: 'datetime',
        precision: 3,
      });
    });

    it.runIf(kind === postgresServer)('compares citext exactly', async () => {
      await (
        await create({ type: 'text' }, 'Kim')
      ).query(`CREATE EXTENSION citext; ALTER TABLE ${table} ALTER held TYPE citext`);
      await expectKept(['p', {}, 'Kim', Text], { type: 'citext' });
      expect(await (await reopen(Text, { type: 'citext' })).rows.countBy({ held: 'kim' })).toBe(0);
    });
  });
}
