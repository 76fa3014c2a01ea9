import { resolve } from 'node:path';
import { InvalidArgumentError, program } from 'commander';
import { type DomainValue, Integer, LanguageTag, type Result } from 'domain-values';
import { Client } from './client.js';
import { openDatabase } from './database.js';
import { readNorthwind } from './northwind-files.js';
import { importNorthwind } from './northwind.js';
import { createService } from './service.js';
import { tour } from './tour.js';
import { UsageError } from './usage-error.js';

class Port extends Integer.domain('Port', { min: 0, max: 65_535 }) {}
class Locale extends LanguageTag.domain('Locale', {
  checks: {
    known: {
      test: ({ value }) => Intl.NumberFormat.supportedLocalesOf(value).length > 0,
      message: 'Locale must be one that Node knows, such as en-GB or de.',
    },
  },
}) {}

/** The text of an option that its domain has accepted. */
function accepted(result: Result<DomainValue>): string {
  if (result.success) return result.value.toString();
  throw new InvalidArgumentError(result.issues.map(({ message }) => message).join(' '));
}
const localeOption = (text: string) => accepted(Locale.safeParse(text));
const portOption = (text: string) => accepted(Port.safeParse(text));

program
  .name('npm start --')
  .argument('[folder]', 'import the Northwind and ECB files in this folder')
  .option('--locale <tag>', 'how the files write numbers and dates, if not as en-US', localeOption)
  .option('--serve', 'keep running, with Swagger UI')
  .option('--port <number>', 'the port on 127.0.0.1, or 0 for any free one', portOption, '0')
  .parse();

const [folder] = program.args;
const { locale, serve, port } = program.opts<{ locale?: string; serve?: true; port: string }>();

/** Settles at Ctrl+C, so that the database is still cleared away. */
const interrupted = new Promise<'interrupted'>((settle) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => settle('interrupted'));
});

async function main(): Promise<void> {
  // npm runs a script in the package's folder, and keeps in INIT_CWD the one where it was called.
  const northwind = folder && readNorthwind(resolve(process.env.INIT_CWD ?? '', folder), locale);
  const database = await openDatabase(process.env.DATABASE_URL);
  let app;
  try {
    app = await createService(database);
    await app.listen(Number(port), '127.0.0.1').catch((error: unknown) => {
      throw new UsageError(`Can’t listen on port ${port}: ${(error as Error).message}`);
    });
    const url = await app.getUrl();
    console.log(`Order service at ${url}, on ${database.name}`);

    const client = new Client(url);
    if (await Promise.race([northwind ? importNorthwind(client, northwind) : tour(client), interrupted])) {
      process.exitCode = 130;
    } else if (serve) {
      console.log(`\nSwagger UI is at ${url}/docs. Press Ctrl+C to stop.`);
      await interrupted;
    }
  } finally {
    await app?.close();
    await database.close();
  }
}

try {
  await main();
} catch (error) {
  console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = 1;
}
