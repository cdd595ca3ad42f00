// Expands a file for Node. The result is handed to whatever would have read the file, so that tsx or Node's
// own type stripping compiles it as any other, whichever was registered first.
import { pathToFileURL } from 'node:url';
import { expandScript, isOwnFile, mayHoldMacros, settingsOf } from '@jswright/macros';
import { textOf } from '../shared/guard.js';
import { languageOfFile, SCRIPT } from '../shared/languages.js';
import { withInlineMap } from '../shared/virtual.js';

export const settings = settingsOf({});

/** Gives nothing for a file without macros. */
export function expandedText(filename: string): string | undefined {
  if (!SCRIPT.test(filename) || isOwnFile(filename)) return undefined;
  const text = textOf(filename);
  if (!mayHoldMacros(text, settings.attribute)) return undefined;
  const language = languageOfFile(filename) as 'js' | 'jsx' | 'ts' | 'tsx';
  const output = expandScript({ text, filename, language }, settings, []);
  if (!output) return undefined;
  // Node takes a map's sources for URLs.
  const map = { ...JSON.parse(output.map), sources: [pathToFileURL(filename).href] };
  // Without its macro import, Node might no longer take the file for an ES module.
  const code = /\bexports?\b/.test(output.code) ? output.code : `${output.code}\nexport {};`;
  return withInlineMap({ code, map: JSON.stringify(map) });
}
