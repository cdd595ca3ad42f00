import type { JsonOptions } from '@jswright/json';
import { type Command, Option } from 'commander';
import { type FileLocation, usageError } from '../command-error.js';
import { SHARED, wholeNumber } from '../flags.js';
import { iconv } from '../input/encoding.js';
import { CommandInput, type InputFlags, type Line } from '../input/input.js';
import { isJsonLines, JsonReader } from '../input/json-reader.js';
import { JsonEdit } from '../json/eval.js';
import { parsePath } from '../json/path.js';
import { printerFor } from '../json/printer.js';
import { limitYoungHeap } from '../json/young-heap.js';
import { isStdout, wouldOverwrite, writeOutput } from '../output/write.js';
import { withProgress } from '../terminal/progress.js';

const FROM = ['json', 'string', 'none'] as const;
const WIDE = ['json-utf-16le', 'json-utf-16be', 'json-utf-32le', 'json-utf-32be'];
const TO = ['json', 'json-pretty', 'json-utf-8', ...WIDE, 'string', 'none'];

interface Flags extends InputFlags, JsonOptions {
  verbose?: boolean;
  from: (typeof FROM)[number];
  to?: string;
  eval?: string;
  lines?: boolean;
  output?: string;
}

const EXAMPLES = `
Examples:
  jswright json small.json                       pretty-print, with sorted keys
  jswright json -t none < maybe.json             only validate
  jswright json -t json --indent 2 a.jsonc -o a.json
  jswright json package.json -e '$_ = $_.version' -t string
  jswright json --lines log.txt -e 'delete $_.password'
  jswright json huge.json --items data.rows      one row a line, in constant memory`;

const streaming = (flag: string, what: string): Option =>
  new Option(flag, `stream ${what}, one a line; a path is like 'a.*.b', or . for the root`)
    .argParser(parsePath)
    .conflicts('lines');

export function define(command: Command): void {
  command
    .summary('validate, reformat and edit JSON, as json_xs does')
    .description('Validate, reformat and edit JSON, as json_xs does. Numbers come out as they went in.')
    .argument('[file]', 'the input; none or - is standard input')
    .addOption(new Option('-f, --from <format>', 'the input format').choices(FROM).default('json'))
    .addOption(
      new Option('-t, --to <format>', 'the output format; json-pretty by default, or json for lines').choices(
        TO,
      ),
    )
    .option('-e, --eval <code>', 'JavaScript that reads or assigns $_', (code, earlier?: string) =>
      earlier ? `${earlier}\n;${code}` : code,
    )
    .option('-v, --verbose', 'report the encoding of the input')
    .addOption(SHARED.output())
    .optionsGroup('Reading:')
    .option('--lines', 'stream one value a line (implied by .jsonl and .ndjson)')
    .addOption(streaming('--items <path>', 'the items of an array').conflicts('entries'))
    .addOption(streaming('--entries <path>', 'the [key, value] pairs of an object'))
    .addOption(SHARED.relaxed())
    .addOption(SHARED.encoding())
    .addOption(SHARED.duplicateKeys())
    .addOption(SHARED.maxDepth())
    .option('--max-size <bytes>', 'refuse a larger input, or a larger line or item', wholeNumber())
    .option('--i-json', 'refuse what RFC 7493 rules out')
    .optionsGroup('Writing:')
    .option('--indent <spaces>', 'one member a line, indented by this much', wholeNumber(100))
    .option('--canonical', 'sort keys, as json-pretty always does')
    .addOption(SHARED.ascii())
    .option('--script-safe', 'escape what could end a script tag')
    .addOption(
      new Option('--rfc8785', 'the canonical form for hashing and signing').conflicts([
        'indent',
        'ascii',
        'scriptSafe',
      ]),
    )
    .addHelpText('after', EXAMPLES)
    .action(json);
}

/** One of many values, and the line that it stood on if it had one to itself. */
type Piece = [value: unknown, line?: number];
type Batch = Iterable<Piece>;

/** The values of a streamed input, in batches as it arrives. */
async function* batchesOf(input: CommandInput, reader: JsonReader, flags: Flags): AsyncGenerator<Batch> {
  function* ofLines(lines: Line[]): Generator<Piece> {
    for (const line of lines) {
      const value = flags.from === 'json' ? reader.line(line) : line.text;
      if (value !== undefined) yield [value, line.number];
    }
  }
  function* ofMembers(values: Iterable<unknown>): Generator<Piece> {
    for (const value of values) yield [value];
  }
  if (flags.lines) for await (const lines of input.lines()) yield ofLines(lines);
  else for await (const values of reader.members()) yield ofMembers(values);
}

async function* convert(input: CommandInput, to: string, flags: Flags): AsyncGenerator<Buffer> {
  const { from, items, entries } = flags;
  const edit = flags.eval === undefined ? undefined : new JsonEdit(flags.eval);
  // Keeping each number's text and each key's place costs time and memory, which mere validation can save.
  const keeping: JsonOptions =
    to === 'none' && !edit ? { numbers: 'double' } : { numbers: 'exact', keepOrder: true };
  const reader = new JsonReader(input, flags, keeping);
  const print = printerFor(to, flags);
  const file = from === 'none' ? '-e' : input.name;
  const render = (value: unknown, location: FileLocation, origin?: string): string =>
    print(edit ? edit.apply(value, origin) : value, location);
  const bytesOf = (text: string): Buffer =>
    WIDE.includes(to) ? iconv().encode(text, to.slice('json-'.length)) : Buffer.from(text);

  if (!flags.lines && !items && !entries) {
    const read = (): Promise<unknown> => (from === 'json' ? reader.whole() : input.text());
    yield bytesOf(render(from === 'none' ? null : await read(), { file }));
    return;
  }
  let count = 0;
  for await (const pieces of batchesOf(input, reader, flags)) {
    limitYoungHeap();
    let batch = '';
    try {
      for (const [value, line] of pieces) {
        const member = `${file}, ${items ? 'item' : 'entry'} ${++count}`;
        const text = line
          ? render(value, { file, line, column: 1 }, `${file}:${line}`)
          : render(value, { file: member }, member);
        if (to !== 'none') batch += to !== 'string' && text.endsWith('\n') ? text : `${text}\n`;
      }
    } finally {
      // The values before a bad one are delivered, however the input happened to be cut.
      yield bytesOf(batch);
    }
  }
}

async function json(file: string | undefined, flags: Flags): Promise<void> {
  const input = new CommandInput(file, flags);
  const hasPath = Boolean(flags.items ?? flags.entries);
  const lines = flags.lines || (flags.from === 'json' && !hasPath && isJsonLines(input));
  const streams = lines || hasPath;
  const writesLines = /\.(jsonl|ndjson)$/i.test(flags.output ?? '');
  const to = flags.to ?? (streams || writesLines || flags.rfc8785 ? 'json' : 'json-pretty');
  if (writesLines && (to === 'json-pretty' || flags.indent))
    throw usageError('-o names a JSON Lines file, whose values cannot be indented.');
  if (hasPath && flags.from !== 'json')
    throw usageError(`--items and --entries read JSON, so they exclude -f ${flags.from}.`);
  if (streams && isStdout(flags.output) && wouldOverwrite(file, undefined))
    throw usageError('Standard output goes to the input, which would never end. Use -o.');
  if (flags.from === 'none' && (!input.isStdin || lines))
    throw usageError('-f none reads nothing, so it takes no file and no --lines.');
  if (to === 'none' && !isStdout(flags.output))
    throw usageError('-t none writes nothing, so -o would only empty the file.');
  if (flags.rfc8785 && (to === 'json-pretty' || WIDE.includes(to)))
    throw usageError(`--rfc8785 fixes every byte, so it excludes -t ${to}.`);

  input.onEncoding = (name) =>
    flags.verbose && process.stderr.write(`input text encoding is ${name.toLowerCase()}\n`);
  await withProgress(input, () => writeOutput(flags.output, convert(input, to, { ...flags, lines })));
}
