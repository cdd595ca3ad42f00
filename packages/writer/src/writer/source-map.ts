// Source maps: from the origins of printed text to the standard's format, https://tc39.es/ecma426/
import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { type Mapping, memoized, type Origin } from '@jswright/core';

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

/** An absolute path. Its `root` is empty, a drive such as `C:`, or a share such as `//host/share`. */
interface AbsolutePath {
  root: string;
  names: string[];
}

const ROOT = /^(?:[a-z]:(?=\/)|\/\/[^/]+\/[^/]+|(?=\/))/i;

function pathOfUrl(url: string): string {
  const { host, pathname } = new URL(url);
  return (host && `//${host}`) + decodeURIComponent(pathname).replace(/^\/(?=[a-z]:\/)/i, '');
}

/** For a path or a `file:` URL. Outside Node, the working folder is the root. */
function absolute(file: string): AbsolutePath {
  let path = (file.startsWith('file:') ? pathOfUrl(file) : file).replaceAll('\\', '/');
  if (!ROOT.test(path)) {
    const working = (globalThis as { process?: { cwd?(): string } }).process?.cwd?.() ?? '';
    path = `${working.replaceAll('\\', '/').replace(/\/$/, '')}/${path}`;
  }
  const root = ROOT.exec(path)?.[0] ?? '';
  const names: string[] = [];
  for (const name of path.slice(root.length).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return { root, names };
}

/** The names that lead from a folder to a file, unless they have different roots. */
function wayFrom(folder: AbsolutePath, { root, names }: AbsolutePath): string[] | undefined {
  // Only Windows has roots with names, and it ignores case.
  const isSame = (a: string, b?: string): boolean => (root ? a.toLowerCase() === b?.toLowerCase() : a === b);
  if (!isSame(folder.root, root)) return undefined;
  let shared = 0;
  while (shared < folder.names.length && isSame(folder.names[shared], names[shared])) shared++;
  return [...folder.names.slice(shared).fill('..'), ...names.slice(shared)];
}

/** What a URL would take for its own syntax, or would drop. */
const inUrl = (names: string[]): string => names.join('/').replace(/[%#?\t\n\r]|^ | $/g, encodeURIComponent);

/** The URL of a source, as seen from a folder. Any but that of a file stays as it is. */
function urlFrom(folder: AbsolutePath, source: string): string {
  if (isRemote(source)) return source;
  const path = absolute(source);
  const way = wayFrom(folder, path);
  // A colon in the first name would end a scheme.
  if (way) return inUrl(way[0]?.includes(':') ? ['.', ...way] : way);
  const start = path.root.startsWith('//') ? 'file:' : path.root ? 'file:///' : 'file://';
  return start + inUrl([path.root, ...path.names]);
}

/** An origin as a message shows it. */
export function locationOf({ source, line, column }: Origin): string {
  const way = isRemote(source) ? undefined : wayFrom(absolute('.'), absolute(source));
  return `${way?.join('/') ?? source}:${line}:${column}`;
}

/** The origin of the text at a line and column, both counted from 1. */
export const originAt = (mappings: Mapping[], line: number, column: number): Origin | undefined =>
  mappings.findLast((mapping) => mapping.line === line && mapping.column < column)?.origin;

/** The map for text that will be saved as `file`, or else somewhere in the working folder. */
export function sourceMapOf(mappings: Mapping[], file?: string): SourceMap {
  const folder = absolute(file ?? '.');
  const name = file === undefined ? undefined : folder.names.pop();
  const sources = new Map<string, { index: number; content?: string }>();
  const urlOf = memoized((source: string) => urlFrom(folder, source));

  const lines = Array.from({ length: mappings.at(-1)?.line ?? 0 }, (): SourceMapSegment[] => []);
  for (const { line, column, origin } of mappings) {
    if (!origin) {
      lines[line - 1].push([column]);
      continue;
    }
    const url = urlOf(origin.source);
    const source = sources.get(url) ?? { index: sources.size };
    source.content ??= origin.content;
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
