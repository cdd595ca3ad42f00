// Parentheses and casts leave nothing of themselves when the code runs, so every question about
// what code does with an expression looks through them.
import type * as t from '@babel/types';
import type { Located, NodePath } from './path.js';

type Type = t.Node['type'];

const WRAPPERS = new Set<Type>([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
  'TypeCastExpression',
]);

export const isWrapper = ({ type }: t.Node): boolean => WRAPPERS.has(type);

/** The expression inside any parentheses and casts. */
export function unwrapped(node: t.Node): t.Node {
  while (isWrapper(node)) node = (node as t.ParenthesizedExpression).expression;
  return node;
}

const isWrapped = ({ parent, field }: NodePath): boolean => field === 'expression' && isWrapper(parent!);

/** The path of the outermost parentheses or cast around what stands here, or else this path. */
export function outerPath(path: NodePath): NodePath {
  while (isWrapped(path)) path = path.above!;
  return path;
}

/** An expression with the parentheses and casts around it. */
export function outermost({ node, path }: Located): Located {
  for (; isWrapped(path); path = path.above!) node = path.parent!;
  return { node, path };
}

/** The field in which each type of node holds what it assigns to. */
export const TARGETS: ReadonlyMap<string, string> = new Map<Type, string>([
  ['AssignmentExpression', 'left'],
  ['AssignmentPattern', 'left'],
  ['ForInStatement', 'left'],
  ['ForOfStatement', 'left'],
  ['UpdateExpression', 'argument'],
  ['RestElement', 'argument'],
]);

/** Whether what stands here is assigned to. */
export function isTarget(path: NodePath): boolean {
  const { parent, field, above } = outerPath(path);
  return (
    parent !== undefined &&
    (TARGETS.get(parent.type) === field ||
      (parent.type === 'ArrayPattern' && field === 'elements') ||
      (field === 'value' && above!.parent?.type === 'ObjectPattern'))
  );
}

/** Whether what stands here is called, or tags a template. `new` is no call: it passes on no `this`. */
export function isCalled(path: NodePath): boolean {
  const { parent, field } = outerPath(path);
  return field === 'tag' || (field === 'callee' && parent!.type !== 'NewExpression');
}

export function isOperandOf(operator: t.UnaryExpression['operator'], path: NodePath): boolean {
  const { parent } = outerPath(path);
  return parent?.type === 'UnaryExpression' && parent.operator === operator;
}
