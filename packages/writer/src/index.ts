export * from './template/index.js';
export { type ClosureOptions, Writer, type WriterOptions } from './writer/writer.js';
export { type Body, fn, type FunctionOptions } from './writer/body.js';
export type { Chain } from './writer/chain.js';
export type { IfStatement, TryStatement } from './writer/control.js';
export type { ScriptOptions } from './writer/html.js';
export { js, type Js } from './writer/js.js';
export type { Variable } from './writer/variable.js';
