// For the other packages. What macro modules call is in api.ts, an entry point of its own.
export { MACRO_HINT, macroSpecifiersIn, mayHoldMacros } from './expand/detect.js';
export * from './expand/index.js';
export { checkOption, type MacroOptions, type Settings, settingsOf } from './expand/options.js';
export { runInProcess } from './run/in-process.js';
export { Poller } from './run/poller.js';
export { programOf } from './run/results.js';
export { Runner, stopWorkers } from './run/runner.js';
export { warnOnce } from './run/warnings.js';
export {
  changedAmong,
  type Dependency,
  hasChanged,
  type BuildInput,
  isOnDisk,
  stateOf,
} from './worker/dependencies.js';
export { checkRuntime, registerHooks } from './worker/load/runtime.js';
export { isOwnFile } from './worker/own-files.js';
export type { Alias, Exports, Job } from './worker/protocol.js';
export { intercept } from './worker/track/observer.js';
export { stripTypes } from './worker/typescript.js';
