export * from './dumper.js';
export * from './macros.js';
export {
  type Body,
  type Chain,
  type ClosureOptions,
  expr,
  fn,
  type FunctionOptions,
  type IfStatement,
  js,
  type Js,
  type ScriptOptions,
  sourceOf,
  type SourceOptions,
  stmt,
  type TryStatement,
  type Variable,
  Writer,
  type WriterOptions,
} from '@jswright/writer';
