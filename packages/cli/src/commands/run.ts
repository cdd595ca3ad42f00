import { join, resolve } from 'node:path';
import type { Formatter } from '@jswright/project';
import { realLocation } from '@jswright/project/file';
import type { Source } from '@jswright/writer';
import { type Command, Option } from 'commander';
import { usageError } from '../command-error.js';
import { SHARED } from '../flags.js';
import { CommandInput, type InputFlags } from '../input/input.js';
import { ModuleBuild } from '../modules/module-build.js';
import { watch } from '../modules/watch.js';
import type { ProjectOutput } from '../output/folder.js';
import { programFiles } from '../output/program.js';
import { isStdout, wouldOverwrite, writeOutput } from '../output/write.js';
import type { ProgramFlags, RunOutput } from '../readers/run.js';
import { withProgress } from '../terminal/progress.js';
import { tell } from '../terminal/report.js';

interface Flags extends InputFlags, ProgramFlags {
  output?: string;
  check?: boolean;
  watch?: boolean;
  force?: boolean;
  formatter?: Formatter;
  timeout?: number;
}

const READER = new URL('../readers/run.js', import.meta.url);
const MAPPING_READER = new URL('../readers/run-mapped.js', import.meta.url);

const SINGLE_FILE_FLAGS = {
  format: '--format',
  formatter: '--formatter',
  sourceMap: '--source-map',
  compact: '--compact',
  ascii: '--ascii',
};

const FORMATTERS = ['prettier', 'oxfmt', 'biome', 'auto'];

const EXAMPLES = `
Examples:
  jswright run routes.gen.ts                          print the code
  jswright run routes.gen.ts -o routes.ts --watch     keep a file up to date
  jswright run routes.gen.ts -o routes.ts --check     fail in CI if it is not
  jswright run client.gen.ts -o src/client            write a Project to a folder`;

/** As the other commands' -o, but it may name a folder, and so end in a slash. */
function outputOption(): Option {
  const { parseArg } = SHARED.output();
  return new Option(
    '-o, --output <path>',
    "write to this file, or a Project's folder, atomically and only what changes",
  ).argParser((text) => parseArg!(text.replace(/[/\\]+$/, ''), '') && text);
}

export function define(command: Command): void {
  command
    .summary('run a generator and write its code')
    .description(
      'Run a generator, and write what it exports by default (a Writer, a Project, Code, data, or a function giving one), or else what it wrote to js.',
    )
    .argument('<generator>', 'a TS or JS module; - is standard input')
    .addOption(outputOption())
    .option('--check', 'write nothing, and fail with a diff if -o is out of date')
    .addOption(new Option('--watch', 'run again when what it imports or reads changes').conflicts('check'))
    .addOption(
      new Option('--force', 'let a Project overwrite files that it did not write').conflicts('check'),
    )
    .addOption(new Option('--format <format>', 'esm by default; cjs for -o *.cjs').choices(['esm', 'cjs']))
    .addOption(
      new Option('--formatter <name>', 'format with your installed copy and settings').choices(FORMATTERS),
    )
    .option('--source-map', 'write a source map beside the file of -o, or else inline')
    .addOption(SHARED.compact())
    .addOption(SHARED.ascii())
    .addOption(SHARED.encoding())
    .addOption(SHARED.timeout())
    .addHelpText('after', EXAMPLES)
    .action(run);
}

function checkFlags(generator: string, file: string | undefined, flags: Flags): void {
  if (flags.check && !file) throw usageError('--check needs -o, to name the file or folder to compare.');
  if (flags.watch && generator === '-') throw usageError('--watch needs a file, not standard input.');
  if (/\.(jsonl?|jsonc|ndjson)$/i.test(generator))
    throw usageError('This is data, not a generator. Use jswright dump.');
  if (wouldOverwrite(generator, file))
    throw usageError('-o names the generator itself, which would be lost.');
}

async function putProgram(
  source: Source,
  file: string | undefined,
  flags: Flags,
  build: ModuleBuild,
): Promise<void> {
  if (file && /[/\\]$/.test(file))
    throw usageError('Only a Project goes to a folder. Give -o the name of a file.');
  const files = await programFiles(source, file, flags.formatter);
  if (flags.check) {
    const { checkFile } = await import('../output/check.js');
    for (const [name, text] of files) await checkFile(name!, text);
    return;
  }
  build.checkOutputs(files.flatMap(([name]) => name ?? []));
  let hasChanged = false;
  for (const [name, text] of files) if (await writeOutput(name, [Buffer.from(text)])) hasChanged = true;
  if (flags.watch && file) tell(file, hasChanged ? 'written' : 'unchanged');
}

async function putProject(
  output: ProjectOutput,
  folder: string | undefined,
  flags: Flags,
  build: ModuleBuild,
): Promise<void> {
  if (!folder) throw usageError('The generator gives a Project, so -o must name its folder.');
  const [, flag] = Object.entries(SINGLE_FILE_FLAGS).find(([key]) => flags[key as keyof Flags]) ?? [];
  if (flag)
    throw usageError(
      `${flag} is for a single file. A Project takes its options where it is made: new Project({ … }).`,
    );
  const { checkProject, writeProject } = await import('../output/folder.js');
  if (flags.check) return checkProject(folder, output);
  build.checkOutputs(Array.from(output.files.keys(), (path) => join(folder, path)));
  // A file that the generator only edits is no reason to build again, or an edit might never end.
  for (const [path, { before }] of output.userFiles ?? [])
    if (before !== undefined) build.outputs.push(join(folder, path));
  await writeProject(folder, output, flags);
}

/** What the name of the output says of its code, unless a flag does. */
function programFlags(file: string | undefined, flags: Flags): ProgramFlags {
  const { compact, ascii, sourceMap } = flags;
  if (!file) return { format: flags.format, compact, ascii, sourceMap, declaration: false };
  const format = flags.format ?? (/\.cjs$/i.test(file) ? 'cjs' : undefined);
  const declaration = /\.d\.[cm]?ts$/i.test(file);
  // Many projects keep JSX in .js files, but nothing reads types there.
  const language = /\.([cm]?js|jsx)$/i.test(file) ? { typescript: false, jsx: true, format } : undefined;
  return { format, compact, ascii, sourceMap, declaration, language, file: realLocation(resolve(file)) };
}

async function run(generator: string, flags: Flags): Promise<void> {
  const file = isStdout(flags.output) ? undefined : flags.output;
  checkFlags(generator, file, flags);
  const program = programFlags(file, flags);
  const carryOut = (build: ModuleBuild): Promise<void> => {
    const input = new CommandInput(generator, flags);
    return withProgress(input, async () => {
      const output = await build.run<RunOutput>(
        input,
        flags.sourceMap ? MAPPING_READER : READER,
        program,
        flags.timeout,
      );
      await ('files' in output
        ? putProject(output, file, flags, build)
        : putProgram(output, file, flags, build));
    });
  };
  await (flags.watch ? watch(carryOut, file) : carryOut(new ModuleBuild()));
}
