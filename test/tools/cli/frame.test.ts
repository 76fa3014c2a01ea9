import { describe, expect, it } from 'vitest';
import manifest from '../../../package.json' with { type: 'json' };
import { createProject } from '../../support/cli.js';

const CODE = `
import { Text } from 'domain-values';
export class Code extends Text.domain('Code', { description: 'A code.', maxLength: 5 }) {}`;
const MODEL = `
import { DomainField } from 'domain-values/decorators';
import { Code } from './code.js';
class Line { @DomainField(Code) code!: Code; }
export class Order { @DomainField(() => Line) line!: Line; }`;
const PLAIN = `
class Code extends Text.domain('Code', {}) {}
class Order {}
DomainField(Code)(Order.prototype, 'code');`;
const LEGACY = '{ "compilerOptions": { "experimentalDecorators": true } }';

const project = createProject({
  'esm/code.ts': CODE,
  'esm/model.ts': MODEL,
  'cjs/package.json': '{}',
  'cjs/code.ts': CODE,
  'cjs/model.ts': MODEL,
  'cjs/entry.mts': `export { default } from './model.js';`,
  'plain.mjs': `import { Text } from 'domain-values'; import { DomainField } from 'domain-values/decorators';
    ${PLAIN} export default [Order];`,
  'plain.cjs': `const { Text } = require('domain-values'), { DomainField } = require('domain-values/decorators');
    ${PLAIN} module.exports = { entities: { Order } };`,
  'aliased/tsconfig.json': LEGACY.replace('true', 'true, "paths": { "@/*": ["../esm/*"] }'),
  'aliased/model.ts': MODEL.replace('./code.js', '@/code.js'),
  'noisy.ts': `${CODE}; console.log('connecting'); setInterval(() => {}, 1000);`,
  'empty.js': 'export const answer = 42; export class Service {}',
  'throws.js': `throw new Error('no database');`,
  'syntax.ts': 'export class {{',
  'missing.cjs': `require('./absent.cjs');`,
});

describe.concurrent('the command', () => {
  it('prints its version and its help to stdout', async () => {
    expect(await project.run('--version')).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
    const help = await project.run('--help');
    expect(help).toMatchObject({ code: 0, stderr: '' });
    expect(help.stdout).toMatch(/check[^]*docs/);
  });

  it.each(['esm/model.ts', 'cjs/model.ts', 'cjs/entry.mts', 'aliased/model.ts', 'plain.mjs', 'plain.cjs'])(
    'finds a model, and the domain that it reaches, in %s',
    async (module) => {
      const { code, stdout, stderr } = await project.run('docs', module);
      expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
      expect(stdout).toMatch(/Order[^]*Code/);
    },
  );

  it('keeps what a module prints out of the result, and ends though the module would not', async () => {
    const { code, stdout, stderr } = await project.run('docs', 'noisy.ts');
    expect({ code, stderr }).toEqual({ code: 0, stderr: 'connecting\n' });
    expect(stdout).not.toContain('connecting');
  });

  it.each([
    [[], /Usage/],
    [['nonsense'], /unknown command/],
    [['docs'], /missing required argument/],
    [['docs', 'absent.ts'], /There is no file absent.ts/],
    [['docs', 'esm'], /esm is a folder/],
    [['docs', 'esm/model.ts', '--tsconfig', 'absent.json'], /There is no file absent.json/],
    [['docs', 'empty.js'], /No domain or model is exported by empty.js/],
    [['docs', 'throws.js'], /Cannot load throws.js: no database/],
    [['docs', 'syntax.ts'], /Cannot load syntax.ts: [^]*syntax.ts:1/],
    [['check', 'missing.cjs'], /Cannot find module/],
  ])('fails cleanly on %j', async (args, message) => {
    const { code, stdout, stderr } = await project.run(...args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe.concurrent('in a project without tsx', () => {
  const other = createProject({ 'code.ts': CODE, 'code.js': CODE }, { without: ['tsx'] });

  it('says what to install for TypeScript, and reads JavaScript', async () => {
    expect(await other.run('docs', 'code.ts')).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('npm install --save-dev tsx'),
    });
    expect(await other.run('docs', 'code.js')).toMatchObject({ code: 0, stderr: '' });
  });

  it("hands over to the project's own copy of the package", async () => {
    const { code, stdout } = await other.node(project.bin, 'docs', 'code.js');
    expect(code).toBe(0);
    expect(stdout).toContain('Code');
  });

  it('refuses a module that uses another copy', async () => {
    expect(await project.run('docs', `${other.folder}/code.js`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('another copy of domain-values'),
    });
  });
});
