// The names that a Writer declares and hands out as Code.
import type * as t from '@babel/types';
import { bindingOf, markOf, variableOf, withExtra } from '@jswright/core';

/** `name` with an identity that its uses share, so that no other declaration can capture them. */
export function asVariable(name: t.Identifier): t.Identifier {
  // A unique name has one already, and so has a Variable whose name is declared again.
  if (markOf(name) || variableOf(name)) return name;
  return withExtra(name, { variable: {} });
}

/** The same for a name, or `Code` of one. */
export const variableFor = (name: unknown): t.Identifier => asVariable(bindingOf(name));
