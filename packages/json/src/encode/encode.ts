import { opensContainer } from '../characters.js';
import { JsonError } from '../error.js';
import { type EncodeSettings, encodeSettings, type JsonOptions } from '../options.js';
import { FullEncoder } from './full-encoder.js';
import { writePlain } from './plain-encoder.js';

const DEFAULTS = encodeSettings({});
const utf8 = new TextEncoder();

/**
 * Encodes a value as JSON text. What JSON cannot hold is refused with a JsonError that has its path.
 *
 * @example
 * ```js
 * import { encode } from 'jswright/json';
 *
 * console.log(encode({ b: 2n ** 64n, a: 1 }, { canonical: true })); // {"a":1,"b":18446744073709551616}
 * ```
 */
export function encode(value: unknown, options?: JsonOptions): string {
  const settings = options === undefined ? DEFAULTS : encodeSettings(options);
  try {
    const text = writePlain(value, settings) ?? new FullEncoder(settings).write(value);
    if (!settings.allowNonref && !opensContainer(text.charCodeAt(0))) {
      const reason = 'Expected an array or an object, because allowNonref is off.';
      throw new JsonError('not-container', reason, { path: 'value' });
    }
    return escapeMore(settings.indent ? `${text}\n` : text, settings);
  } catch (error) {
    if (!isStringOverflow(error)) throw error;
    throw new JsonError('too-large', 'The JSON text is too large for one string.', { path: 'value' });
  }
}

/** As `encode`, but returns the text as UTF-8. */
export function encodeBytes(value: unknown, options?: JsonOptions): Uint8Array<ArrayBuffer> {
  return utf8.encode(encode(value, options));
}

/** These characters occur only inside strings, so the finished text can be searched for them. */
function escapeMore(text: string, { ascii, latin1, scriptSafe }: EncodeSettings): string {
  const safe = scriptSafe ? escapeAll(text, /<(?=\/?script|!--)|[\u2028\u2029]/gi) : text;
  if (ascii) return escapeAll(safe, /[\x80-\uffff]/g);
  return latin1 ? escapeAll(safe, /[\u0100-\uffff]/g) : safe;
}

/** One `replace` would list every match first, and V8 aborts when there are tens of millions. */
function escapeAll(text: string, pattern: RegExp): string {
  let done = '';
  let pieces: string[] = [];
  let from = 0;
  for (; pattern.test(text); from = pattern.lastIndex) {
    const at = pattern.lastIndex - 1;
    pieces.push(text.slice(from, at), `\\u${text.charCodeAt(at).toString(16).padStart(4, '0')}`);
    if (pieces.length < 4096) continue;
    done += pieces.join('');
    pieces = [];
  }
  return done + pieces.join('') + text.slice(from);
}

function isStringOverflow(error: unknown): boolean {
  const { name, message } = Object(error) as Partial<Error>;
  return name === 'RangeError' && message === 'Invalid string length';
}
