// The comments at the top of a file or block, which must stay above what finishing adds.
import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';
import type { Comment } from '../tree/comments.js';
import { coversNextLine, mustOpenFile } from '../tree/tool-comments.js';

function withLeading<T extends t.Node>(node: T, comments: Comment[]): T {
  const { leadingComments: _comments, ...bare } = node;
  return (comments.length > 0 ? { ...bare, leadingComments: comments } : bare) as T;
}

/** A copy of `holder` with comments above all that it has in `field`, and above its directives. */
export function withBanner<T extends t.Node>(holder: T, field: string, banner: Comment[]): T {
  if (banner.length === 0) return holder;
  if ((holder as t.Program).directives?.length > 0) field = 'directives';
  const [first, ...rest] = fieldsOf(holder)[field] as t.Node[];
  if (!first) return { ...holder, innerComments: [...(holder.innerComments ?? []), ...banner] };
  return { ...holder, [field]: [withLeading(first, [...banner, ...(first.leadingComments ?? [])]), ...rest] };
}

/**
 * Takes from a program the comments that belong to the file: its banner, and those above the first
 * statement that tools look for at the top. One that is meant for the next line stays with that line.
 */
export function takeHeader(source: t.Program): { program: t.Program; header: Comment[] } {
  if (!source.innerComments && !source.body[0]?.leadingComments) return { program: source, header: [] };
  const { innerComments, ...program } = source;
  const banner = innerComments ?? [];
  const [first] = program.body;
  if (!first) return { program, header: banner };
  const own: Comment[] = first.leadingComments ?? [];
  const comments = [...banner, ...own];
  const fromOwn =
    own.findLastIndex(
      (comment) => comment.coversFile && (program.directives.length === 0 || mustOpenFile(comment)),
    ) + 1;
  let count = banner.length + fromOwn;
  while (count > 0 && coversNextLine(comments[count - 1])) count--;
  if (count !== banner.length) program.body = program.body.with(0, withLeading(first, comments.slice(count)));
  return { program, header: comments.slice(0, count) };
}
