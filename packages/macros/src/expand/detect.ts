// What a file's text alone says about macros, in any language, without a parse.

/** Every file with a macro or a snippet matches. Bundlers run this natively, so it keeps to plain syntax. */
export const MACRO_HINT = /(?:with|assert)["':\s]*[{/]|["']jswright["']/;

const COMMENT = String.raw`/\*(?:[^*]|\*(?!/))*\*/|//.*(?!.)`;
const STRING = String.raw`"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'`;
const GAP = String.raw`(?:\s|${COMMENT})*`;
const LIST = String.raw`\{(?:[^{}/"']|${COMMENT}|${STRING})*\}`;
const ATTRIBUTES = String.raw`\b(?:with|assert)["']?${GAP}(?::${GAP})?${LIST}`;

const ANY_ATTRIBUTES = new RegExp(ATTRIBUTES, 'g');
const IMPORT_WITH_ATTRIBUTES = new RegExp(
  String.raw`["']([^"'\n]+)["']${GAP}(?:,${GAP}\{${GAP}["']?)?(${ATTRIBUTES})`,
  'g',
);
const TOOLKIT_IMPORT = new RegExp(String.raw`(${LIST})${GAP}from${GAP}["']jswright["']`, 'g');

/** An escape could spell either word. */
const mayName = (attributes: string, attribute: string): boolean =>
  attributes.includes('\\') || (attributes.includes('type') && attributes.includes(attribute));

const mayHoldSnippets = (source: string): boolean =>
  source.includes('snippet') && /["']jswright["']/.test(source);

/** A quick look that spares most files a parse. Without `attribute`, any `type` counts. */
export const mayHoldMacros = (source: string, attribute = ''): boolean =>
  mayHoldSnippets(source) || [...source.matchAll(ANY_ATTRIBUTES)].some(([text]) => mayName(text, attribute));

/** The specifiers that the text seems to import for build-time code. It may only be quoting them. */
export function macroSpecifiersIn(source: string, attribute: string): string[] {
  const specifiers = [...source.matchAll(IMPORT_WITH_ATTRIBUTES)]
    .filter(([, , text]) => /\btype\b/.test(text) && text.split(/["']/).includes(attribute))
    .map(([, specifier]) => specifier);
  const hasSnippet =
    mayHoldSnippets(source) &&
    [...source.matchAll(TOOLKIT_IMPORT)].some(([, names]) => /\bsnippet\b/.test(names));
  return hasSnippet ? [...specifiers, 'jswright'] : specifiers;
}
