// Runs a program for each entry point, and the command, where code generation is forbidden.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { beforeAll, describe, expect, it } from 'vitest';
import { allPeers, entries, manifest, node, project } from './project.js';

const FLAG = '--disallow-code-generation-from-strings';
const PROGRAMS = 'test/package/no-eval';
const compilerOptions = {
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.ES2022,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

let folder: string;

beforeAll(() => {
  folder = project('no-eval', [...allPeers, 'sql.js', '@nestjs/platform-express', '@nestjs/swagger']);
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  for (const file of readdirSync(PROGRAMS)) {
    const source = readFileSync(join(PROGRAMS, file), 'utf8');
    writeFileSync(join(folder, file.replace(/ts$/, 'js')), ts.transpile(source, compilerOptions));
  }
  cpSync(join(PROGRAMS, 'shop.ts'), join(folder, 'shop-source.ts'));
});

describe(`under ${FLAG}`, () => {
  it.each(entries)('%s works', (entry) => {
    // The program asserts its own results. The last line shows that it ran to its end, and under the flag.
    const script = `await import('./${entry.split('/')[1] ?? 'root'}.js');
      try { new Function(''); } catch (error) { console.log(error.name); }`;
    expect(node(folder, FLAG, '--input-type=module', '-e', script).trim()).toBe('EvalError');
  });

  it.each([
    [['sql', 'shop.js'], 'CREATE DOMAIN "public"."seats"'],
    [['docs', 'shop.js'], 'Seats in one booking.'],
    [['sql', 'shop-source.ts', '--tsconfig', 'tsconfig.json'], 'CREATE DOMAIN "public"."seats"'],
  ])('the command runs %j', (words, output) => {
    writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "experimentalDecorators": true } }');
    const bin = join('node_modules/domain-values', manifest.bin['domain-values']);
    expect(node(folder, FLAG, bin, ...words)).toContain(output);
  });

  // When one of these fails, the framework has changed, and the programs can use it.
  it.each([
    ['Fastify', "await require('fastify')().get('/:id', () => '').ready()"],
    [
      'MikroORM',
      `const { EntitySchema, MikroORM } = require('@mikro-orm/libsql');
      const entities = [new EntitySchema({ name: 'Row', properties: { id: { type: 'number', primary: true } } })];
      (await MikroORM.init({ entities, dbName: ':memory:', connect: false })).em.fork().create('Row', { id: 1 })`,
    ],
  ])('%s itself does not, with no domain in it', (_name, work) => {
    const script = `(async () => { ${work} })().catch((error) => console.log(error.name))`;
    expect(node('.', FLAG, '-e', script).trim()).toMatch(/EvalError$/);
  });
});
