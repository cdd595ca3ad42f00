// Writing and checking one file. This entry point loads no Babel, so `jswright json` starts quickly.
export { problemOf, withLineFeeds } from './disk/compare.js';
export { identityOf, isSameFile, isWithin } from './disk/locations.js';
export { type Chunks, replaceFile, replaceFileSync } from './disk/replace.js';
