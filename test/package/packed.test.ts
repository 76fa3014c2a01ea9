// Uses the packed package outside the checkout, beside its declared dependencies alone.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { describe, expect, inject, it } from 'vitest';
import { allPeers, entries, node, project, requiredPeers, TSC } from './project.js';

const expected = JSON.parse(readFileSync('test/package/expected.json', 'utf8'));
const { root, tarball } = inject('packed');

describe('the packed package', { timeout: 300_000 }, () => {
  it.each([
    ['module', { module: 'nodenext' }],
    ['commonjs', { module: 'nodenext' }],
    ['commonjs', { module: 'commonjs', moduleResolution: 'node10', ignoreDeprecations: '6.0' }],
  ])('is typed and runs in a project of type %s, with %j', (type, options) => {
    const folder = project(`${type}-${options.module}`, requiredPeers);
    const compilerOptions = {
      strict: true,
      target: 'es2022',
      declaration: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      types: [],
      ...options,
    };
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ type }));
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['consumer.ts'] }));
    cpSync('test/package/consumer.ts', join(folder, 'consumer.ts'));
    node(folder, TSC);
    expect(JSON.parse(node(folder, '--disallow-code-generation-from-strings', 'consumer.js'))).toEqual(
      expected,
    );
  });

  it('gives each entry point alike to import and to require', () => {
    const folder = project('entries', allPeers);
    const script = `(async () => {
      for (const entry of ${JSON.stringify(entries)}) {
        const [required, imported] = [require(entry), await import(entry)];
        const names = Object.keys(imported);
        if (names.length > 0 && names.every((name) => required[name] === imported[name])) console.log(entry);
      }
    })()`;
    expect(node(folder, '-e', script).trim().split('\n')).toEqual(entries);
  });

  it('decodes a model after the program has frozen the built-in prototypes', () => {
    const script = `
      const { Money } = require('domain-values');
      const { decode, DomainField } = require('domain-values/decorators');
      for (const { prototype } of [Object, Map]) Object.freeze(prototype);
      class Order {}
      DomainField(Money)(Order.prototype, 'total');
      require('class-validator').IsString()(Order.prototype, 'note');
      console.log(JSON.stringify(decode(Order, { total: '1 USD', note: 'a' })));`;
    expect(JSON.parse(node(project('frozen', requiredPeers), '-e', script))).toEqual({
      total: { amount: '1.00', currency: 'USD' },
      note: 'a',
    });
  });

  it('needs no peer for its root entry, and refuses the values of a second copy', () => {
    const [one, two] = [project('one', []), project('two', [])];
    const script = `
      const ours = require('domain-values');
      const theirs = require(${JSON.stringify(join(two, 'node_modules/domain-values'))});
      try { ours.Money.of('1', 'USD').plus(theirs.Money.of('1', 'USD')); } catch (error) { console.log(error.message); }
      console.log(ours.Money.safeParse(theirs.Money.of('1', 'USD')).issues[0].message);
      try { ours.Money.of('1', 'USD').equals(theirs.Money.of('1', 'USD')); } catch (error) { console.log(error.message); }`;
    expect(node(one, '-e', script).match(/another copy of domain-values/g)).toHaveLength(3);
  });

  it('bundles Money for a browser with no luxon, within its budget', () => {
    const contents =
      "import { Money } from 'domain-values'; console.log(String(Money.of('1', 'USD').times(3)));";
    const { outputFiles, metafile } = buildSync({
      stdin: { contents, resolveDir: project('browser', []) },
      bundle: true,
      minify: true,
      format: 'esm',
      platform: 'browser',
      write: false,
      metafile: true,
    });
    const inputs = Object.entries(Object.values(metafile.outputs)[0]!.inputs).filter(
      ([, { bytesInOutput }]) => bytesInOutput > 0,
    );
    expect(
      inputs
        .map(([file]) => file)
        .filter((file) => /luxon|ibantools|credit-card|src\/(values\/(text|time)|model)\//.test(file)),
    ).toEqual([]);
    expect(gzipSync(outputFiles[0]!.contents).length).toBeLessThan(28_000);
    expect(node(root, '--input-type=module', '-e', outputFiles[0]!.text).trim()).toBe('3.00 USD');
  });

  it('passes publint and Are the Types Wrong', () => {
    expect(node('.', 'node_modules/publint/src/cli.js', 'run', tarball, '--strict')).not.toContain('Errors');
    const attw = ['node_modules/@arethetypeswrong/cli/dist/index.js', tarball];
    expect(node('.', ...attw)).toContain('No problems found');
  });
});
