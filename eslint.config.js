import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

/** The folders of `src/`. Each may import only those before it. */
const LAYERS = [
  'domain',
  'number',
  'measure',
  'time',
  'text',
  'structure',
  'model',
  'storage',
  'postgres',
  'drizzle',
  'testing',
  'dictionary',
  'cli',
];

/** The only folders that import each of these libraries. */
const OWNERS = {
  'big.js': ['src/number'],
  luxon: ['src/time'],
  'node:*': ['src/text/crypto', 'src/postgres', 'src/cli'],
};

const FRAMEWORKS = ['class-validator', 'class-transformer', 'reflect-metadata', 'typeorm', '@nestjs/*'];

function imports(folder, forbidden) {
  const owned = Object.entries(OWNERS)
    .filter(([, owners]) => !owners.includes(folder))
    .map(([library, owners]) => ({
      group: [library],
      message: `${library} belongs in ${owners.join(', ')}.`,
    }));
  return {
    files: [`${folder}/**/*.ts`],
    rules: { 'no-restricted-imports': ['error', { patterns: [...owned, ...forbidden] }] },
  };
}

function layer(folder) {
  const later = LAYERS.slice(LAYERS.indexOf(folder.split('/')[1]) + 1);
  return imports(folder, [
    {
      regex: `^(\\.\\./)+(${[...later, 'decorators'].join('|')})/`,
      message: `A folder imports only those before it: ${LAYERS.join(', ')}, decorators.`,
    },
    { group: FRAMEWORKS, message: 'Frameworks are imported in decorators/.' },
  ]);
}

export default defineConfig(
  { ignores: ['**/dist', '.scratch'] },
  js.configs.recommended,
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strictTypeChecked],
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
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  ...LAYERS.map((name) => layer(`src/${name}`)),
  layer('src/text/crypto'),
  imports('decorators', []),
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
