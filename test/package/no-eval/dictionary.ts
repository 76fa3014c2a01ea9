import assert from 'node:assert/strict';
import { dataDictionary } from 'domain-values/dictionary';
import { Booking } from './shop.js';

for (const format of ['markdown', 'html'] as const)
  assert.match(dataDictionary([Booking], { format }), /Exactly 2 capital letters, then exactly 4 digits/);
