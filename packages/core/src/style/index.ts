// What the other packages use of this folder. `restyle` is an entry point of its own, since it needs the parser.
export { countWhile, lineStarts } from './changes.js';
export { checkStyle, type FullStyle, type Style } from './options.js';
export { requote } from './quotes.js';
export { startsLikeContinuation } from './semicolons.js';

/** The order of names inside an import: alphabetical, whatever their case, and the same in every locale. */
export function compareNames(a: string, b: string): number {
  const [first, second] = a.toLowerCase() === b.toLowerCase() ? [a, b] : [a.toLowerCase(), b.toLowerCase()];
  return first < second ? -1 : first > second ? 1 : 0;
}
