// What the other packages use of this folder.
export { adopt } from './adopt.js';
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
} from './babel.js';
export { blankLine, type Comment, hasLayout, isDescribed, withCommentsOf } from './comments.js';
export { type DataMark, dataMarkOf } from './data-mark.js';
export { inMajor, type Major, majorOf } from './compatibility.js';
export {
  globalName,
  type HelperMark,
  identityOf,
  type ImportMark,
  type Mark,
  marked,
  markOf,
  type NamedMark,
  variableOf,
} from './marks.js';
export { declaresOnlyTypes, isErased, isMetadata, type Meaning, meaningAt } from './meaning.js';
export * as n from './nodes.js';
export { type Origin, originOf, withOrigin } from './origin.js';
export { type Located, mapChildren, type NodePath, pathIn, ROOT } from './path.js';
export { hasOwnThis, readsAtOnce, type Role, roleOf, suspends, usesThis } from './roles.js';
export {
  isCalled,
  isOperandOf,
  isTarget,
  isWrapper,
  outermost,
  outerPath,
  TARGETS,
  unwrapped,
} from './wrappers.js';
export { isProjectPath, projectPath, projectSpecifier } from './project-path.js';
