export type { ReadContext } from './read/analysis.js';
export { dump } from './forms/literal.js';
export { dumpModule } from './forms/module.js';
export { dataNode, toAst, toModuleAst } from './forms/trees.js';
export {
  type DumpOptions,
  type ModuleOptions,
  toCode,
  type TypeOptions,
  type ValueOptions,
} from './options.js';
export { hjsdump, jsdump, jsdumpLines, type LinesOptions, toLinesAst } from './forms/lines.js';
export { jsodump, type LiteOptions, toLiteAst } from './forms/lite-object.js';
export { asConst } from './build/as-const.js';
export { typeOf } from './forms/type-of.js';
export { dumpDeclarations, typeOfDumped } from './forms/declarations.js';
export { fitToType } from './types/fit.js';
