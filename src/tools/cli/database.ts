// Connects the command-line tool to PostgreSQL.
import type { Queryable } from '../postgres/index.js';
import { CommandError, messageOf } from './command-error.js';

const CONNECT_TIMEOUT_MS = 10_000;

/** Returns every password that an error message could contain, both percent-encoded and decoded. */
function findPasswords(url: URL): string[] {
  const given = [url.password, url.searchParams.get('password') ?? '', process.env.PGPASSWORD ?? ''];
  const decoded = new URLSearchParams(`p=${url.password.replaceAll('+', '%2B')}`).get('p') ?? '';
  return [...given, decoded].filter((each) => each !== '');
}

/** Opens a connection, calls `read` with it, and closes it. Throws `CommandError`, with passwords redacted. */
export async function withDatabase<T>(address: string, read: (client: Queryable) => Promise<T>): Promise<T> {
  const url = /^postgres(?:ql)?:\/\//.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  // An `@` after the host means that part of the password was parsed as the host or the path. Error messages quote
  // those, so reject such a URL.
  if (url === undefined || (url.pathname + url.hash).includes('@') || /^\?[^=]*@/.test(url.search)) {
    throw new CommandError(
      'The database must be a URL such as postgres://user:password@host/name, with odd characters percent-encoded.',
    );
  }
  const { default: pg } = await import('pg').catch((thrown: unknown) => {
    if ((thrown as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw thrown;
    throw new CommandError(
      'Reading a database needs pg. Install it (npm install --save-dev pg), or use --snapshot.',
    );
  });
  const createRedactedError = (prefix: string, thrown: unknown): CommandError =>
    new CommandError(
      prefix +
        findPasswords(url).reduce((text, password) => text.replaceAll(password, '***'), messageOf(thrown)),
    );
  let client: InstanceType<typeof pg.Client>;
  try {
    client = new pg.Client({ connectionString: address, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
    // Ignore this event: a lost connection also fails the next query, and that error is reported.
    client.on('error', () => undefined);
    await client.connect();
  } catch (thrown) {
    throw createRedactedError('Cannot connect to the database: ', thrown);
  }
  try {
    return await read(client);
  } catch (thrown) {
    throw createRedactedError('', thrown);
  } finally {
    await client.end();
  }
}
