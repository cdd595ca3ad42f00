import type * as t from '@babel/types';
import { checkText, type Code, type Comment, isDescribed, withinLimits } from '@jswright/core';
import { changed } from './parts/part.js';

/** What compilers and bundlers obey in any comment. A description must not delete a call or import a module. */
const PRAGMA = /@(?=jsx|ts-|vite-ignore)|[@#](?=__[A-Z_]+__|\s*source(?:Mapping)?URL)/gi;

function commentFor(text: string): Comment {
  const lines = text
    .replace(PRAGMA, '$&\\')
    .split(/\r\n|[\n\r\u2028\u2029]/)
    .map((line) => (line.trim() === '' ? '' : line));
  const shown = lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  const value =
    shown.length === 1
      ? ` ${shown[0].trim()} `
      : `\n${shown.map((line) => ` *${line && ' '}${line}\n`).join('')} `;
  return { type: 'CommentBlock', value: `*${value}`, describes: true };
}

const isJsDoc = ({ type, value }: t.Comment): boolean => type === 'CommentBlock' && value.startsWith('*');

const isEmpty = (node: t.Node): boolean => node.type === 'Program' && node.body.every(isEmpty);

function withComment(comment: t.Comment, node: t.Node): t.Node {
  if (node.type === 'Program') {
    const at = node.body.findIndex((statement) => !isEmpty(statement));
    return at === -1
      ? node
      : { ...node, body: node.body.with(at, withComment(comment, node.body[at]) as t.Statement) };
  }
  // TypeScript reads the last JSDoc, and a comment such as `@ts-expect-error` has to stay next to its line.
  const comments = node.leadingComments ?? [];
  const leadingComments = comments.toSpliced(comments.findLastIndex(isJsDoc) + 1, 0, comment);
  const asType = node.extra?.asType as t.Node | undefined;
  if (!asType) return { ...node, leadingComments };
  return { ...node, leadingComments, extra: { ...node.extra, asType: withComment(comment, asType) } };
}

/** The statement that `declare` makes of a value, with the value's `doc`: that is where TypeScript looks for it. */
export function documented<T extends t.Statement>(
  value: t.Expression,
  declare: (value: t.Expression) => T,
): T {
  if (!isDescribed(value)) return declare(value);
  const { leadingComments, ...bare } = value;
  return { ...declare(bare as t.Expression), leadingComments };
}

/** `code` with a JSDoc comment, which stays with its first statement or item. Any text is safe; without text there is no comment. */
export function doc(text: string | null | undefined, code: Code): Code {
  if (text !== undefined && text !== null) checkText('The text for doc()', text);
  if (!text?.trim()) return changed('doc()', code, undefined);
  const comment = commentFor(text);
  return changed('doc()', code, (nodes) =>
    nodes.length === 0
      ? nodes
      : nodes.with(
          0,
          withinLimits(() => withComment(comment, nodes[0])),
        ),
  );
}
