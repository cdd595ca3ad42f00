export { sourceOf, type SourceOptions } from './source-of.js';
export { isWriter, statementsOf } from './statements.js';
export { expr, stmt } from './tags.js';
