// The one place where input is read: a file or standard input, as one text, line by line or as it comes.
import { constants } from 'node:buffer';
import { createReadStream, fstatSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import { CommandError, fileError, type FileLocation, locationAt } from '../command-error.js';
import { showStep } from '../terminal/progress.js';
import { type Decoder, decoderFor, encodingFault, HEAD_LENGTH } from './encoding.js';
import { otherFormat } from './other-formats.js';

export interface InputFlags {
  encoding?: string;
  from?: string;
  maxSize?: number;
}

export interface Line {
  text: string;
  number: number;
}

const MAX_TEXT = constants.MAX_STRING_LENGTH;
const TOO_LARGE = `too large for one string (${Math.floor(MAX_TEXT / 2 ** 20)} MiB)`;
/** The signatures of gzip, zip, zstd and xz. */
const COMPRESSED = /^(1f8b|504b0304|28b52ffd|fd377a58)/;

export class CommandInput {
  /** What messages call it. */
  readonly name: string;
  /** In lower case. */
  readonly extension: string;
  /** Set once reading has begun. */
  decoder: Decoder | undefined;
  /** Hears the name of the encoding, once that is known. */
  onEncoding: ((name: string) => void) | undefined;
  readonly #path: string | undefined;
  readonly #flags: InputFlags;

  constructor(file = '-', flags: InputFlags = {}) {
    this.#path = file === '-' ? undefined : file;
    this.#flags = flags;
    this.name = this.#path ?? '<stdin>';
    this.extension = extname(file).toLowerCase();
  }

  get isStdin(): boolean {
    return this.#path === undefined;
  }

  /** All the text, without a byte-order mark. */
  async text(): Promise<string> {
    let all = '';
    for await (const [text, fault] of this.#pieces(true)) {
      if (fault !== undefined) throw this.#badBytes(all, text, fault, 1);
      all += text;
    }
    return all;
  }

  /** The lines without their ends, in batches as they arrive. */
  async *lines(isHeldWhole = false): AsyncGenerator<Line[]> {
    let rest = '';
    let number = 1;
    let isAfterReturn = false;
    const toLine = (text: string): Line => ({ text, number: number++ });
    for await (const [text, fault] of this.#pieces(isHeldWhole)) {
      // A chunk may end between the two halves of a CRLF.
      const parts = text.slice(isAfterReturn && text[0] === '\n' ? 1 : 0, fault).split(/\r\n?|\n/);
      if (text !== '') isAfterReturn = text.endsWith('\r');
      this.#checkLine(rest.length + parts[0].length, number);
      parts[0] = rest + parts[0];
      rest = parts.pop()!;
      if (parts.length > 0) yield parts.map(toLine);
      if (fault !== undefined) throw this.#badBytes(rest, text.slice(fault), 0, number);
    }
    if (rest !== '') yield [toLine(rest)];
  }

  /** The text as it arrives, however long its lines are. */
  async *texts(): AsyncGenerator<string> {
    let [line, column] = [1, 1];
    for await (const [text, fault] of this.#pieces(false)) {
      const valid = text.slice(0, fault);
      yield valid;
      const end = locationAt(this.name, valid, valid.length, line);
      [line, column] = [end.line!, end.column! + (end.line === line ? column - 1 : 0)];
      if (fault !== undefined) throw this.#badEncoding({ file: this.name, line, column });
    }
  }

  async *#pieces(isHeldWhole: boolean): AsyncGenerator<ReturnType<Decoder['read']>> {
    let head = Buffer.alloc(0);
    let isAtStart = true;
    const read = (bytes: Buffer, isLast: boolean): ReturnType<Decoder['read']> => {
      const [text, fault] = (this.decoder ??= this.#decoderFor(bytes)).read(bytes, isLast);
      if (!isAtStart || text === '') return [text, fault];
      isAtStart = false;
      this.onEncoding?.(this.decoder.name);
      const skipped = text[0] === '\ufeff' ? 1 : 0;
      return [text.slice(skipped), fault && fault - skipped];
    };
    for await (const chunk of this.#chunks(isHeldWhole)) {
      if (this.decoder) yield read(chunk, false);
      // No mark has a line feed in it, and whoever sent a short first line may be waiting for the answer.
      else if ((head = Buffer.concat([head, chunk])).length >= HEAD_LENGTH || head.includes('\n', 1))
        yield read(head, false);
    }
    yield read(this.decoder ? Buffer.alloc(0) : head, true);
  }

  async *#chunks(isHeldWhole: boolean): AsyncGenerator<Buffer> {
    try {
      const stats = this.#path === undefined ? fstatSync(0) : statSync(this.#path);
      const total = stats.isFile() ? stats.size : 0;
      if (isHeldWhole) this.#checkSize(total);
      // Given a folder, process.stdin would pass for empty.
      if (stats.isDirectory()) throw new CommandError('Cannot read it: it is a folder.', { file: this.name });
      let done = 0;
      for await (const chunk of this.#path === undefined ? process.stdin : createReadStream(this.#path)) {
        showStep('read', (done += chunk.length), total);
        if (isHeldWhole) this.#checkSize(done);
        yield chunk;
      }
    } catch (error) {
      throw fileError(error, 'read', this.name);
    } finally {
      showStep('working');
    }
  }

  #decoderFor(head: Buffer): Decoder {
    if (!COMPRESSED.test(head.toString('hex', 0, HEAD_LENGTH))) return decoderFor(head, this.#flags.encoding);
    const message = otherFormat(this.extension) ?? 'The input is compressed. Unpack it first, or pipe it in.';
    throw new CommandError(message, { file: this.name });
  }

  #checkSize(size: number): void {
    const advice = 'Stream it with jswright json and --items, --entries or --lines.';
    this.#checkLength('input', size, advice, { file: this.name });
  }

  /** Stops a line that is certain to be refused before it fills the memory. */
  #checkLine(length: number, line: number): void {
    const advice = 'Stream one huge document with jswright json and --items or --entries.';
    this.#checkLength('line', length, advice, { file: this.name, line, column: 1 });
  }

  #checkLength(what: string, length: number, advice: string, location: FileLocation): void {
    const { maxSize } = this.#flags;
    if (maxSize && length > maxSize)
      throw new CommandError(`The ${what} is larger than --max-size (${maxSize} bytes).`, location);
    if (length > MAX_TEXT) throw new CommandError(`The ${what} is ${TOO_LARGE}. ${advice}`, location);
  }

  #badBytes(before: string, text: string, fault: number, line: number): CommandError {
    const shown = before + text.slice(0, fault) + text.slice(fault).replaceAll(text[fault], '\ufffd');
    return this.#badEncoding(locationAt(this.name, shown, before.length + fault, line));
  }

  #badEncoding(location: FileLocation): CommandError {
    const format = this.#flags.from === 'string' ? undefined : otherFormat(this.extension);
    return new CommandError(format ?? encodingFault(this.decoder!), location);
  }
}
