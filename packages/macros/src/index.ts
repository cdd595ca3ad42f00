// For the other packages. What macro modules call is in api.ts, an entry point of its own.
export { MACRO_HINT, macroSpecifiersIn, mayHoldMacros } from './expand/detect.js';
export { expandBabelFile } from './expand/expansion.js';
export { checkOption, type MacroOptions, type Settings, settingsOf } from './expand/options.js';
export { moveSpecifiers, moving } from './expand/specifiers.js';
export { expandScript, expandText, type ModuleText, type SourceFile } from './expand/text/expand-text.js';
export { misuse, warnOnce } from './host.js';
export { runInProcess } from './run/in-process.js';
export * from './run/index.js';
export { programOf } from './run/results.js';
export { mayKeepState } from './run/state.js';
export { checkRuntime, type ModuleHooks, registerHooks } from './worker/load/runtime.js';
export { intercept } from './worker/track/observer.js';
