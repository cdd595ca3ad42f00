// Which child a node's text begins or ends with.
import type * as t from '@babel/types';
import { fieldsOf } from './babel.js';

type Edges = { [Type in t.Node['type']]?: string };

const FIRST: Edges = {
  AssignmentExpression: 'left',
  BinaryExpression: 'left',
  LogicalExpression: 'left',
  MemberExpression: 'object',
  OptionalMemberExpression: 'object',
  CallExpression: 'callee',
  OptionalCallExpression: 'callee',
  TaggedTemplateExpression: 'tag',
  ConditionalExpression: 'test',
  SequenceExpression: 'expressions',
  ExpressionStatement: 'expression',
  TSAsExpression: 'expression',
  TSSatisfiesExpression: 'expression',
  TSNonNullExpression: 'expression',
  TSInstantiationExpression: 'expression',
  TSArrayType: 'elementType',
  TSIndexedAccessType: 'objectType',
  TSUnionType: 'types',
  TSIntersectionType: 'types',
  TSConditionalType: 'checkType',
};

const LAST: Edges = {
  AssignmentExpression: 'right',
  BinaryExpression: 'right',
  LogicalExpression: 'right',
  ConditionalExpression: 'alternate',
  SequenceExpression: 'expressions',
  ArrowFunctionExpression: 'body',
  UnaryExpression: 'argument',
  AwaitExpression: 'argument',
  YieldExpression: 'argument',
  TSTypeAssertion: 'expression',
  TSAsExpression: 'typeAnnotation',
  TSSatisfiesExpression: 'typeAnnotation',
  TSUnionType: 'types',
  TSIntersectionType: 'types',
  TSConditionalType: 'falseType',
  TSTypeOperator: 'typeAnnotation',
  TSTypeAnnotation: 'typeAnnotation',
  TSTypePredicate: 'typeAnnotation',
};

/** The field of the child that a node's text begins with, if it begins with one. */
export const firstField = (node: t.Node): string | undefined =>
  node.type === 'UpdateExpression' && !node.prefix ? 'argument' : FIRST[node.type];

function lastField(node: t.Node): string | undefined {
  if (node.type !== 'TSFunctionType' && node.type !== 'TSConstructorType') return LAST[node.type];
  return 'returnType' in node ? 'returnType' : 'typeAnnotation';
}

function edge(root: t.Node, fieldOf: (node: t.Node) => string | undefined, end: 0 | -1): t.Node[] {
  const nodes: t.Node[] = [];
  for (let node: t.Node | null | undefined = root; node;) {
    nodes.push(node);
    const held: t.Node | (t.Node | null)[] | null | undefined = fieldsOf(node)[fieldOf(node) ?? ''];
    node = Array.isArray(held) ? held.at(end) : held;
  }
  return nodes;
}

/** A node and all below it that begin where it does, but for parentheses that Babel's generator may add. */
export const leftEdge = (node: t.Node): t.Node[] => edge(node, firstField, 0);

/** The same for those that end where it does. */
export const rightEdge = (node: t.Node): t.Node[] => edge(node, lastField, -1);

export const leftmost = (node: t.Node): t.Node => leftEdge(node).at(-1)!;

/** The types of node whose first token is a name, a plain literal or a bracket, and which never get parentheses. */
export const SIMPLE_OPERANDS: ReadonlySet<t.Node['type']> = new Set([
  'Identifier',
  'ThisExpression',
  'StringLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
  'NullLiteral',
  'ArrayExpression',
  'NewExpression',
] as const);
