// The wording of errors about text. Input may be secret, so a message quotes one character at most.
import { Fault } from '../error.js';

/** What the grammar wants next. */
export const EXPECTED = {
  value: 'a value',
  key: 'a key in double quotes',
  colon: '":" after the key',
  nextItem: '"," or "]"',
  nextMember: '"," or "}"',
  end: 'the end of the input',
} as const;

export const TRAILING_COMMA = 'JSON has no trailing comma; the relaxed option allows one.';

const VALUE_START = /^[[{"\dtfn-]/;

function show(character: string): string {
  if (character === '') return EXPECTED.end;
  if (character === '"') return `'"'`;
  if (/[\p{L}\p{N}\p{P}\p{S}]/u.test(character)) return `"${character}"`;
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

function likelyCause(found: string, expected: string): string | undefined {
  if (found === '') return 'Was the input cut short?';
  if (!(Object.values(EXPECTED) as string[]).includes(expected)) return undefined;
  if (/[#/]/.test(found)) return 'JSON has no comments; the relaxed option allows them.';
  if (found === "'") return 'JSON takes double quotes, not single quotes.';
  if (/[“”‘’`]/.test(found)) return 'JSON takes straight double quotes.';
  if (found === '\ufeff') return 'A byte-order mark may stand only at the very start.';
  switch (expected) {
    case EXPECTED.value:
      if (found === '<') return 'Is this an HTML page or XML, rather than JSON?';
      if (found === '(') return 'A tagged value needs the allowTags option.';
      if (/[+.]/.test(found)) return 'A number starts with a digit or a minus sign.';
      if (/[NIu]/.test(found)) return 'JSON has no NaN, Infinity, None or undefined.';
      return /\p{L}/u.test(found) ? 'Text needs double quotes, and literals are in lower case.' : undefined;
    case EXPECTED.nextItem:
    case EXPECTED.nextMember:
      return VALUE_START.test(found) ? 'Is a comma missing?' : undefined;
    case EXPECTED.end:
      return VALUE_START.test(found) ? 'For a second value, as in JSON Lines, use decodeStream.' : undefined;
  }
  return undefined;
}

export function unexpected(text: string, index: number, expected: string, cause?: string): Fault {
  const [found = ''] = text.slice(index, index + 2);
  const advice = cause ?? likelyCause(found, expected);
  const reason = `Expected ${expected} but found ${show(found)}.${advice ? ` ${advice}` : ''}`;
  return new Fault(found === '' ? 'unexpected-end' : 'syntax', reason, index);
}

export const emptyInput = (index: number): Fault =>
  new Fault('unexpected-end', 'Expected a value but the input is empty.', index);

export const duplicateKey = (index: number): Fault =>
  new Fault('duplicate-key', 'Found a duplicate key: this object already has it.', index);

export const notContainer = (index: number): Fault =>
  new Fault('not-container', 'Expected an array or an object, because allowNonref is off.', index);

export const tooDeep = (maxDepth: number, index: number): Fault =>
  new Fault('too-deep', `The nesting is deeper than maxDepth (${maxDepth}).`, index);

export const overMaxSize = (maxSize: number): Fault =>
  new Fault('too-large', `The text is larger than maxSize (${maxSize} bytes).`, 0);

export function overOneString(): Fault {
  const reason = 'The text is too large for one string. Read it with decodeStream, and items or entries.';
  return new Fault('too-large', reason, 0);
}
