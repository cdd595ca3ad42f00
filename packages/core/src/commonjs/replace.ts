// Changes a node where it stands. The conversion owns its tree, so nothing else sees that.
import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import type { NodePath } from '../tree/path.js';

/** Makes a node into another. It keeps its comments and its origin. */
export function turnInto(node: t.Node, other: t.Node): void {
  const fields = withCommentsOf(node, other);
  for (const field of Object.keys(node)) delete fieldsOf(node)[field];
  Object.assign(node, fields);
}

/** Makes an expression into one that holds it. */
export function wrapIn(node: t.Node, around: (node: t.Expression) => t.Expression): void {
  const { leadingComments: _leading, trailingComments: _trailing, ...bare } = node;
  turnInto(node, around(bare as t.Expression));
}

/** Writes `{ a }` as `{ a: a }`, for a value that is about to change. */
export function spellOut(path: NodePath): void {
  const { parent, field } =
    path.parent!.type === 'AssignmentPattern' && path.field === 'left' ? path.above! : path;
  if (parent!.type !== 'ObjectProperty' || field !== 'value' || !parent.shorthand) return;
  parent.shorthand = false;
  // `{ __proto__ }` makes a property, but `{ __proto__: other }` sets the prototype.
  if ((parent.key as t.Identifier).name === '__proto__')
    Object.assign(parent, { key: n.string('__proto__'), computed: true });
}
