// Lets JSON.parse read a text whose only unusual tokens are long integers, such as 64-bit ids. Each
// is swapped for a small placeholder, and put back into the result.
//
// They are found by their digits alone, which is far quicker than following the strings. A placeholder
// starts with a tab, so one that lands in a string makes JSON.parse fail, and our parser takes over.
import * as Char from '../characters.js';
import type { DecodeSettings } from '../options.js';
import { parseNatively } from './native.js';
import { isOrdinary } from './ordinary.js';

const FEWEST_DIGITS = 16;
/** Longer ones are left to the scanner, which holds them to its limit. */
const MOST_DIGITS = 100;
/** Spelled out, the digits let the engine skip through the text. With a count it reads every character. */
const DIGITS = new RegExp(`${'\\d'.repeat(FEWEST_DIGITS)}+`, 'g');

/** The placeholders count down from here. V8 reads and stores up to nine digits without making a double. */
const FIRST = -900_000_001;
const LAST = -999_999_999;
/** A number in the text that might equal a placeholder: by its own digits, or through an exponent. */
const LOOKALIKE = /-(?<=[\s:,[]-)(?:9\d{8,14}(?!\d)|[\d.]+[eE](?!-))/y;

function hasLookalike(text: string): boolean {
  for (let at = text.indexOf('-'); at >= 0; at = text.indexOf('-', at + 1)) {
    // The dashes of dates and words are the most, and need no pattern.
    if (Char.isDigit(text.charCodeAt(at - 1))) continue;
    LOOKALIKE.lastIndex = at;
    if (LOOKALIKE.test(text)) return true;
  }
  return false;
}

const opensValue = (code: number): boolean =>
  code === Char.COLON || code === Char.COMMA || code === Char.OPEN_ARRAY;
const closesValue = (code: number): boolean =>
  code === Char.COMMA || code === Char.CLOSE_OBJECT || code === Char.CLOSE_ARRAY;

/** Whether these characters have what a member of a container has on either side. */
function standsAlone(text: string, start: number, end: number): boolean {
  while (start > 0 && Char.isSpace(text.charCodeAt(start - 1))) start--;
  while (end < text.length && Char.isSpace(text.charCodeAt(end))) end++;
  return opensValue(text.charCodeAt(start - 1)) && closesValue(text.charCodeAt(end));
}

function valueOf(digits: string, numbers: DecodeSettings['numbers']): unknown {
  const mayBeSafe = digits.length <= FEWEST_DIGITS + 1;
  if (numbers === 'double' || (mayBeSafe && Number.isSafeInteger(Number(digits)))) return Number(digits);
  // Made anew, the string does not keep the input alive.
  return numbers === 'string' ? String(BigInt(digits)) : BigInt(digits);
}

/** The text with placeholders. What they stand for is added to `values`. */
function withPlaceholders(text: string, values: unknown[], { numbers }: DecodeSettings): string {
  let made = '';
  let from = 0;
  for (DIGITS.lastIndex = 0; DIGITS.test(text);) {
    const end = DIGITS.lastIndex;
    let start = end - FEWEST_DIGITS;
    while (start > 0 && Char.isDigit(text.charCodeAt(start - 1))) start--;
    if (end - start > MOST_DIGITS || text.charCodeAt(start) === Char.ZERO) continue;
    if (text.charCodeAt(start - 1) === Char.MINUS) start--;
    if (!standsAlone(text, start, end)) continue;
    made += `${text.slice(from, start)}\t${FIRST - values.length}`;
    values.push(valueOf(text.slice(start, end), numbers));
    from = end;
  }
  return made + text.slice(from);
}

const isPlaceholder = (value: unknown): value is number =>
  typeof value === 'number' && value <= FIRST && value >= LAST;

/** Recurses no deeper than an ordinary text nests. */
function putBack(holder: Record<string | number, unknown>, values: unknown[]): void {
  if (Array.isArray(holder)) {
    for (let index = 0; index < holder.length; index++) {
      const member: unknown = holder[index];
      if (typeof member === 'object' && member !== null) putBack(member as typeof holder, values);
      else if (isPlaceholder(member)) holder[index] = values[FIRST - member];
    }
    return;
  }
  for (const key in holder) {
    if (!Object.prototype.hasOwnProperty.call(holder, key)) continue;
    const member = holder[key];
    if (typeof member === 'object' && member !== null) putBack(member as typeof holder, values);
    else if (isPlaceholder(member)) holder[key] = values[FIRST - member];
  }
}

/** The value of a text, or undefined if it has no long integer, or anything else that is unusual or wrong. */
export function parseWithLongIntegers(text: string, settings: DecodeSettings): unknown {
  if (!settings.native) return undefined;
  const values: unknown[] = [];
  const changed = withPlaceholders(text, values, settings);
  const isSafe = values.length > 0 && !hasLookalike(text) && isOrdinary(changed, settings);
  Char.forgetLastMatch();
  const value = isSafe ? parseNatively(changed) : undefined;
  if (value !== undefined) putBack(value as Record<string, unknown>, values);
  return value;
}
