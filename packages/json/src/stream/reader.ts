// The unread input of a stream. Chunks are never joined to be searched: the scanner goes through
// each once, and only the pieces of a finished value are put together, so the work is linear
// whatever the size of the chunks.
import { assertInput, ByteDecoder, MAX_STRING_LENGTH, sizeIn } from '../decode/bytes.js';
import * as Char from '../characters.js';
import { Fault, type JsonError } from '../error.js';
import { overMaxSize, overOneString, unexpected } from '../decode/explain.js';
import type { DecodeSettings } from '../options.js';
import { parseWithLongIntegers } from '../decode/long-integers.js';
import { parseNatively } from '../decode/native.js';
import { assertContainer, Parser } from '../decode/parser.js';
import { Position } from '../decode/position.js';
import { Scanner } from '../decode/scanner.js';

/** What `read` returns while it has no value to give. */
export const NONE = Symbol('none');
/** What `peek` returns while it waits for input, and after the end. */
export const WAIT = -2;
export const END = -1;

/** Bytes are converted in slices, because one chunk may hold more than a string can. */
const SLICE = 2 ** 20;
/** The most text that `readItems` decodes at once. */
const RUN = 2 ** 16;

/** What is being scanned. A `skipped` value is dropped as it arrives. */
type Unit = 'value' | 'comment' | 'skipped';

export class Reader {
  ended = false;
  readonly #settings: DecodeSettings;
  readonly #scanner: Scanner;
  readonly #decoder = new ByteDecoder();

  // The unread input is #held, then #chunk from #start, then #queue from #head.
  #held: string[] = [];
  #chunk = '';
  #start = 0;
  #queue: string[] = [];
  #head = 0;

  /** How far into #chunk the scanner is. */
  #at = 0;
  #unit: Unit | undefined;
  /** Up to here in #chunk, `readItems` has been tried. */
  #tried = 0;
  /** The unit's length so far, and under maxSize its bytes. */
  #length = 0;
  #size = 0;

  /** Where #held starts or, if that is empty, where index #counted of #chunk is. */
  readonly #origin = new Position();
  #counted = 0;
  /** The bytes of the last text in #queue and of #chunk, where known: that saves measuring them. */
  #lastBytes: number | undefined;
  #chunkBytes: number | undefined;
  /** Whether any text has arrived, and whether its start was checked for a byte-order mark. */
  #fed = false;
  #opened = false;

  constructor(settings: DecodeSettings) {
    this.#settings = settings;
    this.#scanner = new Scanner(settings);
  }

  push(chunk: string | Uint8Array): void {
    assertInput(chunk);
    if (chunk.length === 0) return;
    if (typeof chunk === 'string') {
      this.#enqueue(this.#decoder.flush());
      this.#enqueue(chunk);
    } else if (chunk.length <= SLICE) {
      this.#enqueue(this.#decoder.read(chunk, false), this.#decoder.used);
    } else {
      for (let at = 0; at < chunk.length; at += SLICE) this.push(chunk.subarray(at, at + SLICE));
    }
  }

  end(): void {
    this.#enqueue(this.#decoder.flush());
    this.ended = true;
  }

  get text(): string {
    // Joined with +, a lone piece is not copied.
    let text = this.#held.join('') + this.#chunk.slice(this.#start);
    for (let i = this.#head; i < this.#queue.length; i++) text += this.#queue[i];
    return text;
  }

  set text(text: string) {
    // Edits nearly always cut the front. Comparing the texts to be sure would make a loop of them quadratic.
    const old = this.text;
    this.#advanceOrigin();
    this.#origin.advance(old.slice(0, Math.max(0, old.length - text.length)));
    this.#held = [];
    this.#queue = [];
    this.#chunk = text;
    this.#head = this.#start = this.#at = this.#counted = 0;
    this.#unit = this.#chunkBytes = undefined;
  }

  /** Whether a value has begun and has not been read yet. */
  get inValue(): boolean {
    return this.#unit === 'value';
  }

  /** Moves past whitespace and comments, and returns the next character's code, WAIT or END. */
  peek(): number {
    if (!this.#opened) this.#open();
    for (;;) {
      if (this.#unit === 'value') return (this.#held[0] ?? this.#chunk[this.#start]).charCodeAt(0);
      if (this.#unit) {
        if (!(this.#unit === 'comment' ? this.#passComment() : this.#passSkipped())) return WAIT;
        this.drop();
      }
      const chunk = this.#chunk;
      let at = this.#at;
      while (at < chunk.length && Char.isSpace(chunk.charCodeAt(at))) at++;
      this.#start = this.#at = at;
      if (at === chunk.length) {
        if (!this.#nextChunk()) return this.ended ? END : WAIT;
        continue;
      }
      const code = chunk.charCodeAt(at);
      if (!this.#settings.relaxed || (code !== Char.HASH && code !== Char.SLASH)) return code;
      this.#begin('comment', 0);
    }
  }

  /** Takes the character that `peek` returned. */
  take(): void {
    this.#start = ++this.#at;
  }

  /** Decodes the value that `peek` found, inside `depth` containers. It stays unread until `drop`. */
  read(depth: number): unknown {
    if (!this.#unit) this.#begin('value', depth);
    if (!this.#scan()) return NONE;
    const text = this.#scanned();
    try {
      const native = this.#settings.native && this.#scanner.native;
      const value = (native ? parseNatively(text) : undefined) ?? this.#parse(text);
      if (depth === 0 && !this.#settings.allowNonref) assertContainer(text, 0, value);
      return value;
    } catch (thrown) {
      throw thrown instanceof Fault ? this.error(thrown) : thrown;
    }
  }

  /** Takes the next top-level value, or returns NONE. */
  next(): unknown {
    const value = this.peek() < 0 ? NONE : this.read(0);
    if (value !== NONE) this.drop();
    return value;
  }

  /**
   * Takes a run of items, up to a comma, with one call of JSON.parse: a call for each would cost more
   * than small items do. Returns undefined where anything is unusual, which `read` then deals with.
   */
  readItems(depth: number): unknown[] | undefined {
    const { native, maxSize } = this.#settings;
    if (!native || this.#unit || this.#at < this.#tried) return undefined;
    const scanner = this.#scanner;
    // No character takes more than four bytes, so no item in this text is past maxSize.
    const text = this.#chunk.slice(this.#at, this.#at + Math.min(RUN, Math.floor(maxSize / 4)));
    scanner.beginInArray(depth);
    const end = scanner.scan(text, 0);
    this.#tried = this.#at + end;
    if (scanner.comma <= 0) return undefined;
    const run = `[${text.slice(0, scanner.comma)}]`;
    const items = (scanner.native ? parseNatively(run) : parseWithLongIntegers(run, this.#settings)) as
      unknown[] | undefined;
    if (items) this.#start = this.#at += scanner.comma;
    return items;
  }

  /** Forgets what has been scanned. */
  drop(): void {
    if (this.#held.length > 0) for (const piece of this.#held.splice(0)) this.#origin.advance(piece);
    this.#start = this.#at;
    this.#unit = undefined;
  }

  /** Drops the value that failed, and the rest of it as that arrives; or else the stray character. */
  skip(): void {
    if (!this.#unit) {
      if (this.#at < this.#chunk.length) this.take();
      return;
    }
    this.drop();
    if (this.#scanner.stop !== 'done') this.#unit = 'skipped';
  }

  /** The error for a fault, whose index counts from the start of the unread input. */
  error(fault: Fault): JsonError {
    const text = this.#ahead();
    this.#advanceOrigin();
    return this.#origin.error(text, this.#decoder.faultIn(text, fault.index, fault.index + 1) ?? fault);
  }

  /** The error for the character that `peek` returned. */
  unexpected(expected: string, cause?: string): JsonError {
    return this.error(unexpected(this.#ahead(), 0, expected, cause));
  }

  #enqueue(text: string, bytes?: number): void {
    if (text === '') return;
    if (!this.#fed) this.#origin.encoding = this.#decoder.encoding;
    this.#queue.push(text);
    this.#lastBytes = this.#origin.encoding && bytes;
    this.#fed = true;
    // Now rather than when reading starts, so that `text` never shows the mark.
    if (!this.#opened && !this.#settings.iJson) this.#open();
  }

  #open(): void {
    if (!this.#fed || (this.#chunk === '' && !this.#nextChunk())) return;
    this.#opened = true;
    this.#chunk = this.#origin.passMark(this.#chunk, this.#settings.iJson);
    this.#chunkBytes = undefined;
  }

  #begin(unit: Unit, depth: number): void {
    this.#unit = unit;
    this.#length = this.#size = 0;
    this.#scanner.begin(depth);
  }

  /** Scans on, and returns whether there is enough of the unit to parse it. */
  #scan(): boolean {
    const scanner = this.#scanner;
    while (scanner.stop === 'more') {
      if (this.#at === this.#chunk.length && !this.#nextChunk()) return this.ended;
      const from = this.#at;
      this.#at = scanner.scan(this.#chunk, from);
      this.#check(from);
    }
    return true;
  }

  /** Holds the part just scanned to the encoding and the limits. */
  #check(from: number): void {
    const { maxSize } = this.#settings;
    const shift = this.#length - from;
    this.#length += this.#at - from;
    const fault = this.#decoder.faultIn(this.#chunk, from, this.#at) ?? this.#scanner.breach(this.#at);
    if (maxSize < Infinity) {
      // Only what precedes a fault counts, so that the same error wins however the input is cut.
      const part = this.#chunk.slice(from, fault ? fault.index : this.#at);
      this.#size += sizeIn(this.#origin.encoding ?? 'UTF-8', part);
      if (this.#size > maxSize) throw this.#errorAtStart(overMaxSize(maxSize));
    }
    // The margin is for the characters that #ahead adds.
    if (this.#length > MAX_STRING_LENGTH - 2) throw this.#errorAtStart(overOneString());
    if (fault) throw this.error(new Fault(fault.code, fault.reason, fault.index + shift));
  }

  #errorAtStart(fault: Fault): JsonError {
    this.#advanceOrigin();
    return this.#origin.error('', fault);
  }

  /** Goes on with a comment, and returns whether that is over. */
  #passComment(): boolean {
    if (!this.#scan()) return false;
    try {
      if (this.#scanned() === '/' || this.#scanner.stop === 'more')
        new Parser(this.#ahead(), this.#settings).peek();
    } catch (thrown) {
      throw this.error(thrown as Fault);
    }
    return true;
  }

  /** The same for a skipped value. */
  #passSkipped(): boolean {
    do {
      if (this.#at === this.#chunk.length && !this.#nextChunk()) return this.ended;
      this.#start = this.#at = this.#scanner.scan(this.#chunk, this.#at);
    } while (this.#scanner.stop !== 'done');
    return true;
  }

  #parse(text: string): unknown {
    // A broken number or literal is explained by the character after it.
    const bare = !Char.opensContainer(text.charCodeAt(0)) && text[0] !== '"';
    const parser = new Parser(bare ? this.#ahead() : text, this.#settings);
    const value = parser.read(false);
    if (parser.at < text.length) throw unexpected(text, parser.at, 'the end of the number');
    return value;
  }

  #scanned(): string {
    const last = this.#chunk.slice(this.#start, this.#at);
    return this.#held.length === 0 ? last : [...this.#held, last].join('');
  }

  /** What has been scanned, and the character after it. */
  #ahead(): string {
    const cutsPair = this.#chunk.codePointAt(this.#at)! > 0xffff;
    const last = this.#chunk.slice(this.#start, this.#at + (cutsPair ? 2 : 1));
    return this.#held.length === 0 ? last : this.#held.join('') + last;
  }

  /** Brings #origin up to the start of the unread input. */
  #advanceOrigin(): void {
    if (this.#counted === this.#start) return;
    this.#origin.advance(this.#chunk.slice(this.#counted, this.#start));
    this.#counted = this.#start;
  }

  #nextChunk(): boolean {
    if (this.#head === this.#queue.length) return false;
    const rest = this.#chunk.slice(this.#start);
    if (this.#chunkBytes === undefined || this.#counted > 0 || this.#start < rest.length)
      this.#advanceOrigin();
    else
      this.#origin.advance(this.#chunk.slice(0, this.#start), this.#chunkBytes - this.#origin.sizeOf(rest));
    if (rest !== '') this.#held.push(rest);
    this.#chunk = this.#queue[this.#head++];
    this.#chunkBytes = this.#head === this.#queue.length ? this.#lastBytes : undefined;
    this.#start = this.#at = this.#counted = this.#tried = 0;
    // Taking from the front of a long array one by one would be quadratic.
    if (this.#head * 2 >= this.#queue.length) {
      this.#queue = this.#queue.slice(this.#head);
      this.#head = 0;
    }
    return true;
  }
}
