export type { Context } from './graph.js';
export { dataNode, dump, toAst } from './literal.js';
export { dumpModule, type ModuleOptions, toModuleAst } from './module.js';
export { type DumpOptions, toCode, type ValueOptions } from './options.js';
export { hjsdump, jsdump, jsdumpLines, type LinesOptions, toLinesAst } from './lines.js';
export { jsodump, type LiteOptions, toLiteAst } from './lite.js';
