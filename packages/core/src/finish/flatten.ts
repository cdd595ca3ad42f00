import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';
import type { Comment } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { repairImport } from './repair.js';

const isString = (node: t.Node | undefined): node is t.ExpressionStatement =>
  node?.type === 'ExpressionStatement' && node.expression.type === 'StringLiteral';

/** Whether `flatten` would leave this list as it is. */
export const isFlat = (list: readonly t.Node[]): boolean =>
  !isString(list[0]) && list.every(({ type }) => type !== 'Program' && type !== 'ImportDeclaration');

export interface Flat {
  interpreter?: t.InterpreterDirective;
  directives: t.Directive[];
  statements: t.Statement[];
  /** Comments that stand alone before all else, and so belong to no statement. */
  banner: Comment[];
}

/**
 * Opens the Programs nested in a list of statements, without recursion: a list that grew one
 * statement at a time is as deep as it is long. The nodes given are never changed.
 */
export function flatten(
  list: readonly t.Node[],
  directives: readonly t.Directive[],
  takesDirectives: boolean,
): Flat {
  const flat: Flat = { directives: [], statements: [], banner: [] };
  const { statements } = flat;
  let waiting: Comment[] = flat.banner;
  const stack: (t.Node | Comment)[] = [...directives, ...list].reverse();

  function add<T extends t.Node>(to: T[], node: T): void {
    if (waiting !== flat.banner && waiting.length > 0) {
      node = { ...node, leadingComments: [...waiting, ...(node.leadingComments ?? [])] };
    }
    if (waiting.length > 0 || waiting === flat.banner) waiting = [];
    to.push(node);
  }

  for (let node = stack.pop(); node; node = stack.pop()) {
    if (node.type === 'CommentLine' || node.type === 'CommentBlock') waiting.push(node);
    else if (node.type === 'Program') {
      if (node.interpreter && statements.length === 0) flat.interpreter ??= node.interpreter;
      const { trailingComments, body, innerComments, leadingComments } = node;
      for (const part of [trailingComments, body, node.directives, innerComments, leadingComments]) {
        if (part) for (let index = part.length - 1; index >= 0; index--) stack.push(part[index]);
      }
    } else if (node.type === 'Directive') {
      if (takesDirectives && statements.length === 0) add(flat.directives, node);
      else {
        const text = (node.value.extra?.expressionValue as string | undefined) ?? node.value.value;
        stack.push({ ...node, ...n.statement(n.string(text)) });
      }
    } else if (node.type === 'ImportDeclaration') {
      for (const part of repairImport(node)) add(statements, part);
    } else if (statements.length === 0 && isString(node)) {
      // Bare, a string in first place would be read as a directive.
      add(statements, { ...node, expression: n.parenthesized(node.expression) });
    } else add(statements, node as t.Statement);
  }

  if (waiting !== flat.banner && waiting.length > 0) {
    const last: t.Node[] = statements.length > 0 ? statements : flat.directives;
    const node = last.pop()!;
    const below = waiting.map((comment) => ({ ...comment, ownLine: true }));
    last.push({ ...node, trailingComments: [...(node.trailingComments ?? []), ...below] });
  }
  return flat;
}

/** Puts comments above all that `holder` has. The holder and its lists must be the caller's own. */
export function placeBanner(holder: t.Node, field: string, banner: Comment[]): void {
  if (banner.length === 0) return;
  const { directives } = holder as t.Program;
  const list = directives?.length > 0 ? directives : (fieldsOf(holder)[field] as t.Node[]);
  if (list.length > 0)
    list[0] = { ...list[0], leadingComments: [...banner, ...(list[0].leadingComments ?? [])] };
  else holder.innerComments = [...(holder.innerComments ?? []), ...banner];
}
