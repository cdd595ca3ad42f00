// What the other packages use of this folder.
export * from './adopt.js';
export * from './babel.js';
export * from './comments.js';
export * from './data-mark.js';
export * from './edges.js';
export * from './fields.js';
export * from './marks.js';
export * from './meaning.js';
export * from './origin.js';
export * from './path.js';
export * from './project-path.js';
export * from './roles.js';
export * from './tool-comments.js';
export * from './top-level.js';
export * from './wrappers.js';
export { inMajor, type Major, majorOf } from './compatibility.js';
export * as n from './nodes.js';
