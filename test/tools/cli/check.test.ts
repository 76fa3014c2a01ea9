import { describe, expect, it } from 'vitest';
import { createProject } from '../../support/cli.js';

const source = (field: string) => `
import { Money, Text } from 'domain-values';
import { DomainField } from 'domain-values/decorators';
class Note extends Text.domain('Note') {}
export class Bill { @DomainField(Note) note!: Note; ${field} }`;

const project = createProject({
  'warning.ts': source(''),
  'path.ts': source(`@DomainField(Money, { from: { currency: 'note.code' } }) fee!: Money;`),
  'display.ts': source(`@DomainField(Money, { display: { currency: 'code' } }) fee!: Money;`),
});

describe.concurrent('domain-values check', () => {
  it('prints a warning and exits with 0, or with 1 under --strict', async () => {
    const outcome = {
      stdout: 'warning: Note: It has no description. Say what its values mean. [no_description]\n',
      stderr: '1 model and 1 domain: 0 errors, 1 warning.\n',
    };
    expect(await project.run('check', 'warning.ts')).toEqual({ code: 0, ...outcome });
    expect(await project.run('check', 'warning.ts', '--strict')).toEqual({ code: 1, ...outcome });
  });

  it('exits with 1 on an error, and prints JSON', async () => {
    const { code, stdout } = await project.run('check', 'path.ts', '--json');
    expect(code).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject([
      { severity: 'error', code: 'unit_path', subject: 'Bill.fee' },
      { severity: 'warning', code: 'no_description' },
    ]);
  });

  it('reports a declaration that stops its module, and checks the other modules', async () => {
    const { code, stdout, stderr } = await project.run('check', 'display.ts', 'warning.ts');
    expect(code).toBe(1);
    expect(stdout).toMatch(
      /^error: Bill.fee: .*display needs a reason.*\[invalid_declaration\]\nwarning: Note/,
    );
    expect(stderr).toContain('the rest of it is not checked');
  });
});

describe.concurrent('domain-values docs', () => {
  it('writes the format that the name of the file asks for', async () => {
    const outcome = await project.run('docs', 'warning.ts', '--out', 'site/index.html', '--title', 'Billing');
    expect(outcome).toEqual({ code: 0, stdout: '', stderr: 'Wrote site/index.html.\n' });
    expect(project.read('site/index.html')).toMatch(/^<!doctype html>[^]*<h1>Billing<\/h1>[^]*<svg/);
  });

  it('fails cleanly on a faulty declaration', async () => {
    expect(await project.run('docs', 'display.ts')).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^error: Cannot load display.ts: Cannot declare Bill.fee: .*\n$/),
    });
  });
});
