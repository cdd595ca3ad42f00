// What the other packages use of this folder.
export { analyzeScopes } from './analyze.js';
export { lookUp } from './bindings.js';
export { helperDeclaration } from './helper-marks.js';
export * from './jsx.js';
export * from './keys.js';
export * from './model.js';
export * from './modules.js';
export * from './name-generator.js';
export { isHtmlTag, isName, isTagPath } from './occurrences.js';
export { SCOPE_OPENERS } from './openers.js';
export { isLoop, ownerOf } from './owners.js';
export { memberKey, MUTATING_METHOD } from './value-use.js';
export { readsItself } from './self-reads.js';
