// What a file's text alone says about macros, in any language, without a parse.

/** Every file with a macro or a snippet matches. Bundlers run this natively, so it keeps to plain syntax. */
export const MACRO_HINT = /(?:with|assert)["':\s]*[{/]|["']jswright["']/;

const GAP = String.raw`(?:\s|/\*(?:[^*]|\*(?!/))*\*/|//.*\n)*`;
const ATTRIBUTES = String.raw`\b(?:with|assert)["']?${GAP}(?::${GAP})?\{[^{}]*\btype\b[^{}]*\}`;

const ANY_ATTRIBUTES = new RegExp(ATTRIBUTES, 'g');
const IMPORT_WITH_ATTRIBUTES = new RegExp(
  String.raw`["']([^"'\n]+)["']${GAP}(?:,\s*\{\s*["']?)?(${ATTRIBUTES})`,
  'g',
);
const SNIPPET_IMPORT = /\{[^{}]*\bsnippet\b[^{}]*\}\s*from\s*["']jswright["']/;

/** A quick look that spares most files a parse. Without `attribute`, any `type` counts. */
export const mayHoldMacros = (source: string, attribute = ''): boolean =>
  (source.includes('snippet') && /["']jswright["']/.test(source)) ||
  [...source.matchAll(ANY_ATTRIBUTES)].some(([text]) => text.includes(attribute));

/** The specifiers that the text seems to import for build-time code. It may only be quoting them. */
export function macroSpecifiersIn(source: string, attribute: string): string[] {
  const specifiers = [...source.matchAll(IMPORT_WITH_ATTRIBUTES)]
    .filter(([, , attributes]) => attributes.split(/["']/).includes(attribute))
    .map(([, specifier]) => specifier);
  return SNIPPET_IMPORT.test(source) ? [...specifiers, 'jswright'] : specifiers;
}
