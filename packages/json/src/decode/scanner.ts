// Finds where a value ends, without building it and without checking its grammar: it only follows
// strings, comments and brackets. It can stop at the end of any chunk and go on with the next, so
// every character is seen once. On the way it enforces the limits on depth and digits, before
// anything is built, and notes whether JSON.parse would get the value right.
import * as Char from '../characters.js';
import { Fault } from '../error.js';
import { tooDeep } from './explain.js';
import type { DecodeSettings } from '../options.js';

/** Making a bigint takes more than linear time, so its length is bounded. */
const MAX_DIGITS = 10_000;
/** Every integer of this many digits is a safe one. */
const SAFE_DIGITS = 15;
/** The count of digits after an `e`: two more cannot overflow a double, but a third may. */
const EXPONENT = SAFE_DIGITS - 2;
/** The count of digits in a fraction or a negative exponent: no string can bring it up to zero. */
const FRACTION = -(2 ** 30);

const enum Mode {
  Start,
  Brackets,
  String,
  Escape,
  Literal,
  Word,
  Slash,
  LineComment,
  BlockComment,
  BlockStar,
}

/**
 * Why a scan stopped: the text ran out, the value ended, or the last character was one too many.
 * After a `word` that no value starts with, and after a limit, scanning may go on to the value's end.
 */
export type Stop = 'more' | 'done' | 'word' | 'depth' | 'digits';

/** Whatever is not punctuation or space continues a word, so that `0x1F` is not read as `0`. */
function inWord(code: number): boolean {
  return code > Char.SPACE ? !'"#(),/:[]{}'.includes(String.fromCharCode(code)) : false;
}

export class Scanner {
  stop: Stop = 'more';
  /** False once the value has a number that JSON.parse may round or overflow, or a comment. */
  native = true;
  /** The index of the latest comma between the value's own members. */
  comma = -1;
  #mode = Mode.Start;
  /** Whether the value is a container, rather than the one string, word or comment being read. */
  #nested = false;
  #depth = 0;
  #depthLeft = 0;
  #digits = 0;
  /** The letters of a top-level literal that have yet to come. */
  #letters = '';
  readonly #settings: DecodeSettings;

  constructor(settings: DecodeSettings) {
    this.#settings = settings;
  }

  /** Gets ready for a value that stands inside `outerDepth` containers. */
  begin(outerDepth: number): void {
    this.stop = 'more';
    this.native = true;
    this.#mode = Mode.Start;
    this.#nested = false;
    this.#depth = this.#digits = 0;
    this.#depthLeft = this.#settings.maxDepth - outerDepth;
  }

  /** Gets ready to go on from an item of an array that is the last of `depth` containers. */
  beginInArray(depth: number): void {
    this.begin(depth - 1);
    this.comma = -1;
    this.#mode = Mode.Brackets;
    this.#nested = true;
    this.#depth = 1;
  }

  /** Scans on from `from`, sets `stop`, and returns the index after the last character that it took. */
  scan(text: string, from: number): number {
    let at = from;
    this.stop = 'more';
    while (at < text.length && this.stop === 'more') {
      if (this.#mode === Mode.Brackets) at = this.#brackets(text, at);
      else if (this.#mode === Mode.String) at = this.#string(text, at);
      else if (this.#step(text.charCodeAt(at))) at++;
    }
    return at;
  }

  /** The fault, if the scan that returned `end` stopped at a limit. */
  breach(end: number): Fault | undefined {
    if (this.stop === 'depth') return tooDeep(this.#settings.maxDepth, end - 1);
    if (this.stop !== 'digits') return undefined;
    return new Fault('too-large', 'An integer has more than 10,000 digits.', end - 1);
  }

  /** Nearly all input passes through this loop, so it keeps to locals and literals. */
  #brackets(text: string, from: number): number {
    const { length } = text;
    let depth = this.#depth;
    let digits = this.#digits;
    let at = from;
    let comma = this.comma;
    const depthLeft = this.#depthLeft;
    while (at < length) {
      const code = text.charCodeAt(at++);
      if (code === 0x22 /* " */) {
        const end = text.indexOf('"', at);
        if (end < 0 || text.charCodeAt(end - 1) === 0x5c /* \ */) {
          this.#mode = Mode.String;
          break;
        }
        at = end + 1;
      } else if (code <= 0x3a) {
        if (code >= 0x30) {
          if (code === 0x3a /* : */) digits = 0;
          else if (++digits > SAFE_DIGITS && this.#longNumber(digits)) break;
        } else if (code === 0x2c /* , */) {
          digits = 0;
          if (depth === 1) comma = at - 1;
        } else if (code === 0x2d /* - */) {
          if (digits === EXPONENT) digits = FRACTION;
        } else if (code === 0x2e /* . */) {
          digits = FRACTION;
        } else if (code > 0x20 && this.#opensComment(code)) {
          break;
        }
      } else if ((code | 0x20) === 0x7b /* [ or { */) {
        if (depth++ === depthLeft) {
          this.stop = 'depth';
          break;
        }
      } else if ((code | 0x20) === 0x7d /* ] or } */) {
        if (--depth <= 0) {
          this.stop = 'done';
          break;
        }
      } else if ((code | 0x20) === 0x65 /* e or E */) {
        digits = EXPONENT;
      }
    }
    this.comma = comma;
    this.#depth = depth;
    this.#digits = digits;
    return at;
  }

  #string(text: string, from: number): number {
    const end = Char.stringEnd(text, from);
    if (end >= 0) this.#endToken();
    else if (Char.endsInEscape(text, from, text.length)) this.#mode = Mode.Escape;
    return end >= 0 ? end : text.length;
  }

  /** Takes one character in the modes where speed matters little. False leaves it unread. */
  #step(code: number): boolean {
    switch (this.#mode) {
      case Mode.Start:
        return this.#start(code);
      case Mode.Escape:
        this.#mode = Mode.String;
        return true;
      case Mode.Literal:
        if (code !== this.#letters.charCodeAt(0)) return this.#badWord(code);
        this.#letters = this.#letters.slice(1);
        if (this.#letters === '') this.stop = 'done';
        return true;
      case Mode.Word:
        if (Char.isDigit(code)) {
          if (++this.#digits > SAFE_DIGITS) this.#longNumber(this.#digits);
        } else if (inWord(code)) {
          this.#digits = FRACTION;
        } else {
          this.stop = 'done';
        }
        return this.stop !== 'done';
      case Mode.Slash:
        if (code !== Char.SLASH && code !== Char.STAR) return this.#endToken();
        this.#mode = code === Char.SLASH ? Mode.LineComment : Mode.BlockComment;
        return true;
      case Mode.LineComment:
        return code === Char.LINE_FEED || code === Char.RETURN ? this.#endToken() : true;
      default:
        if (this.#mode === Mode.BlockStar && code === Char.SLASH) this.#endToken();
        else this.#mode = code === Char.STAR ? Mode.BlockStar : Mode.BlockComment;
        return true;
    }
  }

  #start(code: number): boolean {
    if (Char.opensContainer(code) && (code !== Char.OPEN_TAG || this.#settings.tags)) {
      this.#nested = true;
      this.#mode = Mode.Brackets;
      return false;
    }
    if (code === Char.QUOTE) {
      this.#mode = Mode.String;
      return true;
    }
    this.native = false;
    if (Char.isDigit(code) || code === Char.MINUS) {
      this.#mode = Mode.Word;
      return code === Char.MINUS;
    }
    const literal = Char.literalFor(code);
    if (literal) {
      this.#mode = Mode.Literal;
      this.#letters = literal;
      return false;
    }
    if (!this.#opensComment(code)) this.#badWord(code);
    return true;
  }

  #badWord(code: number): boolean {
    this.#mode = Mode.Word;
    this.stop = inWord(code) ? 'word' : 'done';
    return this.stop === 'word';
  }

  #opensComment(code: number): boolean {
    if (!this.#settings.relaxed || (code !== Char.HASH && code !== Char.SLASH)) return false;
    this.#mode = code === Char.HASH ? Mode.LineComment : Mode.Slash;
    this.native = false;
    return true;
  }

  /** Returns whether the number has just passed the limit. */
  #longNumber(digits: number): boolean {
    if (this.#settings.numbers !== 'double') this.native = false;
    if (digits !== MAX_DIGITS + 1) return false;
    this.stop = 'digits';
    return true;
  }

  #endToken(): false {
    if (this.#nested) this.#mode = Mode.Brackets;
    else this.stop = 'done';
    return false;
  }
}
