// TypeScript follows data that is one nest of literals. It cannot follow the steps that share parts and close
// cycles, and would refuse them. Where data is declared with its own `typeOf`, those steps get assertions.
import type * as t from '@babel/types';
import { dataMarkOf, eachChild, mapChildren, n, type NodePath, printData, ROOT } from '@jswright/core';
import { cast, globalIn, mapSteps, withObjectAs } from '../build/as-const.js';
import { dataTypes, keyword, reference, typeArguments } from './nodes.js';

const ARITIES = new Map([
  ['Map', 2],
  ['Set', 1],
]);

const collectionIn = (node: t.Node): string | undefined =>
  node.type === 'NewExpression' && ARITIES.has(globalIn(node.callee)!) ? globalIn(node.callee) : undefined;

const objectMethodIn = (node: t.Node): string | undefined =>
  node.type === 'CallExpression' &&
  node.callee.type === 'MemberExpression' &&
  globalIn(node.callee.object) === 'Object'
    ? (node.callee.property as t.Identifier).name
    : undefined;

/** What kind of thing TypeScript takes a node for. Any two object literals, or arrays, it can join. */
function sortOf(node: t.Node): string {
  if (node.type === 'UnaryExpression') return sortOf(node.argument);
  if (node.type === 'NewExpression' && !collectionIn(node)) return `new ${printData(node.callee, {})}`;
  const isPlain =
    node.type.endsWith('Literal') || node.type === 'ObjectExpression' || node.type === 'ArrayExpression';
  return isPlain ? node.type : printData(node, { compact: true });
}

/** Whether this makes a Map with keys, or values, of several sorts. TypeScript infers no union for those. */
function isMixedMap(node: t.Node): boolean {
  const [list] = collectionIn(node) === 'Map' ? (node as t.NewExpression).arguments : [];
  if (list?.type !== 'ArrayExpression') return false;
  const pairs = list.elements as t.ArrayExpression[];
  return [0, 1].some((at) => new Set(pairs.map(({ elements }) => sortOf(elements[at]!))).size > 1);
}

/** Whether an object has a key such as `constructor`. TypeScript gives its neighbours `constructor?: undefined`, and then refuses them. */
const hidesInherited = (node: t.Node): boolean =>
  node.type === 'ObjectExpression' &&
  (node.properties as { key: t.Identifier }[]).some(
    ({ key: { name } }) => name !== '__proto__' && name in Object.prototype,
  );

/** Whether TypeScript infers all of a node's type with no help from the type that is wanted. */
function isInferable(node: t.Node): boolean {
  const isStep = node.type === 'ExpressionStatement' || objectMethodIn(node) === 'defineProperties';
  let isClear = !isStep && !collectionIn(node) && !hidesInherited(node);
  eachChild(node, (child) => (isClear &&= isInferable(child)));
  return isClear;
}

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
  const loose = withAnyEntries(effect, ROOT) as t.AssignmentExpression | t.CallExpression;
  if (loose.type === 'AssignmentExpression') {
    const record = reference('Record', [reference('PropertyKey'), keyword('unknown')]);
    return n.assign(withObjectAs(record, loose.left), loose.right);
  }
  const { name } = (loose.callee as t.MemberExpression).property as t.Identifier;
  const collection = name === 'set' ? 'Map' : name === 'add' ? 'Set' : undefined;
  return collection
    ? { ...loose, callee: withObjectAs(reference(collection, unknowns(collection)), loose.callee) }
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
    const result = (value: t.Expression): t.Expression => visit(value, ROOT) as t.Expression;
    return mapSteps(node, { variable: asserted, effect: step, result });
  }
  const { extra: { data: _mark, ...extra } = {}, ...bare } = expression;
  const unmarked = { ...bare, extra } as t.Expression;
  const fitted = visit(unmarked, ROOT);
  return fitted === unmarked ? expression : (fitted as t.Expression);
}
