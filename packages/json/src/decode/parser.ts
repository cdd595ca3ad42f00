// Our own parser, for the options and numbers that JSON.parse cannot serve, and to explain errors.
// It keeps open containers on a list rather than on the call stack, so any depth works. The scanner
// has seen the text first, so no limit is checked here.
import * as Char from '../characters.js';
import { Fault } from '../error.js';
import { duplicateKey, EXPECTED, notContainer, TRAILING_COMMA, unexpected } from './explain.js';
import { inOrder } from './key-order.js';
import { fitsIJson, JsonNumber } from '../number.js';
import type { DecodeSettings, JsonTag } from '../options.js';

/** A call takes only so many arguments. */
const MAX_THAW_VALUES = 65_000;

/** An open container. */
class Frame {
  /** The key whose value is being read. */
  key = '';
  /** How many different keys the object has. */
  size = 0;
  /** Whether the object already has that key, perhaps from its prototype. */
  known = false;
  /** Under `keepOrder`, the keys so far, once one of them may be an index. */
  order: string[] | undefined;

  constructor(
    readonly parent: Frame | undefined,
    readonly array: unknown[] | undefined,
    readonly object: Record<string, unknown> | undefined,
    readonly tag?: JsonTag,
  ) {}
}

export class Parser {
  /** The index of the next character to read. */
  at = 0;
  readonly #text: string;
  readonly #settings: DecodeSettings;

  constructor(text: string, settings: DecodeSettings) {
    this.#text = text;
    this.#settings = settings;
  }

  /** Moves past whitespace and comments. Returns the next character's code, or -1 at the end. */
  peek(): number {
    const text = this.#text;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code <= 0x20 && Char.isSpace(code)) continue;
      if ((code === 0x23 || code === 0x2f) && this.#settings.relaxed) {
        at = this.#commentEnd(at) - 1;
        continue;
      }
      this.at = at;
      return code;
    }
    this.at = text.length;
    return -1;
  }

  /** Reads the one value that starts at `at`. With `whole`, nothing but space may follow it. */
  read(whole: boolean): unknown {
    try {
      const value = this.#value();
      if (whole && this.peek() >= 0) throw this.#unexpected(EXPECTED.end);
      return value;
    } finally {
      if (this.#settings.shrink) Char.forgetLastMatch();
    }
  }

  #value(): unknown {
    let frame: Frame | undefined;
    for (;;) {
      let value: unknown;
      const code = this.peek();
      if (code === Char.QUOTE) {
        value = this.#string();
      } else if (code === Char.MINUS || Char.isDigit(code)) {
        value = this.#number();
      } else if (Char.opensContainer(code)) {
        frame = this.#open(code, frame);
        if (this.peek() !== (frame.array ? Char.CLOSE_ARRAY : Char.CLOSE_OBJECT)) {
          if (frame.object) this.#key(frame);
          continue;
        }
        value = this.#close(frame);
        frame = frame.parent;
      } else {
        value = this.#literal(code);
      }

      for (; ; frame = frame.parent) {
        if (frame === undefined) return value;
        store(frame, value);
        if (this.#continues(frame)) break;
        value = this.#close(frame);
      }
    }
  }

  #open(code: number, parent: Frame | undefined): Frame {
    const tag = code === Char.OPEN_TAG ? this.#tag() : undefined;
    this.at++;
    return code === Char.OPEN_OBJECT
      ? new Frame(parent, undefined, {})
      : new Frame(parent, [], undefined, tag);
  }

  /** Reads what follows a member, and returns whether another one comes. */
  #continues(frame: Frame): boolean {
    const closer = frame.array ? Char.CLOSE_ARRAY : Char.CLOSE_OBJECT;
    const code = this.peek();
    if (code === closer) return false;
    if (code !== Char.COMMA) throw this.#unexpected(frame.array ? EXPECTED.nextItem : EXPECTED.nextMember);
    this.at++;
    if (this.peek() === closer) {
      if (this.#settings.relaxed) return false;
      throw this.#unexpected(frame.array ? EXPECTED.value : EXPECTED.key, TRAILING_COMMA);
    }
    if (frame.object) this.#key(frame);
    return true;
  }

  #close({ array, object: members, tag, key, size, order }: Frame): unknown {
    this.at++;
    if (array) {
      if (!tag) return array;
      if (array.length <= MAX_THAW_VALUES) return tag.thaw(...array);
      throw new Fault('too-large', 'A tagged value has more than 65,000 items.', this.at - 1);
    }
    const object = order ? inOrder(members!, order) : members;
    const { keyFilters, filter } = this.#settings;
    let result: unknown;
    if (keyFilters && size === 1 && Object.hasOwn(keyFilters, key)) result = keyFilters[key](members![key]);
    if (filter && result === undefined) result = filter(object);
    return result === undefined ? object : result;
  }

  #key(frame: Frame): void {
    if (this.peek() !== Char.QUOTE) throw this.#unexpected(EXPECTED.key);
    const start = this.at;
    const key = (frame.key = this.#string());
    frame.known = key in frame.object!;
    if (!frame.known || !Object.hasOwn(frame.object!, key)) {
      frame.size++;
      if (this.#settings.keepOrder && Char.isDigit(key.charCodeAt(0)))
        frame.order ??= Object.keys(frame.object!);
      frame.order?.push(key);
    } else if (this.#settings.uniqueKeys) throw duplicateKey(start);
    if (this.peek() !== Char.COLON) throw this.#unexpected(EXPECTED.colon);
    this.at++;
  }

  /** Reads `("Name")`, up to the bracket that follows. */
  #tag(): JsonTag {
    const { tags } = this.#settings;
    if (!tags) throw this.#unexpected(EXPECTED.value);
    this.at++;
    if (this.peek() !== Char.QUOTE) throw this.#unexpected('a tag name in double quotes');
    const start = this.at;
    const name = this.#string();
    if (!Object.hasOwn(tags, name)) throw new Fault('unknown-tag', 'This tag is not listed in tags.', start);
    if (this.peek() !== Char.CLOSE_TAG) throw this.#unexpected('")" after the tag name');
    this.at++;
    if (this.peek() !== Char.OPEN_ARRAY) throw this.#unexpected('"[" after the tag');
    return tags[name];
  }

  #literal(code: number): unknown {
    const word = Char.literalFor(code);
    if (!word) throw this.#unexpected(EXPECTED.value);
    for (let i = 0; i < word.length; i++, this.at++) {
      if (this.#text[this.at] !== word[i]) throw this.#unexpected('true, false or null');
    }
    if (word === 'null') return null;
    const { booleans } = this.#settings;
    return booleans ? booleans[word === 'true' ? 1 : 0] : word === 'true';
  }

  #string(): string {
    const text = this.#text;
    const start = this.at;
    let plain = !this.#settings.shrink;
    let tabs = false;
    let at = start + 1;
    for (let code; (code = at < text.length ? text.charCodeAt(at) : -1) !== 0x22; at++) {
      if (code === 0x5c) {
        plain = false;
        at = this.#escapeEnd(at + 1);
      } else if (code < 0x20) {
        if (code < 0) throw unexpected(text, at, 'a closing quote');
        tabs = code === Char.TAB && this.#settings.relaxed;
        if (!tabs) throw unexpected(text, at, 'a closing quote', 'A control character must be escaped.');
      }
    }
    this.at = at + 1;
    // A slice points into the input, whereas JSON.parse makes a copy as it undoes the escapes.
    const literal = plain ? undefined : text.slice(start, at + 1);
    const value: string = literal
      ? JSON.parse(tabs ? literal.replaceAll('\t', '\\t') : literal)
      : text.slice(start + 1, at);
    if (this.#settings.iJson && Char.NOT_I_JSON.test(value)) {
      const reason = 'I-JSON allows no lone surrogate or noncharacter in a string.';
      throw new Fault('invalid-character', reason, start);
    }
    return value;
  }

  /** The index of the last character of the escape whose letter is at `at`. */
  #escapeEnd(at: number): number {
    const text = this.#text;
    if (text[at] !== 'u') {
      if (at < text.length && '"\\/bfnrt'.includes(text[at])) return at;
      const cause = at < text.length ? 'A backslash itself must be doubled.' : undefined;
      throw unexpected(text, at, 'an escape after the backslash', cause);
    }
    for (let i = at + 1; i <= at + 4; i++) {
      if (i < text.length && '0123456789abcdefABCDEF'.includes(text[i])) continue;
      throw unexpected(text, i, 'a hexadecimal digit');
    }
    return at + 4;
  }

  #number(): unknown {
    const start = this.at;
    if (this.#codeAt(start) === Char.MINUS) this.at++;
    const first = this.at;
    if (this.#codeAt(first) === Char.ZERO && Char.isDigit(this.#codeAt(first + 1))) {
      throw unexpected(this.#text, first + 1, 'no digit after a leading zero');
    }
    this.#digits();
    const integerEnd = this.at;
    if (this.#codeAt(this.at) === Char.DOT) {
      this.at++;
      this.#digits();
    }
    if (Char.isExponent(this.#codeAt(this.at))) {
      const sign = this.#codeAt(++this.at);
      if (sign === Char.PLUS || sign === Char.MINUS) this.at++;
      this.#digits();
    }
    return this.#convert(start, this.at === integerEnd);
  }

  #digits(): void {
    const start = this.at;
    while (Char.isDigit(this.#codeAt(this.at))) this.at++;
    if (this.at === start) throw this.#unexpected('a digit');
  }

  #convert(start: number, integer: boolean): unknown {
    const { numbers, iJson } = this.#settings;
    const text = this.#text.slice(start, this.at);
    if (iJson && !fitsIJson(text)) {
      const reason = 'I-JSON allows no number with more range or precision than a double has.';
      throw new Fault('number-range', reason, start);
    }
    if (numbers === 'exact') return new JsonNumber(this.#detach(text));
    const value = Number(text);
    if (numbers === 'double' || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
    if (integer) return numbers === 'string' ? this.#detach(text) : BigInt(text);
    if (Number.isFinite(value)) return value;
    throw new Fault(
      'number-range',
      "The number is too large for a double; numbers: 'exact' keeps it.",
      start,
    );
  }

  #detach(digits: string): string {
    return this.#settings.shrink ? JSON.parse(`"${digits}"`) : digits;
  }

  #commentEnd(start: number): number {
    const text = this.#text;
    if (text.startsWith('/*', start)) {
      const end = text.indexOf('*/', start + 2);
      if (end < 0) throw unexpected(text, text.length, 'the end of the comment');
      return end + 2;
    }
    if (text[start] === '/' && text[start + 1] !== '/') {
      throw unexpected(text, start + 1, 'a slash or a star to open a comment');
    }
    let at = start;
    while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
    return at;
  }

  /** Never reads past the end, which would make the engine give up its fast code. */
  #codeAt(index: number): number {
    return index < this.#text.length ? this.#text.charCodeAt(index) : -1;
  }

  #unexpected(expected: string, cause?: string): Fault {
    return unexpected(this.#text, this.at, expected, cause);
  }
}

function store(frame: Frame, value: unknown): void {
  if (frame.array) {
    frame.array.push(value);
  } else if (frame.known) {
    // Assignment would reach what is inherited: the __proto__ setter, or a frozen `constructor`.
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(frame.object, frame.key, descriptor);
  } else {
    frame.object![frame.key] = value;
  }
}

/** Holds a top-level value to `allowNonref`, both as it is written and as the filters left it. */
export function assertContainer(text: string, start: number, value: unknown): void {
  if (Char.opensContainer(text.charCodeAt(start)) && typeof value === 'object' && value !== null) return;
  throw notContainer(start);
}
