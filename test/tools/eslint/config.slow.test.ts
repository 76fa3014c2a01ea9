import * as entry from 'domain-values/eslint';
import { Linter } from 'eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { expect, it } from 'vitest';

const plugin = entry.default;

it.each([
  ['the default parser', {}],
  ["typescript-eslint's parser", { parser: tseslint.parser }],
])('says how to turn on type information under %s', (_name, languageOptions) => {
  const config = defineConfig(plugin.configs.recommended, { languageOptions });
  expect(() => new Linter().verify('1', config, 'a.ts')).toThrow(
    /needs type information.*projectService: true/,
  );
});

it('leaves JavaScript files alone', () => {
  expect(new Linter().verify('1', defineConfig(plugin.configs.recommended), 'eslint.config.mjs')).toEqual([]);
});

it('can be registered by hand beside its config', () => {
  const config = defineConfig(plugin.configs.recommended, { plugins: { 'domain-values': plugin } });
  expect(() => new Linter().verify('1', config, 'a.ts')).toThrow('needs type information');
});

it('gives require the members of the plugin', () => {
  expect({ ...entry }).toEqual({ ...plugin, default: plugin });
});
