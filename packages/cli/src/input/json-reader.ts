// JSON and JSON Lines from an input, with errors that point into it.
import { decode, IncrementalParser, JsonError, type JsonOptions } from '@jswright/json';
import { CommandError, locationAt } from '../command-error.js';
import { inCommandTerms } from '../wording.js';
import type { CommandInput, Line } from './input.js';
import { otherFormat } from './other-formats.js';

const ONE_A_LINE = 'JSON Lines has one whole value on each line.';
const FENCE = 'Found a Markdown code fence. Remove the lines with ```.';
/** A mark may start any line, since files get joined with `cat`. */
const BLANK = /^\ufeff?[ \t]*$/;

export const isJsonLines = ({ extension }: CommandInput): boolean =>
  ['.jsonl', '.ndjson'].includes(extension);

function explain({ code, reason, offset }: JsonError, text: string, line: number | undefined): string {
  if (text.startsWith('```', offset)) return FENCE;
  if (line === undefined) return inCommandTerms(reason);
  if (code !== 'unexpected-end') return inCommandTerms(reason.replace(/For a second value.*/, ONE_A_LINE));
  const advice = line === 1 ? ' If this is one JSON text, give it on standard input, without --lines.' : '';
  return `${reason.replaceAll('the input', 'the line')} ${ONE_A_LINE}${advice}`;
}

export class JsonReader {
  readonly #input: CommandInput;
  readonly #options: JsonOptions;

  /** `keeping` says how exact the values must be. */
  constructor(input: CommandInput, flags: JsonOptions, keeping?: JsonOptions) {
    const { duplicateKeys, maxDepth, maxSize, iJson, items, entries } = flags;
    const relaxed = flags.relaxed || input.extension === '.jsonc';
    this.#input = input;
    this.#options = { relaxed, duplicateKeys, maxDepth, maxSize, iJson, items, entries, ...keeping };
  }

  async whole(): Promise<unknown> {
    return this.#decode(await this.#input.text());
  }

  /** The items or entries that the options name, in batches as the input arrives. Each must be used up before the next. */
  async *members(): AsyncGenerator<Iterable<unknown>> {
    const parser = new IncrementalParser(this.#options);
    for await (const text of this.#input.texts()) {
      this.#checkIJson();
      yield this.#drain(parser.push(text));
    }
    yield this.#drain(parser.end());
  }

  *#drain(parser: IncrementalParser): Generator<unknown> {
    try {
      yield* parser;
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      const { line, column, reason } = error;
      const message = parser.text.startsWith('```') ? FENCE : inCommandTerms(reason);
      throw new CommandError(this.#otherFormat(error) ?? message, { file: this.#input.name, line, column });
    }
  }

  /** Returns undefined for a line that holds no value. */
  line({ text, number }: Line): unknown {
    return BLANK.test(text) || this.#isComment(text) ? undefined : this.#decode(text, number);
  }

  #isComment(text: string): boolean {
    if (!this.#options.relaxed || !/^\s*[#/]/.test(text)) return false;
    try {
      return [...new IncrementalParser(this.#options).push(text).end()].length === 0;
    } catch {
      // Decoding the line reports the fault, with its location.
      return false;
    }
  }

  #checkIJson(): void {
    const { name: file, decoder } = this.#input;
    if (this.#options.iJson && (decoder!.hasMark || decoder!.name !== 'UTF-8')) {
      throw new CommandError('I-JSON must be UTF-8 without a byte-order mark.', { file, line: 1, column: 1 });
    }
  }

  #otherFormat({ code }: JsonError): string | undefined {
    return code === 'syntax' || code === 'unexpected-end' ? otherFormat(this.#input.extension) : undefined;
  }

  #decode(text: string, line?: number): unknown {
    this.#checkIJson();
    try {
      return decode(text, this.#options);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      const location = locationAt(this.#input.name, text, error.offset ?? 0, line);
      throw new CommandError(this.#otherFormat(error) ?? explain(error, text, line), location);
    }
  }
}
