// What a value becomes in each kind of hole that JSX has.
import type * as t from '@babel/types';
import { invalidName, isCode, isJsx, markOf, misplaced, nodeOf } from '@jswright/core';
import { type Converter, found, orAsItIs } from './convert.js';
import { aroundSlot, slotIn, slotOf } from './slots.js';

export const jsxValue: Converter = orAsItIs(['JSXExpressionContainer'], (value, handover) => ({
  type: 'JSXExpressionContainer',
  expression: handover.expression(value),
}));

export const asJsxChild = (expression: t.Expression): t.Node =>
  isJsx(expression) ? expression : aroundSlot({ type: 'JSXExpressionContainer', expression }, expression);

export const jsxChild: Converter = orAsItIs(
  ['JSXExpressionContainer', 'JSXSpreadChild', 'JSXText'],
  (value, handover) => asJsxChild(handover.expression(value)),
  true,
);

export const JSX_NAME = /^[A-Za-z_$][\w$-]*$/;

export const jsxWord: Converter = orAsItIs(['JSXIdentifier', 'JSXNamespacedName'], (value) => {
  const slot = slotIn(value);
  if (slot) return jsxPath(slot);
  const parts = typeof value === 'string' ? value.split(':') : [];
  if (parts.length === 0 || parts.length > 2 || !parts.every((part) => JSX_NAME.test(part))) {
    throw invalidName(`${found(value)} is not a JSX name.`);
  }
  const [first, second] = parts.map((name): t.JSXIdentifier => ({ type: 'JSXIdentifier', name }));
  return second ? { type: 'JSXNamespacedName', namespace: first, name: second } : first;
});

function jsxPath(node: t.Node): t.JSXIdentifier | t.JSXMemberExpression {
  if (node.type === 'Identifier') return { type: 'JSXIdentifier', name: node.name, extra: node.extra };
  if (node.type !== 'MemberExpression' || node.computed)
    throw misplaced(`A JSX tag must be a name or a path, not a ${node.type}.`);
  return {
    type: 'JSXMemberExpression',
    object: jsxPath(node.object),
    property: jsxPath(node.property) as t.JSXIdentifier,
  };
}

export const jsxTag: Converter = orAsItIs(
  ['JSXIdentifier', 'JSXMemberExpression', 'JSXNamespacedName'],
  (value, handover) => {
    if (!isCode(value)) return jsxWord(value, handover);
    const node = nodeOf(value);
    if (node.type !== 'Identifier' || markOf(node) || slotOf(node) || !/^[a-z]/.test(node.name))
      return jsxPath(node);
    throw misplaced(
      `JSX would read <${node.name}> as an HTML tag. Give the variable a capital, or pass a string for the tag.`,
    );
  },
);
