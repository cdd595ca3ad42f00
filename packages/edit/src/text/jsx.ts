// How a person would type new JSX: which strings go without braces, and which children get lines.
import type * as t from '@babel/types';
import { hasComments, n, type NodePath, quote } from '@jswright/core';
import { isLayout, jsxTextOf } from '../match/shape.js';
import type { Snapshot } from './snapshot.js';

/** Words with one space between them. JSX trims other white space, and linters object to quotes and `//`. */
const PLAIN_TEXT = /^(?!\/[/*])[^\s{}<>']+( [^\s{}<>']+)*$/;

/** The nearest child before or after `index` that is more than layout. */
function neighbourAt(children: t.Node[], index: number, step: 1 | -1): t.Node | undefined {
  do index += step;
  while (children[index] && isLayout(children[index]));
  return children[index];
}

/** Texts that touch would become one child, and a line break between them would add a space. */
function touchesText(node: t.Node, children: t.Node[]): boolean {
  const index = children.indexOf(node);
  return [neighbourAt(children, index, -1), neighbourAt(children, index, 1)].some(
    (each) =>
      each?.type === 'JSXText' || (each as t.JSXExpressionContainer)?.expression?.type === 'StringLiteral',
  );
}

/**
 * For `{"text"}`, the attribute's string or the text between tags that means exactly the same, if one does.
 * That depends on its neighbours, so it is decided only when printing.
 */
export function withoutBraces(
  node: t.JSXExpressionContainer,
  { parent, field }: NodePath,
): t.Node | undefined {
  const { expression } = node;
  if (expression.type !== 'StringLiteral' || hasComments(expression) || hasComments(node)) return undefined;
  const { value } = expression;
  // JSX has no escapes, and reads `&` as the start of an entity.
  if (quote(value) !== `"${value}"` || value.includes('&')) return undefined;
  if (parent?.type === 'JSXAttribute') return n.string(value);
  if (field !== 'children' || !PLAIN_TEXT.test(value)) return undefined;
  return touchesText(node, (parent as t.JSXElement).children) ? undefined : { type: 'JSXText', value };
}

/** Whether a new string stands in the user's braces, and they hold no comment and had no string before. */
export function losesBraces(snapshot: Snapshot, node: t.JSXExpressionContainer, path: NodePath): boolean {
  const { source, isBare } = snapshot;
  const old = snapshot.parsedChildren(node).expression as t.Node;
  if (isBare || snapshot.originalOf(node.expression) || old.type === 'StringLiteral') return false;
  const hasComment = source.commentAfter(node.start! + 1) ?? source.commentBefore(node.end! - 1);
  return !hasComment && withoutBraces(node, path) !== undefined;
}

const textIn = (node: t.Node | undefined): string => (node?.type === 'JSXText' ? node.value : '');

/** Whether a text that is moved among other children would gain or lose a space at a line break beside it. */
export function needsBraces(node: t.Node, children: t.Node[], hasOwnLine = false): node is t.JSXText {
  if (node.type !== 'JSXText' || isLayout(node)) return false;
  const [index, shown] = [children.indexOf(node), jsxTextOf(node)];
  const isRisky = (step: 1 | -1): boolean => {
    const meetsText = neighbourAt(children, index, step)?.type === 'JSXText';
    const [left, right] = (step < 0 ? [children[index - 1], node] : [node, children[index + 1]]).map(textIn);
    const meetsBreak = hasOwnLine || /[\r\n][ \t]*$/.test(left) || /^[ \t]*[\r\n]/.test(right);
    return meetsBreak && (/[ \t]/.test(shown.at(step < 0 ? 0 : -1)!) || meetsText);
  };
  return isRisky(-1) || isRisky(1);
}

/** Whether the children of a new element get lines of their own: the template or the user's code has them so. */
export function needLines(snapshot: Snapshot, children: t.Node[]): boolean {
  const { source, isBare } = snapshot;
  // A line break would swallow a space at either end.
  if (
    isBare ||
    /^[ \t]+([^ \t\r\n]|$)/.test(textIn(children[0])) ||
    /(^|[^ \t\r\n])[ \t]+$/.test(textIn(children.at(-1)))
  )
    return false;
  return children.some((child) => {
    if (child.type === 'JSXText') return /[\r\n]/.test(child.value);
    const isBraced = child.type === 'JSXExpressionContainer';
    const original =
      snapshot.originalOf(child) ?? (isBraced ? snapshot.originalOf(child.expression) : undefined);
    if (!original) return child.type === 'JSXElement' && needLines(snapshot, child.children);
    const hadBraces = isBraced && original !== child && source.text[original.start! - 1] === '{';
    return (
      source.startsLine(original.start! - Number(hadBraces)) ||
      source.breaksIn(original.start!, original.end!) > 0
    );
  });
}
