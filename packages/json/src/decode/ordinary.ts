// Recognises the usual text, which is shallow and has only small numbers, and so can go straight to
// JSON.parse. One pattern does that in about half the time that the scanner takes. Like the scanner,
// it checks no grammar: up to the first fault, where JSON.parse stops, both see the same tokens.
import { forgetLastMatch } from '../characters.js';
import type { DecodeSettings } from '../options.js';

/** A pattern cannot count, so it spells out each level, and each adds to the time to compile it. */
const DEPTH = 12;
/** The engine keeps a note for every token, to backtrack by. Matching a window at a time bounds that memory. */
const WINDOW = 2 ** 20;

// No character can be matched in two ways, so failing takes linear time too.
const FILLER = String.raw`[^"[\]{}\d]*`;
const CONTENTS = String.raw`[^"\\]*(?:\\.[^"\\]*)*`;
/** Escapes matter only where a backslash stands before the next quote, and it is quicker not to look for them. */
const STRING = String.raw`"(?:[^"]*"(?<!\\")|(?=[^"]*\\")${CONTENTS}")`;
/** Too few digits for an integer to be rounded, or for an exponent to overflow. */
const NUMBER = String.raw`\d{1,15}(?:\.\d+)?(?:[eE](?:-\d+|\+?\d\d?))?(?![\d.eE])`;
/** The end of a window, or a string that runs past it. */
const CUT = String.raw`(?=(?:"${CONTENTS})?$)`;

function tokens(depth: number): string {
  const container = depth > 0 ? String.raw`|[[{]${tokens(depth - 1)}(?:[\]}]|${CUT})` : '';
  // These close what earlier windows have opened.
  const closer = depth === DEPTH ? String.raw`|[\]}]` : '';
  return `${FILLER}(?:(?:${STRING}|${NUMBER}${container}${closer})${FILLER})*`;
}

const ORDINARY = new RegExp(tokens(DEPTH) + CUT, 'y');

/** Whether the text surely breaks no limit, and JSON.parse will either read it rightly or refuse it. */
export function isOrdinary(text: string, { native, allowNonref, maxDepth }: DecodeSettings): boolean {
  if (!native || !allowNonref) return false;
  // Nothing tells how many containers a window leaves open, so each counts as the most it can.
  let windows = Math.floor(maxDepth / DEPTH);
  let at = 0;
  while (at < text.length && text.length - at <= windows-- * WINDOW) {
    // Ending after a comma, a window cuts no number and no escape.
    const end = text.length - at <= WINDOW ? text.length : text.lastIndexOf(',', at + WINDOW) + 1;
    ORDINARY.lastIndex = 0;
    if (!ORDINARY.test(text.slice(at, end)) || ORDINARY.lastIndex === 0) break;
    at += ORDINARY.lastIndex;
  }
  forgetLastMatch();
  return at === text.length;
}
