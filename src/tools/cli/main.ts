#!/usr/bin/env node
import { Command } from 'commander';
import { addCheckCommand } from './check.js';
import { addDiffCommand } from './diff.js';
import { addDocsCommand } from './docs.js';
import { runProgram } from './run.js';
import { addSqlCommand } from './sql.js';

await runProgram(new Command('domain-values'), (program) => {
  addSqlCommand(program);
  addDiffCommand(program);
  addCheckCommand(program);
  addDocsCommand(program);
});
