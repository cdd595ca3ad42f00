// For the other packages. What users get is chosen in `toolkit`.
export { adopt } from './tree/adopt.js';
export * from './tree/babel.js';
export * from './code.js';
export { withCommentsOf } from './tree/comments.js';
export { TARGETS } from './finish/copy.js';
export * from './text/errors.js';
export { escapeJson, quotemeta } from './text/escape.js';
export * from './finish/finish.js';
export { flatten } from './finish/flatten.js';
export * from './text/script-tag.js';
export { breakBefore, layOut, onOneLine } from './print/layout.js';
export { printData } from './print/data.js';
export { type DataMark, dataMarkOf } from './tree/data-mark.js';
export { inMajor, type Major, majorOf } from './tree/majors.js';
export * from './tree/marks.js';
export {
  exportAs,
  exportDefault,
  exportName,
  importDeclarations,
  nameIn,
  topLevelNames,
} from './finish/modules.js';
export * from './names.js';
export * as n from './tree/nodes.js';
export * from './print/print.js';
export { isIdentifierName, MAX_ARGUMENTS } from './finish/repair.js';
export * from './tree/roles.js';
export type { Import, Surroundings } from './finish/settle.js';
export * from './finish/supply.js';
