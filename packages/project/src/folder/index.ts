// Checking and writing a folder. This entry point loads no Babel, since the command prints in another thread.
export { checkFolder } from './check.js';
export { type Contents, textsOf } from './contents.js';
export { writeFolder } from './write.js';
