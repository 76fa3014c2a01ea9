import js from '@eslint/js';
// This is the built package, so `npm run build` must come first. `npm ci` runs it.
import domainValues from 'domain-values/eslint';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { layout } from './test/layout/rule.js';

export default defineConfig(
  { ignores: ['**/dist', '.scratch'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked, domainValues.configs.recommended],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true }],
      // It can't see through the intersection that a derived domain extends. The private brand does its job.
      '@typescript-eslint/no-unsafe-class-instance-assignment': 'off',
      // Text is measured and masked in code points, as databases count it.
      '@typescript-eslint/no-misused-spread': ['error', { allow: ['string'] }],
    },
  },
  {
    files: ['src/**/*.ts', 'decorators/**/*.ts'],
    plugins: { project: { rules: { layout } } },
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error', 'project/layout': 'error' },
  },
  {
    // Tests make the calls that the types forbid, to see them refused at run time.
    files: ['test/**/*.ts'],
    rules: Object.fromEntries(
      [
        'no-explicit-any',
        'no-extraneous-class',
        'no-misused-spread',
        'no-non-null-assertion',
        'no-unsafe-argument',
        'no-unsafe-assignment',
        'no-unsafe-call',
        'no-unsafe-member-access',
        'no-unsafe-return',
      ].map((rule) => [`@typescript-eslint/${rule}`, 'off']),
    ),
  },
);
