// Running a module and following its inputs. This entry point loads no Babel, so the command starts quickly.
export * from '../worker/dependencies.js';
export { isOwnFile } from '../worker/own-files.js';
export type { Alias, Exports } from '../worker/protocol.js';
export { stripTypes } from '../worker/typescript.js';
export { Poller } from './poller.js';
export { Runner, stopWorkers } from './runner.js';
