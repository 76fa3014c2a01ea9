#!/usr/bin/env node
import { Command } from 'commander';
import { checkCommand } from './check.js';
import { diffCommand } from './diff.js';
import { docsCommand } from './docs.js';
import { run } from './run.js';
import { sqlCommand } from './sql.js';

await run(new Command('domain-values'), (program) => {
  sqlCommand(program);
  diffCommand(program);
  checkCommand(program);
  docsCommand(program);
});
