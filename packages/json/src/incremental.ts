import { assertInput } from './bytes.js';
import { JsonError } from './error.js';
import { ItemWalker } from './items.js';
import { DecodeSettings, type JsonOptions } from './options.js';
import { NONE, Reader } from './reader.js';

/** Decodes values from input that arrives in chunks, cut anywhere. Iterate it to take the complete ones. */
export class IncrementalParser implements Iterable<unknown> {
  readonly #settings: DecodeSettings;
  readonly #path: readonly (string | number)[] | undefined;
  #reader!: Reader;
  #walker: ItemWalker | undefined;
  /** Thrown again until it is dealt with. In a box, because a filter may throw anything. */
  #failure: { error: unknown } | undefined;

  constructor(options: JsonOptions = {}) {
    this.#settings = new DecodeSettings(options);
    const { items } = options;
    if (items) this.#path = items === true ? [] : [...items];
    this.reset();
  }

  /** Adds input, and parses none of it yet. */
  push(chunk: string | Uint8Array): this {
    assertInput(chunk);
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
    this.#walker = this.#path && new ItemWalker(this.#reader, this.#settings, this.#path);
    this.#failure = undefined;
  }

  #next(): unknown {
    if (this.#failure) throw this.#failure.error;
    try {
      if (this.#walker) return this.#walker.next();
      const value = this.#reader.peek() < 0 ? NONE : this.#reader.read(0);
      if (value !== NONE) this.#reader.drop();
      return value;
    } catch (error) {
      this.#failure = { error };
      throw error;
    }
  }
}

type Chunk = string | Uint8Array;
export type Chunks = AsyncIterable<Chunk> | Iterable<Chunk> | ReadableStream<Chunk>;

/**
 * Decodes a Node stream, a web stream or any iterable of chunks. It yields each of the values, as in
 * JSON Lines, or with `items` each item of one array. The values before an error are still yielded.
 */
export async function* decodeStream(chunks: Chunks, options?: JsonOptions): AsyncGenerator<unknown, void> {
  const parser = new IncrementalParser(options);
  for await (const chunk of iterableOf(chunks)) {
    for (const value of parser.push(chunk)) yield value;
  }
  for (const value of parser.end()) yield value;
}

function iterableOf(chunks: Chunks): AsyncIterable<Chunk> | Iterable<Chunk> {
  if (typeof chunks === 'string' || ArrayBuffer.isView(chunks)) return [chunks as Chunk];
  const source = Object(chunks);
  if (Symbol.asyncIterator in source || Symbol.iterator in source) return source;
  if (typeof source.getReader === 'function') return readWebStream(source);
  throw new JsonError('invalid-argument', 'decodeStream needs a stream or an iterable of chunks.');
}

/** Not every browser can iterate a ReadableStream. */
async function* readWebStream(stream: ReadableStream<Chunk>): AsyncGenerator<Chunk> {
  const reader = stream.getReader();
  try {
    for (let result; !(result = await reader.read()).done;) yield result.value;
  } finally {
    await reader.cancel().finally(() => reader.releaseLock());
  }
}
