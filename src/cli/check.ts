import type { Command } from 'commander';
import { loadModules, type LoadOptions, tsconfigOption } from './load-module.js';
import { planOf } from '../model/plan.js';

export function checkCommand(program: Command): void {
  program
    .command('check')
    .description('check that the domains and models are sound')
    .argument('<modules...>', 'TypeScript or JavaScript files that export domains or models')
    .addOption(tsconfigOption())
    .action(async (modules: string[], options: LoadOptions) => {
      const { domains, models } = await loadModules(modules, options);
      models.forEach(planOf);
      process.stderr.write(`Read ${domains.length} domains and ${models.length} models.\n`);
    });
}
