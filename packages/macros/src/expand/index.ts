// What the other packages use of this folder.
export { expandFile } from './expansion.js';
export { toNode } from './fit.js';
export { fileOf, moveSpecifiers } from './specifiers.js';
export { type ExpandedText, expandText, type Language } from './text/expand-text.js';
