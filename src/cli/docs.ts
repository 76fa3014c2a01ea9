import type { Command } from 'commander';
import { loadModules, type LoadOptions, tsconfigOption } from './load-module.js';

export function docsCommand(program: Command): void {
  program
    .command('docs')
    .description('list the domains and models')
    .argument('<modules...>', 'TypeScript or JavaScript files that export domains or models')
    .addOption(tsconfigOption())
    .action(async (modules: string[], options: LoadOptions) => {
      const { domains, models } = await loadModules(modules, options);
      const names = [...models.map(({ name }) => name), ...domains.map(({ descriptor }) => descriptor.name)];
      process.stdout.write(names.map((name) => `- ${name}\n`).join(''));
    });
}
