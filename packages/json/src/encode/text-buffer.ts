// Gathers JSON text as UTF-8 in a small block, which costs far less than joining a string for each token.
import { doubleText } from '../number.js';

export * as Char from '../characters.js';

const BLOCK_SIZE = 2 ** 15;
/** The longest text that goes through the block. Even if each unit takes three bytes, it fits. */
const SHORT = 2 ** 10;

const encoder = new TextEncoder();
const decoder = new TextDecoder();
/** Lent to one buffer at a time, because a getter may call `encode` while another call is under way. */
let spare: Uint8Array | undefined;

export class TextBuffer {
  readonly #block = spare ?? new Uint8Array(BLOCK_SIZE);
  readonly #onPiece: ((piece: string) => void) | undefined;
  #at = 0;
  #done = '';

  /** `onPiece` sees the text as it is finished, in runs of whole tokens. */
  constructor(onPiece?: (piece: string) => void) {
    this.#onPiece = onPiece;
    spare = undefined;
  }

  /** Returns all that was written. The buffer must not be used again. */
  end(): string {
    this.#flush();
    spare = this.#block;
    return this.#done;
  }

  byte(code: number): void {
    if (this.#at === BLOCK_SIZE) this.#flush();
    this.#block[this.#at++] = code;
  }

  ascii(text: string): void {
    if (text.length > SHORT) return this.text(text);
    const block = this.#block;
    let at = this.#reserve(text.length);
    for (let i = 0; i < text.length; i++) block[at++] = text.charCodeAt(i);
    this.#at = at;
  }

  /** Writes the white space that a layout has before a member or a closing bracket. */
  gap(
    { indent, spaceAfter }: { indent: string; spaceAfter: boolean },
    level: number,
    followsComma: boolean,
  ): void {
    this.ascii(indent ? '\n' : followsComma && spaceAfter ? ' ' : '');
    if (indent) for (let at = 0; at < level; at++) this.ascii(indent);
  }

  /** The number must be finite. */
  number(value: number): void {
    if ((value | 0) !== value || Object.is(value, -0)) return this.ascii(doubleText(value));
    const block = this.#block;
    let at = this.#reserve('-2147483648'.length);
    if (value < 0) block[at++] = 0x2d; /* - */
    let rest = Math.abs(value) >>> 0;
    for (let bound = 10; bound <= rest; bound *= 10) at++;
    this.#at = at + 1;
    do {
      block[at--] = 0x30 + (rest % 10);
      rest = (rest / 10) >>> 0;
    } while (rest > 0);
  }

  /** Writes a string in quotes. Returns true if it surely needed no escape; the engine writes the others. */
  string(value: string): boolean {
    const { length } = value;
    if (length > SHORT) return this.#stringify(value);
    const block = this.#block;
    let at = this.#reserve(length * 3 + 2);
    block[at++] = 0x22; /* " */
    for (let i = 0; i < length; i++) {
      let code = value.charCodeAt(i);
      if (code < 0x80) {
        if (code < 0x20 || code === 0x22 || code === 0x5c) return this.#stringify(value);
        block[at++] = code;
        continue;
      }
      if (code < 0x800) {
        block[at++] = 0xc0 | (code >> 6);
      } else {
        if (code < 0xd800 || code > 0xdfff) {
          block[at++] = 0xe0 | (code >> 12);
        } else {
          code = value.codePointAt(i++)!;
          // A lone surrogate has no UTF-8 form.
          if (code <= 0xffff) return this.#stringify(value);
          block[at++] = 0xf0 | (code >> 18);
          block[at++] = 0x80 | ((code >> 12) & 0x3f);
        }
        block[at++] = 0x80 | ((code >> 6) & 0x3f);
      }
      block[at++] = 0x80 | (code & 0x3f);
    }
    block[at++] = 0x22;
    this.#at = at;
    return true;
  }

  #stringify(value: string): false {
    this.text(JSON.stringify(value));
    return false;
  }

  /** Writes any text that has no lone surrogate. */
  text(text: string): void {
    if (text.length > SHORT) {
      this.#flush();
      this.#finish(text);
    } else {
      const at = this.#reserve(text.length * 3);
      this.#at = at + encoder.encodeInto(text, this.#block.subarray(at)).written;
    }
  }

  /** Returns an index with room for so many bytes. A token is never split, so a block is whole UTF-8. */
  #reserve(size: number): number {
    if (this.#at + size > BLOCK_SIZE) this.#flush();
    return this.#at;
  }

  #flush(): void {
    this.#finish(decoder.decode(this.#block.subarray(0, this.#at)));
    this.#at = 0;
  }

  #finish(piece: string): void {
    this.#done += piece;
    this.#onPiece?.(piece);
  }
}
