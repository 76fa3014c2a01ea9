// The command's connection to PostgreSQL.
import type { Queryable } from '../postgres/index.js';
import { CommandError, messageOf } from './command-error.js';

const CONNECT_MILLISECONDS = 10_000;

/** Every spelling of a password that an error could quote. */
function passwordsIn(url: URL): string[] {
  const given = [url.password, url.searchParams.get('password') ?? '', process.env.PGPASSWORD ?? ''];
  const decoded = new URLSearchParams(`p=${url.password.replaceAll('+', '%2B')}`).get('p') ?? '';
  return [...given, decoded].filter((each) => each !== '');
}

/** Runs a reading on a connection of its own. Throws `CommandError`, whose message has no password. */
export async function readingDatabase<T>(
  address: string,
  read: (client: Queryable) => Promise<T>,
): Promise<T> {
  const url = /^postgres(?:ql)?:\/\//.test(address) && URL.canParse(address) ? new URL(address) : undefined;
  // An @ further on means that part of a password was taken for the host or the path, which errors do quote.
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
  const failure = (doing: string, thrown: unknown): CommandError =>
    new CommandError(
      doing +
        passwordsIn(url).reduce((text, password) => text.replaceAll(password, '***'), messageOf(thrown)),
    );
  let client: InstanceType<typeof pg.Client>;
  try {
    client = new pg.Client({ connectionString: address, connectionTimeoutMillis: CONNECT_MILLISECONDS });
    // A lost connection fails the next query too, which reports it.
    client.on('error', () => undefined);
    await client.connect();
  } catch (thrown) {
    throw failure('Cannot connect to the database: ', thrown);
  }
  try {
    return await read(client);
  } catch (thrown) {
    throw failure('', thrown);
  } finally {
    await client.end();
  }
}
