// Comments and blank lines, and how they pass from a node to the one that replaces it.
import type * as t from '@babel/types';
import { escapeComment } from '../text/escape.js';
import { withFields } from './fields.js';
import { isBoundToValue } from './tool-comments.js';

/**
 * A blank line that a template had, which only `blankLines` keeps, or one that was asked for. `joined`
 * is the opposite: not even a line break, since a tool's comment covers the line.
 */
export type Blank = 'typed' | 'asked' | 'joined';

export type Comment = t.Comment & {
  /** Keeps a trailing comment below its node, not beside it. */
  ownLine?: boolean;
  /** For a leading comment that is meant for the next line, whether its node started there. */
  endsLine?: boolean;
  /** Set on a comment in source that speaks of its whole file. Text that was data never does. */
  coversFile?: boolean;
  /** Set on a comment that `doc` made, to tell it from those that were typed. */
  describes?: boolean;
  /** For a comment that trails on its own line. */
  blankBefore?: Blank;
  /** For a comment that leads. */
  blankAfter?: Blank;
};

export const COMMENT_FIELDS = ['leadingComments', 'innerComments', 'trailingComments'] as const;

/** `_compact` is Babel's generator's own, undocumented switch that keeps a node on one line. */
export type Compactable = t.Node & { _compact?: boolean };

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

/** Copies of comments whose text cannot escape them: Babel's generator prints it unchecked. */
export function safeComments(comments: readonly Comment[], ascii?: boolean): Comment[] {
  return comments.flatMap((comment): Comment[] => {
    const lines = comment.value.split(LINE_BREAK).map((line) => escapeComment(line, ascii));
    if (comment.type === 'CommentBlock' || lines.length === 1)
      return [{ ...comment, value: lines.join('\n') }];
    const { blankBefore, blankAfter, ...bare } = comment;
    return lines.map((line, index) => ({
      ...bare,
      value: index > 0 && line ? ` ${line}` : line,
      ...(index === 0 && blankBefore && { blankBefore }),
      ...(index === lines.length - 1 && blankAfter && { blankAfter }),
    }));
  });
}

export const hasComments = (node: t.Node): boolean =>
  Boolean(node.leadingComments || node.trailingComments || node.innerComments);

/** A copy without the comments before and after it. */
export function withoutComments<T extends t.Node>(node: T): T {
  const { leadingComments: _leading, trailingComments: _trailing, ...bare } = node;
  return bare as T;
}

/** If `doc` has described a value or type: the comments that go above its declaration, and the node with the rest. */
export function takeDescription<T extends t.Node>(node: T): [lifted: Comment[], node: T] | undefined {
  const comments: Comment[] | null | undefined = node.leadingComments;
  if (!comments?.some(({ describes }) => describes)) return undefined;
  const stays = (comment: Comment): boolean => !comment.describes && isBoundToValue(comment, node);
  const kept = comments.filter(stays);
  return [
    comments.filter((comment) => !stays(comment)),
    { ...node, leadingComments: kept.length > 0 ? kept : null },
  ];
}

/** The blank line above a statement or member, and above the comments that lead it. */
export const blankBefore = (node: t.Node): Blank | undefined => node.extra?.blankBefore as Blank | undefined;

/** A blank line, for a list of statements. */
export const blankLine = (): t.Program => ({
  type: 'Program',
  body: [],
  directives: [],
  sourceType: 'script',
  extra: { blankBefore: 'asked' },
});

/** Whether `withCommentsOf` would take anything from this node. */
export const hasLayout = (node: t.Node): boolean =>
  Boolean(hasComments(node) || blankBefore(node) || (node as Compactable)._compact);

/** `node`, or a copy of it, with the comments, layout and origin of the node that it replaces. */
export function withCommentsOf<T extends t.Node>(replaced: t.Node, node: T): T {
  const origin = node.extra?.origin ? undefined : replaced.extra?.origin;
  if (!hasLayout(replaced) && !origin) return node;
  const copy: Compactable = withFields(node, {});
  const blank = blankBefore(replaced);
  if (blank && blankBefore(node) !== 'asked')
    copy.extra = Object.assign({}, copy.extra, { blankBefore: blank });
  if (origin) copy.extra = Object.assign({}, copy.extra, { origin });
  if ((replaced as Compactable)._compact && !node.leadingComments) copy._compact = true;
  if (replaced.leadingComments)
    copy.leadingComments = [...replaced.leadingComments, ...(node.leadingComments ?? [])];
  if (replaced.trailingComments)
    copy.trailingComments = [...(node.trailingComments ?? []), ...replaced.trailingComments];
  return copy as T;
}
