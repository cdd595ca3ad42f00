export * from './template/index.js';
export { fn, js } from './writer/ambient.js';
export type { FunctionOptions } from './writer/body.js';
export type { ScriptOptions } from './writer/html.js';
export { origin, type SourcePlace } from './writer/origin.js';
export { type FileLanguage, printProgram, type WriterOptions } from './writer/output.js';
export { locationOf, originAt, type SourceMap, sourceMapOf } from './writer/source-map.js';
export { traceWriters } from './writer/tracing.js';
export type { Variable } from './writer/variable.js';
export {
  type Body,
  type Chain,
  type ClosureOptions,
  type CommentOptions,
  type IfStatement,
  type Js,
  type NewWriterOptions,
  type Source,
  type TryStatement,
  Writer,
} from './writer/writer.js';
