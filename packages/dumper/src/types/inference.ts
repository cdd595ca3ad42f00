// The forms of dumped data whose type TypeScript does not infer.
import type * as t from '@babel/types';
import { eachChild, printData } from '@jswright/core';
import { globalIn } from '../build/as-const.js';

export const ARITIES = new Map([
  ['Map', 2],
  ['Set', 1],
]);

export const collectionIn = (node: t.Node): string | undefined =>
  node.type === 'NewExpression' && ARITIES.has(globalIn(node.callee)!) ? globalIn(node.callee) : undefined;

export const objectMethodIn = (node: t.Node): string | undefined =>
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
export function isMixedMap(node: t.Node): boolean {
  const [list] = collectionIn(node) === 'Map' ? (node as t.NewExpression).arguments : [];
  if (list?.type !== 'ArrayExpression') return false;
  const pairs = list.elements as t.ArrayExpression[];
  return [0, 1].some((at) => new Set(pairs.map(({ elements }) => sortOf(elements[at]!))).size > 1);
}

function holds(node: t.Node, test: (node: t.Node) => boolean): boolean {
  let found = test(node);
  eachChild(node, (child) => (found ||= holds(child, test)));
  return found;
}

const inheritedKeysOf = ({ properties }: t.ObjectExpression): string[] =>
  properties
    .map((property) => ((property as t.ObjectProperty).key as t.Identifier).name)
    .filter((name) => name !== '__proto__' && name in Object.prototype);

/** Whether an object has a key such as `constructor`. TypeScript gives its neighbours `constructor?: undefined`, and then refuses them. */
export const hidesInherited = (node: t.Node): boolean =>
  node.type === 'ObjectExpression' && inheritedKeysOf(node).length > 0;

/** Whether TypeScript infers all of a node's type with no help from the type that is wanted. */
export const isInferable = (root: t.Node): boolean =>
  !holds(
    root,
    (node) =>
      Boolean(collectionIn(node)) ||
      hidesInherited(node) ||
      node.type === 'ExpressionStatement' ||
      objectMethodIn(node) === 'defineProperties',
  );
