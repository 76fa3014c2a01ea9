// The behaviour that all subcommands share: `--version`, error messages, exit codes and ending the process.
import { type Command, CommanderError } from 'commander';
import { EXIT_FAILED, messageOf } from './command-error.js';
import { manifest, findProjectCommand } from './installation.js';

/**
 * Runs the program and ends the process. A subcommand writes its output to stdout, sets `process.exitCode` if it found
 * problems, and throws if it could not finish.
 */
export async function runProgram(program: Command, register: (program: Command) => void): Promise<void> {
  // A program such as `head` may close the pipe before all output is written.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') reportError(error);
    process.exit();
  });
  try {
    const local = findProjectCommand();
    if (local !== undefined) await import(local);
    program
      .description('Tools that read the domains and models that your modules export.')
      .version(manifest.version)
      .showHelpAfterError('Add --help to see how it is used.')
      .exitOverride();
    register(program);
    await program.parseAsync();
  } catch (thrown) {
    if (!(thrown instanceof CommanderError)) reportError(thrown);
    else if (thrown.exitCode !== 0) process.exitCode = EXIT_FAILED;
  }
  // Exit explicitly, because the user's module may have left a connection or a timer open.
  await Promise.all([process.stdout, process.stderr].map(flushStream));
  process.exit();
}

function reportError(thrown: unknown): void {
  process.stderr.write(`error: ${messageOf(thrown)}\n`);
  process.exitCode = EXIT_FAILED;
}

function flushStream(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write('', resolve));
}
