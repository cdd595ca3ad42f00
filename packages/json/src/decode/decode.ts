import { assertInput, ByteDecoder, MAX_STRING_LENGTH, sizeIn } from './bytes.js';
import { Fault } from '../error.js';
import { emptyInput, overMaxSize, overOneString } from './explain.js';
import { type DecodeSettings, decodeSettings, type JsonOptions } from '../options.js';
import { parseWithLongIntegers } from './long-integers.js';
import { parseNatively } from './native.js';
import { isOrdinary } from './ordinary.js';
import { assertContainer, Parser } from './parser.js';
import { Position } from './position.js';
import { Scanner } from './scanner.js';

const DEFAULTS = decodeSettings({});

/**
 * Decodes one JSON text. Bytes may be UTF-8, UTF-16 or UTF-32. Throws a JsonError for bad input.
 *
 * @example
 * ```js
 * import { decode } from 'jswright/json';
 *
 * console.log(decode('{"id": 9007199254740993}')); // { id: 9007199254740993n }
 * ```
 */
export function decode(input: string | Uint8Array, options?: JsonOptions): unknown {
  const settings = settingsFor(input, options);
  const source = new Source(input, settings, true);
  try {
    const { text } = source;
    source.checkEncoding(text.length);
    const value = isOrdinary(text, settings) ? parseNatively(text) : parseWithLongIntegers(text, settings);
    return value === undefined ? source.read(source.scan(), true) : value;
  } catch (thrown) {
    throw source.origin.locate(source.text, thrown);
  }
}

/**
 * Decodes the value at the start of the input and ignores the rest. The length is what it took:
 * bytes for bytes, UTF-16 units for a string.
 */
export function decodePrefix(
  input: string | Uint8Array,
  options?: JsonOptions,
): [value: unknown, length: number] {
  const settings = settingsFor(input, options);
  // Bytes are tried in growing windows, so that a loop over a long buffer does not convert its tail each time.
  for (let size = 512; ; size *= 4) {
    const complete = typeof input === 'string' || size >= input.length;
    const source = new Source(complete ? input : input.subarray(0, size), settings, complete);
    const { text, origin } = source;
    try {
      const end = source.scan();
      if (!complete && end === text.length) continue;
      const value = source.read(end, false);
      source.checkEncoding(source.end);
      return [value, origin.offset + origin.sizeOf(text.slice(0, source.end))];
    } catch (thrown) {
      if (!complete && thrown instanceof Fault && thrown.code === 'unexpected-end') continue;
      const earlier = thrown instanceof Fault && source.decoder?.faultIn(text, 0, thrown.index + 1);
      throw origin.locate(text, earlier || thrown);
    }
  }
}

function settingsFor(input: string | Uint8Array, options: JsonOptions | undefined): DecodeSettings {
  assertInput(input);
  if (options === undefined) return DEFAULTS;
  const settings = decodeSettings(options);
  const { maxSize } = settings;
  // A UTF-16 unit takes one to three bytes, so most strings need no measuring.
  const measure = typeof input === 'string' && input.length <= maxSize && input.length * 3 > maxSize;
  if ((measure ? sizeIn('UTF-8', input) : input.length) <= maxSize) return settings;
  throw new Position().error('', overMaxSize(maxSize));
}

/** An input that is in memory as a whole, and the first value in it. */
class Source {
  readonly origin = new Position();
  readonly decoder: ByteDecoder | undefined;
  readonly text: string;
  /** The index after the value, once it is read. */
  end = 0;
  readonly #settings: DecodeSettings;
  readonly #parser: Parser;
  readonly #scanner: Scanner;

  constructor(input: string | Uint8Array, settings: DecodeSettings, complete: boolean) {
    let text = input;
    if (typeof text !== 'string') {
      if (text.length > MAX_STRING_LENGTH) throw this.origin.error('', overOneString());
      this.decoder = new ByteDecoder();
      text = this.decoder.read(text, complete);
      this.origin.encoding = this.decoder.encoding;
    }
    this.text = this.origin.passMark(text, settings.iJson);
    this.#settings = settings;
    this.#parser = new Parser(this.text, settings);
    this.#scanner = new Scanner(settings);
  }

  checkEncoding(end: number): void {
    const fault = this.decoder?.faultIn(this.text, 0, end);
    if (fault) throw fault;
  }

  /** Enforces the limits, and returns where the value seems to end. */
  scan(): number {
    if (this.#parser.peek() < 0) throw emptyInput(this.text.length);
    this.#scanner.begin(0);
    const end = this.#scanner.scan(this.text, this.#parser.at);
    const breach = this.#scanner.breach(end);
    if (breach) throw breach;
    return end;
  }

  read(end: number, whole: boolean): unknown {
    const { text } = this;
    const start = this.#parser.at;
    const native = this.#settings.native && this.#scanner.native && this.#scanner.stop === 'done';
    let value = native ? parseNatively(whole ? text : text.slice(start, end)) : undefined;
    this.end = end;
    if (value === undefined) {
      value = this.#parser.read(whole);
      this.end = this.#parser.at;
    }
    if (!this.#settings.allowNonref) assertContainer(text, start, value);
    return value;
  }
}
