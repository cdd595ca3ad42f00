// The names that a Writer declares and hands out as Code.
import type * as t from '@babel/types';
import { bindingOf, markOf, variableOf } from '@jswright/core';

/** `name` with an identity that its uses share, so that no other declaration can capture them. */
export const asVariable = (name: t.Identifier): t.Identifier =>
  // A unique name has one already, and so has a Variable whose name is declared again.
  markOf(name) || variableOf(name) ? name : { ...name, extra: { ...name.extra, variable: {} } };

/** The same for a name, or `Code` of one. */
export function variableFor(name: unknown): t.Identifier {
  const node = bindingOf(name);
  // The commonest case is a literal, which V8 makes and prints faster than a spread with a new field.
  return typeof name === 'string' ? { type: 'Identifier', name, extra: { variable: {} } } : asVariable(node);
}
