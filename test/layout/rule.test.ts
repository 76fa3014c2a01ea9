import { resolve } from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { layout } from './rule.js';

const lint = (file: string, source: string) =>
  new Linter()
    .verify(
      `import '${source}';`,
      {
        files: ['**/*.ts'],
        plugins: { project: { rules: { layout } } },
        rules: { 'project/layout': 'error' },
      },
      resolve(file),
    )
    .map(({ message }) => message);

test.each([
  ['src/values/money/a.ts', '../units/unit.js'],
  ['src/values/units/a.ts', '../money/money.js'],
  ['src/orm/drizzle/a.ts', '../shared/keys.js'],
  ['src/values/time/iso/a.ts', 'luxon'],
  ['decorators/nest/a.ts', '../index.js'],
])('%s may import %s', (file, source) => {
  expect(lint(file, source)).toEqual([]);
});

test.each([
  ['src/domain/a.ts', '../values/number/decimal.js', 'not in this layer'],
  ['src/values/number/a.ts', '../money/money.js', 'not in this layer'],
  ['src/orm/typeorm/a.ts', '../../tools/postgres/index.js', 'not in this layer'],
  ['src/tools/cli/a.ts', '../../../decorators/index.js', 'not in this layer'],
  ['src/index.ts', './storage/index.js', 'not in this layer'],
  ['src/orm/drizzle/a.ts', '../typeorm/binding.js', 'may not import another'],
  ['src/storage/a.ts', 'drizzle-orm/pg-core', 'only in src/orm/drizzle'],
  ['src/model/a.ts', 'node:fs', 'only in'],
  ['src/helpers/a.ts', 'commander', 'in no layer'],
])('%s may not import %s', (file, source, message) => {
  expect(lint(file, source)).toEqual([expect.stringContaining(message)]);
});
