// What the other packages use of this folder.
export { expandBabelFile } from './expansion.js';

export { fileOf, moveSpecifiers } from './specifiers.js';
export { type ExpandedText, expandScript, expandText, type SourceLanguage } from './text/expand-text.js';
export type { ScriptLanguage } from './text/parse.js';
