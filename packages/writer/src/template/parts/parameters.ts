import type * as t from '@babel/types';
import { bindingOf, mapChildren, n, type NodePath, ROOT } from '@jswright/core';
import { Handover } from '../calls/handover.js';
import { itemsFor } from './items.js';
import { PARAMETERS } from '../syntax/lists.js';
import { asVariable } from '../values/variables.js';
import { unfolded } from './folds.js';

export interface Parameters {
  nodes: t.Identifier[];
  /** The variables that they declare, in the order in which they are written. */
  names: t.Identifier[];
}

const HOLDS_NAMES = new Set(['params', 'properties', 'elements', 'value', 'left', 'argument']);

/** The parameters of a function that `fn` makes, from names and parts. */
export function parametersFor(params: readonly unknown[]): Parameters {
  const handover = new Handover();
  handover.deferring = true;
  const given = unfolded(itemsFor(PARAMETERS, params, handover, bindingOf));
  const holder = n.functionExpression(given as t.Identifier[], n.block([]));
  PARAMETERS.check!(given, holder);
  const names: t.Identifier[] = [];
  function declare(node: t.Node, path: NodePath): t.Node {
    if (path.role !== 'binding' || !HOLDS_NAMES.has(path.field)) return node;
    if (node.type !== 'Identifier') return mapChildren(node, path, declare);
    // TypeScript's `this` parameter is no variable.
    if (node.name === 'this') return node;
    const variable = asVariable(node);
    names.push({ type: 'Identifier', name: variable.name, extra: variable.extra });
    return variable;
  }
  return { nodes: mapChildren(holder, ROOT, declare).params as t.Identifier[], names };
}
