import assert from 'node:assert/strict';
import plugin from 'domain-values/eslint';

assert.equal(plugin.configs.recommended.rules['domain-values/no-coercion'], 'error');
