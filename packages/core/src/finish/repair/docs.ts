// TypeScript looks for a description above a member, and not before its value or type.
import type * as t from '@babel/types';
import { fieldsOf } from '../../tree/babel.js';
import { takeDescription } from '../../tree/comments.js';
import type { Repair, Repairs } from './repair.js';

/** The repair that takes over the comments that `doc` put on the node in `field`. */
const lifting =
  <T extends t.Node>(field: string): Repair<T> =>
  (node) => {
    const held = fieldsOf(node)[field] as t.Node | undefined;
    const taken = held && takeDescription(held);
    if (!taken) return node;
    return { ...node, leadingComments: [...(node.leadingComments ?? []), ...taken[0]], [field]: taken[1] };
  };

const annotation = lifting<t.TSTypeAnnotation>('typeAnnotation');

export const DOCS: Repairs = {
  ObjectProperty: lifting('value'),
  ClassProperty: lifting('value'),
  TSPropertySignature: lifting('typeAnnotation'),
  TSTypeAnnotation: (node, options, path) =>
    path.parent?.type === 'TSPropertySignature' ? annotation(node, options, path) : node,
};
