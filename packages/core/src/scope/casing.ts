// Spells any text as a name in one of the usual cases.
type NameCase = 'camel' | 'pascal' | 'constant';

/** Where a word starts inside a run of letters: `get|User`, `v2|Api`, `HTTP|Server`, but not `UR|Ls`. */
const HUMP =
  /(?<=[\p{Ll}\p{Lo}\p{N}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu}\p{M}*)(?=\p{Lu}\p{M}*\p{Ll})(?!\p{Lu}s(?!\p{Ll}))/u;

const capitalized = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

/** The result is empty for text without a letter or digit, and may be a reserved word or start with a digit. */
export function inCase(text: string, style: NameCase): string {
  // No name can hold such digits as ² and ½.
  const plain = text.replace(/\p{No}/gu, (digit) => digit.normalize('NFKC'));
  // Text that is all in capitals has no acronyms to tell from its words.
  const mixed = /\p{Ll}/u.test(plain) ? plain : plain.toLowerCase();
  const runs =
    mixed.match(/(?:(?=\p{ID_Continue})[\p{L}\p{N}])(?:(?=\p{ID_Continue})[\p{L}\p{N}\p{M}])*/gu) ?? [];
  const words = runs.flatMap((run) => run.split(HUMP));
  if (style === 'constant') return words.join('_').toUpperCase();
  return words
    .map((word, index) => (index === 0 && style === 'camel' ? word.toLowerCase() : capitalized(word)))
    .join('');
}
