// TypeScript follows data that is one nest of literals. It cannot follow the steps that share parts and close
// cycles, and would refuse them. Where data is declared with its own `typeOf`, those steps get assertions.
import type * as t from '@babel/types';
import { dataMarkOf, mapChildren, n, type NodePath, ROOT } from '@jswright/core';
import { cast } from '../build/as-const.js';
import {
  ARITIES,
  collectionIn,
  hidesInherited,
  isInferable,
  isMixedMap,
  objectMethodIn,
} from './inference.js';
import { dataTypes, keyword, reference, typeArguments } from './nodes.js';

const unknowns = (collection: string): t.TSType[] =>
  Array.from({ length: ARITIES.get(collection)! }, () => keyword('unknown'));

/** Lets the collections and lists in a node hold anything. */
function withAnyEntries(node: t.Node, path: NodePath): t.Node {
  const collection = collectionIn(node);
  const inner = mapChildren(node, path, withAnyEntries);
  if (path.parent && hidesInherited(node)) return cast(inner as t.Expression, keyword('never'));
  return collection ? { ...inner, ...typeArguments(unknowns(collection)) } : inner;
}

/** An expression that passes for any type. */
const asserted = (node: t.Node): t.Expression =>
  cast(withAnyEntries(node, ROOT) as t.Expression, keyword('never'));

function step(effect: t.Expression): t.Expression {
  const withOwner = (member: t.Node, type: t.TSType): t.Expression => ({
    ...(member as t.MemberExpression),
    object: cast((member as t.MemberExpression).object as t.Expression, type),
  });
  const loose = withAnyEntries(effect, ROOT) as t.AssignmentExpression | t.CallExpression;
  if (loose.type === 'AssignmentExpression') {
    const record = reference('Record', [reference('PropertyKey'), keyword('unknown')]);
    return n.assign(withOwner(loose.left, record), loose.right);
  }
  const { name } = (loose.callee as t.MemberExpression).property as t.Identifier;
  const collection = name === 'set' ? 'Map' : name === 'add' ? 'Set' : undefined;
  return collection
    ? { ...loose, callee: withOwner(loose.callee, reference(collection, unknowns(collection))) }
    : loose;
}

/** `expression`, made so that TypeScript accepts it, if it is dumped data and `type` is from `typeOf`. */
export function fitToType(expression: t.Expression, type: t.Node): t.Expression {
  const isLiteral = dataTypes.get(type);
  if (isLiteral === undefined || !dataMarkOf(expression)) return expression;

  function visit(node: t.Node, path: NodePath): t.Node {
    if (isMixedMap(node) || (path.parent && hidesInherited(node))) return asserted(node);
    if (objectMethodIn(node) && (isLiteral || !isInferable(node))) return asserted(node);
    if (node.type !== 'BlockStatement' || (!isLiteral && isInferable(node)))
      return mapChildren(node, path, visit);
    return n.block(
      node.body.map((statement) => {
        if (statement.type === 'ExpressionStatement') return n.statement(step(statement.expression));
        if (statement.type !== 'VariableDeclaration')
          return n.returnStatement(visit((statement as t.ReturnStatement).argument!, ROOT) as t.Expression);
        const [{ id, init }] = statement.declarations;
        return n.declare('const', id as t.Identifier, asserted(init!));
      }),
    );
  }
  const { extra: { data: _mark, ...extra } = {}, ...bare } = expression;
  const unmarked = { ...bare, extra } as t.Expression;
  const fitted = visit(unmarked, ROOT);
  return fitted === unmarked ? expression : (fitted as t.Expression);
}
