// Takes in a tree from a parser or a user: a deep copy without source positions, in which each
// comment has one holder. The parser gives a comment between two nodes to both.
import type * as t from '@babel/types';
import { BABEL_MAJOR, fieldsOf, VISITOR_KEYS } from './babel.js';
import { COMMENT_FIELDS, type Comment } from './comments.js';
import { nodeInMajor } from './majors.js';
import { describe, GenerationError, withinLimits } from '../text/errors.js';

const DROPPED = new Set(['start', 'end', 'loc', 'range', 'errors', 'tokens', 'comments', ...COMMENT_FIELDS]);

function withoutIndent({ value, loc }: t.Comment): string {
  const column = loc?.start.column;
  return column ? value.replace(new RegExp(`\\n[ \\t]{1,${column}}`, 'g'), '\n') : value;
}

/** `onCopy` learns which copy stands for which original. */
export function adopt<T extends t.Node>(root: T, onCopy?: (copy: t.Node, source: t.Node) => void): T {
  /** For each comment met so far, the list that holds it, if a later node has a better claim. */
  const holders = new Map<t.Comment, Comment[] | undefined>();
  const copies = new Map<t.Comment, Comment>();

  function takeComments(source: t.Node, node: t.Node, field: (typeof COMMENT_FIELDS)[number]): void {
    for (const comment of source[field] ?? []) {
      // Only parsed comments are shared by accident; one without a position was put there on purpose.
      if (comment.loc && holders.has(comment)) {
        const holder = holders.get(comment);
        if (!holder || field !== 'leadingComments') continue;
        holder.splice(holder.indexOf(copies.get(comment)!), 1);
      }
      const list: Comment[] = (node[field] ??= []);
      const trailing = field === 'trailingComments';
      const ownLine = trailing && (comment.loc?.start.line ?? 0) > (source.loc?.end.line ?? Infinity);
      const copy: Comment = {
        type: comment.type,
        value: withoutIndent(comment),
        ...(ownLine && { ownLine }),
      };
      list.push(copy);
      copies.set(comment, copy);
      holders.set(comment, ownLine || (trailing && comment.type === 'CommentBlock') ? list : undefined);
    }
  }

  function copy(original: t.Node): t.Node {
    const source = typeof original?.type === 'string' ? nodeInMajor(original, BABEL_MAJOR) : original;
    if (typeof source?.type !== 'string' || !Object.hasOwn(VISITOR_KEYS, source.type)) {
      throw new GenerationError('invalid-node', `Expected a Babel node, but found ${describe(source)}.`);
    }
    const node = {} as t.Node;
    const fields = node as unknown as Record<string, unknown>;
    for (const [field, value] of Object.entries(source)) {
      if (!DROPPED.has(field)) fields[field] = value;
    }
    if (source.extra) node.extra = { ...source.extra };
    if (node.type === 'TemplateElement') node.value = { ...node.value };
    if (node.type === 'Program' && node.interpreter)
      node.interpreter = copy(node.interpreter) as t.InterpreterDirective;
    takeComments(source, node, 'leadingComments');
    for (const field of VISITOR_KEYS[node.type]) {
      const held = fieldsOf(source)[field];
      if (held) fields[field] = Array.isArray(held) ? held.map((child) => child && copy(child)) : copy(held);
    }
    takeComments(source, node, 'innerComments');
    takeComments(source, node, 'trailingComments');
    onCopy?.(node, original);
    return node;
  }

  return withinLimits(() => copy(root)) as T;
}
