import type { Command } from 'commander';
import { DomainError } from '../../domain/errors/error.js';
import { checkModels } from '../testing/check-models.js';
import { type Finding, refusedDeclaration } from '../testing/check/finding.js';
import { inventory } from '../../model/inventory.js';
import { CommandError, FOUND_FAULTS } from './command-error.js';
import { importModule, type LoadOptions, nothingExported, tsconfigOption } from './load-module.js';

interface CheckOptions extends LoadOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

export function checkCommand(program: Command): void {
  program
    .command('check')
    .description('review the domains and models, and exit with 1 if there is an error')
    .argument('<modules...>', 'TypeScript or JavaScript files that export domains or models')
    .option('--json', 'print the findings as JSON')
    .option('--strict', 'exit with 1 on a warning too')
    .addOption(tsconfigOption())
    .action(check);
}

async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  const exported: object[] = [];
  const refused = new Map<string, Finding>();
  for (const path of paths) {
    try {
      exported.push(await importModule(path, options));
    } catch (thrown) {
      // A declaration that contradicts itself stops its module, and is just what the check is for.
      const cause = thrown instanceof CommandError ? thrown.cause : undefined;
      if (!(cause instanceof DomainError) || cause.code !== 'invalid_declaration') throw thrown;
      for (const issue of cause.issues) refused.set(issue.message, refusedDeclaration(issue, path));
      process.stderr.write(`${path} stopped at a faulty declaration, so the rest of it is not checked.\n`);
    }
  }
  const { domains, models } = inventory(exported);
  if (domains.length + models.length + refused.size === 0) throw nothingExported(paths);

  const findings = [...refused.values(), ...checkModels(exported)];
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  process.stdout.write(
    options.json ? `${JSON.stringify(findings, undefined, 2)}\n` : findings.map(line).join(''),
  );
  const checked = `${counted(models.length, 'model')} and ${counted(domains.length, 'domain')}`;
  process.stderr.write(
    `${checked}: ${counted(errors, 'error')}, ${counted(findings.length - errors, 'warning')}.\n`,
  );
  if (options.strict ? findings.length > 0 : errors > 0) process.exitCode = FOUND_FAULTS;
}

function line({ severity, subject, message, code }: Finding): string {
  return `${severity}: ${subject}: ${message} [${code}]\n`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
