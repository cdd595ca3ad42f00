import type * as t from '@babel/types';
import {
  checkText,
  type Code,
  type Comment,
  escapeInternal,
  isBoundToValue,
  isCast,
  isDoc,
  isExpression,
  misplaced,
  n,
  takeDescription,
  withExtra,
  withFields,
  withinLimits,
} from '@jswright/core';
import { changed } from './parts/part.js';

/** What compilers and bundlers obey in any comment. A description must not delete a call or import a module. */
const PRAGMA = /@(?=jsx|ts-|vite-ignore)|[@#](?=__[A-Z_]+__|\s*source(?:Mapping)?URL)/gi;

function commentFor(text: string): Comment {
  const lines = escapeInternal(text)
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

/** These tags declare something, or speak of the file, so their comment needs no code after it. */
const STANDS_ALONE =
  /(?<![^\s*])@(typedef|callback|import|external|namespace|name|event|module|file(overview)?|overview|license|copyright|packageDocumentation)\b/;

function withComment(comment: Comment, node: t.Node): t.Node {
  const comments = node.leadingComments ?? [];
  let made: t.Node;
  if (isCast(comment) && isExpression(node) && node.extra?.parenthesized) {
    made = { ...n.parenthesized(node), leadingComments: [{ type: comment.type, value: comment.value }] };
  } else {
    // TypeScript reads the last JSDoc, and a comment such as `@ts-expect-error` has to stay next to its line.
    const at = comments.findLastIndex((each) => isDoc(each) && !isBoundToValue(each, node)) + 1;
    made = withFields(node, { leadingComments: comments.toSpliced(at, 0, comment) });
  }
  const asType = node.extra?.asType as t.Node | undefined;
  return asType ? withExtra(made, { asType: withComment(comment, asType) }) : made;
}

/** `node` with the comment on its first statement, if it has any. `empty` holds the lists that have none. */
function withCommentInside(comment: Comment, node: t.Node, empty = new Set<t.Node>()): t.Node | undefined {
  if (node.type !== 'Program') return withComment(comment, node);
  if (empty.has(node)) return undefined;
  for (const [at, statement] of node.body.entries()) {
    const made = withCommentInside(comment, statement, empty);
    if (made) return { ...node, body: node.body.with(at, made as t.Statement) };
  }
  empty.add(node);
  return undefined;
}

/** The statement that `declare` makes of a value, with the value's `doc`: that is where TypeScript looks for it. */
export function documented<T extends t.Statement>(
  value: t.Expression,
  declare: (value: t.Expression) => T,
): T {
  const taken = takeDescription(value);
  return taken ? withFields(declare(taken[1]), { leadingComments: taken[0] }) : declare(value);
}

/**
 * `code` with a JSDoc comment, which stays with its first statement or item. Any text is safe; without text there is no comment.
 *
 * @example
 * ```js
 * import { doc, stmt } from 'jswright';
 *
 * const declaration = doc('In seconds.', stmt`const timeout = ${30};`);
 * console.log(declaration.toString().includes('In seconds.')); // true
 * ```
 */
export function doc(text: string | null | undefined, code: Code): Code {
  if (text !== undefined && text !== null) checkText('The text for doc()', text);
  if (!text?.trim()) return changed('doc()', code, undefined);
  const comment = commentFor(text);
  return changed('doc()', code, (nodes) => {
    const first = nodes[0] && withinLimits(() => withCommentInside(comment, nodes[0]));
    if (first) return nodes.with(0, first);
    if (!STANDS_ALONE.test(text)) return nodes;
    if (nodes[0]) return [n.program([nodes[0] as t.Program, { ...n.program([]), innerComments: [comment] }])];
    throw misplaced(
      'This part has no item to carry the comment, whose tag would be lost. Use doc(text, stmt``) among statements.',
    );
  });
}
