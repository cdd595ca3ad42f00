// What the other packages use of this folder.
export { expandBabelFile, expandFile } from './expansion.js';

export { fileOf, moveSpecifiers } from './specifiers.js';
export {
  type ExpandedText,
  expandScript,
  expandText,
  type SourceLanguage,
  type SourceLanguage as Language,
} from './text/expand-text.js';
export type { ScriptLanguage } from './text/parse.js';
