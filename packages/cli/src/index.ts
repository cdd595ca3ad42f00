// Only the command that is asked for is loaded, and whatever needs Babel only by the action that uses it.
import { Command, CommanderError } from 'commander';
import { BAD_USAGE, CommandError } from './command-error.js';
import { report } from './terminal/report.js';
import { printable } from './terminal/text.js';

const COMMANDS = {
  dump: () => import('./commands/dump.js'),
  json: () => import('./commands/json.js'),
  run: () => import('./commands/run.js'),
};

const EXAMPLES = `
Examples:
  jswright dump data.json -o data.js
  jswright json < small.json > pretty.json
  jswright run routes.gen.ts -o routes.ts --watch

Exit status: 0 done, 1 bad input or a failed check, 2 bad usage.`;

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode && BAD_USAGE;
  } else {
    report(error);
    process.exitCode = error instanceof CommandError ? error.status : 1;
  }
}

/** Runs the command line of this process, and sets its exit status. */
export async function main(version: string): Promise<void> {
  // With standard error gone there is nobody to tell, and the work itself may still succeed.
  process.stderr.on('error', () => {});
  // Code from -e can leave a timer or a promise behind that fails later.
  process.on('uncaughtException', (error) => {
    fail(error);
    process.exit();
  });
  const program = new Command('jswright')
    .description('Generate JavaScript from data and generators, and reformat JSON.')
    .version(version)
    .addHelpText('after', EXAMPLES)
    .configureOutput({ outputError: (text, write) => write(printable(text.replace(/^error/, 'jswright'))) })
    .exitOverride();
  const asked = process.argv[2];
  for (const [name, load] of Object.entries(COMMANDS))
    if (name === asked || !Object.hasOwn(COMMANDS, asked)) (await load()).define(program.command(name));
  await program.parseAsync().catch(fail);
}
