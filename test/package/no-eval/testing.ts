import assert from 'node:assert/strict';
import { arbitrary, boundaries, verifyDomain } from 'domain-values/testing';
import fc from 'fast-check';
import { Code, Price, Seats } from './shop.js';

assert.deepEqual(boundaries(Seats).outside[0], { input: 0, code: 'min' });
const codes = fc.sample(arbitrary(Code), { numRuns: 3, seed: 1 });
assert.match(codes.join(' '), /^(?:[A-Z]{2}\d{4} ?){3}$/);
verifyDomain(Price);
