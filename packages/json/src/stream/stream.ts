import { JsonError } from '../error.js';
import { Walker } from './walker.js';
import { decodeSettings, type JsonOptions } from '../options.js';
import { NONE, Reader } from './reader.js';

type Chunk = string | Uint8Array;
export type Chunks = AsyncIterable<Chunk> | Iterable<Chunk> | ReadableStream<Chunk>;

/**
 * Decodes a Node stream, a web stream or any iterable of chunks. It yields each of the values, as in
 * JSON Lines, or with `items` or `entries` the members of a container in one document. The values
 * before an error are still yielded.
 */
export async function* decodeStream(
  chunks: Chunks,
  options: JsonOptions = {},
): AsyncGenerator<unknown, void> {
  const settings = decodeSettings(options);
  const reader = new Reader(settings);
  const source = settings.target ? new Walker(reader, settings, { readAhead: true }) : reader;
  for await (const chunk of iterableOf(chunks)) {
    reader.push(chunk);
    for (let value; (value = source.next()) !== NONE;) yield value;
  }
  reader.end();
  for (let value; (value = source.next()) !== NONE;) yield value;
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
