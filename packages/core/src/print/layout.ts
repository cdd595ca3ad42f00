// Line breaks for the readable form. Left alone, the generator gives every object several lines and
// every array one, however long.
//
// `_compact` is the generator's own, undocumented switch for one line. It has none for a line an
// element, so we lend it the elements as an object's properties, between two marks, and the marks
// tell `removeScaffolding` which braces to take away again. Copying escapes these control
// characters in all text, so data cannot forge a mark.
/* eslint-disable no-control-regex */
import type * as t from '@babel/types';
import { fieldsOf, VISITOR_KEYS } from '../tree/babel.js';
import { type Comment, hasComments } from '../tree/comments.js';
import { withinLimits } from '../text/errors.js';
import * as n from '../tree/nodes.js';

type Compactable = t.Node & { _compact?: boolean };

const WIDTH = 72;
const [LINES, ROW, BREAK] = ['\0', '\x01', '\x02'];
const SCAFFOLDING = /\0, \{|\}, \0|\[\x01, |, \x01\]| ?\/\/\x02(\n(?:\/\/.*\n)*)/g;

export const removeScaffolding = (text: string): string =>
  text.replace(SCAFFOLDING, (_, lineBreak?: string) => (lineBreak ? `${lineBreak}  ` : ''));

/** Keeps a node on one line. */
export function onOneLine<T extends t.Node>(node: T): T {
  (node as Compactable)._compact = true;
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

/** Marks the short objects of a finished tree for one line. */
export function layOut(node: t.Node): void {
  withinLimits(() => measure(node, undefined));
}

/** The types of node that are laid out. Outside them and away from comments, there is nothing to do. */
export const isLaidOut = (type: string): boolean =>
  /^(ArrayExpression|Object(Expression|Pattern)|TSTypeLiteral)$/.test(type);

/**
 * Lays these parts of a tree out for one call of `print`. Long arrays are broken for good, but objects
 * get their marks only on loan, so the tree may share them with Code.
 */
export function printLaidOut(parts: readonly t.Node[], print: () => string): string {
  const marked: t.Node[] = [];
  try {
    for (const part of parts) measure(part, marked);
    return removeScaffolding(print());
  } finally {
    for (const node of marked) delete (node as Compactable)._compact;
  }
}

/** Lays a node out, and returns about how wide it is on one line. `marked` is given only for printing. */
function measure(node: t.Node, marked: t.Node[] | undefined): number {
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
      width = measure(node.key, marked) + measure(node.value, marked) + 2;
      break;
    case 'ObjectExpression':
    case 'ObjectPattern':
    case 'TSTypeLiteral':
      for (const child of node.type === 'TSTypeLiteral' ? node.members : node.properties)
        width += measure(child, marked) + 2;
      if ((width += 2) > WIDTH || node.innerComments || (node as Compactable)._compact) break;
      onOneLine(node);
      marked?.push(node);
      break;
    case 'ArrayExpression':
      width = measureArray(node, marked);
      break;
    case 'RegExpLiteral':
      width = node.pattern.length + 3;
      break;
    case 'TemplateElement':
      width = node.value.raw.length;
      break;
    case 'BlockStatement':
    case 'ClassBody':
      for (const child of node.body) measure(child, marked);
      for (const child of (node as t.BlockStatement).directives ?? []) measure(child, marked);
      width = node.body.length > 0 ? Infinity : 2;
      break;
    default:
      if (node.type === 'Identifier') width = node.name.length;
      width += measureChildren(node, marked);
  }
  if (!hasComments(node)) return width;
  if (marked) placeComments(node);
  const onlyPure =
    !node.trailingComments && !node.innerComments && node.leadingComments![0]?.value === '#__PURE__';
  return onlyPure ? width + 13 : Infinity;
}

function measureChildren(node: t.Node, marked: t.Node[] | undefined): number {
  let width = 0;
  // Not `eachChild`, whose frames would make this overflow before the generator does.
  for (const field of VISITOR_KEYS[node.type]) {
    const held = fieldsOf(node)[field];
    if (Array.isArray(held)) for (const child of held) width += child ? measure(child, marked) + 2 : 0;
    else if (held) width += measure(held, marked) + 2;
  }
  return width;
}

function measureArray(node: t.ArrayExpression, marked: t.Node[] | undefined): number {
  const { elements } = node;
  const widths = elements.map((element) => (element ? measure(element, marked) : 0));
  const width = widths.reduce((sum, each) => sum + each + 2, 0) || 2;
  if (!marked || width <= WIDTH || elements.includes(null)) return width;
  // As in `["key", {`: a last element that takes several lines anyway needs no more around it.
  const last = widths.at(-1)!;
  const hugs =
    elements.length === 1 ||
    (elements.length === 2 && widths[0] <= WIDTH / 2 && elements[0]!.type.endsWith('Literal'));
  if (hugs && last > WIDTH) return width;
  node.elements = between(LINES, [n.object(rowsOf(elements as t.Expression[], widths) as never)]);
  return width;
}
