export type { Context } from './read/analysis.js';
export { dataNode, dump, toAst } from './forms/literal.js';
export { dumpModule, type ModuleOptions, toModuleAst } from './forms/module.js';
export { type DumpOptions, toCode, type ValueOptions } from './options.js';
export { hjsdump, jsdump, jsdumpLines, type LinesOptions, toLinesAst } from './forms/lines.js';
export { jsodump, type LiteOptions, toLiteAst } from './forms/lite-object.js';
export { asConst } from './build/as-const.js';
