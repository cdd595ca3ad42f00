// What the other packages use of this folder.
export { exportAs, exportDefault, exportOf } from './exports.js';
export { finishAlone, type FinishOptions, finishProgram, finishWithin, type ModuleFormat } from './finish.js';
export { flatten } from './flatten.js';
export type { Surroundings } from './globals.js';
export { type Import, importDeclarations } from './imports.js';
export { checkCycles, type StatementOrder } from './order.js';
export { checkSize } from './size.js';
export type { Syntax } from './usage.js';
