// Starts the built service of the current folder on loopback, and checks its answers and its OpenAPI documents.
import { strict as assert } from 'node:assert';
import { fork } from 'node:child_process';
import { checkDocument, checkPlainDocument } from './check-document.js';

const service = fork('dist/main.js', { execArgv: process.argv.slice(2) });
const url = await new Promise<string>((resolve, reject) => {
  service.once('message', resolve).once('exit', () => reject(new Error('The service did not start.')));
});

async function call(path: string, body?: object) {
  const post = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  const response = await fetch(`${url}/${path}`, body && post);
  const text = await response.text();
  if (body) assert.doesNotMatch(text, /4111/);
  return { status: response.status, type: response.headers.get('content-type'), body: JSON.parse(text) };
}

async function checkPayments(): Promise<void> {
  const rest = { payer: { name: 'Shop' }, others: null };
  const good = {
    total: '12.5 USD',
    card: '4111 1111 1111 1111',
    paidAt: '2026-03-01T10:30:00+01:00',
    ...rest,
  };
  const sent = {
    total: { amount: '25.00', currency: 'USD' },
    card: '************1111',
    paidAt: '2026-03-01T09:30:00.000Z',
    ...rest,
  };
  for (const path of ['stock', 'domain']) {
    const { status, body } = await call(path, { ...good, unknown: 1 });
    assert.deepEqual([status, body], [201, sent]);
  }

  const bad = { ...good, total: '-1 USD', card: '4111111111111112' };
  const stock = await call('stock', bad);
  assert.equal(stock.status, 400);
  assert.match(stock.body.message.join('\n'), /^.*Price must be at least 0.*\n.*CardNumber.*$/);
  const problem = await call('domain', bad);
  assert.equal(problem.status, 400);
  assert.match(problem.type ?? '', /^application\/problem\+json/);
  const issues = problem.body.issues.map(({ path, code }: any) => [...path, code]);
  assert.deepEqual(issues, [
    ['total', 'min'],
    ['card', 'check_digit'],
  ]);

  assert.deepEqual((await call('domain/41')).body, { next: 42 });
  assert.equal((await call('domain/0')).status, 400);
}

async function checkOrders(): Promise<void> {
  const order = {
    email: 'ann@example.com',
    total: '1234567890.12 EUR',
    paidAt: null,
    note: 'Ring twice',
  };
  const saved = {
    ...order,
    id: 1,
    total: { amount: '1234567890.12', currency: 'EUR' },
    status: 'Pending',
  };
  assert.deepEqual((await call('orders', order)).body, saved);
  assert.deepEqual((await call('orders/1')).body, saved);
  assert.deepEqual((await call('orders', { ...order, total: '-1 EUR', note: 'x'.repeat(21) })).body, {
    statusCode: 422,
    error: 'Unprocessable Entity',
    message: ['total: Price must be at least 0.', 'note must be shorter than or equal to 20 characters'],
  });
}

try {
  await checkPayments();
  await checkOrders();
  for (const version of ['3.0.0', '3.1.0']) checkDocument((await call(`${version}-json`)).body);
  checkPlainDocument((await call('plain-json')).body);
} finally {
  service.kill();
}
