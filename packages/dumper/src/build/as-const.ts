// TypeScript allows `as const` only after a literal. Where dumped data is a call instead, the assertion
// moves to the literals inside it.
import type * as t from '@babel/types';
import { dataMarkOf, markOf, n } from '@jswright/core';
import { isPlaceholder } from './placeholder.js';

export const cast = (expression: t.Expression, typeAnnotation: t.TSType): t.Expression => ({
  type: 'TSAsExpression',
  expression,
  typeAnnotation,
});

const toAny = (node: t.Expression): t.Expression => cast(node, { type: 'TSAnyKeyword' });
const toConst = (node: t.Expression): t.Expression =>
  cast(node, { type: 'TSTypeReference', typeName: n.identifier('const') });

const PRIMITIVES = new Set<t.Node['type']>([
  'StringLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
]);

const takesConst = (node: t.Node): boolean =>
  node.type === 'ObjectExpression' ||
  node.type === 'ArrayExpression' ||
  PRIMITIVES.has((node.type === 'UnaryExpression' ? node.argument : node).type);

export const globalIn = (node: t.Node): string | undefined =>
  node.type === 'Identifier' && markOf(node)?.kind === 'global' ? node.name : undefined;

/** Asserts a value that no assertion around it reaches. */
function asserted(node: t.Expression): t.Expression {
  const inner = within(node);
  return takesConst(inner) ? toConst(inner) : inner;
}

/** Asserts the literals that stand inside the calls of a value. */
function within(node: t.Expression): t.Expression {
  if (isPlaceholder(node)) return toAny(node);
  switch (node.type) {
    case 'ArrayExpression':
      return {
        ...node,
        elements: node.elements.map((element) => element && within(element as t.Expression)),
      };
    case 'ObjectExpression': {
      const properties = node.properties.map((property) =>
        property.type === 'ObjectProperty'
          ? { ...property, value: within(property.value as t.Expression) }
          : property,
      );
      return { ...node, properties };
    }
    case 'NewExpression':
    case 'CallExpression': {
      const { callee } = node;
      const owner = globalIn(callee.type === 'MemberExpression' ? callee.object : callee);
      if (owner !== 'Object' && owner !== 'Map' && owner !== 'Set') return node;
      const { extra: _mark, ...call } = node;
      return { ...call, arguments: (node.arguments as t.Expression[]).map(asserted) };
    }
    default:
      return node;
  }
}

/** What closes a cycle changes an object that is now read-only, and gives it a type that was not yet known. */
function unchecked(effect: t.Expression): t.Expression {
  const loose = (target: t.Node): t.Expression => {
    const member = target as t.MemberExpression;
    return { ...member, object: toAny(member.object as t.Expression) };
  };
  if (effect.type === 'AssignmentExpression') return n.assign(loose(effect.left), effect.right);
  return effect.type === 'CallExpression' ? { ...effect, callee: loose(effect.callee) } : effect;
}

function inStatement(statement: t.Statement): t.Statement {
  if (statement.type === 'ReturnStatement') return n.returnStatement(asserted(statement.argument!));
  if (statement.type === 'ExpressionStatement') return n.statement(unchecked(statement.expression));
  const [{ id, init }] = (statement as t.VariableDeclaration).declarations;
  return n.declare('const', id as t.Identifier, asserted(init!));
}

function assertedRoot(data: t.Expression): t.Expression {
  if (takesConst(data)) return toConst(data);
  if (data.type !== 'CallExpression' || data.callee.type !== 'ArrowFunctionExpression') return within(data);
  const { params, body } = data.callee;
  if (body.type !== 'BlockStatement') return data;
  const callee = n.arrow(params as t.Identifier[], n.block(body.body.map(inStatement)));
  return n.call(callee, data.arguments as t.Expression[]);
}

/** What `value as const` means for a tree from `dataNode`. The tree is not changed. */
export function asConst(data: t.Expression): t.Expression {
  const node = assertedRoot(data);
  return dataMarkOf(data) ? { ...node, extra: { ...node.extra, dumped: data, isConst: true } } : node;
}
