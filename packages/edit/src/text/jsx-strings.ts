// A template puts a string into JSX in braces, which is right for any string. A person leaves them out where
// the text means the same without them. That depends on its neighbours, so it is decided only when printing.
import type * as t from '@babel/types';
import { hasComments, n, type NodePath, quote } from '@jswright/core';
import { isLayout } from '../match/shape.js';

/** Words with one space between them. JSX trims other white space, and linters object to quotes and `//`. */
const PLAIN_TEXT = /^(?!\/[/*])[^\s{}<>']+( [^\s{}<>']+)*$/;

/** Texts that touch would become one child, and a line break between them would add a space. */
function touchesText(node: t.Node, children: t.Node[]): boolean {
  const index = children.indexOf(node);
  const isChild = (each: t.Node): boolean => !isLayout(each);
  return [children.slice(0, index).findLast(isChild), children.slice(index + 1).find(isChild)].some(
    (each) =>
      each?.type === 'JSXText' || (each as t.JSXExpressionContainer)?.expression?.type === 'StringLiteral',
  );
}

/** For `{"text"}`, the attribute's string or the text between tags that means exactly the same, if one does. */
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
