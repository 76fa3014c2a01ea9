// The flags that `sql` and `diff` share. They select which domains become PostgreSQL types, and how.
import type { Command } from 'commander';
import { definitionOf } from '../../domain/brand.js';
import type { Descriptor } from '../../domain/descriptor.js';
import type { Domain } from '../../domain/types.js';
import type { TypeOptions, Unenforced } from '../postgres/index.js';
import { CommandError } from './command-error.js';
import { loadModules, type LoadOptions, createTsconfigOption } from './load-module.js';

export interface TypeFlags extends LoadOptions {
  readonly schema?: string;
  readonly owner?: string;
  readonly flat?: boolean;
  readonly native?: readonly string[];
  readonly builtIns?: boolean;
}

/** Collects the values of an option that can be repeated. */
export function collectRepeated(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function addTypeFlags(command: Command): Command {
  return command
    .argument('<modules...>', 'TypeScript or JavaScript files that export domains or models')
    .option('--schema <name>', 'the schema of the types (default: public)')
    .option('--owner <role>', 'the role that owns the types')
    .option('--flat', 'put no domain over another')
    .option(
      '--native <domain>',
      'make an enum type or a row type of this domain (repeatable)',
      collectRepeated,
    )
    .option('--built-ins', 'include the built-in domains that are exported or used, such as Email')
    .addOption(createTsconfigOption());
}

function isStorable({ settings }: Descriptor): boolean {
  return (
    settings.storable !== false &&
    Object.values(settings.parts ?? {}).every((part) => isStorable(part.domain))
  );
}

export async function loadTypes(
  paths: readonly string[],
  flags: TypeFlags,
): Promise<{ domains: Domain[]; options: TypeOptions }> {
  const { schema, owner, flat, builtIns = false } = flags;
  const domains = (await loadModules(paths, flags)).domains.filter((domain) => {
    const { descriptor, kind } = definitionOf(domain);
    if (descriptor.builtIn)
      return builtIns && !kind.isGeneral && kind.form !== 'range' && isStorable(descriptor);
    if (!isStorable(descriptor))
      process.stderr.write(`note: ${descriptor.name} is left out, because no column may hold it.\n`);
    return isStorable(descriptor);
  });
  const native = flags.native?.map((name) => {
    const found = domains.find(({ descriptor }) => descriptor.name === name);
    if (found === undefined)
      throw new CommandError(`--native names ${name}, and the modules have no such domain.`);
    return found;
  });
  return { domains, options: { schema, owner, flat, native } };
}

export function reportUnenforced(unenforced: readonly Unenforced[]): void {
  for (const { domain, rule, reason } of unenforced)
    process.stderr.write(`unenforced: ${domain} ${rule}: ${reason}\n`);
}
