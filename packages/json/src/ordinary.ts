// Recognises the usual text, which is shallow and has only small numbers, and so can go straight to
// JSON.parse. One pattern does that in about half the time that the scanner takes. Like the scanner,
// it checks no grammar: up to the first fault, where JSON.parse stops, both see the same tokens.
import { forgetLastMatch } from './characters.js';
import type { DecodeSettings } from './options.js';

/** A pattern cannot count, so it spells out each level, and each adds to the time to compile it. */
const DEPTH = 12;
/** The engine keeps a note for every token, to backtrack by. This bounds that memory. */
const MAX_LENGTH = 2 ** 20;

// No character can be matched in two ways, so failing takes linear time too.
const FILLER = String.raw`[^"[\]{}\d]*`;
/** Escapes matter only where a backslash stands before the next quote, and it is quicker not to look for them. */
const STRING = String.raw`"(?:[^"]*"(?<!\\")|(?=[^"]*\\")[^"\\]*(?:\\.[^"\\]*)*")`;
/** Too few digits for an integer to be rounded, or for an exponent to overflow. */
const NUMBER = String.raw`\d{1,15}(?:\.\d+)?(?:[eE](?:-\d+|\+?\d\d?))?(?![\d.eE])`;

function tokens(depth: number): string {
  const container = depth > 0 ? String.raw`|[[{]${tokens(depth - 1)}[\]}]` : '';
  return `${FILLER}(?:(?:${STRING}|${NUMBER}${container})${FILLER})*`;
}

const ORDINARY = new RegExp(`^${tokens(DEPTH)}$`);

/** Whether the text surely breaks no limit, and JSON.parse will either read it rightly or refuse it. */
export function isOrdinary(text: string, { native, allowNonref, maxDepth }: DecodeSettings): boolean {
  if (!native || !allowNonref || maxDepth < DEPTH || text.length > MAX_LENGTH) return false;
  const matches = ORDINARY.test(text);
  forgetLastMatch();
  return matches;
}
