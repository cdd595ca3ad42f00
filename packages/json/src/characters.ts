export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const RETURN = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const OPEN_TAG = 0x28;
export const CLOSE_TAG = 0x29;
export const STAR = 0x2a;
export const PLUS = 0x2b;
export const COMMA = 0x2c;
export const MINUS = 0x2d;
export const DOT = 0x2e;
export const SLASH = 0x2f;
export const ZERO = 0x30;
export const COLON = 0x3a;
export const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
export const CLOSE_OBJECT = 0x7d;

export const isSpace = (code: number): boolean =>
  code <= SPACE && (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB);

export const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;

/** `e` or `E`. */
export const isExponent = (code: number): boolean => (code | 0x20) === 0x65;

export const opensContainer = (code: number): boolean =>
  code === OPEN_ARRAY || code === OPEN_OBJECT || code === OPEN_TAG;

/** The literal that starts with this character. */
export const literalFor = (code: number): 'true' | 'false' | 'null' | undefined =>
  code === 0x74 ? 'true' : code === 0x66 ? 'false' : code === 0x6e ? 'null' : undefined;

/** RFC 7493, section 2.1. */
export const NOT_I_JSON = /[\p{Surrogate}\p{Noncharacter_Code_Point}]/u;

/** The engine keeps the subject of the last match alive, and with it the input that it was cut from. */
export function forgetLastMatch(): void {
  /^/.test('');
}

/** The index after the quote that closes a string, or -1. `from` is inside the string, and not inside an escape. */
export function stringEnd(text: string, from: number): number {
  for (let quote = text.indexOf('"', from); quote >= 0; quote = text.indexOf('"', quote + 1)) {
    if (!endsInEscape(text, from, quote)) return quote + 1;
  }
  return -1;
}

/** Whether a part of a string's source ends in an odd number of backslashes. */
export function endsInEscape(text: string, from: number, end: number): boolean {
  let run = end;
  while (run > from && text.charCodeAt(run - 1) === BACKSLASH) run--;
  return (end - run) % 2 === 1;
}
