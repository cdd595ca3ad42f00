// A source map through a formatter. Both texts are parsed, and statement is matched to statement by
// the names and values in each, which formatters leave alone. What has no match is left unmapped.
import type * as t from '@babel/types';
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { eachChild, isStatement } from '@jswright/core';
import { parse } from '@jswright/core/parser';
import { pluginsFor, type SourceMap } from '@jswright/writer';

interface Outline {
  /** Equal for two statements that say the same, apart from the statements inside them. */
  key: string;
  /** The statement and its nodes, down to those statements. */
  nodes: t.Node[];
  inner: Outline[];
}

/** Formatters add and drop these. */
const IGNORED = new Set<t.Node['type']>([
  'BlockStatement',
  'EmptyStatement',
  'JSXText',
  'TSParenthesizedType',
]);

/** The name or value in a node. Keys gain and lose their quotes, so that is all that counts. */
function wordIn(node: t.Node): string | undefined {
  const { name, value } = node as { name?: unknown; value?: unknown };
  const word = typeof name === 'string' ? name : node.type.endsWith('Literal') ? value : undefined;
  // JSX gains and loses {" "}.
  return word === undefined || word === ' ' ? undefined : String(word);
}

function outlineOf(statement: t.Node): Outline {
  const [nodes, inner]: [t.Node[], Outline[]] = [[], []];
  function visit(node: t.Node): void {
    const isIgnored = IGNORED.has(node.type);
    if (node !== statement && !isIgnored && isStatement(node)) return void inner.push(outlineOf(node));
    if (!isIgnored) nodes.push(node);
    eachChild(node, visit);
  }
  visit(statement);
  // An import's names may be sorted, and what `export` stands before tells two exports apart.
  const words = nodes.flatMap((node) => wordIn(node) ?? []).sort();
  const own = statement.type === 'Program' ? '' : words.join('\0');
  return {
    key: `${statement.type}\0${own}${'declaration' in statement ? (inner[0]?.key ?? '') : ''}`,
    nodes,
    inner,
  };
}

function parsed(text: string, path: string): Outline {
  const dialect = {
    typescript: /tsx?$/.test(path),
    jsx: !/ts$/.test(path),
    declaration: /\.d\.[cm]?ts$/.test(path),
  };
  const options = { plugins: pluginsFor(dialect), attachComment: false, errorRecovery: true };
  return outlineOf(parse(text, { ...options, sourceType: 'unambiguous' }).program as t.Program);
}

/** Pairs each of `after` with the first of `before` that has its key and no partner yet. */
function paired<T>(before: T[], after: T[], keyOf: (item: T) => string | undefined): [T | undefined, T][] {
  const waiting = new Map<string | undefined, T[]>();
  for (const item of before.toReversed())
    if (!waiting.get(keyOf(item))?.push(item)) waiting.set(keyOf(item), [item]);
  waiting.delete(undefined);
  return after.map((item) => [waiting.get(keyOf(item))?.pop(), item]);
}

/** The last segment that starts at or before a column. Compact output has all of them on one line. */
function segmentAt(segments: SourceMapSegment[], column: number): SourceMapSegment | undefined {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (segments[middle][0] <= column) low = middle + 1;
    else high = middle;
  }
  return segments[low - 1];
}

function mappingsOf(before: Outline, after: Outline, old: SourceMapSegment[][]): SourceMapSegment[][] {
  const lines: Map<number, number[]>[] = [];
  const originAt = ({ line, column }: t.SourceLocation['start']): number[] =>
    segmentAt(old[line - 1] ?? [], column)?.slice(1) ?? [];
  const put = ({ line, column }: t.SourceLocation['start'], origin: number[]): unknown =>
    (lines[line - 1] ??= new Map()).set(column, origin);

  function match(from: Outline | undefined, to: Outline): void {
    const isSame =
      from?.nodes.length === to.nodes.length &&
      from.nodes.every(
        (node, at) => node.type === to.nodes[at].type && wordIn(node) === wordIn(to.nodes[at]),
      );
    const pairs = isSame
      ? to.nodes.map((node, at) => [from.nodes[at], node])
      : paired(from?.nodes ?? [], to.nodes, (node) => wordIn(node) ?? node.type);
    for (const [source, node] of pairs)
      if (source || !from) put(node!.loc!.start, source ? originAt(source.loc!.start) : []);
    for (const pair of paired(from?.inner ?? [], to.inner, ({ key }) => key)) match(...pair);
  }
  for (const pair of paired(before.inner, after.inner, ({ key }) => key)) match(...pair);

  // Readers of maps look at one line, so each starts with the origin that is in force.
  let inForce: number[] = [];
  return Array.from(lines, (line = new Map()) => {
    const segments: number[][] = [];
    for (const [column, origin] of [...line].sort(([a], [b]) => a - b)) {
      if (segments.length === 0 || String(origin) !== String(inForce))
        segments.push([segments.length && column, ...origin]);
      inForce = origin;
    }
    return (segments.length > 0 ? segments : [[0, ...inForce]]) as SourceMapSegment[];
  });
}

/** The map for `after`, which a formatter made of `before`. The path tells their syntax. */
export function throughFormatter(map: SourceMap, path: string, before: string, after: string): SourceMap {
  if (before === after) return map;
  let outlines: Outline[];
  try {
    outlines = [before, after].map((text) => parsed(text, path));
  } catch {
    // A function may give any text.
    return { ...map, mappings: '' };
  }
  return { ...map, mappings: encode(mappingsOf(outlines[0], outlines[1], decode(map.mappings))) };
}
