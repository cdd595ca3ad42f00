import type { Dependency } from '@jswright/macros';
import { type Command, Option } from 'commander';
import { usageError } from '../failure.js';
import { SHARED } from '../flags.js';
import { Input, type InputFlags } from '../input/input.js';
import type { ProgramOptions } from '../modules/reader.js';
import { isStdout, wouldOverwrite, writeOutput } from '../output/write.js';
import { withProgress } from '../terminal/progress.js';
import { printable } from '../terminal/text.js';

interface Flags extends InputFlags, ProgramOptions {
  output?: string;
  check?: boolean;
  watch?: boolean;
  timeout?: number;
}

const EXAMPLES = `
Examples:
  jswright run routes.gen.ts                          print the code
  jswright run routes.gen.ts -o routes.ts --watch     keep a file up to date
  jswright run routes.gen.ts -o routes.ts --check     fail in CI if it is not`;

export function defineRun(command: Command): void {
  command
    .summary('run a generator and write its code')
    .description(
      'Run a generator, and write what it exports by default (a Writer, Code, data, or a function giving one), or else what it wrote to js.',
    )
    .argument('<generator>', 'a TS or JS module; - is standard input')
    .addOption(SHARED.output())
    .option('--check', 'write nothing, and fail with a diff if the file of -o is out of date')
    .addOption(
      new Option('--watch', 'run again when its imports or dependOn paths change').conflicts('check'),
    )
    .addOption(new Option('--format <format>', 'esm by default; cjs for -o *.cjs').choices(['esm', 'cjs']))
    .addOption(SHARED.compact())
    .addOption(SHARED.ascii())
    .addOption(SHARED.encoding())
    .addOption(SHARED.timeout())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

async function run(generator: string, flags: Flags): Promise<void> {
  const { compact, ascii, check, watch } = flags;
  const file = isStdout(flags.output) ? undefined : flags.output;
  if (check && !file) throw usageError('--check needs -o, to name the file to compare.');
  if (watch && generator === '-') throw usageError('--watch needs a file, not standard input.');
  if (/\.(jsonl?|jsonc|ndjson)$/i.test(generator))
    throw usageError('This is data, not a generator. Use jswright dump.');
  if (wouldOverwrite(generator, file))
    throw usageError('-o names the generator itself, which would be lost.');
  const format = flags.format ?? (/\.cjs$/i.test(file ?? '') ? 'cjs' : undefined);
  const { runModule } = await import('../modules/run.js');

  const build = async (dependencies?: Dependency[]): Promise<void> => {
    const input = new Input(generator, flags);
    const generate = (): Promise<string> =>
      runModule(input, { program: { format, compact, ascii } }, flags.timeout, dependencies);
    const text = await withProgress(input, generate);
    if (check) return (await import('../output/check.js')).checkFile(file!, text);
    const hasChanged = await writeOutput(file, [Buffer.from(text)]);
    if (watch && file) process.stderr.write(`${printable(file)}: ${hasChanged ? 'written' : 'unchanged'}\n`);
  };
  await (watch ? (await import('../modules/watch.js')).watch(build, file) : build());
}
