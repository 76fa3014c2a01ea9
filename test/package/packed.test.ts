// Packs the package, unpacks it outside the checkout beside its declared dependencies alone, and uses it there.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const expected = JSON.parse(readFileSync('test/package/expected.json', 'utf8'));
const entries = Object.keys(manifest.exports).flatMap((key) =>
  key.endsWith('.json') ? [] : [`domain-values${key.slice(1)}`],
);
const requiredPeers = Object.keys(manifest.peerDependencies).filter(
  (name) => !manifest.peerDependenciesMeta[name],
);
const TSC = resolve('node_modules/typescript/bin/tsc');

let root: string;
let tarball: string;

/** The output of a Node program. If it fails, so does the test, with that output. */
function node(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

function project(name: string, peers: string[]): string {
  const folder = join(root, name);
  cpSync(join(root, 'package'), join(folder, 'node_modules/domain-values'), { recursive: true });
  for (const dependency of [...Object.keys(manifest.dependencies), ...peers]) {
    const link = join(folder, 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', dependency), link, 'junction');
  }
  return folder;
}

beforeAll(() => {
  root = mkdtempSync(join(tmpdir(), 'domain-values-'));
  // A build of its own, since other tests may be using the checkout's.
  const source = join(root, 'source');
  node('.', TSC, '-p', 'tsconfig.build.json', '--outDir', join(source, 'dist'));
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const file of ['README.md', 'LICENSE']) cpSync(file, join(source, file));
  tarball = join(source, execFileSync('npm', ['pack', '--silent'], { cwd: source, encoding: 'utf8' }).trim());
  execFileSync('tar', ['-xzf', tarball, '-C', root]);
}, 300_000);
afterAll(() => rmSync(root, { recursive: true }));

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
    const folder = project('entries', Object.keys(manifest.peerDependencies));
    const script = `(async () => {
      for (const entry of ${JSON.stringify(entries)}) {
        const [required, imported] = [require(entry), await import(entry)];
        const names = Object.keys(imported);
        if (names.length > 0 && names.every((name) => required[name] === imported[name])) console.log(entry);
      }
    })()`;
    expect(node(folder, '-e', script).trim().split('\n')).toEqual(entries);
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
        .filter((file) => /luxon|ibantools|credit-card|src\/(text|time|model)\//.test(file)),
    ).toEqual([]);
    expect(gzipSync(outputFiles[0]!.contents).length).toBeLessThan(27_000);
    expect(node(root, '--input-type=module', '-e', outputFiles[0]!.text).trim()).toBe('3.00 USD');
  });

  it('passes publint and Are the Types Wrong', () => {
    expect(node('.', 'node_modules/publint/src/cli.js', 'run', tarball, '--strict')).not.toContain('Errors');
    // `require` of an ES module works on every Node that the package supports.
    const attw = [
      'node_modules/@arethetypeswrong/cli/dist/index.js',
      tarball,
      '--ignore-rules',
      'cjs-resolves-to-esm',
    ];
    expect(node('.', ...attw)).toContain('No problems found');
  });
});
