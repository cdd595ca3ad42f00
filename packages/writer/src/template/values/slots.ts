// A slot is a name that stands for code which is not known yet. Every hole takes one as it is: whoever
// made the slot matches it, or puts code in its place.
import type * as t from '@babel/types';
import { isCode, isStatement, nodeOf, wrap } from '@jswright/core';
import { ITEMS } from '../syntax/lists.js';

/** What the maker of a slot put on it. The statement or JSX child that a lone hole became has it too. */
export const slotOf = (node: t.Node): unknown => node.extra?.slot;

/** The node of `Code` that has one, which a part does not. */
export const nodeIn = (value: unknown): t.Node | undefined =>
  isCode(value) && !(typeof value === 'object' && ITEMS in value) ? nodeOf(value) : undefined;

export function slotIn(value: unknown): t.Identifier | undefined {
  const node = nodeIn(value);
  return node?.type === 'Identifier' && slotOf(node) ? node : undefined;
}

/** `holder`, which was made around `node`, marked as the slot that `node` may be. */
export const aroundSlot = <T extends t.Node>(holder: T, node: t.Node): T =>
  node.type === 'Identifier' && slotOf(node) ? { ...holder, extra: { slot: slotOf(node) } } : holder;

/** A run of items that were matched in a list is a Program of them. It counts as the array of their Code. */
export function openRun(value: unknown): unknown {
  const node = nodeIn(value);
  if (node?.type !== 'Program') return value;
  const [first] = node.body as t.Node[];
  const isRun = first ? first.type !== 'Program' && !isStatement(first) : slotOf(node);
  return isRun ? node.body.map(wrap) : value;
}
