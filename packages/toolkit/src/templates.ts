export { builtin } from '@jswright/core';
export {
  data,
  doc,
  expr,
  interpolate,
  join,
  type Modifiers,
  modify,
  type Operator,
  part,
  sourceOf,
  type SourceOptions,
  stmt,
} from '@jswright/writer';
