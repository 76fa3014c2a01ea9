// What every subcommand shares: the version, clean messages, exit codes and a prompt end.
import { type Command, CommanderError } from 'commander';
import { FAILED, messageOf } from './command-error.js';
import { manifest, projectCommand } from './installation.js';

/**
 * Runs the program and ends the process. A subcommand writes its result to stdout, sets `process.exitCode`
 * for a verdict, and throws for a failure.
 */
export async function run(program: Command, register: (program: Command) => void): Promise<void> {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') report(error);
    process.exit();
  });
  try {
    const local = projectCommand();
    if (local !== undefined) await import(local);
    program
      .description('Tools that read the domains and models that your modules export.')
      .version(manifest.version)
      .showHelpAfterError('Add --help to see how it is used.')
      .exitOverride();
    register(program);
    await program.parseAsync();
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) report(thrown);
    else if (thrown.exitCode !== 0) process.exitCode = FAILED;
  }
  // The user's module may have left a connection or a timer open.
  await Promise.all([process.stdout, process.stderr].map(drained));
  process.exit();
}

function report(thrown: unknown): void {
  process.stderr.write(`error: ${messageOf(thrown)}\n`);
  process.exitCode = FAILED;
}

function drained(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}
