// A range of a node's children, which is where every edit takes effect.
import type * as t from '@babel/types';
import { fieldsOf } from '@jswright/core';

/** `count` children of `parent` from `index` on. A field that holds no list has one child, or none. */
export interface Span {
  parent: t.Node;
  field: string;
  index: number;
  count: number;
}

/** The place before a child. */
export const gapAt = (parent: t.Node, field: string, index: number): Span => ({
  parent,
  field,
  index,
  count: 0,
});

/** What a field holds that is known to be a list. */
export const listAt = ({ parent, field }: Pick<Span, 'parent' | 'field'>): t.Node[] =>
  fieldsOf(parent)[field] as t.Node[];

export const isList = (span: Pick<Span, 'parent' | 'field'>): boolean => Array.isArray(listAt(span));

export function nodesIn({ parent, field, index, count }: Span): t.Node[] {
  const held = fieldsOf(parent)[field];
  return (Array.isArray(held) ? held.slice(index, index + count) : [held]).filter((node) => !!node);
}

/** Changes the tree itself, as `splice` must in the end. */
export function spliceNodes({ parent, field, index, count }: Span, nodes: t.Node[]): void {
  const held = fieldsOf(parent)[field];
  if (!Array.isArray(held)) fieldsOf(parent)[field] = nodes[0] ?? null;
  else if (nodes.length < 10_000) held.splice(index, count, ...nodes);
  else fieldsOf(parent)[field] = [...held.slice(0, index), ...nodes, ...held.slice(index + count)];
}
