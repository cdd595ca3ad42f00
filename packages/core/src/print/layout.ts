// Line breaks for the readable form. Left alone, Babel's generator gives every object several lines and
// every array one, however long.
//
// It has a switch that keeps an object on one line, but none for a line an element. So we lend it the
// elements as an object's properties, between two marks that tell which braces to take away again.
import type * as t from '@babel/types';
import { withinLimits } from '../text/errors.js';
import { eachChild } from '../tree/babel.js';
import type { Compactable } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { BREAK, LINES, ROW } from './sentinels.js';
import { bareWidth, fillsRows, hugs, WIDTH, widthOf } from './width.js';

export const SCAFFOLDING = String.raw`${LINES}, \{|\}, ${LINES}|\[${ROW}, |, ${ROW}\]`;

const isBraced = ({ type }: t.Node): boolean =>
  type === 'ObjectExpression' || type === 'ObjectPattern' || type === 'TSTypeLiteral';

/** Whether this is an object, a pattern or an object type that is short enough for one line. */
export const isShortObject = (node: t.Node, ascii?: boolean): boolean =>
  isBraced(node) && !node.innerComments && bareWidth(node, ascii) <= WIDTH;

/** The type of a pattern goes with the pattern: it takes one line only if that does. */
export const followsParent = (parent: t.Node | undefined, field: string): boolean =>
  field === 'typeAnnotation' && parent?.type === 'ObjectPattern';

/** Keeps a node on one line. */
export function onOneLine<T extends t.Node>(node: T): T {
  (node as Compactable)._compact = true;
  return node;
}

/** Marks the short objects of a user's own tree for one line, for whichever Babel prints it. */
export function layOut(root: t.Node): void {
  function visit(node: t.Node, isInShort: boolean): void {
    const isShort = isInShort || isShortObject(node);
    if (isShort && isBraced(node)) onOneLine(node);
    eachChild(node, (child, field) => followsParent(node, field) || visit(child, isShort));
  }
  withinLimits(() => visit(root, false));
}

/** Whether an array is too long for one line, and is better off with a line an element. */
export const isLongArray = (node: t.ArrayExpression, ascii = false): boolean =>
  bareWidth(node, ascii) > WIDTH && !node.elements.includes(null) && !hugs(node.elements as t.Node[], ascii);

const between = (mark: string, nodes: t.Expression[]): t.Expression[] => [
  n.identifier(mark),
  ...nodes,
  n.identifier(mark),
];

/** The elements that make the generator break a long array. `measured` are the same before they were prepared. */
export function brokenUp(elements: t.Expression[], measured: t.Node[], ascii = false): t.Expression[] {
  if (!fillsRows(measured, ascii)) return between(LINES, [n.object(elements as never)]);
  const widths = measured.map((element) => widthOf(element, ascii));
  const rows: t.Expression[] = [];
  for (let start = 0, end = 0; start < elements.length; start = end) {
    for (let width = 0; end < elements.length && width + widths[end] <= WIDTH; end++)
      width += widths[end] + 2;
    rows.push(n.array(between(ROW, elements.slice(start, end))));
  }
  return between(LINES, [n.object(rows as never)]);
}

/** Starts a new, indented line before a node that stands inside a one-line statement. */
export function breakBefore(node: t.Node): void {
  node.leadingComments = [{ type: 'CommentLine', value: BREAK }, ...(node.leadingComments ?? [])];
}
