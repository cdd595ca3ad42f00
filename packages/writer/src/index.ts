export * from './template/index.js';
export { fn, js } from './writer/ambient.js';
export type { FunctionOptions } from './writer/body.js';
export type { ScriptOptions } from './writer/html.js';
export type { Variable } from './writer/variable.js';
export {
  type Body,
  type Chain,
  type ClosureOptions,
  type IfStatement,
  type Js,
  type TryStatement,
  Writer,
  type WriterOptions,
} from './writer/writer.js';
