// In the tree inside Code, a slot or a Selection is a marked name: a marker.
import type * as t from '@babel/types';
import { fieldsOf } from '@jswright/core';
import { slotOf } from '@jswright/writer';

export const SPREADS = /^(SpreadElement|RestElement|JSXSpreadChild|JSXSpreadAttribute|TSRestType)$/;

/** The marker in a node that is nothing but a hole for a slot or a Selection. */
export function markerIn(node: t.Node): t.Identifier | undefined {
  if (node.type === 'TSTypeReference') {
    const { typeParameters, typeArguments } = fieldsOf(node);
    return typeParameters || typeArguments ? undefined : markerIn(node.typeName);
  }
  if (!slotOf(node)) return undefined;
  if (node.type === 'Identifier' || node.type === 'JSXIdentifier') return node as t.Identifier;
  const isHolder = node.type === 'ExpressionStatement' || node.type === 'JSXExpressionContainer';
  return isHolder && slotOf(node) === slotOf(node.expression) ? markerIn(node.expression) : undefined;
}

/** The same after `...`. */
export function spreadMarkerIn(node: t.Node): t.Identifier | undefined {
  if (!SPREADS.test(node.type)) return undefined;
  const { argument, expression, typeAnnotation } = fieldsOf(node) as Record<string, t.Node | undefined>;
  return argument && typeAnnotation ? undefined : markerIn((argument ?? expression ?? typeAnnotation)!);
}
