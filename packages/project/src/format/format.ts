// From printed files to all that a folder should hold.
import { join, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { describe, GenerationError, invalidArgument } from '@jswright/core';
import type { Contents } from '../folder/contents.js';
import { hashesOf, recordText } from '../folder/record.js';
import { dropIfPromise, inParallel, type Progress } from '../promises.js';
import { RECORD } from '../paths.js';
import { splitMapComment } from './map-comment.js';
import { throughFormatter } from './source-maps.js';
import type { Texts } from './tool.js';
import { configuredTool, type ToolName, TOOLS } from './tools.js';

/**
 * The name of an installed formatter, `'auto'` for whichever of those is set up, or a function that
 * gets a file's text and its relative path.
 */
export type Formatter =
  'prettier' | 'oxfmt' | 'biome' | 'auto' | ((text: string, path: string) => string | Promise<string>);

/** A project's files before formatting. With a named formatter this is plain data, and can leave a worker. */
export interface Printed extends Contents {
  /** The paths of those that are code, and so are formatted. */
  code: string[];
  formatter: Formatter | undefined;
  /** Whether generated code has a source map beside it. */
  hasMaps?: boolean;
}

/** Formats texts, by their paths in one folder. */
type FormatTexts = (texts: Texts, onProgress?: Progress) => Promise<Texts>;

const failure = (name: ToolName | undefined, path: string, cause: unknown): GenerationError =>
  new GenerationError(
    'formatter-failed',
    `${name ?? 'The formatter'} failed on ${path}, so nothing was written. Mend ${name ? 'its settings' : 'it'}, or run without a formatter to see the text that it was given.\n${(cause as Error | undefined)?.message ?? cause}`,
    { cause, path },
  );

const isResultFor = (text: string, result: unknown): result is string =>
  typeof result === 'string' && (result.trim() !== '' || text.trim() === '');

function checked(text: string, result: unknown): string {
  if (isResultFor(text, result)) return result;
  throw new Error(`It gave ${describe(result)} in place of the formatted text.`);
}

/** Formats those of the texts that `done` lacks, a file at a time. */
const eachWith =
  (format: (text: string, path: string) => unknown, lanes: number, name?: ToolName) =>
  async (texts: Texts, onProgress?: Progress, done: Texts = new Map()): Promise<Texts> => {
    const results = new Map(texts);
    async function work([path, text]: [string, string]): Promise<void> {
      const result = done.get(path);
      try {
        results.set(path, isResultFor(text, result) ? result : checked(text, await format(text, path)));
      } catch (cause) {
        throw failure(name, path, cause);
      }
    }
    await inParallel([...texts], lanes, work, onProgress);
    return results;
  };

/** Starts a formatter for a folder, gives it to `work`, and stops it. Where there is none, `work` gets none. */
export async function withFormatter<T>(
  formatter: Formatter | undefined,
  folder: string,
  work: (format: FormatTexts | undefined) => Promise<T>,
): Promise<T> {
  if (typeof formatter === 'function') return work(eachWith(formatter, 1));
  const root = resolve(folder);
  const name = formatter === 'auto' ? configuredTool(root) : formatter;
  if (!name) return work(undefined);
  const tool = TOOLS[name](root);
  const each = eachWith((text, path) => tool.one(text, join(root, path)), tool.lanes, name);
  try {
    // What fails in the batch is tried again by itself, which gives the tool's own error for that file.
    return await work(async (texts, onProgress) =>
      each(texts, onProgress, await tool.all?.(texts).catch(() => undefined)),
    );
  } finally {
    await tool.close?.();
  }
}

/** The text of each file of code, without the comment that leads to its map. */
function codeIn({ code, files, userFiles, hasMaps }: Printed): Texts {
  const textOf = (path: string): string =>
    userFiles?.get(path)?.text ?? (hasMaps ? splitMapComment(files.get(path)!)[0] : files.get(path)!);
  return new Map(code.map((path) => [path, textOf(path)]));
}

function withFormatted(printed: Printed, formatted: Texts): Contents {
  const [files, userFiles] = [new Map(printed.files), new Map(printed.userFiles)];
  for (const [path, text] of formatted) {
    if (userFiles.has(path)) userFiles.set(path, { text });
    else if (!printed.hasMaps) files.set(path, text);
    else {
      const [before, comment] = splitMapComment(files.get(path)!);
      const map = throughFormatter(JSON.parse(files.get(`${path}.map`)!), path, before, text);
      const end = /\r\n/.test(text) ? '\r\n' : '\n';
      files.set(path, text.replace(/(?<=[^\n])$/, end) + comment.replace('\n', end));
      files.set(`${path}.map`, `${JSON.stringify(map)}\n`);
    }
  }
  return { files, userFiles };
}

/** The record must pass the formatter's check too. */
async function formattedRecord({ files }: Contents, format: FormatTexts): Promise<string | undefined> {
  const plain = recordText(hashesOf(files));
  try {
    const record = (await format(new Map([[RECORD, plain]]))).get(RECORD)!;
    return isDeepStrictEqual(JSON.parse(record), JSON.parse(plain)) ? record : undefined;
  } catch {
    // A formatter that is made for code alone may fail on JSON, or spoil it. Its check then skips JSON too.
    return undefined;
  }
}

/** The files that `print` gives, formatted. The formatter starts first, so that it gets ready meanwhile. */
export const formatProject = (
  formatter: Formatter | undefined,
  folder: string,
  print: () => Printed,
  { withRecord, onProgress }: { withRecord?: boolean; onProgress?: Progress } = {},
): Promise<Contents> =>
  withFormatter(formatter, folder, async (format) => {
    const printed = print();
    if (!format) return printed;
    const contents = withFormatted(printed, await format(codeIn(printed), onProgress));
    return withRecord ? { ...contents, record: await formattedRecord(contents, format) } : contents;
  });

const cannotWaitFor = (name: string): GenerationError =>
  invalidArgument(
    `renderSync() cannot wait for ${name}, which is async. Use render(), or the option \`style\` in place of \`formatter\`.`,
  );

export function formatProjectSync(printed: Printed, folder: string): Contents {
  const formatter = printed.formatter === 'auto' ? configuredTool(resolve(folder)) : printed.formatter;
  if (!formatter) return printed;
  if (typeof formatter === 'string') throw cannotWaitFor(formatter);
  const formatted: Texts = new Map();
  for (const [path, text] of codeIn(printed)) {
    try {
      const result = formatter(text, path);
      if (!dropIfPromise(result)) formatted.set(path, checked(text, result));
    } catch (cause) {
      throw failure(undefined, path, cause);
    }
    if (!formatted.has(path)) throw cannotWaitFor('the formatter');
  }
  return withFormatted(printed, formatted);
}
