// What the other packages use of this folder.
export * from './advice.js';
export * from './errors.js';
export { escapeJson, escapeTemplate, quote, quotemeta } from './escape.js';
export { isValidIdentifier } from './identifiers.js';
export * from './maps.js';
export { type HtmlOptions, scriptTag } from './script-tag.js';
