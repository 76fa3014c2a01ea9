import assert from 'node:assert/strict';
import { decode, encode } from 'domain-values/decorators';
import { rowsOf } from 'domain-values/sql';
import initSqlJs from 'sql.js';
import { body, Booking, encoded } from './shop.js';

const bookings = rowsOf(Booking, { dialect: 'sqlite', naming: 'snake_case', columns: { note: false } });
const db = new (await initSqlJs()).Database();
db.run(`CREATE TABLE bookings (${bookings.columns.map(({ name, type }) => `${name} ${type}`).join(', ')})`);
db.run(
  'INSERT INTO bookings VALUES (?, ?, ?, ?, ?, ?)',
  Object.values(bookings.toRow(decode(Booking, body))),
);
const row = db.prepare(`SELECT ${bookings.select.join(', ')} FROM bookings`).getAsObject([]);
assert.deepEqual(encode(Object.assign(bookings.fromRow(row), { note: body.note })), encoded);
