// A part that is made of parts would copy all their items, and a list that grows one item at a time
// would take quadratic time. So the middle of a long list is folded into one node, which is opened
// where the part lands. The first and last items stay out, since comments and rules look at those.
import type * as t from '@babel/types';
import { GenerationError } from '@jswright/core';

/** It has the type of the first node in it. */
type Fold = t.Node & { folded: t.Node[]; count: number };

const FOLD_ABOVE = 32;

/** Far more than any real list has. Lists that hold each other twice over could never be walked. */
export const MAX_ITEMS = 5_000_000;

export const tooManyItems = (advice: string): GenerationError =>
  new GenerationError('too-large', `A list can have ${MAX_ITEMS} items at most. ${advice}`);

const isFold = (node: t.Node | null): node is Fold => (node as Fold | null)?.folded !== undefined;

function countOf(items: t.Node[]): number {
  const count = items.reduce((sum, item) => sum + (isFold(item) ? item.count : 1), 0);
  if (count > MAX_ITEMS) throw tooManyItems('Check that no part is joined to itself');
  return count;
}

export function folded(items: t.Node[]): t.Node[] {
  const count = countOf(items) - 2;
  if (items.length <= FOLD_ABOVE) return items;
  const middle = items.slice(1, -1);
  return [items[0], { type: middle[0]?.type, folded: middle, count } as Fold, items.at(-1)!];
}

export function unfolded(items: t.Node[]): t.Node[] {
  if (!items.some(isFold)) return items;
  const all = new Array<t.Node>(countOf(items));
  for (let stack = [...items], at = all.length; stack.length > 0;) {
    const item = stack.pop()!;
    if (isFold(item)) for (const inner of item.folded) stack.push(inner);
    else all[--at] = item;
  }
  return all;
}

/** Each item as `change` gives it. What is shared stays shared. */
export function mapItems(items: t.Node[], change: (item: t.Node) => t.Node): t.Node[] {
  const copies = new Map<Fold, Fold>();
  const map = (item: t.Node): t.Node => {
    if (!isFold(item)) return item && change(item);
    if (!copies.has(item)) copies.set(item, { ...item });
    return copies.get(item)!;
  };
  const mapped = items.map(map);
  // This also visits the folds that it adds.
  for (const copy of copies.values()) copy.folded = copy.folded.map(map);
  return mapped;
}
