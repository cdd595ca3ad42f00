// For the other packages. What macro modules call is in api.ts, an entry point of its own.
export { MACRO_HINT, macroSpecifiersIn, mayHoldMacros } from './expand/detect.js';
export * from './expand/index.js';
export { checkOption, type MacroOptions, type Settings, settingsOf } from './expand/options.js';
export { runInProcess } from './run/in-process.js';
export { programOf, type Result, resultOf } from './run/results.js';
export { DEFAULT_TIMEOUT, Runner } from './run/runner.js';
export {
  changedAmong,
  type Dependency,
  hasChanged,
  type BuildInput,
  isOnDisk,
  stateBeforeReading,
  stateBeforeReading as settledStateOf,
  type EnvironmentVariable,
} from './worker/dependencies.js';
export { isOwnFile } from './worker/own-files.js';
export type { Alias, Exports, Job, ExportsReader } from './worker/protocol.js';
export { stripTypes } from './worker/typescript.js';
