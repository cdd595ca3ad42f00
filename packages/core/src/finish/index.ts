// What the other packages use of this folder.
export { exportAs, exportDefault, exportOf } from './exports.js';
export {
  finishAlone,
  type FinishOptions,
  finishProgram,
  finishWithin,
  type ModuleFormat,
  type StatementOrder,
} from './finish.js';
export { flatten } from './flatten.js';
export { type Import, importDeclarations } from './imports.js';
export type { Surroundings } from './resolve-names.js';
export { checkSize } from './size.js';
export type { Syntax } from './survey.js';
