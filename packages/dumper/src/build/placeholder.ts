// Nodes whose value is completed by a later statement, so that their own type says nothing about it.
import type * as t from '@babel/types';
import { n } from '@jswright/core';

const placeholders = new WeakSet<t.Node>();

export const isPlaceholder = (node: t.Node): boolean => placeholders.has(node);

export function placeholder(node: t.Expression = n.nullLiteral()): t.Expression {
  placeholders.add(node);
  return node;
}
