// The dumper's output forms, from the flags of `dump`.
import { type HtmlOptions, scriptTag } from '@jswright/core';
import {
  dump,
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
}

const FORMS: Record<Format, (value: unknown, options: Omit<DumpForm, 'format'>) => string> = {
  esm: (value, options) => dumpModule(value, options),
  cjs: (value, options) => dumpModule(value, { ...options, format: 'cjs' }),
  expr: (value, options) => dump(value, options),
  lines: (value, { name = 'data', ...options }) => jsdump(name, value, options),
  lite: (value, { name = 'Item', ...options }) =>
    jsodump({ ...options, protoName: name, data: value as object }),
};

export function render(value: unknown, { format, html, ...options }: DumpForm): string {
  const text = FORMS[format](value, options);
  if (!html) return `${text}\n`;
  return `${scriptTag(`\n${text}\n`, { ...options, type: format === 'esm' ? 'module' : undefined })}\n`;
}
