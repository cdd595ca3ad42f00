// Under Babel, other plugins put code into the tree after it was analysed. That code is the user's too: if it
// stayed unknown, it would pass for part of an edit's new code, and its names would be captured or renamed.
import type * as t from '@babel/types';
import { childFields, fieldsOf } from '@jswright/core';
import { walk } from '../match/analyzed-tree.js';
import type { UserTree } from '../match/user-tree.js';

/** Makes the children of a known node known. Tells whether any was not. */
export function noticeChildren(tree: UserTree, parent: t.Node): boolean {
  if (!tree.revisits || !tree.standingOf(parent)) return false;
  let isChanged = false;
  for (const field of childFields(parent.type) ?? []) {
    const held = fieldsOf(parent)[field];
    for (const child of (Array.isArray(held) ? held : [held]) as (t.Node | null | undefined)[]) {
      if (!child?.type || tree.standingOf(child)?.path.parent === parent) continue;
      tree.notice(child, parent, field);
      isChanged = true;
    }
  }
  return isChanged;
}

/** The same for all that is below `roots`. */
export function noticeBelow(tree: UserTree, roots: t.Node[]): boolean {
  let isChanged = false;
  if (tree.revisits) walk(roots, (node) => void (isChanged = noticeChildren(tree, node) || isChanged));
  return isChanged;
}
