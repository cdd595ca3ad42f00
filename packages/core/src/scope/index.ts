// What the other packages use of this folder.
export { analyzeScopes } from './analyze.js';
export { lookUp } from './bindings.js';
export type {
  Binding,
  ContextUse,
  Declaration,
  DeclarationKind,
  NameKey,
  NameNode,
  Reference,
  Scope,
  ScopeAnalysis,
  Space,
} from './model.js';
export {
  exportName,
  isAmbientModule,
  isInAmbientModule,
  nameIn,
  topLevelNames,
  valueNames,
} from './modules.js';
export * from './name-generator.js';
export { isHtmlTag, isName, isTagPath } from './occurrences.js';
export { isExported } from './model.js';
export { isLoop, ownerOf } from './owners.js';
export { helperDeclaration } from './helper-marks.js';
export { asComponentName, jsxPragmas } from './jsx.js';
export { checkPatternKey, keptKey, keyNameOf, nameKeyOf } from './keys.js';
export { MUTATING_METHOD } from './value-use.js';
