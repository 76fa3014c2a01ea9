import assert from 'node:assert/strict';
import { instanceToPlain, plainToInstance } from 'class-transformer';
import { validateSync } from 'class-validator';
import { applyPatch, decode, decodeAsync, encode, safeDecode } from 'domain-values/decorators';
import { body, Booking, encoded } from './shop.js';

assert.deepEqual(encode(decode(Booking, body)), encoded);
assert.deepEqual(encode(await decodeAsync(Booking, body)), encoded);
assert.equal(String(applyPatch(decode(Booking, body), { status: 'Paid' }).status), 'Paid');
const bad = { ...body, total: '-1 USD', note: 1 };
assert.deepEqual(
  safeDecode(Booking, bad).issues?.map(({ code }) => code),
  ['min', 'is_string'],
);

assert.deepEqual(instanceToPlain(plainToInstance(Booking, body)), encoded);
assert.deepEqual(
  validateSync(plainToInstance(Booking, bad)).map(({ property }) => property),
  ['total', 'note'],
);
