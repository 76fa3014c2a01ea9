import assert from 'node:assert/strict';
import { Password, PasswordHash } from 'domain-values/crypto';

const hash = await PasswordHash.create(Password.of('a long enough passphrase'));
assert.equal(await hash.verify('a long enough passphrase'), true);
assert.equal(await hash.verify('another long passphrase'), false);
