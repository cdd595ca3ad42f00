// The declarations that `helper` names bring with them.
import type * as t from '@babel/types';
import { babelMajor, eachChild } from '../tree/babel.js';
import { inMajor } from '../tree/compatibility.js';
import { dataMarkOf } from '../tree/data-mark.js';
import { type HelperMark, markOf } from '../tree/marks.js';

/** Unfinished, and in the shape of our Babel. */
export const helperDeclaration = ({ declaration, major }: HelperMark): t.Statement | t.Program =>
  major === babelMajor() ? declaration : inMajor(declaration, babelMajor());

/** The helpers that an unfinished tree uses, and those that they use in turn. */
export function helpersOf(root: t.Node): HelperMark[] {
  const helpers = new Set<HelperMark>();
  // A Set visits what is added while it is iterated, and a shared node only once.
  const nodes = new Set([root]);
  for (const node of nodes) {
    const mark = markOf(node);
    if (mark?.kind === 'helper' && !helpers.has(mark)) nodes.add(helperDeclaration(mark));
    if (mark?.kind === 'helper') helpers.add(mark);
    if (!dataMarkOf(node)) eachChild(node, (child) => nodes.add(child));
  }
  return [...helpers];
}
