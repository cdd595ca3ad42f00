// Changed copies of nodes. A spread that adds a field would give each copy a hidden class of its own in
// V8, and every later walk would be slower for it.
import type * as t from '@babel/types';

export const withFields = <T extends t.Node | t.Comment>(node: T, fields: object): T =>
  Object.assign({}, node, fields);

export const withExtra = <T extends t.Node>(node: T, notes: object): T =>
  withFields(node, { extra: Object.assign({}, node.extra, notes) });
