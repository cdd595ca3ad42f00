import { decode, type JsonOptions } from '@jswright/json';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { CommandError, usageError } from '../command-error.js';
import { SHARED, wholeNumber } from '../flags.js';
import type { DumpForm, Format } from '../forms.js';
import { CommandInput, type InputFlags } from '../input/input.js';
import { isJsonLines, JsonReader } from '../input/json-reader.js';
import { isStdout, wouldOverwrite, writeOutput } from '../output/write.js';
import { withProgress } from '../terminal/progress.js';
import { inCommandTerms } from '../wording.js';

interface Flags
  extends
    Omit<DumpForm, 'format' | 'js' | 'undef'>,
    InputFlags,
    Pick<JsonOptions, 'relaxed' | 'duplicateKeys'> {
  format?: Format;
  js?: string;
  undef?: string;
  lines?: boolean;
  timeout?: number;
  output?: string;
}

const READER = new URL('../readers/dump.js', import.meta.url);

const FORMATS: Format[] = ['esm', 'cjs', 'expr', 'lines', 'lite'];

/** The flags that only some formats have. Given with another, they would do nothing. */
const ONLY_FOR: Partial<Record<keyof Flags, Format[]>> = {
  html: ['esm', 'lines', 'lite'],
  dts: ['esm', 'cjs'],
  jsonParse: ['esm', 'cjs', 'expr'],
  namedExports: ['esm', 'cjs'],
  name: ['lines', 'lite'],
  undef: ['lines', 'lite'],
  js: ['lines'],
  attributes: ['lite'],
  explode: ['lite'],
  lineIn: ['lite'],
  listObjects: ['lite'],
  into: ['lite'],
};

const EXAMPLES = `
Examples:
  jswright dump data.json -o data.js             an ES module
  jswright dump data.json -o data.js --dts       and data.d.ts with its type
  jswright dump config.ts --format expr          its default export, as one expression
  jswright dump state.json --html --name state   a script tag, one line a datum
  jswright dump users.jsonl --format lite --name User --attributes id,email`;

/** Commander takes a parsed `null` for no value at all, so the flag keeps the text. */
function jsonText(text: string): string {
  try {
    decode(text);
    return text;
  } catch {
    throw new InvalidArgumentError(`Give a JSON value, such as null or '"none"'.`);
  }
}

export function define(command: Command): void {
  command
    .summary('turn data into JavaScript')
    .description('Turn JSON, JSON Lines, or the default export of a JS or TS module into JavaScript.')
    .argument('[file]', 'the input; none or - is standard input')
    .addOption(
      new Option('--format <format>', 'esm by default; cjs for -o *.cjs, lines for --html').choices(FORMATS),
    )
    .option(
      '--name <name>',
      'the variable of lines (default: data), or the constructor of lite (default: Item)',
    )
    .addOption(SHARED.compact())
    .addOption(SHARED.ascii())
    .option('--sort-keys', 'sort the keys of objects')
    .option('--descriptors', 'also keep non-enumerable and read-only properties')
    .option('--html', 'put the code in a script tag')
    .option('--nonce <nonce>', "the script tag's nonce")
    .option('--id <id>', "the script tag's id")
    .addOption(SHARED.output())
    .optionsGroup('Reading:')
    .option('--lines', 'read one value a line, as an array (implied by .jsonl and .ndjson)')
    .addOption(SHARED.relaxed())
    .addOption(SHARED.encoding())
    .addOption(SHARED.duplicateKeys())
    .addOption(SHARED.maxDepth())
    .addOption(SHARED.timeout())
    .optionsGroup('For some formats:')
    .option('--json-parse', 'esm, cjs, expr: write large parts as JSON.parse(…), as --compact does')
    .option('--no-json-parse', 'esm, cjs, expr: never do that')
    .addOption(
      new Option('--dts', 'esm, cjs: also write the declarations, beside the file of -o').conflicts('html'),
    )
    .option('--no-named-exports', 'esm, cjs: do not export top-level keys by name')
    .option('--undef <json>', 'lines, lite: the value for undefined or a missing attribute', jsonText)
    .addOption(new Option('--js <version>', 'lines: the oldest JavaScript to run on').choices(['1.1', '1.3']))
    .option('--attributes <a,b>', 'lite: the attributes to write, in order', (list) =>
      list.split(',').map((name) => name.trim()),
    )
    .option('--explode', 'lite: one attribute a line')
    .option('--line-in <number>', 'lite: number the lines, starting after this one', wholeNumber())
    .option('--list-objects <name>', "lite: also declare an array of the records' names")
    .option('--into <name>', 'lite: keep the records in one object')
    .addHelpText('after', EXAMPLES)
    .action(dump);
}

function formOf(flags: Flags, command: Command): DumpForm {
  const format = flags.format ?? (flags.html ? 'lines' : /\.cjs$/i.test(flags.output ?? '') ? 'cjs' : 'esm');
  for (const option of command.options) {
    const name = option.attributeName() as keyof Flags;
    const formats = ONLY_FOR[name] ?? FORMATS;
    const isGiven = command.getOptionValueSource(name) === 'cli' && option.negate === (flags[name] === false);
    if (isGiven && !formats.includes(format)) {
      throw usageError(
        `${option.long} needs --format ${formats.join(', ').replace(/, (?=\w+$)/, ' or ')}, not ${format}.`,
      );
    }
  }
  if (!flags.html && (flags.nonce ?? flags.id) !== undefined)
    throw usageError('--nonce and --id need --html.');
  const { js, undef, ...rest } = flags;
  return { ...rest, format, js: js === '1.1' ? 1.1 : undefined, ...(undef && { undef: decode(undef) }) };
}

/** Where TypeScript looks for the declarations of a module. */
function declarationsBeside(output: string | undefined, format: Format): string {
  const ending = format === 'cjs' ? /\.(c?)js$/ : /\.(m?)js$/;
  if (output && ending.test(output)) return output.replace(ending, '.d.$1ts');
  throw usageError('--dts needs -o, with a file that ends in .js, in .mjs for esm, or in .cjs for cjs.');
}

async function readData(input: CommandInput, flags: Flags): Promise<unknown> {
  const reader = new JsonReader(input, flags);
  if (!flags.lines && !isJsonLines(input)) return reader.whole();
  const values: unknown[] = [];
  for await (const batch of input.lines(true)) {
    for (const line of batch) values.push(reader.line(line));
  }
  return values.filter((value) => value !== undefined);
}

async function dump(file: string | undefined, flags: Flags, command: Command): Promise<void> {
  const form = formOf(flags, command);
  const { render } = await import('../forms.js');
  try {
    // A bad name is bad usage, and should show before a large input is read.
    render([], { ...form, maxDepth: undefined, dts: false });
  } catch (error) {
    throw usageError(inCommandTerms((error as Error).message));
  }

  const input = new CommandInput(file, flags);
  const isModule = /^\.([cm]?[jt]s|[jt]sx)$/.test(input.extension) && !flags.lines;
  if (isModule && wouldOverwrite(input.name, flags.output))
    throw usageError('-o names the module itself, which would be lost.');
  const outputs = form.dts ? [flags.output, declarationsBeside(flags.output, form.format)] : [flags.output];
  if (form.dts && wouldOverwrite(input.name, outputs[1]))
    throw usageError('--dts would write over the input, which would be lost.');
  const generate = async (): Promise<string[]> => {
    if (isModule) {
      const { ModuleBuild } = await import('../modules/module-build.js');
      const build = new ModuleBuild();
      const texts = await build.run<string[]>(input, READER, form, flags.timeout);
      if (!isStdout(flags.output)) build.checkOutputs(outputs as string[]);
      return texts;
    }
    const value = await readData(input, flags);
    try {
      return render(value, form);
    } catch (error) {
      throw new CommandError(inCommandTerms((error as Error).message), { file: input.name });
    }
  };
  const texts = await withProgress(input, generate);
  for (const [at, text] of texts.entries()) await writeOutput(outputs[at], [Buffer.from(text)]);
}
