// Line breaks for the readable form. Left alone, the generator gives every object several lines and
// every array one, however long.
//
// `_compact` is the generator's own, undocumented switch for one line. It has none for a line an
// element, so we lend it the elements as an object's properties, between two marks, and the marks
// tell `removeScaffolding` which braces to take away again. Copying escapes these control
// characters in all text, so data cannot forge a mark.
/* eslint-disable no-control-regex */
import type * as t from '@babel/types';
import { fieldsOf, VISITOR_KEYS } from './babel.js';
import { type Comment, hasComments } from './comments.js';
import * as n from './nodes.js';

const WIDTH = 72;
const [LINES, ROW, BREAK] = ['\0', '\x01', '\x02'];
const SCAFFOLDING = /\0, \{|\}, \0|\[\x01, |, \x01\]| ?\/\/\x02(\n(?:\/\/.*\n)*)/g;

export const removeScaffolding = (text: string): string =>
  text.replace(SCAFFOLDING, (_, lineBreak?: string) => (lineBreak ? `${lineBreak}  ` : ''));

/** Keeps a node on one line. */
export function onOneLine<T extends t.Node>(node: T): T {
  (node as { _compact?: boolean })._compact = true;
  return node;
}

/** Starts a new, indented line before a node that stands inside a one-line statement. */
export function breakBefore(node: t.Node): void {
  node.leadingComments = [{ type: 'CommentLine', value: BREAK }, ...(node.leadingComments ?? [])];
}

const between = (mark: string, nodes: t.Expression[]): t.Expression[] => [
  n.identifier(mark),
  ...nodes,
  n.identifier(mark),
];

/** Short values share a line; anything else has its own. */
function rowsOf(elements: t.Expression[], widths: number[]): t.Expression[] {
  if (
    !elements.every(
      (element, index) => widths[index] <= 24 && /Literal$|^Unary|^Identifier$/.test(element.type),
    )
  ) {
    return elements;
  }
  const rows: t.Expression[] = [];
  for (let start = 0, end = 0; start < elements.length; start = end) {
    for (let width = 0; end < elements.length && width + widths[end] <= WIDTH; end++)
      width += widths[end] + 2;
    rows.push(n.array(between(ROW, elements.slice(start, end))));
  }
  return rows;
}

const lines = (first: number, last = first): t.SourceLocation =>
  ({ start: { line: first, column: 0 }, end: { line: last, column: 0 } }) as t.SourceLocation;

/** The generator spaces comments by their positions, so made-up ones give a comment its own line. */
function placeComments(node: t.Node): void {
  const inside = node.type === 'BlockStatement' ? (node.innerComments ?? []) : [];
  const after: Comment[] = node.trailingComments ?? [];
  if (inside.length === 0 && !after.some(({ ownLine }) => ownLine)) return;
  let line = 1;
  for (const comment of inside) comment.loc = lines(++line);
  node.loc = lines(1, inside.length > 0 ? ++line : line);
  for (const comment of after) comment.loc = lines(comment.ownLine ? ++line : line);
}

/**
 * Marks short objects for one line, and returns about how wide `node` is on one line. With
 * `forPrinting` it also breaks long arrays, after which the tree is good for nothing else.
 */
export function layOut(node: t.Node, forPrinting: boolean): number {
  // Half of all nodes end here.
  if (node.type === 'Identifier' && !node.typeAnnotation && !node.leadingComments && !node.trailingComments)
    return node.name.length;
  let width = 0;
  switch (node.type) {
    case 'StringLiteral':
      width = node.value.length + 2;
      break;
    case 'NumericLiteral':
      width = String(node.value).length;
      break;
    case 'BooleanLiteral':
    case 'NullLiteral':
      width = 5;
      break;
    case 'ObjectProperty':
      width = layOut(node.key, forPrinting) + layOut(node.value, forPrinting) + 2;
      break;
    case 'ObjectExpression':
    case 'ObjectPattern':
    case 'TSTypeLiteral':
      for (const child of node.type === 'TSTypeLiteral' ? node.members : node.properties)
        width += layOut(child, forPrinting) + 2;
      if ((width += 2) <= WIDTH && !node.innerComments) onOneLine(node);
      break;
    case 'ArrayExpression':
      width = layOutArray(node, forPrinting);
      break;
    case 'RegExpLiteral':
      width = node.pattern.length + 3;
      break;
    case 'TemplateElement':
      width = node.value.raw.length;
      break;
    case 'BlockStatement':
    case 'ClassBody':
      for (const child of node.body) layOut(child, forPrinting);
      for (const child of (node as t.BlockStatement).directives ?? []) layOut(child, forPrinting);
      width = node.body.length > 0 ? Infinity : 2;
      break;
    default:
      if (node.type === 'Identifier') width = node.name.length;
      width += layOutChildren(node, forPrinting);
  }
  if (!hasComments(node)) return width;
  if (forPrinting) placeComments(node);
  const onlyPure =
    !node.trailingComments && !node.innerComments && node.leadingComments![0]?.value === '#__PURE__';
  return onlyPure ? width + 13 : Infinity;
}

function layOutChildren(node: t.Node, forPrinting: boolean): number {
  let width = 0;
  // Not `eachChild`, whose frames would make this overflow before the generator does.
  for (const field of VISITOR_KEYS[node.type]) {
    const held = fieldsOf(node)[field];
    if (Array.isArray(held)) for (const child of held) width += child ? layOut(child, forPrinting) + 2 : 0;
    else if (held) width += layOut(held, forPrinting) + 2;
  }
  return width;
}

function layOutArray(node: t.ArrayExpression, forPrinting: boolean): number {
  const { elements } = node;
  const widths = elements.map((element) => (element ? layOut(element, forPrinting) : 0));
  const width = widths.reduce((sum, each) => sum + each + 2, 0) || 2;
  if (!forPrinting || width <= WIDTH || elements.includes(null)) return width;
  // As in `["key", {`: a last element that takes several lines anyway needs no more around it.
  const last = widths.at(-1)!;
  const hugs =
    elements.length === 1 ||
    (elements.length === 2 && widths[0] <= WIDTH / 2 && elements[0]!.type.endsWith('Literal'));
  if (hugs && last > WIDTH) return width;
  node.elements = between(LINES, [n.object(rowsOf(elements as t.Expression[], widths) as never)]);
  return width;
}
