import { forgetLastMatch } from '../characters.js';
import { Fault, JsonError } from '../error.js';

export type Encoding = 'UTF-8' | 'UTF-16BE' | 'UTF-16LE' | 'UTF-32BE' | 'UTF-32LE';

/** The longest string that V8 makes; other engines allow more. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

/**
 * Stands in the text for each unit that is invalid in its encoding, so that the values around it
 * can still be read. Unlike U+FFFD it is illegal in JSON, so it cannot slip into a result, and as
 * one unit it keeps offsets true.
 */
const SUBSTITUTE = '\x1a';
const NO_BYTES = new Uint8Array();
const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function assertInput(input: unknown): asserts input is string | Uint8Array {
  if (typeof input === 'string') return;
  // The tag, unlike instanceof, holds for an array from another realm.
  if (ArrayBuffer.isView(input) && (input as Uint8Array)[Symbol.toStringTag] === 'Uint8Array') return;
  const kind = Object.prototype.toString.call(input).slice(8, -1);
  throw new JsonError('invalid-argument', `JSON text must be a string or a Uint8Array, but got ${kind}.`);
}

/** How many bytes a text takes. Each surrogate counts as half a pair, so a text may be cut anywhere. */
export function sizeIn(encoding: Encoding, text: string): number {
  if (encoding.startsWith('UTF-16')) return text.length * 2;
  const narrow = encoding === 'UTF-8';
  let size = narrow ? text.length : text.length * 4;
  const first = text.search(/[^\0-\x7f]/);
  if (first < 0) return size;
  forgetLastMatch();
  for (let i = first; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) continue;
    if ((unit & 0xf800) === 0xd800) size += narrow ? 1 : -2;
    else if (narrow) size += unit < 0x800 ? 1 : 2;
  }
  return size;
}

/** RFC 4627, section 3: JSON starts with ASCII, so zero bytes tell the encoding when no mark does. */
function detect(bytes: Uint8Array, last: boolean): Encoding | undefined {
  const [a, b] = [bytes[0], bytes[1]];
  const wide = bytes.length > 1 && (a === 0 || b === 0 || a + b === 0xfe + 0xff);
  if (!last && bytes.length < (wide ? 4 : 2)) return undefined;
  if (!wide) return 'UTF-8';
  if (a === 0 && b === 0) return 'UTF-32BE';
  if (a === 0 || (a === 0xfe && b === 0xff)) return 'UTF-16BE';
  return bytes[2] === 0 && bytes[3] === 0 ? 'UTF-32LE' : 'UTF-16LE';
}

/** The length of the UTF-8 sequence that a byte starts, or 0 if it starts none. */
function sequenceLength(lead: number): number {
  if (lead < 0xc2) return lead < 0x80 ? 1 : 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
}

/** Table 3-7 of the Unicode standard: no overlong form, no surrogate, nothing past U+10FFFF. */
function isSequence(bytes: Uint8Array, at: number): boolean {
  const lead = bytes[at];
  const length = sequenceLength(lead);
  if (length < 2) return length === 1;
  for (let i = 1; i < length; i++) if ((bytes[at + i] & 0xc0) !== 0x80) return false;
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return bytes[at + 1] >= low && bytes[at + 1] <= high;
}

/** Turns bytes into text, chunk by chunk, and holds back a character that a chunk cuts. */
export class ByteDecoder {
  encoding: Encoding | undefined;
  /** How many bytes made the text that was last returned. */
  used = 0;
  #rest = NO_BYTES;
  #substituted = false;

  read(chunk: Uint8Array, last: boolean): string {
    let bytes = chunk;
    if (this.#rest.length > 0) {
      bytes = new Uint8Array(this.#rest.length + chunk.length);
      bytes.set(this.#rest);
      bytes.set(chunk, this.#rest.length);
    }
    if (bytes.length === 0) return '';
    this.encoding ??= detect(bytes, last);
    if (this.encoding === undefined) return this.#holdBack(bytes, 0);
    return this.encoding === 'UTF-8' ? this.#readNarrow(bytes, last) : this.#readWide(bytes, last);
  }

  /** The text of any bytes held back, for when no more bytes follow. */
  flush(): string {
    return this.read(NO_BYTES, true);
  }

  /** The first invalid unit in a part of the text that this decoder made. */
  faultIn(text: string, from = 0, to = text.length): Fault | undefined {
    const index = this.#substituted ? text.slice(from, to).indexOf(SUBSTITUTE) : -1;
    if (index < 0) return undefined;
    const reason = `Found bytes that are not ${this.encoding}. Is the input compressed, cut short or in another encoding, such as Latin-1?`;
    return new Fault('invalid-encoding', reason, from + index);
  }

  #holdBack(bytes: Uint8Array, from: number): '' {
    this.used = from;
    // A copy, because the caller may reuse its buffer.
    this.#rest = from === bytes.length ? NO_BYTES : new Uint8Array(bytes.subarray(from));
    return '';
  }

  #readNarrow(bytes: Uint8Array, last: boolean): string {
    let end = bytes.length;
    if (!last) {
      let lead = end - 1;
      while (lead > 0 && end - lead < 3 && (bytes[lead] & 0xc0) === 0x80) lead--;
      if (lead + sequenceLength(bytes[lead]) > end) end = lead;
    }
    this.#holdBack(bytes, end);
    const whole = end === bytes.length ? bytes : bytes.subarray(0, end);
    try {
      return utf8.decode(whole);
    } catch {
      const mended = new Uint8Array(whole);
      for (let i = 0; i < end; i += sequenceLength(mended[i])) {
        if (!isSequence(mended, i)) mended[i] = this.#substitute();
      }
      return utf8.decode(mended);
    }
  }

  #readWide(bytes: Uint8Array, last: boolean): string {
    const width = this.encoding!.startsWith('UTF-16') ? 2 : 4;
    const little = this.encoding!.endsWith('LE');
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const unitAt = (at: number): number => {
      if (at + width > bytes.length) return -1;
      return width === 2 ? view.getUint16(at, little) : view.getUint32(at, little);
    };
    const points: number[] = [];
    let text = '';
    let at = 0;
    for (; at < bytes.length; at += width) {
      const unit = unitAt(at);
      const opensPair = width === 2 && unit >> 10 === 0xd800 >> 10;
      const next = opensPair ? unitAt(at + 2) : 0;
      if (!last && (unit < 0 || next < 0)) break;
      if (next >> 10 === 0xdc00 >> 10) {
        points.push(unit, next);
        at += 2;
      } else {
        const invalid = unit < 0 || unit > 0x10ffff || (unit >= 0xd800 && unit <= 0xdfff);
        points.push(invalid ? this.#substitute() : unit);
      }
      // A call takes only so many arguments.
      if (points.length >= 8192) text += String.fromCodePoint(...points.splice(0));
    }
    this.#holdBack(bytes, Math.min(at, bytes.length));
    return text + String.fromCodePoint(...points);
  }

  #substitute(): number {
    this.#substituted = true;
    return SUBSTITUTE.charCodeAt(0);
  }
}
