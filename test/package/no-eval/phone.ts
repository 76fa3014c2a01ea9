import assert from 'node:assert/strict';
import { PhoneNumber } from 'domain-values/phone';

const phone = PhoneNumber.of('+44 20 7946 0958');
assert.deepEqual([phone.reveal(), phone.region], ['+442079460958', 'GB']);
