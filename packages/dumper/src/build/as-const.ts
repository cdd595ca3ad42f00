// TypeScript allows `as const` only after a literal. Where dumped data is a call instead, the assertion
// moves to the literals inside it.
import type * as t from '@babel/types';
import { dataMarkOf, markOf, n } from '@jswright/core';
import { isPlaceholder } from './object-steps.js';

export const cast = (expression: t.Expression, typeAnnotation: t.TSType): t.Expression => ({
  type: 'TSAsExpression',
  expression,
  typeAnnotation,
});

const toAny = (node: t.Expression): t.Expression => cast(node, { type: 'TSAnyKeyword' });
const toConst = (node: t.Expression): t.Expression =>
  cast(node, { type: 'TSTypeReference', typeName: n.identifier('const') });

const takesConst = (node: t.Node): boolean =>
  node.type === 'ObjectExpression' ||
  node.type === 'ArrayExpression' ||
  /^(String|Numeric|BigInt|Boolean)Literal$/.test(
    (node.type === 'UnaryExpression' ? node.argument : node).type,
  );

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
      return { ...node, elements: node.elements.map((each) => each && within(each as t.Expression)) };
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

/** `(object as type).key`, for `object.key`. */
export function withObjectAs(type: t.TSType, node: t.Node): t.Expression {
  const member = node as t.MemberExpression;
  return { ...member, object: cast(member.object as t.Expression, type) };
}

/** What closes a cycle changes an object that is now read-only, and gives it a type that was not yet known. */
function unchecked(effect: t.Expression): t.Expression {
  const loose = (target: t.Node): t.Expression => withObjectAs({ type: 'TSAnyKeyword' }, target);
  if (effect.type === 'AssignmentExpression') return n.assign(loose(effect.left), effect.right);
  return effect.type === 'CallExpression' ? { ...effect, callee: loose(effect.callee) } : effect;
}

type StepChanges = Record<'variable' | 'effect' | 'result', (node: t.Expression) => t.Expression>;

/** A changed copy of the block in which data declares its variables, patches them and returns its value. */
export const mapSteps = ({ body }: t.BlockStatement, change: StepChanges): t.BlockStatement =>
  n.block(
    body.map((step) => {
      if (step.type === 'ReturnStatement') return n.returnStatement(change.result(step.argument!));
      if (step.type === 'ExpressionStatement') return n.statement(change.effect(step.expression));
      const [{ id, init }] = (step as t.VariableDeclaration).declarations;
      return n.declare('const', id as t.Identifier, change.variable(init!));
    }),
  );

function assertedRoot(data: t.Expression): t.Expression {
  if (takesConst(data)) return toConst(data);
  if (data.type !== 'CallExpression' || data.callee.type !== 'ArrowFunctionExpression') return within(data);
  const { params, body } = data.callee;
  if (body.type !== 'BlockStatement') return data;
  const steps = mapSteps(body, { variable: asserted, effect: unchecked, result: asserted });
  return n.call(n.arrow(params as t.Identifier[], steps), data.arguments as t.Expression[]);
}

/** What `value as const` means for a tree from `dataNode`. The tree is not changed. */
export function asConst(data: t.Expression): t.Expression {
  const node = assertedRoot(data);
  return dataMarkOf(data) ? { ...node, extra: { ...node.extra, dumped: data, isConst: true } } : node;
}
