// `this`, `await`, `break` and their like must belong to the same function or loop after a move as before it.
import type * as t from '@babel/types';
import { type ContextUse, isFunction, type NodePath, ownerOf } from '@jswright/core';
import type { UserTree } from '../match/user-tree.js';
import type { Pieces } from './pieces.js';

function isAllowed({ word, owner }: ContextUse): boolean {
  const holder = owner?.node;
  if (word === 'await') return !holder || (isFunction(holder) && holder.async === true);
  return word !== 'yield' || (holder !== undefined && isFunction(holder) && holder.generator === true);
}

/** `lendsAwait` lets `await` and `yield` move into a new function that allows them. */
export function checkContext(use: ContextUse, tree: UserTree, pieces: Pieces, lendsAwait: boolean): void {
  const { word, node, path, owner } = use;
  const source = pieces.sourceOf(node);
  if (!source) {
    if (isAllowed(use) || lendsAwait) return;
    const what = `The new code has \`${word}\`, but this function is not ${word === 'await' ? 'async' : 'a generator'}`;
    throw pieces.errorAt(node, 'misplaced', `${what}. Change the function first.`);
  }
  const label = (source as t.BreakStatement).label?.name;
  const before = ownerOf(word, tree.pathOf(source), label)?.node;
  if (before === owner?.node || (before && owner && before === pieces.sourceOf(owner.node))) return;
  // New code may stand in for the functions or loops that the edit takes away, one for one.
  const depthOf = (path: NodePath, counts: (owner: t.Node) => boolean): number => {
    const next = ownerOf(word, path, label);
    return next && counts(next.node) ? 1 + depthOf(next.path, counts) : 0;
  };
  const made = depthOf(path, (each) => !pieces.sourceOf(each));
  const taken = depthOf(tree.pathOf(source), (each) => pieces.dropped.has(each));
  const isLent = lendsAwait && (word === 'await' || word === 'yield');
  if (made > 0 && (isLent || made <= taken) && isAllowed(use)) return;
  const remedy =
    word === 'this' || word === 'arguments' ? 'Use an arrow function' : 'Keep it in its own function or loop';
  const what = `In its new place, \`${word}\` would mean something else`;
  throw pieces.errorAt(node, 'misplaced', `${what}. ${remedy}, or put that part in a constant first.`);
}
