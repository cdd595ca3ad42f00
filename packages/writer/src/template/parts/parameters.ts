import type * as t from '@babel/types';
import { bindingOf, eachChild, type Role, roleOf } from '@jswright/core';
import { Handover } from '../calls/handover.js';
import { itemsFor } from './items.js';
import { PARAMETERS } from '../syntax/lists.js';

export interface Parameters {
  nodes: t.Identifier[];
  /** The variables that they declare, in the order in which they are written. */
  names: t.Identifier[];
}

const HOLDS_NAMES = new Set(['properties', 'elements', 'value', 'left', 'argument']);

function namesIn(node: t.Node, role: Role, names: t.Identifier[]): void {
  if (role !== 'binding') return;
  if (node.type === 'Identifier') {
    // TypeScript's `this` parameter is no variable.
    if (node.name !== 'this') names.push({ type: 'Identifier', name: node.name, extra: node.extra });
  } else {
    eachChild(
      node,
      (child, field) => HOLDS_NAMES.has(field) && namesIn(child, roleOf(node, field, role), names),
    );
  }
}

/** The parameters of a function that `fn` makes, from names and parts. */
export function parametersFor(params: readonly unknown[]): Parameters {
  const handover = new Handover();
  handover.deferring = true;
  const nodes = itemsFor(PARAMETERS, params, handover, bindingOf);
  PARAMETERS.check!(nodes, { type: 'FunctionExpression' } as t.Node);
  const names: t.Identifier[] = [];
  for (const node of nodes) namesIn(node, 'binding', names);
  return { nodes: nodes as t.Identifier[], names };
}
