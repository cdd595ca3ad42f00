// The variables and parameters that a Writer declares and hands out as Code.
import type * as t from '@babel/types';
import {
  bindingOf,
  mapChildren,
  markOf,
  n,
  type NodePath,
  ROOT,
  variableOf,
  withExtra,
} from '@jswright/core';
import { Handover } from '../template/calls/handover.js';
import { unfolded } from '../template/parts/folds.js';
import { itemsFor } from '../template/parts/items.js';
import { PARAMETERS } from '../template/syntax/lists.js';

/** `name` with an identity that its uses share, so that no other declaration can capture them. */
function asVariable(name: t.Identifier): t.Identifier {
  // A unique name has one already, and so has a Variable whose name is declared again.
  if (markOf(name) || variableOf(name)) return name;
  return withExtra(name, { variable: {} });
}

/** The same for a name, or `Code` of one. */
export const variableFor = (name: unknown): t.Identifier => asVariable(bindingOf(name));

const PATTERN_FIELDS = new Set(['params', 'properties', 'elements', 'value', 'left', 'argument']);

/** The parameters of a function that `fn` makes, from names and parts, and the variables that they declare. */
export function parametersFor(params: readonly unknown[]): { nodes: t.Identifier[]; names: t.Identifier[] } {
  const handover = new Handover();
  handover.deferring = true;
  const given = unfolded(itemsFor(PARAMETERS, params, handover, bindingOf));
  const holder = n.functionExpression(given as t.Identifier[], n.block([]));
  PARAMETERS.check!(given, holder);
  const names: t.Identifier[] = [];
  function declare(node: t.Node, path: NodePath): t.Node {
    if (path.role !== 'binding' || !PATTERN_FIELDS.has(path.field)) return node;
    if (node.type !== 'Identifier') return mapChildren(node, path, declare);
    // TypeScript's `this` parameter is no variable.
    if (node.name === 'this') return node;
    const variable = asVariable(node);
    names.push({ type: 'Identifier', name: variable.name, extra: variable.extra });
    return variable;
  }
  return { nodes: mapChildren(holder, ROOT, declare).params as t.Identifier[], names };
}
