import type { Config, Plugin } from './plugin-types.js';
import { noCoercion } from './rules/no-coercion.js';
import { noDefaultSort } from './rules/no-default-sort.js';
import { noIdentityComparison } from './rules/no-identity-comparison.js';
import { noIdentityLookup } from './rules/no-identity-lookup.js';
import { noMaskedString } from './rules/no-masked-string.js';
import { noMixedCurrencies } from './rules/no-mixed-currencies.js';
import { noYesNoCondition } from './rules/no-yes-no-condition.js';

// Each member of the plugin is also a named export, so that `require` needs no `.default`.

/** The plugin's name, as ESLint reads it. */
export const meta: Plugin['meta'] = { name: 'domain-values', namespace: 'domain-values' };

/** The rules, by name. */
export const rules: Plugin['rules'] = {
  'no-coercion': noCoercion,
  'no-default-sort': noDefaultSort,
  'no-identity-comparison': noIdentityComparison,
  'no-identity-lookup': noIdentityLookup,
  'no-masked-string': noMaskedString,
  'no-mixed-currencies': noMixedCurrencies,
  'no-yes-no-condition': noYesNoCondition,
};

const recommended: Config = {
  name: 'domain-values/recommended',
  files: ['**/*.ts', '**/*.tsx', '**/*.mts', '**/*.cts'],
  plugins: {},
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`domain-values/${name}`, 'error'])),
};

/** `recommended` turns on every rule for TypeScript files. The rules need type information. */
export const configs: Plugin['configs'] = { recommended };

/** The plugin for typescript-eslint. Add `configs.recommended` to your flat config. */
const plugin: Plugin = { meta, rules, configs };
recommended.plugins['domain-values'] = plugin;

export default plugin;
