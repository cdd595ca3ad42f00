// Outside an async function, the parser reads `await (a)` as a call and `await -(a)` as a subtraction.
// Those need fewer parentheses than the operator does, which matters once `modify` makes the function async.
import type * as t from '@babel/types';
import { dataMarkOf, firstField, leftmost, mapChildren, n, type NodePath, ROOT } from '@jswright/core';

const isAwait = (node: t.Node): boolean => node.type === 'Identifier' && node.name === 'await';

/** Whether the operator would take in more, or less, without the parentheses around this node. */
function needsParentheses(node: t.Node, { parent, field }: NodePath): boolean {
  if (parent!.type === 'BinaryExpression' && field === 'right') return isAwait(parent!.left);
  const bindsTighter =
    field === 'left'
      ? (parent as t.BinaryExpression).operator === '**'
      : field !== 'test' && field === firstField(parent!) && parent!.type !== 'ExpressionStatement';
  return (bindsTighter || parent!.type === 'UnaryExpression') && isAwait(leftmost(node));
}

/** A function in which the typed parentheses that `await` depends on are nodes, so that they are printed. */
export function withAwaitsGrouped(root: t.Node): t.Node {
  const known = new Map<t.Node, t.Node>();
  function visit(node: t.Node, path: NodePath): t.Node {
    if (!known.has(node)) known.set(node, dataMarkOf(node) ? node : mapChildren(node, path, visit));
    const made = known.get(node)!;
    return node.extra?.parenthesized && needsParentheses(node, path)
      ? n.parenthesized(made as t.Expression)
      : made;
  }
  return mapChildren(root, ROOT, visit);
}
