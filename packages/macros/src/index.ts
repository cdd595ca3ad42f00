// For the other packages. What macro modules call is in api.ts, an entry point of its own.
export { MACRO_HINT, macroSpecifiersIn, mayHoldMacros } from './expand/detect.js';
export { expandBabelFile } from './expand/expansion.js';
export { checkOption, type MacroOptions, type Settings, settingsOf } from './expand/options.js';
export { moveSpecifiers, moving } from './expand/specifiers.js';
export { expandScript, expandText, type ModuleText, type SourceFile } from './expand/text/expand-text.js';
export { misuse } from './host.js';
export { runInProcess } from './run/in-process.js';
export { Poller } from './run/poller.js';
export { programOf } from './run/results.js';
export { Runner, stopWorkers } from './run/runner.js';
export { warnOnce } from './run/warnings.js';
export * from './worker/dependencies.js';
export { checkRuntime, type ModuleHooks, registerHooks } from './worker/load/runtime.js';
export { isOwnFile } from './worker/own-files.js';
export type { Alias, Exports } from './worker/protocol.js';
export { intercept } from './worker/track/observer.js';
export { stripTypes } from './worker/typescript.js';
