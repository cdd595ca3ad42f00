export { data, interpolate, join, type Operator } from './template/from-values.js';
export { doc } from './template/doc.js';
export { type Modifiers, modify } from './template/modify.js';
export { sourceOf, type SourceOptions } from './template/source-of.js';
export { isWriter, statementsOf } from '@jswright/core';
export { expr, part, stmt } from './template/tags.js';
export { nodeIn, slotOf } from './template/values/slots.js';
export { errorInText, faultsIn, isParseError, pluginsFor, reasonOf } from './template/syntax/parse.js';
export { itemsAt } from './template/parts/items.js';
export { isPart } from './template/parts/part.js';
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
