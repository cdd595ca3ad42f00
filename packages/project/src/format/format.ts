// From printed files to all that a folder should hold.
import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, GenerationError } from '@jswright/core';
import { hashesOf, recordText } from '../folder/record.js';
import type { Contents } from '../folder/write.js';
import { inParallel, type Progress } from '../parallel.js';
import { RECORD } from '../paths.js';
import { type ToolName, TOOLS } from './tools.js';

/** The name of an installed formatter, or a function that gets a file's text and its relative path. */
export type Formatter =
  'prettier' | 'oxfmt' | 'biome' | ((text: string, path: string) => string | Promise<string>);

/** A project's files before formatting. With a named formatter this is plain data, and can leave a worker. */
export interface Printed {
  files: Map<string, string>;
  /** The paths of those that are code. The others stay as they are. */
  code: string[];
  formatter: Formatter | undefined;
}

type Format = (text: string, path: string) => Promise<string>;

/** Formatters now and then change their own output, which would then fail their check. */
const MAX_PASSES = 4;

export function checkFormatter(formatter: unknown): void {
  if (formatter === undefined || typeof formatter === 'function') return;
  if (typeof formatter === 'string' && Object.hasOwn(TOOLS, formatter)) return;
  throw new GenerationError(
    'invalid-argument',
    `The option \`formatter\` must be ${Object.keys(TOOLS).map(describe).join(', ')} or a function, not ${describe(formatter)}.`,
  );
}

async function loadTool(name: ToolName, folder: string): Promise<Format> {
  const tool = await TOOLS[name](folder);
  return async (text, path) => {
    for (let pass = 0, last; pass < MAX_PASSES && text !== last; pass++)
      [last, text] = [text, await tool(text, join(folder, path))];
    return text;
  };
}

/** A function that formats the text for a path of `folder`, or says why it cannot. */
export async function loadFormatter(formatter: Formatter, folder: string): Promise<Format> {
  const isOwn = typeof formatter === 'function';
  const format = isOwn ? formatter : await loadTool(formatter, resolve(folder));
  return async (text, path) => {
    try {
      const result: unknown = await format(text, path);
      if (typeof result === 'string' && (result.trim() !== '' || text.trim() === '')) return result;
      throw new Error(`It gave ${describe(result)} in place of the formatted text.`);
    } catch (cause) {
      throw new GenerationError(
        'formatter-failed',
        `${isOwn ? 'The formatter' : formatter} failed on ${path}, so nothing was written. Mend ${isOwn ? 'it' : 'its settings'}, or run without a formatter to see the text that it was given.\n${(cause as Error | undefined)?.message ?? cause}`,
        { cause, path },
      );
    }
  };
}

/** The project's files, formatted. */
export async function formatFiles(
  printed: Printed,
  folder: string,
  onProgress?: Progress,
): Promise<Map<string, string>> {
  const { code, formatter } = printed;
  const files = new Map(printed.files);
  if (formatter === undefined) return files;
  const format = await loadFormatter(formatter, folder);
  const limit = typeof formatter === 'function' ? 1 : availableParallelism();
  await inParallel(
    code,
    limit,
    async (path) => files.set(path, await format(files.get(path)!, path)),
    onProgress,
  );
  return files;
}

/** Adds the record to formatted files. It too must pass the formatter's check. */
export async function withRecord(
  files: Map<string, string>,
  formatter: Formatter | undefined,
  folder: string,
): Promise<Contents> {
  const record = recordText(hashesOf(files));
  if (formatter === undefined) return { files, record };
  try {
    const formatted = await (await loadFormatter(formatter, folder))(record, RECORD);
    if (isDeepStrictEqual(JSON.parse(formatted), JSON.parse(record))) return { files, record: formatted };
  } catch {
    // A formatter that is made for code alone may fail on JSON, or spoil it. Its check then skips JSON too.
  }
  return { files, record };
}
