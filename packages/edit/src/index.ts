// For the other packages. What users get is chosen in `toolkit`.
export { at, editorAt, type PluginPath, toNode } from './at.js';
export { type Edit, edit, type EditOptions, openEdit } from './edit.js';
export { keysChanged } from './match/configuration.js';
export { attributesOf, importedName, stringIn } from './match/modules.js';
export type { Selection } from './selection.js';
export { Reprinter } from './text/reprinter.js';
export { SourceText, type TextRange } from './text/source-text.js';
export { walk } from './match/analyzed-tree.js';
