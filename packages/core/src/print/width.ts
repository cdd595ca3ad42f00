// The measure by which the readable form breaks its lines.
import type * as t from '@babel/types';
import { hasComments } from '../tree/comments.js';
import { eachHeld } from '../tree/data-mark.js';
import { regExp } from '../tree/nodes.js';
import { PURE } from '../tree/tool-comments.js';

/** An array or object that is no wider than this takes one line. */
export const WIDTH = 72;
/** The widest value that shares a line with others in a long array. */
const SHORT = 24;

/** A pattern beyond ASCII has to become a call. Finishing does that to all but dumped data. */
export const spelled = (node: t.Node, ascii: boolean): t.Node =>
  ascii && node.type === 'RegExpLiteral' ? regExp(node.pattern, node.flags, true) : node;

/**
 * About how wide a node is on one line. Past `limit` it stops counting, so that asking at every level
 * of a tree stays linear.
 */
export function widthOf(node: t.Node, ascii = false, limit = WIDTH): number {
  if (!hasComments(node)) return bareWidth(node, ascii, limit);
  const isPure = !node.trailingComments && !node.innerComments && node.leadingComments![0]?.value === PURE;
  return isPure ? bareWidth(node, ascii, limit) + `/*${PURE}*/`.length : Infinity;
}

/** The same without the comments around it. */
export function bareWidth(node: t.Node, ascii = false, limit = WIDTH): number {
  if (limit < 0) return Infinity;
  switch (node.type) {
    case 'StringLiteral':
      return node.value.length + 2;
    case 'NumericLiteral':
      return String(node.value).length;
    case 'Identifier':
      return node.typeAnnotation ? childrenWidth(node, node.name.length, ascii, limit) : node.name.length;
    case 'ObjectProperty':
      return widthOf(node.key, ascii, limit - 2) + 2 + widthOf(node.value, ascii, limit - 2);
    case 'ObjectExpression':
    case 'ObjectPattern':
      return listWidth(node.properties, 2, ascii, limit);
    case 'ArrayExpression':
      return listWidth(node.elements, 0, ascii, limit) || 2;
    case 'CallExpression':
    case 'NewExpression':
      if (node.typeParameters ?? node.typeArguments) return childrenWidth(node, 0, ascii, limit);
      return listWidth(node.arguments, widthOf(node.callee, ascii, limit - 2) + 2, ascii, limit);
    case 'BooleanLiteral':
    case 'NullLiteral':
      return 5;
    case 'TSTypeLiteral':
      return listWidth(node.members, 2, ascii, limit);
    case 'RegExpLiteral': {
      const safe = spelled(node, ascii);
      return safe.type === 'RegExpLiteral' ? node.pattern.length + 3 : bareWidth(safe, false, limit);
    }
    case 'TemplateElement':
      return node.value.raw.length;
    case 'BlockStatement':
    case 'ClassBody':
      return node.body.length > 0 ? Infinity : 2;
    default:
      return childrenWidth(node, 0, ascii, limit);
  }
}

function listWidth(nodes: (t.Node | null)[], width: number, ascii: boolean, limit: number): number {
  for (let at = 0; at < nodes.length && width <= limit; at++) {
    const node = nodes[at];
    width += node ? widthOf(node, ascii, limit - width - 2) + 2 : 2;
  }
  return width;
}

function childrenWidth(node: t.Node, width: number, ascii: boolean, limit: number): number {
  eachHeld(node, (child) => {
    if (width <= limit) width += widthOf(child, ascii, limit - width - 2) + 2;
  });
  return width;
}

/** As in `["key", {`: a last element that takes several lines anyway needs no more around it. */
export function hugs(elements: readonly t.Node[], ascii: boolean): boolean {
  if (elements.length > 2 || widthOf(elements.at(-1)!, ascii) <= WIDTH) return false;
  const first = spelled(elements[0], ascii);
  return elements.length === 1 || (first.type.endsWith('Literal') && widthOf(first, ascii) <= WIDTH / 2);
}

/** Whether the elements of a long array are short values, which share lines. */
export const fillsRows = (elements: readonly t.Node[], ascii: boolean): boolean =>
  elements.every((element) => {
    const { type } = spelled(element, ascii);
    const isAtom = type.endsWith('Literal') || type === 'UnaryExpression' || type === 'Identifier';
    return isAtom && widthOf(element, ascii) <= SHORT;
  });
