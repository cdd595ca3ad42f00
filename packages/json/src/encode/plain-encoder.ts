// The encoder for plain data. It gives up on anything else, which the full encoder then writes
// or explains. A check followed by JSON.stringify would be as quick, but would read each property
// twice, and a getter or a proxy could then pass the check and have something else written.
import * as Char from '../characters.js';
import { sortKeys } from './sort-keys.js';
import type { EncodeSettings } from '../options.js';
import { hasToJson, isBare } from './objects.js';
import { TextBuffer } from './text-buffer.js';

/** This encoder recurses, so deeper values go to the full encoder. */
const MAX_RECURSION = 512;

/** The text of a value, or undefined if the value or the options need the full encoder. */
export function writePlain(value: unknown, settings: EncodeSettings): string | undefined {
  if (settings.iJson || settings.rfc8785) return undefined;
  const buffer = new TextBuffer();
  const isPlain = new PlainWriter(buffer, settings).write(value, 0, undefined);
  const text = buffer.end();
  return isPlain ? text : undefined;
}

/** Each method that writes a value returns whether it was plain. */
class PlainWriter {
  readonly #buffer: TextBuffer;
  readonly #settings: EncodeSettings;
  readonly #maxDepth: number;
  readonly #isCompact: boolean;

  constructor(buffer: TextBuffer, settings: EncodeSettings) {
    this.#buffer = buffer;
    this.#settings = settings;
    this.#maxDepth = Math.min(settings.maxDepth, MAX_RECURSION);
    this.#isCompact = !settings.hasLayout;
  }

  /** The landmark is the ancestor whose depth is a power of two: meeting it again finds a cycle early (Brent). */
  write(value: unknown, depth: number, landmark: unknown): boolean {
    if (typeof value === 'string') this.#buffer.string(value);
    else if (typeof value === 'number' && Number.isFinite(value)) this.#buffer.number(value);
    else if (typeof value === 'object' && value !== null) {
      if (depth === this.#maxDepth || value === landmark) return false;
      if (this.#settings.convertBlessed && hasToJson(value)) return false;
      const mark = depth & (depth + 1) ? landmark : value;
      return Array.isArray(value)
        ? this.#array(value, depth + 1, mark)
        : this.#object(value, depth + 1, mark);
    } else if (value === null || typeof value === 'boolean' || typeof value === 'bigint') {
      this.#buffer.ascii(String(value));
    } else return false;
    return true;
  }

  #array(array: unknown[], depth: number, landmark: unknown): boolean {
    if (array.constructor !== Array && !isBare(array)) return false;
    const { length } = array;
    this.#buffer.byte(Char.OPEN_ARRAY);
    for (let i = 0; i < length; i++) {
      this.#separate(i, depth);
      if (!this.write(array[i], depth, landmark)) return false;
    }
    this.#close(Char.CLOSE_ARRAY, length, depth);
    return true;
  }

  #object(object: object, depth: number, landmark: unknown): boolean {
    if (!isBare(object)) return false;
    const keys = Object.keys(object);
    if (this.#settings.canonical) sortKeys(keys, true);
    this.#buffer.byte(Char.OPEN_OBJECT);
    let count = 0;
    for (let i = 0; i < keys.length; i++) {
      const member: unknown = object[keys[i] as keyof object];
      if (member === undefined) continue;
      this.#separate(count++, depth);
      this.#buffer.string(keys[i]);
      if (this.#isCompact) this.#buffer.byte(Char.COLON);
      else this.#buffer.ascii(this.#settings.colon);
      if (!this.write(member, depth, landmark)) return false;
    }
    this.#close(Char.CLOSE_OBJECT, count, depth);
    return true;
  }

  /** Writes what stands before the member with this index. */
  #separate(index: number, depth: number): void {
    if (index > 0) this.#buffer.byte(Char.COMMA);
    if (!this.#isCompact) this.#buffer.gap(this.#settings, depth, index > 0);
  }

  #close(bracket: number, count: number, depth: number): void {
    if (!this.#isCompact && count > 0) this.#buffer.gap(this.#settings, depth - 1, false);
    this.#buffer.byte(bracket);
  }
}
