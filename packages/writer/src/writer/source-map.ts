// Source maps: from the origins of printed text to the standard's format, https://tc39.es/ecma426/
import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { Mapping, Origin } from '@jswright/core';

/** A source map of version 3, ready for `JSON.stringify`. */
export interface SourceMap {
  version: 3;
  file?: string;
  sources: string[];
  /** Present if an `origin` gave its `content`. */
  sourcesContent?: (string | null)[];
  names: string[];
  mappings: string;
}

/** Whether a source is a URL, and not that of a file. A scheme has at least two letters, unlike a drive on Windows. */
const isRemote = (source: string): boolean => /^(?!file:)[a-z][a-z\d+.-]+:/i.test(source);

/** The names in an absolute path for a path or a `file:` URL. Outside Node, the working folder is the root. */
function namesIn(place: string): string[] {
  const path = (place.startsWith('file:') ? decodeURIComponent(new URL(place).pathname) : place).replaceAll(
    '\\',
    '/',
  );
  const working = (globalThis as { process?: { cwd?(): string } }).process?.cwd?.() ?? '';
  const names: string[] = [];
  for (const name of (/^([a-z]:)?\//i.test(path) ? path : `${working}/${path}`).split(/[\\/]/)) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return names;
}

/** The way from a folder to a source. Any URL but that of a file stays as it is. */
function relativeTo(folder: string[], source: string): string {
  if (isRemote(source)) return source;
  const names = namesIn(source);
  let shared = 0;
  while (shared < folder.length && folder[shared] === names[shared]) shared++;
  return [...folder.slice(shared).fill('..'), ...names.slice(shared)].join('/');
}

/** An origin as a message shows it. */
export const locationOf = ({ source, line, column }: Origin): string =>
  `${relativeTo(namesIn('.'), source)}:${line}:${column}`;

/** The origin of the text at a line and column, both counted from 1. */
export const originAt = (mappings: Mapping[], line: number, column: number): Origin | undefined =>
  mappings.findLast((mapping) => mapping.line === line && mapping.column < column)?.origin;

/** The map for text that will be saved as `file`, or else somewhere in the working folder. */
export function sourceMapOf(mappings: Mapping[], file?: string): SourceMap {
  const folder = namesIn(file ?? '.');
  const name = file === undefined ? undefined : folder.pop();
  const sources = new Map<string, { index: number; content?: string }>();
  // A source is read as a URL.
  const urlOf = (source: string): string =>
    isRemote(source) ? source : relativeTo(folder, source).replace(/[%#?]/g, encodeURIComponent);
  const urls = new Map<string, string>();

  const lines = Array.from({ length: mappings.at(-1)?.line ?? 0 }, (): SourceMapSegment[] => []);
  for (const { line, column, origin } of mappings) {
    if (!origin) {
      lines[line - 1].push([column]);
      continue;
    }
    const url = urls.get(origin.source) ?? urlOf(origin.source);
    const source = sources.get(url) ?? { index: sources.size };
    source.content ??= origin.content;
    urls.set(origin.source, url);
    sources.set(url, source);
    lines[line - 1].push([column, source.index, origin.line - 1, origin.column - 1]);
  }
  const contents = Array.from(sources.values(), ({ content }) => content ?? null);
  return {
    version: 3,
    ...(name !== undefined && { file: name }),
    sources: [...sources.keys()],
    ...(contents.some((content) => content !== null) && { sourcesContent: contents }),
    names: [],
    mappings: encode(lines),
  };
}
