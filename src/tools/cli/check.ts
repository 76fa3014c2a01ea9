import type { Command } from 'commander';
import { DomainError } from '../../domain/errors/error.js';
import { checkModels } from '../testing/check-models.js';
import { type Finding, findingFromIssue } from '../testing/check/finding.js';
import { collectInventory } from '../../model/inventory.js';
import { CommandError, EXIT_PROBLEMS_FOUND } from './command-error.js';
import { importModule, type LoadOptions, createNoExportsError, createTsconfigOption } from './load-module.js';

interface CheckOptions extends LoadOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .description('review the domains and models, and exit with 1 if there is an error')
    .argument('<modules...>', 'TypeScript or JavaScript files that export domains or models')
    .option('--json', 'print the findings as JSON')
    .option('--strict', 'exit with 1 on a warning too')
    .addOption(createTsconfigOption())
    .action(runCheck);
}

async function runCheck(paths: readonly string[], options: CheckOptions): Promise<void> {
  const exported: object[] = [];
  const rejected = new Map<string, Finding>();
  for (const path of paths) {
    try {
      exported.push(await importModule(path, options));
    } catch (thrown) {
      // An invalid declaration throws while its module loads. Report it as a finding, not as a failure of the command.
      const cause = thrown instanceof CommandError ? thrown.cause : undefined;
      if (!(cause instanceof DomainError) || cause.code !== 'invalid_declaration') throw thrown;
      for (const issue of cause.issues) rejected.set(issue.message, findingFromIssue(issue, path));
      process.stderr.write(`${path} stopped at a faulty declaration, so the rest of it is not checked.\n`);
    }
  }
  const { domains, models } = collectInventory(exported);
  if (domains.length + models.length + rejected.size === 0) throw createNoExportsError(paths);

  const findings = [...rejected.values(), ...checkModels(exported)];
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  process.stdout.write(
    options.json ? `${JSON.stringify(findings, undefined, 2)}\n` : findings.map(formatFinding).join(''),
  );
  const checked = `${pluralise(models.length, 'model')} and ${pluralise(domains.length, 'domain')}`;
  process.stderr.write(
    `${checked}: ${pluralise(errors, 'error')}, ${pluralise(findings.length - errors, 'warning')}.\n`,
  );
  if (options.strict ? findings.length > 0 : errors > 0) process.exitCode = EXIT_PROBLEMS_FOUND;
}

function formatFinding({ severity, subject, message, code }: Finding): string {
  return `${severity}: ${subject}: ${message} [${code}]\n`;
}

function pluralise(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
