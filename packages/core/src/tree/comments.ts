import type * as t from '@babel/types';
import { escapeComment } from '../text/escape.js';

/** `ownLine` keeps a trailing comment below its node, not beside it. */
export type Comment = t.Comment & { ownLine?: boolean };

export const COMMENT_FIELDS = ['leadingComments', 'innerComments', 'trailingComments'] as const;

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Copies of comments whose text cannot escape them: the generator prints it unchecked. */
export function safeComments(comments: readonly Comment[], ascii?: boolean): Comment[] {
  return comments.flatMap((comment): Comment[] => {
    const lines = comment.value.split(LINE_BREAK).map((line) => escapeComment(line, ascii));
    if (comment.type === 'CommentBlock') return [{ ...comment, value: lines.join('\n') }];
    return lines.map((line, index) => ({ ...comment, value: index > 0 && line ? ` ${line}` : line }));
  });
}

export const hasComments = (node: t.Node): boolean =>
  Boolean(node.leadingComments || node.trailingComments || node.innerComments);

/** A copy of `node` that also has the comments of the node that it replaces. */
export function withCommentsOf<T extends t.Node>(replaced: t.Node, node: T): T {
  if (!hasComments(replaced)) return node;
  return {
    ...node,
    leadingComments: [...(replaced.leadingComments ?? []), ...(node.leadingComments ?? [])],
    trailingComments: [...(node.trailingComments ?? []), ...(replaced.trailingComments ?? [])],
  };
}
