// The flags of `diff` that declare a change, such as a rename or a drop.
import type { Command } from 'commander';
import type { DomainChange, MigrationOptions } from '../postgres/index.js';
import { CommandError } from './command-error.js';
import { collectRepeated } from './type-options.js';

export interface ChangeFlags extends Pick<MigrationOptions, 'movedFrom' | 'drop' | 'cascade'> {
  readonly rename?: readonly string[];
  readonly value?: readonly string[];
  readonly part?: readonly string[];
  readonly using?: readonly string[];
}

export function addChangeFlags(command: Command): Command {
  return command
    .optionsGroup('Changes (each but --moved-from is repeatable):')
    .option('--rename <Old=New>', 'a domain has a new name', collectRepeated)
    .option('--moved-from <schema>', 'the types were in this schema')
    .option(
      '--value <Domain.old=new>',
      'rows with a code that an enumeration has lost get this one',
      collectRepeated,
    )
    .option(
      '--part <Domain.old=new>',
      "a composite's part has a new name, or with none is discarded",
      collectRepeated,
    )
    .option('--using <Domain=sql>', 'convert old rows by this expression on VALUE', collectRepeated)
    .option('--drop <name>', 'drop this domain, unless something uses it', collectRepeated)
    .option('--cascade <name>', 'drop this domain, and every column that has it', collectRepeated);
}

export function parseChangeFlags(flags: ChangeFlags): MigrationOptions {
  const changes = new Map<string, DomainChange>();
  const parseFlag = (
    flag: 'rename' | 'value' | 'part' | 'using',
    syntax: string,
    pattern: RegExp,
    change: (groups: Readonly<Record<'old' | 'next', string>>, earlier: DomainChange) => DomainChange,
  ): void => {
    for (const text of flags[flag] ?? []) {
      const groups = pattern.exec(text)?.groups as Record<'domain' | 'old' | 'next', string> | undefined;
      if (groups === undefined) throw new CommandError(`--${flag} must be written ${syntax}.`);
      const earlier = changes.get(groups.domain) ?? {};
      changes.set(groups.domain, { ...earlier, ...change(groups, earlier) });
    }
  };
  const mapping = /^(?<domain>[^.=]+)\.(?<old>[^=]+)=(?<next>.*)$/s;
  parseFlag('rename', 'Old=New', /^(?<old>.+)=(?<domain>[^=]+)$/s, ({ old }) => ({ renamedFrom: old }));
  parseFlag('value', 'Domain.old=new', mapping, ({ old, next }, { values }) => ({
    values: { ...values, [old]: next },
  }));
  parseFlag('part', 'Domain.old=new', mapping, ({ old, next }, { parts }) => ({
    parts: { ...parts, [old]: next || null },
  }));
  parseFlag('using', 'Domain=sql', /^(?<domain>[^=]+)=(?<next>.+)$/s, ({ next }) => ({ using: next }));
  return {
    changes: Object.fromEntries(changes),
    movedFrom: flags.movedFrom,
    drop: flags.drop,
    cascade: flags.cascade,
  };
}
