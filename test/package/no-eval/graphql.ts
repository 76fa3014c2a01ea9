import assert from 'node:assert/strict';
import { Money } from 'domain-values';
import { scalarOf } from 'domain-values/graphql';

const scalar = scalarOf(Money);
assert.deepEqual(scalar.serialize(scalar.parseValue('1.5 EUR')), { amount: '1.50', currency: 'EUR' });
