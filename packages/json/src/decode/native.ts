// JSON.parse, wherever it can be trusted.
import * as Char from '../characters.js';

/**
 * V8 13.6 and 14.6 compare the source of a key that has escapes, as it stands, with the key that an
 * earlier object had in its place. So once `"\\"` has been a key, `"\n"` is read as a backslash.
 */
function misreadsEscapedKeys(): boolean {
  const objects = ['\\', '\n'].map((key) => JSON.parse(JSON.stringify({ 'jswright probe': 0, [key]: 0 })));
  return !('\n' in objects[1]);
}

const MISREADS_ESCAPED_KEYS = misreadsEscapedKeys();

/** In valid JSON every backslash is in a string, so only those strings need a look. */
export function hasEscapedKey(text: string): boolean {
  for (let at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', at)) {
    at = Char.stringEnd(text, at);
    if (at < 0) return false;
    while (at < text.length && Char.isSpace(text.charCodeAt(at))) at++;
    if (text[at] === ':') return true;
  }
  return false;
}

/** The value, or undefined if JSON.parse fails or might be wrong. Its message is dropped, because that quotes the input. */
export function parseNatively(text: string): unknown {
  if (MISREADS_ESCAPED_KEYS && hasEscapedKey(text)) return undefined;
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
