// Paths and single files. This entry point loads no Babel, so `jswright json` starts quickly.
export { problemOf, withLineFeeds } from './disk/compare.js';
export * from './disk/locations.js';
export { type ByteChunks, replaceFile, replaceFileSync } from './disk/replace.js';
export { PRINT } from './print-key.js';
export { mapComment } from './format/map-comment.js';
