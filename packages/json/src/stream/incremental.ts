import { JsonError } from '../error.js';
import { Walker } from './walker.js';
import { type DecodeSettings, decodeSettings, type JsonOptions } from '../options.js';
import { NONE, Reader } from './reader.js';

/** Decodes values from input that arrives in chunks, cut anywhere. Iterate it to take the complete ones. */
export class IncrementalParser implements Iterable<unknown> {
  readonly #settings: DecodeSettings;
  #reader!: Reader;
  #walker: Walker | undefined;
  /** Thrown again until it is dealt with. In a box, because a filter may throw anything. */
  #failure: { error: unknown } | undefined;

  constructor(options: JsonOptions = {}) {
    this.#settings = decodeSettings(options);
    this.reset();
  }

  /** Adds input, and parses none of it yet. */
  push(chunk: string | Uint8Array): this {
    if (this.#reader.ended)
      throw new JsonError('invalid-argument', 'Cannot push after end(). Call reset() first.');
    this.#reader.push(chunk);
    return this;
  }

  /** Says that no more input follows. That completes a last number, and makes an unfinished value an error. */
  end(): this {
    this.#reader.end();
    return this;
  }

  /** Takes the values that are complete so far. Those that a loop does not reach stay unread. */
  [Symbol.iterator](): IterableIterator<unknown> {
    const iterator: IterableIterator<unknown> = {
      next: () => {
        const value = this.#next();
        return value === NONE ? { value: undefined, done: true } : { value, done: false };
      },
      [Symbol.iterator]: () => iterator,
    };
    return iterator;
  }

  /** The unread input. Assign to it to remove what is not JSON, such as commas between values. */
  get text(): string {
    return this.#reader.text;
  }

  set text(text: string) {
    if (typeof text !== 'string') throw new JsonError('invalid-argument', 'The text must be a string.');
    this.#reader.text = text;
    this.#failure = undefined;
  }

  /** After an error, drops the whole bad value. Otherwise drops what has been scanned of an unfinished one. */
  skip(): void {
    if (this.#failure) (this.#walker ?? this.#reader).skip();
    else if (this.#reader.inValue) this.#reader.drop();
    this.#failure = undefined;
  }

  /** Forgets all input, as if the parser were new. */
  reset(): void {
    this.#reader = new Reader(this.#settings);
    this.#walker = this.#settings.target && new Walker(this.#reader, this.#settings);
    this.#failure = undefined;
  }

  #next(): unknown {
    if (this.#failure) throw this.#failure.error;
    try {
      return (this.#walker ?? this.#reader).next();
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}
