// What counts when two trees are compared. Quotes, parentheses, comments and JSX's layout do not.
import type * as t from '@babel/types';
import { childFields, fieldsOf, flatten } from '@jswright/core';

/** The fields that hold no nodes but have a meaning. */
const ATTRIBUTES = (
  'name operator kind computed async generator static optional prefix delegate await pattern flags phase ' +
  'declare abstract readonly accessibility override definite importKind exportKind const in out asserts'
).split(' ');

const attributeOf = (node: t.Node, field: string): unknown => {
  const held: unknown = fieldsOf(node)[field];
  const isDefault = typeof held === 'object' || (held === 'value' && field !== 'name');
  return isDefault ? false : held || false;
};

export const haveSameAttributes = (a: t.Node, b: t.Node): boolean =>
  a.type === b.type && ATTRIBUTES.every((field) => attributeOf(a, field) === attributeOf(b, field));

export const JSX_LINE_BREAK = /[ \t]*[\r\n][ \t\r\n]*/;

/** What a text between JSX tags gives: white space counts only within a line. */
export const jsxTextOf = ({ value }: t.JSXText): string =>
  value.split(JSX_LINE_BREAK).filter(Boolean).join(' ');

/** What a literal or a text holds. */
export function contentOf(node: t.Node): unknown {
  if (node.type === 'JSXText') return jsxTextOf(node);
  if (node.type === 'TemplateElement') return node.value.cooked ?? node.value.raw;
  if (node.type === 'BigIntLiteral') return BigInt(node.value);
  return node.type.endsWith('Literal') ? (node as t.StringLiteral).value : undefined;
}

/** White space between JSX tags that only lays them out. */
export const isLayout = (node: t.Node | null): boolean => node?.type === 'JSXText' && jsxTextOf(node) === '';

const isFiller = (node: t.Node | null): boolean =>
  isLayout(node) ||
  node?.type === 'EmptyStatement' ||
  (node?.type === 'JSXExpressionContainer' && node.expression.type === 'JSXEmptyExpression');

/** The items of a list that mean something. In `Code`, a Program in a list stands for its statements. */
export function itemsIn<Item extends t.Node | null>(list: Item[]): Item[] {
  const isNested = list.some((node) => node?.type === 'Program');
  const items = isNested ? (flatten(list as t.Node[], [], true).statements as Item[]) : list;
  return items.some(isFiller) ? items.filter((node) => !isFiller(node)) : items;
}

export function withoutParentheses(node: t.Node): t.Node {
  while (node.type === 'ParenthesizedExpression' || node.type === 'TSParenthesizedType')
    node = node.type === 'ParenthesizedExpression' ? node.expression : node.typeAnnotation;
  return node;
}

/** An element's closing tag says nothing that the opening one does not. */
export const fieldsToCompare = (node: t.Node): readonly string[] => {
  if (node.type === 'JSXElement') return ['openingElement', 'children'];
  // In Babel 7, a type parameter's name is text, and so no child.
  if (node.type === 'TSTypeParameter' && typeof node.name === 'string') return ['constraint', 'default'];
  return childFields(node.type) ?? [];
};
