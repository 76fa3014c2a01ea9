import type { Command } from 'commander';
import { createDomainSql } from '../postgres/index.js';
import { CommandError } from './command-error.js';
import { loadTypes, reportUnenforced, type TypeFlags, addTypeFlags } from './type-options.js';

interface SqlFlags extends TypeFlags {
  readonly ifNotExists?: boolean;
}

export function addSqlCommand(program: Command): void {
  addTypeFlags(program.command('sql').description('print the SQL that creates the domains in PostgreSQL'))
    .option('--if-not-exists', 'skip each type that exists, so that the SQL can be run twice')
    .action(async (paths: string[], flags: SqlFlags) => {
      const { domains, options } = await loadTypes(paths, flags);
      if (domains.length === 0)
        throw new CommandError('The modules derive no domain to store. For built-in ones, add --built-ins.');
      const { statements, unenforced } = createDomainSql(domains, {
        ...options,
        ifNotExists: flags.ifNotExists,
      });
      const spaced = statements.map(
        (each, index) => `${index > 0 && /^(?:CREATE|DO) /.test(each) ? '\n' : ''}${each}\n`,
      );
      process.stdout.write(spaced.join(''));
      reportUnenforced(unenforced);
    });
}
