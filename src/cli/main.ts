#!/usr/bin/env node
import { Command } from 'commander';
import { checkCommand } from './check.js';
import { docsCommand } from './docs.js';
import { run } from './run.js';

await run(new Command('domain-values'), (program) => {
  checkCommand(program);
  docsCommand(program);
});
