// What becomes of the comments in and around a node that a hole's value replaces.
import type * as t from '@babel/types';
import { eachChild, mapChildren, ROOT, withCommentsOf, withExtra, withoutComments } from '@jswright/core';

/** `node` with the comments from inside it too, as after the dots of a spread. A name keeps its annotation, and so has none to lose. */
export function withCommentsOutside(node: t.Node): t.Node {
  if (node.type === 'Identifier') return node;
  const [leading, trailing]: t.Comment[][] = [[], []];
  const gather = (inner: t.Node): void => {
    leading.push(...(inner.leadingComments ?? []), ...(inner.innerComments ?? []));
    eachChild(inner, gather);
    trailing.push(...(inner.trailingComments ?? []));
  };
  gather(node);
  return {
    ...node,
    ...(leading.length > 0 && { leadingComments: leading }),
    ...(trailing.length > 0 && { trailingComments: trailing }),
  };
}

/** A tree without any comment, and without the notes on its layout. */
export function stripped(node: t.Node): t.Node {
  const { innerComments: _inner, extra: _extra, ...bare } = withoutComments(node);
  return mapChildren(bare as t.Node, ROOT, stripped);
}

/** Puts the comments of `node` around the nodes that take its place. */
export function inPlaceOf(node: t.Node, made: t.Node | t.Node[]): t.Node | t.Node[] {
  if (!Array.isArray(made)) {
    if (!node.extra?.parenthesized) return withCommentsOf(node, made);
    return withCommentsOf(node, withExtra(made, { parenthesized: true }));
  }
  if (made.length === 0) return made;
  const { trailingComments, ...opening } = node;
  const all = made.with(0, withCommentsOf(opening as t.Node, made[0]));
  return all.with(-1, withCommentsOf({ type: 'EmptyStatement', trailingComments }, all.at(-1)!));
}
