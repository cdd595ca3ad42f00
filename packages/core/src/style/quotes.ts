import type { FullStyle } from './options.js';

const ESCAPE_OR_QUOTE = /\\[^]|["']/g;

/**
 * The source of a string literal in the `wanted` quotes, or in the others if those need fewer backslashes.
 * Every other escape stays, so a literal that was safe in a script tag still is.
 */
export function requote(literal: string, wanted: FullStyle['quote']): string {
  const body = literal.slice(1, -1);
  if (!/["']/.test(body)) return wanted + body + wanted;
  const other = wanted === '"' ? "'" : '"';
  const quote = body.split(wanted).length > body.split(other).length ? other : wanted;
  const escaped = body.replace(ESCAPE_OR_QUOTE, (found) => {
    const character = found.at(-1)!;
    return character === quote ? `\\${quote}` : character === '"' || character === "'" ? character : found;
  });
  return quote + escaped + quote;
}
