// For the other packages. What generators call is in api.ts, an entry point of its own.
export { type Dependency, hasChanged, survey } from './dependencies.js';
export { isCodeMacro } from './host.js';
export type { Exports, Job, Reader } from './protocol.js';
export { programOf, type Result, resultOf } from './results.js';
export { runHere } from './here.js';
export { DEFAULT_TIMEOUT, Runner } from './runner.js';
export { stripTypes } from './worker/typescript.js';
