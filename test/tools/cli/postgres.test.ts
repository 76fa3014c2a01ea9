import pg from 'pg';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createProject, type Project } from '../../support/cli.js';
import { pglite, postgresServer, type TestDatabase } from '../../support/databases.js';

const module = (
  declarations: string,
): string => `import { CardNumber, Email, Enum, Text } from 'domain-values';
import { Password } from 'domain-values/crypto';
${declarations}`;

const FILES = {
  'one.ts': module(`export { Email };
    export class Login extends Password.domain('Login', {}) {}
    export class Card extends CardNumber.domain('Card', {}) {}
    export class State extends Enum.domain('State', { values: ['waiting', 'running'] }) {}`),
  'two.js': module(`export class Card extends CardNumber.domain('Card', { maxLength: 15 }) {}
    export class JobState extends Enum.domain('JobState', { values: ['running'] }) {}`),
};
const DECLARED = ['--rename', 'State=JobState', '--value', 'JobState.waiting=running'];

let project: Project;
beforeAll(() => {
  project = createProject(FILES);
  project.env.DATABASE_URL = undefined;
});

it('has help for both', async () => {
  expect((await project.run('sql', '--help')).stdout).toContain('--if-not-exists');
  expect((await project.run('diff', '--help')).stdout).toContain('--cascade <name>');
});

it('takes the options of the types', async () => {
  const { stdout } = await project.run(
    'sql',
    'one.ts',
    '--built-ins',
    '--native',
    'State',
    '--schema',
    'app',
    '--if-not-exists',
  );
  expect(stdout).toContain('CREATE DOMAIN "app"."email"');
  expect(stdout).toContain('CREATE TYPE "app"."state" AS ENUM');
});

it('starts a snapshot, finds drift from it, and brings it up to date', async () => {
  const diff = (...args: string[]) => project.run('diff', '--snapshot', 'domains.json', ...args);
  expect(await diff('one.ts')).toMatchObject({ code: 2, stderr: expect.stringContaining('--write') });
  expect(await diff('one.ts', '--write')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('CREATE DOMAIN'),
  });
  expect(await diff('two.js', '--check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('"state" RESTRICT'),
  });
  expect((await diff('two.js', '--write', ...DECLARED)).stdout).toContain('RENAME TO "job_state"');
  expect(await diff('two.js', '--check')).toMatchObject({ code: 0, stdout: '' });
});

it.each([
  [['diff', 'two.js'], 'DATABASE_URL'],
  [['diff', 'two.js', '--snapshot', 'new.json', '--write', '--rename', 'State'], 'Old=New'],
  [['diff', 'two.js', '--snapshot', 'package.json'], 'version'],
  [['sql', 'two.js', '--native', 'Nothing'], 'no such domain'],
])('refuses %j', async (args, words) => {
  expect(await project.run(...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});

const kind = postgresServer.available ? postgresServer : pglite;

describe(kind.name, () => {
  let database: TestDatabase;
  beforeAll(async () => void (database = await kind.start()));
  afterAll(() => database.stop());

  async function run(sql: string): Promise<any> {
    const client = new pg.Client(database.url);
    await client.connect();
    return client.query(sql).finally(() => client.end());
  }

  it('creates, reports and migrates, with only SQL on stdout', async () => {
    const created = await project.run('sql', 'one.ts');
    expect(created.stderr).toMatch(/Login is left out[^]*unenforced: Card check_digit/);
    await run(
      `${created.stdout} CREATE TABLE job (s state, c card); INSERT INTO job VALUES ('waiting', '4111111111111111')`,
    );
    const diff = (...args: string[]) => project.run('diff', '--database', database.url, ...args);
    expect(await diff('one.ts', '--check')).toMatchObject({ code: 0, stdout: '' });

    const { code, stdout, stderr } = await diff('two.js', '--check', ...DECLARED);
    expect(code).toBe(1);
    expect(stderr).toContain('would fail: public.job.c: 1 row fails card_max_length: "************1111"');
    await run('UPDATE job SET c = NULL');
    await run(stdout);
    expect((await run('TABLE job')).rows).toEqual([{ s: 'running', c: null }]);
    expect(await diff('two.js', '--check')).toMatchObject({ code: 0, stdout: '' });
  });

  it('never prints a password', async () => {
    const { host } = new URL(database.url);
    for (const args of [
      ['--database', `postgres://nobody:plum%20orbit@${host}/plum orbit`],
      ['--database', `postgres://nobody:12/plum@${host}/x`],
      ['--database', `host=127.0.0.1 password=plum`],
      [`--databse=postgres://nobody:plum@${host}/x`],
      [`postgres://nobody:plum@${host}/x`],
    ]) {
      const { stdout, stderr } = await project.run('diff', 'two.js', ...args);
      expect(stdout + stderr).not.toContain('plum');
    }
  });

  it('says what to install', async () => {
    const bare = createProject(FILES, { without: ['pg'] });
    const { code, stderr } = await bare.run('diff', 'two.js', '--database', database.url);
    expect([code, stderr]).toEqual([2, expect.stringContaining('npm install --save-dev pg')]);
  });
});
