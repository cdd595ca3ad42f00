// The dumper's output forms, from the flags of `dump`.
import { type HtmlOptions, scriptTag } from '@jswright/core';
import {
  dump,
  dumpDeclarations,
  dumpModule,
  jsdump,
  jsodump,
  type LinesOptions,
  type LiteOptions,
  type ModuleOptions,
} from '@jswright/dumper';

export type Format = 'esm' | 'cjs' | 'expr' | 'lines' | 'lite';

/** Plain data, so that it can be sent to the thread in which a module runs. */
export interface DumpForm
  extends Omit<ModuleOptions, 'format'>, LinesOptions, Omit<LiteOptions, 'protoName' | 'data'>, HtmlOptions {
  format: Format;
  name?: string;
  html?: boolean;
  dts?: boolean;
}

const FORMS: Record<Format, (value: unknown, options: Omit<DumpForm, 'format'>) => string> = {
  esm: (value, options) => dumpModule(value, options),
  cjs: (value, options) => dumpModule(value, { ...options, format: 'cjs' }),
  expr: (value, options) => dump(value, options),
  lines: (value, { name = 'data', ...options }) => jsdump(name, value, options),
  lite: (value, { name = 'Item', ...options }) =>
    jsodump({ ...options, protoName: name, data: value as object }),
};

/** The text of the output and, for --dts, that of its declarations. */
export function render(value: unknown, { format, html, dts, ...options }: DumpForm): string[] {
  const text = FORMS[format](value, options);
  if (html)
    return [`${scriptTag(`\n${text}\n`, { ...options, type: format === 'esm' ? 'module' : undefined })}\n`];
  if (!dts) return [`${text}\n`];
  return [`${text}\n`, `${dumpDeclarations(value, { ...options, format: format as 'esm' | 'cjs' })}\n`];
}
