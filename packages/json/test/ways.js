// The different routes by which a text is decoded, for tests that they agree.
import { IncrementalParser } from '@jswright/json';

/** A filter that keeps every object changes no result, but JSON.parse cannot serve it. */
export const OWN_PARSER = { filterJsonObject: () => undefined };

export const bytesOf = (text) => new TextEncoder().encode(text);

/** Cuts a string or bytes into chunks whose sizes repeat those given. */
export function cut(input, sizes = [1]) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

/** The values that an IncrementalParser gives for these chunks, and the error that stops it. */
export function feed(chunks, options) {
  const parser = new IncrementalParser(options);
  const values = [];
  try {
    for (const chunk of chunks) for (const value of parser.push(chunk)) values.push(value);
    for (const value of parser.end()) values.push(value);
    return { values };
  } catch (error) {
    return { values, error };
  }
}

/** As `feed`, for what decodeStream returns. */
export async function drain(stream) {
  const values = [];
  try {
    for await (const value of stream) values.push(value);
    return { values };
  } catch (error) {
    return { values, error };
  }
}
