export * from './names.js';
export {
  Code,
  code,
  GenerationError,
  type GenerationErrorCode,
  type HtmlOptions,
  isCode,
  type PrintOptions,
  quotemeta,
  type Style,
} from '@jswright/core';
export {
  dump,
  dumpModule,
  type DumpOptions,
  hjsdump,
  jsdump,
  jsdumpLines,
  jsodump,
  type LinesOptions,
  type LiteOptions,
  type ModuleOptions,
  toAst,
  toCode,
  toLinesAst,
  toLiteAst,
  toModuleAst,
} from '@jswright/dumper';
