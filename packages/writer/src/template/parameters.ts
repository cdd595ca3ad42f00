import type * as t from '@babel/types';
import { bindingOf } from '@jswright/core';

export interface Parameters {
  nodes: t.Identifier[];
  /** The variables that they declare, in the order in which they are written. */
  names: t.Identifier[];
}

/** The parameters of a function that `fn` makes. */
export function parametersFor(params: readonly unknown[]): Parameters {
  const nodes = Array.from(params, bindingOf);
  return { nodes, names: nodes };
}
