import { encode, JsonError, JsonNumber, type JsonOptions } from '@jswright/json';
import { type Command, Option } from 'commander';
import { Edit } from '../edit.js';
import { Failure, type Place, usageError } from '../failure.js';
import { SHARED, wholeNumber } from '../flags.js';
import { iconv } from '../input/encoding.js';
import { Input, type InputFlags } from '../input/input.js';
import { isJsonLines, JsonReader } from '../input/values.js';
import { isStdout, wouldOverwrite, writeOutput } from '../output/write.js';
import { withProgress } from '../terminal/progress.js';
import { inCommandTerms } from '../wording.js';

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
  jswright json --lines log.txt -e 'delete $_.password'`;

export function defineJson(command: Command): void {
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
    .addOption(SHARED.relaxed())
    .addOption(SHARED.encoding())
    .addOption(SHARED.duplicateKeys())
    .addOption(SHARED.maxDepth())
    .option('--max-size <bytes>', 'refuse a larger input, or a larger line', wholeNumber())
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

function asString(value: unknown, place: Place): string {
  const isScalar =
    value instanceof JsonNumber || ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
  if (!isScalar && value !== null) {
    throw new Failure(
      "-t string cannot write an array or an object. Pick a part, as in -e '$_ = $_.name'.",
      place,
    );
  }
  const text = String(value ?? '');
  if (text.isWellFormed()) return text;
  throw new Failure('The string has a lone surrogate, which UTF-8 cannot hold. Use -t json.', place);
}

function printerFor(to: string, flags: Flags): (value: unknown, place: Place) => string {
  const { indent, ascii, scriptSafe, rfc8785, iJson, maxDepth } = flags;
  const pretty = to === 'json-pretty';
  const layout = {
    pretty,
    indent,
    spaceAfter: pretty || Boolean(indent),
    canonical: pretty || flags.canonical,
  };
  const options: JsonOptions = {
    ...layout,
    ascii,
    scriptSafe,
    rfc8785,
    iJson,
    maxDepth,
    convertBlessed: true,
  };
  return (value, place) => {
    if (to === 'none') return '';
    if (value === undefined)
      throw new Failure('The code of -e left $_ undefined. For null, add ?? null.', place);
    try {
      return to === 'string' ? asString(value, place) : encode(value, options);
    } catch (error) {
      throw error instanceof JsonError ? new Failure(inCommandTerms(error.message), place) : error;
    }
  };
}

async function* convert(input: Input, to: string, flags: Flags): AsyncGenerator<Buffer> {
  const { from, relaxed, duplicateKeys, maxDepth, maxSize, iJson } = flags;
  const edit = flags.eval === undefined ? undefined : new Edit(flags.eval);
  // Keeping each number's text costs time and memory, which mere validation can save.
  const numbers = to === 'none' && !edit ? 'double' : 'exact';
  const reader = new JsonReader(input, { relaxed, duplicateKeys, maxDepth, maxSize, iJson, numbers });
  const print = printerFor(to, flags);
  const render = (value: unknown, line?: number): string => {
    const place = { file: from === 'none' ? '-e' : input.name, line, column: line && 1 };
    return edit
      ? edit.apply(value, (result) => print(result, place), line ? place : undefined)
      : print(value, place);
  };
  const bytesOf = (text: string): Buffer =>
    WIDE.includes(to) ? iconv().encode(text, to.slice('json-'.length)) : Buffer.from(text);

  if (!flags.lines) {
    yield bytesOf(render(from === 'none' ? null : await (from === 'json' ? reader.whole() : input.text())));
    return;
  }
  for await (const lines of input.lines()) {
    let batch = '';
    try {
      for (const line of lines) {
        const value = from === 'json' ? reader.line(line) : line.text;
        if (value === undefined) continue;
        const text = render(value, line.number);
        if (to !== 'none') batch += to !== 'string' && text.endsWith('\n') ? text : `${text}\n`;
      }
    } finally {
      // The lines before a bad one are delivered, however the input happened to be cut.
      yield bytesOf(batch);
    }
  }
}

async function json(file: string | undefined, flags: Flags): Promise<void> {
  const input = new Input(file, flags);
  const lines = flags.lines || (flags.from === 'json' && isJsonLines(input));
  const writesLines = /\.(jsonl|ndjson)$/i.test(flags.output ?? '');
  const to = flags.to ?? (lines || writesLines || flags.rfc8785 ? 'json' : 'json-pretty');
  if (writesLines && (to === 'json-pretty' || flags.indent))
    throw usageError('-o names a JSON Lines file, whose values cannot be indented.');
  if (lines && isStdout(flags.output) && wouldOverwrite(file, undefined))
    throw usageError('Standard output goes to the input, which would never end. Use -o.');
  if (flags.from === 'none' && (!input.isStdin || lines))
    throw usageError('-f none reads nothing, so it takes no file and no --lines.');
  if (to === 'none' && !isStdout(flags.output))
    throw usageError('-t none writes nothing, so -o would only empty the file.');
  if (flags.rfc8785 && (to === 'json-pretty' || WIDE.includes(to)))
    throw usageError(`--rfc8785 fixes every byte, so it excludes -t ${to}.`);

  const work = (): Promise<boolean> => writeOutput(flags.output, convert(input, to, { ...flags, lines }));
  input.onEncoding = (name) =>
    flags.verbose && process.stderr.write(`input text encoding is ${name.toLowerCase()}\n`);
  await withProgress(input, work);
}
