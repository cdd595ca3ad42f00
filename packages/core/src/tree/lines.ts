// What the positions in a parsed tree say that printing must keep, noted on its copy before they are dropped.
import type * as t from '@babel/types';
import { fieldsOf } from './babel.js';
import { type Comment, type Compactable, hasComments } from './comments.js';
import { firstField, leftEdge } from './edges.js';
import { parenthesized } from './nodes.js';
import { LINE_LISTS } from './path.js';
import { coversNextLine, coversOwnLine, isCast } from './tool-comments.js';

/** For each comment of the parsed tree, its copy. */
export type Copies = ReadonlyMap<t.Comment, Comment>;

const isGap = (above: t.Node | t.Comment | undefined, below: t.Node | t.Comment): boolean =>
  Boolean(above?.loc && below.loc && below.loc.start.line - above.loc.end.line > 1);

/** Notes the blank lines in a list of statements or members, and among their comments. */
export function noteBlankLines(sources: t.Node[], nodes: t.Node[], copies: Copies): void {
  sources.forEach((source, at) => {
    const node = nodes[at];
    if (!source || !node) return;
    let above: t.Node | t.Comment | undefined = sources[at - 1];
    let leader: Comment | undefined;
    for (const below of [...(source.leadingComments ?? []), source]) {
      if (isGap(above, below) && leader) leader.blankAfter = 'typed';
      else if (isGap(above, below)) node.extra = { ...node.extra, blankBefore: 'typed' };
      const copy = copies.get(below as t.Comment);
      if (copy && node.leadingComments?.includes(copy)) leader = copy;
      above = below;
    }
    for (const below of source.trailingComments ?? []) {
      const copy = copies.get(below);
      if (copy && isGap(above, below) && node.trailingComments?.includes(copy)) copy.blankBefore = 'typed';
      above = below;
    }
  });
}

/** The line that a comment tells a tool to overlook, if it is such a comment. */
export function lineCoveredBy(comment: t.Comment): number | undefined {
  if (!comment.loc) return undefined;
  if (coversNextLine(comment)) return comment.loc.end.line + 1;
  return coversOwnLine(comment) ? comment.loc.start.line : undefined;
}

/** Marks the items of a list that start in the middle of such a line. */
function joinItems(source: t.Node, node: t.Node, lines: ReadonlySet<number>): void {
  const field = node.type === 'VariableDeclaration' ? 'declarations' : LINE_LISTS.get(node.type);
  const items = (field && (fieldsOf(source)[field] as t.Node[] | undefined)) || [];
  let last = node.type === 'Program' ? undefined : source.loc?.start.line;
  items.forEach(({ loc }, at) => {
    const item = (fieldsOf(node)[field!] as t.Node[])[at];
    if (last && loc?.start.line === last && lines.has(last))
      item.extra = { ...item.extra, blankBefore: 'joined' };
    last = loc?.end.line;
  });
}

/** What stood on such a line must stay on one. A node's comments would join it there, so those with any are left. */
export function keepOnLine(pairs: [source: t.Node, node: t.Node][], lines: ReadonlySet<number>): void {
  for (const [source, node] of pairs) {
    const { loc } = source;
    joinItems(source, node, lines);
    const isOnLine = loc && loc.start.line === loc.end.line && lines.has(loc.start.line);
    if (isOnLine && !hasComments(node) && node.type !== 'Identifier') (node as Compactable)._compact = true;
  }
}

/**
 * Makes nodes of the parentheses that a JSDoc cast stands before. The parser keeps only a note of
 * them, and gives the comment to the outermost node that starts there.
 */
export function withCasts(source: t.Node, node: t.Node, copies: Copies): t.Node {
  const [sources, edge] = [leftEdge(source), leftEdge(node)];
  let root = node;
  let next = source.start!;
  for (const comment of source.leadingComments!.toReversed()) {
    const copy = copies.get(comment)!;
    const opensAt = ({ extra }: t.Node): number => (extra?.parenthesized ? (extra.parenStart as number) : -1);
    let at = sources.findIndex((each) => opensAt(each) >= comment.end! && opensAt(each) <= next);
    // Of several pairs of parentheses around one node the parser notes the outermost, so only the room for one tells.
    if (at === -1 && opensAt(source) >= 0 && opensAt(source) < comment.start! && next - comment.end! > 1)
      at = 0;
    next = comment.start!;
    if (at === -1 || at > edge.length || !isCast(comment) || !node.leadingComments?.includes(copy)) continue;

    node.leadingComments.splice(node.leadingComments.indexOf(copy), 1);
    const wrap = (inner: t.Node): t.Node => ({
      ...parenthesized(inner as t.Expression),
      leadingComments: [copy],
    });
    if (at === 0) root = wrap(root);
    else {
      const [holder, field] = [fieldsOf(edge[at - 1]), firstField(edge[at - 1])!];
      const held = holder[field]!;
      holder[field] = Array.isArray(held) ? held.with(0, wrap(held[0]!)) : wrap(held);
    }
  }
  if (node.leadingComments?.length === 0) delete node.leadingComments;
  if (root !== node && node.leadingComments) {
    root.leadingComments!.unshift(...node.leadingComments);
    delete node.leadingComments;
  }
  return root;
}

/** Gives a comment that the parser left on no node, at `offset`, to the node that starts next, or else ends last. */
export function rehome(comment: Comment, offset: number, pairs: [source: t.Node, node: t.Node][]): void {
  // Children come before their parents, so the first that holds the offset is the smallest.
  const [around, holder] = pairs.find(([{ start, end }]) => start! <= offset && offset < end!) ?? [];
  const inside = around
    ? pairs.filter(([each]) => each !== around && each.start! >= around.start! && each.end! <= around.end!)
    : pairs;
  const takesComments = ([{ type }]: [t.Node, t.Node]): boolean =>
    type !== 'TemplateElement' && type !== 'JSXText';
  const [next] = inside
    .filter(([{ start }]) => start! > offset)
    .filter(takesComments)
    .reverse()
    .sort(([a], [b]) => a.start! - b.start!);
  const last = inside.findLast(takesComments);
  if (next) (next[1].leadingComments ??= []).push(comment);
  else if (last) (last[1].trailingComments ??= []).push(comment);
  else (holder!.innerComments ??= []).push(comment);
}
