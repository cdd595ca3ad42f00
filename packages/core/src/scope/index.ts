// What the other packages use of this folder.
export { type AnalyzeOptions, analyzeScopes } from './analyze.js';
export { isHoistedFromBlock, lookUp } from './bindings.js';
export type {
  Binding,
  ContextUse,
  ContextWord,
  Declaration,
  DeclarationKind,
  NameKey,
  NameNode,
  Occurrence,
  Reference,
  Scope,
  ScopeAnalysis,
  ScopeKind,
  Space,
} from './model.js';
export { exportName, nameIn, topLevelNames, valueNames } from './modules.js';
export {
  nameFromHint,
  NameGenerator,
  TYPE_KEYWORDS,
  TYPE_OPERATORS,
  WRAPPER_NAMES,
} from './name-generator.js';
export { isHtmlTag, isName, isTagPath } from './occurrences.js';
export { contextWordOf, isLoop, ownerOf } from './owners.js';
export { helperDeclaration, helpersOf } from './helper-marks.js';
export { asComponentName, JSX_FACTORY, jsxPragmas } from './jsx.js';
export { checkPatternKey, keptKey, keyNameOf } from './keys.js';
