// A source map through a formatter. Both texts are parsed, and statement is matched to statement by
// the names and values in each, which formatters leave alone. What has no match is left unmapped.
import type * as t from '@babel/types';
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { append, countWhile, eachChild, isStatement } from '@jswright/core';
import { parse } from '@jswright/core/parser';
import { pluginsFor, type SourceMap } from '@jswright/writer';

interface Outline {
  /** Equal for two statements that say the same, apart from the statements inside them. */
  signature: string;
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
  const declared = 'declaration' in statement ? (inner[0]?.signature ?? '') : '';
  return { signature: `${statement.type}\0${own}${declared}`, nodes, inner };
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

/** Pairs each of `after` with the first of `before` that has its signature and no partner yet. */
function paired<T>(
  before: T[],
  after: T[],
  signatureOf: (item: T) => string | undefined,
): [T | undefined, T][] {
  const waiting = new Map<string | undefined, T[]>();
  for (const item of before.toReversed()) append(waiting, signatureOf(item), item);
  waiting.delete(undefined);
  return after.map((item) => [waiting.get(signatureOf(item))?.pop(), item]);
}

function mappingsOf(before: Outline, after: Outline, old: SourceMapSegment[][]): SourceMapSegment[][] {
  const lines: Map<number, number[]>[] = [];
  function originAt({ line, column }: t.SourceLocation['start']): number[] {
    const segments = old[line - 1] ?? [];
    return segments[countWhile(segments, ([start]) => start <= column) - 1]?.slice(1) ?? [];
  }
  const put = ({ line, column }: t.SourceLocation['start'], origin: number[]): unknown =>
    (lines[line - 1] ??= new Map()).set(column, origin);

  function match(from: Outline | undefined, to: Outline): void {
    const isSame = (node: t.Node, at: number): boolean =>
      node.type === to.nodes[at].type && wordIn(node) === wordIn(to.nodes[at]);
    const pairs =
      from?.nodes.length === to.nodes.length && from.nodes.every(isSame)
        ? to.nodes.map((node, at) => [from.nodes[at], node])
        : paired(from?.nodes ?? [], to.nodes, (node) => wordIn(node) ?? node.type);
    for (const [source, node] of pairs)
      if (source || !from) put(node!.loc!.start, source ? originAt(source.loc!.start) : []);
    for (const pair of paired(from?.inner ?? [], to.inner, (each) => each.signature)) match(...pair);
  }
  for (const pair of paired(before.inner, after.inner, (each) => each.signature)) match(...pair);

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
