// Compiles the example as `npm start` does, in a copy of the packed package, and runs the program.
import { type ChildProcess, execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join, resolve, sep } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, inject, it, onTestFinished } from 'vitest';
import { TSC } from '../package/project.js';
import { DATA } from '../support/data.js';
import { postgresServer } from '../support/databases.js';
import { inGerman, LINES, ORDERS, RATES, saveSample } from './files.js';

const EXAMPLE = 'docs/examples/order-service';
const { outDir } = JSON.parse(readFileSync(join(EXAMPLE, 'tsconfig.json'), 'utf8')).compilerOptions;
const BUILT = join(EXAMPLE, outDir);
let root: string;

beforeAll(async () => {
  // Inside the checkout, so that node_modules is found.
  mkdirSync('.scratch', { recursive: true });
  root = resolve(mkdtempSync('.scratch/order-service-'));
  cpSync(join(inject('packed').root, 'package'), root, { recursive: true });
  cpSync(EXAMPLE, join(root, EXAMPLE), { recursive: true });
  await promisify(execFile)(process.execPath, [TSC, '-p', join(root, EXAMPLE)]);
}, 300_000);
afterAll(() => rmSync(root, { recursive: true }));

interface Outcome {
  readonly code: number | null;
  readonly out: string;
  readonly errors: string;
}

function start(args: string[], env: Record<string, string> = {}): Promise<Outcome> & { child: ChildProcess } {
  let child!: ChildProcess;
  const outcome = new Promise<Outcome>((settle) => {
    child = execFile(
      process.execPath,
      [join(root, BUILT, 'main.js'), ...args],
      { env: { ...process.env, DATABASE_URL: '', INIT_CWD: root, ...env } },
      (_error, out, errors) => settle({ code: child.exitCode, out: out.replace(/[^\S\n]+/g, ' '), errors }),
    );
  });
  onTestFinished(() => void child.kill());
  return Object.assign(outcome, { child });
}

/** The address that a running program prints for its Swagger UI. */
function docsOf(running: ReturnType<typeof start>): Promise<string> {
  return new Promise((settle, fail) => {
    let out = '';
    running.child.stdout!.on('data', (chunk: string) => {
      const [, url] = /Swagger UI is at (\S+)\. /.exec((out += chunk)) ?? [];
      if (url) settle(url);
    });
    void running.then(({ errors }) => fail(new Error(errors)));
  });
}

const TOUR = [
  '3 × TEA-250 at 19.99 EUR less 10.00% 53.97 EUR',
  'tax at 19.00% 16.81 EUR',
  'total 110.18 EUR',
  'total 80.05 USD',
  '110.18 EUR at 1.1684 USD per EUR is 128.73 USD',
  'sent 2026-03-01T10:30:00+01:00, stored 2026-03-01T09:30:00.000Z',
  'paid by card ************1111',
  'A bad order: 400 application/problem+json',
  ...['customer', 'orderedOn', 'card', 'freight', 'lines.0.count', 'lines.0.price', 'lines.0.discount'].map(
    (path) => `\n ${path}: `,
  ),
  'The database still has 2 orders.',
  'unit_mismatch',
];

function expectReport({ code, out, errors }: Outcome, lines: string[]): void {
  expect({ code, errors }).toEqual({ code: 0, errors: '' });
  for (const line of lines) expect(out).toContain(line);
}

describe('the order service', { timeout: 240_000 }, () => {
  it('prints its report, and with --serve runs until it is stopped', async () => {
    const running = start(['--serve']);
    const docs = await docsOf(running);
    const orders = docs.replace('/docs', '/orders');
    expect(docs).toMatch(/^http:\/\/127\.0\.0\.1:/);
    expect(await (await fetch(docs)).text()).toContain('swagger-ui');

    // What Swagger UI offers to send is made of the examples of the domains.
    const { schemas } = ((await (await fetch(`${docs}-json`)).json()) as any).components;
    const sample = (schema: any): unknown => {
      const inner = schemas[schema.$ref?.split('/').at(-1)] ?? schema.allOf?.[0] ?? schema.anyOf?.[0];
      if (inner ?? schema.items) return inner ? sample(inner) : [sample(schema.items)];
      const sent = Object.entries<any>(schema.properties ?? {}).filter(([, { readOnly }]) => !readOnly);
      return schema.example ?? Object.fromEntries(sent.map(([key, each]) => [key, sample(each)]));
    };
    const headers = { 'content-type': 'application/json' };
    const post = () =>
      fetch(orders, { method: 'POST', headers, body: JSON.stringify(sample(schemas.Order)) });
    const placed = await post();
    expect(placed.status).toBe(201);
    expect(await (await fetch(`${orders}/20001`)).json()).toEqual(await placed.json());
    expect((await post()).status).toBe(409);
    expect((await fetch(`${orders}/7`)).status).toBe(404);
    expect((await fetch(`${orders}/seven`)).status).toBe(400);
    expect(await (await fetch(`${orders}?customer=globex`)).json()).toMatchObject([{ number: 2 }]);

    running.child.kill('SIGINT');
    const outcome = await running;
    expectReport(outcome, TOUR);
    expect(outcome.out).not.toContain('4111');
  });

  it('imports a folder in a locale, and exits', async () => {
    const folder = basename(saveSample(root, inGerman));
    expectReport(await start([folder, '--locale', 'de']), [
      'Read back 2 orders with 3 lines',
      'halfExpand 2567.04 USD',
      'halfEven 2567.03 USD',
      'in euros 2053.63 EUR',
    ]);
  });

  it('stops at a bad file before it opens the database', async () => {
    const folder = saveSample(root, (text) => text.replace('25.88', 'free'));
    const { code, out, errors } = await start([folder]);
    expect([code, out]).toEqual([1, '']);
    expect(errors).toContain(`${join(folder, LINES)}, row 4: UnitPrice: `);
    expect(errors).not.toMatch(/^\s+at /m);
  });

  it('names an option that it can’t use', async () => {
    const { code, errors } = await start(['--locale', 'xx']);
    expect([code, errors]).toEqual([1, expect.stringMatching(/^error: option '--locale.*Node knows/)]);
  });

  it.skipIf(!DATA)('gives the figures of Northwind', async () => {
    expectReport(await start([resolve(DATA!)]), [
      'Posted 830 of 830 orders',
      'Read back 830 orders with 2155 lines',
      'before discount 1354458.59 USD',
      'halfExpand 1265793.29 USD',
      'halfEven 1265793.02 USD',
      'unrounded 1265793.0395 USD',
      'freight 64942.69 USD',
      'in euros 1083356.12 EUR',
    ]);
  });

  it.skipIf(!postgresServer.available)('leaves a server as it found it, run after run', async () => {
    const database = await postgresServer.start();
    const client = new pg.Client(database.url);
    await client.connect();
    onTestFinished(() => client.end().then(() => database.stop()));
    await client.query(`CREATE TABLE orders (note text); INSERT INTO orders VALUES ('mine')`);
    const contents = async () => [
      (await client.query('SELECT relname FROM pg_class UNION SELECT nspname FROM pg_namespace ORDER BY 1'))
        .rows,
      (await client.query('SELECT * FROM orders')).rows,
    ];
    const before = await contents();

    expectReport(await start([], { DATABASE_URL: database.url }), TOUR);
    const second = start(['--serve'], { DATABASE_URL: database.url });
    await docsOf(second);
    second.child.kill('SIGTERM');
    expectReport(await second, TOUR);
    expect(await contents()).toEqual(before);
  });
});

type Change = Parameters<typeof saveSample>[1];

/** The built reader, called in this process, since a start of the whole program takes seconds. */
function read(change?: Change, locale?: string): unknown {
  const { readNorthwind } = createRequire(import.meta.url)(join(root, BUILT, 'northwind-files.js'));
  return JSON.parse(JSON.stringify(readNorthwind(saveSample(root, change), locale)));
}

describe('the files of the order service', () => {
  it('are read into orders, with the newest rate', () => {
    expect(read()).toMatchObject({
      orders: [
        {
          number: 1,
          orderedOn: '2025-03-04',
          shippedOn: '2025-03-17',
          lines: [{ price: { amount: '1250.50' } }, { discount: '10.00%' }],
        },
        { number: 2, shippedOn: null, lines: [{ product: '7', count: 3 }] },
      ],
      rate: { value: '1.25', unit: 'USD', per: 'EUR' },
      rateDate: '2025-03-06',
    });
  });

  it.each<[string, Change, string?]>([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le')],
    ['a Windows code page', (text) => Buffer.from(text, 'latin1')],
    ['a stray zero byte', (text) => text.replace('Köln', 'K\0ln')],
    ['Windows line ends', (text) => text.replaceAll('\n', '\r\n')],
    ['semicolons', (text) => text.replaceAll(',', ';')],
    ['tabs', (text) => text.replaceAll(',', '\t')],
    ['quotes', (text) => text.replace(/[^,\n]+/g, '"$&"')],
    ['spaces around cells', (text) => text.replaceAll(',', ' , ')],
    ['empty rows', (text) => `\n${text.replaceAll('\n', '\n,,,\n\n')}`],
    ['a title', (text) => `Sales, 2025\n\n${text}`],
    ['a header in small letters', (text) => text.replace(/.*/, (header) => header.toLowerCase())],
    ['formatted amounts', (text) => text.replace('1250.5', '"$1,250.50"')],
    ['German numbers and dates', inGerman, 'de'],
  ])('give the same with %s', (_name, change, locale) => {
    expect(read(change, locale)).toEqual(read());
  });

  const edit =
    (file: string, from: string | RegExp, to: string): Change =>
    (text, name) =>
      name === file ? text.replace(from, to) : text;

  it.each<[RegExp, Change]>([
    [/^ecb-rates.csv: there is no such file/, (text, name) => (name === RATES ? undefined : text)],
    [/^northwind-orders.csv: it must be CSV, with a header row/, edit(ORDERS, /[^]*/, '')],
    [/^northwind-orders.csv: there is no row below the header/, edit(ORDERS, /\n[^]*/, '\n')],
    [/^northwind-orders.csv, row 1: the header lacks Freight/, edit(ORDERS, 'Freight', 'Cost')],
    [/^northwind-orders.csv, row 1: the header has Freight twice/, edit(ORDERS, 'City', 'Freight')],
    [/^northwind-orders.csv, row 2: OrderDate: .*month/, edit(ORDERS, '3/4', '14/3')],
    [/^northwind-orders.csv, row 2: shippedOn: .*ship before/, edit(ORDERS, '3/17', '1/17')],
    [
      /^northwind-orders.csv, row 3: an earlier row has the same OrderID/,
      edit(ORDERS, '2,GLOBEX', '1,GLOBEX'),
    ],
    [/^northwind-orders.csv, row 3: Quote Not Closed/, edit(ORDERS, 'Orléans', '"Orléans')],
    [
      /^northwind-order-details.csv, row 5: UnitPrice: .*2 decimals/,
      edit(LINES, '\n2,7,25.88', '\n\n2,7,25.888'),
    ],
    [
      /^northwind-order-details.csv, row 4: the header has 5 columns, and this row has 6/,
      edit(LINES, '25.88', '25,88'),
    ],
    [/^northwind-order-details.csv, row 4: UnitPrice: /, edit(LINES, '25.88', '€25.88')],
    [/^northwind-order-details.csv, row 4: Discount: .*at most 1/, edit(LINES, ',0.15', ',15')],
    [/^northwind-order-details.csv, row 4: OrderID: .*no such order/, edit(LINES, '2,7', '3,7')],
    [/^northwind-orders.csv, row 3: lines: .*at least 1/, edit(LINES, /2,7.*/, '')],
    [/^ecb-rates.csv, row 4: the header has 3 columns/, edit(RATES, '1.25', '1,25')],
    [/^ecb-rates.csv, row 4: USD: .*at most 100/, edit(RATES, '1.25', '"1,250"')],
    [/^ecb-rates.csv: no row has a rate for USD/, edit(RATES, /,1\.\d+/g, ',N/A')],
    [/^northwind-orders.csv, row 2: OrderDate: .*Pass --locale/, inGerman],
    [/^ecb-rates.csv, row 4: Date: .*Pass --locale/, edit(RATES, '2025-03-06', '06/03/2025')],
    [/^northwind-order-details.csv, row 4: UnitPrice: .*--locale changes/, edit(LINES, '25.88', '"25,88"')],
  ])('are rejected with the file, row and cause: %s', (message, change) => {
    let error: unknown;
    try {
      read(change);
    } catch (thrown) {
      error = thrown;
    }
    expect(error?.constructor.name).toBe('UsageError');
    expect((error as Error).message.replace(new RegExp(`^.*sample-\\w+\\${sep}`), '')).toMatch(message);
  });
});
