// For the other packages. What users get is chosen in `toolkit`.
export {
  checkChoice,
  checkText,
  describe,
  GenerationError,
  type GenerationErrorCode,
  isStackOverflow,
  tooDeep,
  withinLimits,
} from './text/errors.js';
export { escapeJson, escapeTemplate, quotemeta } from './text/escape.js';
export { type HtmlOptions, scriptTag } from './text/script-tag.js';

export { adopt } from './tree/adopt.js';
export {
  BABEL_MAJOR,
  eachChild,
  fieldsOf,
  getBindingIdentifiers,
  isDeclaration,
  isExpression,
  isFunction,
  isStatement,
  isType,
  isValidES3Identifier,
  isValidIdentifier,
  shallowCopy,
  VISITOR_KEYS,
} from './tree/babel.js';
export { blankLine, type Comment, hasLayout, isDescribed, withCommentsOf } from './tree/comments.js';
export { type DataMark, dataMarkOf } from './tree/data-mark.js';
export { inMajor, type Major, majorOf } from './tree/majors.js';
export { globalName, type ImportMark, type Mark, marked, markOf } from './tree/marks.js';
export { declaresOnlyTypes, isMetadata, type Meaning, meaningAt } from './tree/meaning.js';
export * as n from './tree/nodes.js';
export { type Origin, originOf, withOrigin } from './tree/origin.js';
export { isTarget, mapChildren, type Place, placeIn, ROOT, TARGETS } from './tree/place.js';
export { hasOwnThis, readsAtOnce, type Role, roleOf, suspends, usesThis } from './tree/roles.js';

export { printData, printedAhead } from './print/data.js';
export { layOut, onOneLine } from './print/layout.js';
export { breakBefore, printLine } from './print/line.js';
export type { Mapping } from './print/mappings.js';
export { print, printMapped, type PrintOptions } from './print/print.js';

export { exportAs, exportDefault, exportOf } from './finish/exports.js';
export {
  finishAlone,
  type FinishOptions,
  finishProgram,
  finishWithin,
  type ModuleFormat,
} from './finish/finish.js';
export { flatten } from './finish/flatten.js';
export { type Import, importDeclarations } from './finish/imports.js';
export { exportName, nameIn, topLevelNames, valueNames } from './finish/modules.js';
export { isIdentifierName, MAX_ARGUMENTS } from './finish/repair/index.js';
export type { Surroundings } from './finish/settle.js';
export { checkSize } from './finish/size.js';
export { nameFromHint, NameSupply } from './finish/supply.js';
export type { Syntax } from './finish/survey.js';

export {
  asDeclaration,
  asExpression,
  Code,
  code,
  INSPECT,
  inOurMajor,
  IS_CODE,
  MAJOR,
  isCode,
  NODE,
  nodeOf,
  wrap,
} from './code.js';
export {
  bindingOf,
  builtin,
  checkExportName,
  ident,
  imported,
  type ImportOptions,
  isBindable,
  pathOf,
  unique,
} from './names.js';
