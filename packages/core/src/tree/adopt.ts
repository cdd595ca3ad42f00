// Takes in a tree from a parser or a user: a deep copy without source positions, in which each
// comment has one holder. The parser gives a comment between two nodes to both.
import type * as t from '@babel/types';
import { adviceOnNodes } from '../text/advice.js';
import { describe, GenerationError, withinLimits } from '../text/errors.js';
import { babelMajor, childFields, fieldsOf, isNodeType } from './babel.js';
import { COMMENT_FIELDS, type Comment } from './comments.js';
import { keepOnLine, lineCoveredBy, noteBlankLines, rehome, withCasts } from './lines.js';
import { nodeInMajor } from './compatibility.js';
import { LINE_LISTS } from './path.js';
import { coversFile, isCast } from './tool-comments.js';

const DROPPED = new Set(['start', 'end', 'loc', 'range', 'errors', 'tokens', 'comments', ...COMMENT_FIELDS]);

function withoutIndent({ value, loc }: t.Comment): string {
  const column = loc?.start.column;
  return column ? value.replace(new RegExp(`\\n[ \\t]{1,${column}}`, 'g'), '\n') : value;
}

function notANode(value: unknown): GenerationError {
  const advice = 'parentPath' in Object(value) ? ` ${adviceOnNodes(value)}` : '';
  return new GenerationError('invalid-node', `Expected a Babel node, but found ${describe(value)}.${advice}`);
}

/** The root may list all the parser's `comments`, of which none is then lost. `onCopy` learns which copy stands for which original. */
export function adopt<T extends t.Node>(root: T, onCopy?: (copy: t.Node, source: t.Node) => void): T {
  /** For each comment met so far, the list that holds it, if a later node has a better claim. */
  const holders = new Map<t.Comment, Comment[] | undefined>();
  const copies = new Map<t.Comment, Comment>();
  /** A tree that was built by hand may share its parts, and its copy does the same. */
  const shared = new Map<t.Node, t.Node>();
  const parsed: [source: t.Node, node: t.Node][] = [];
  const coveredLines = new Set<number>();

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
      if (coversFile(comment)) copy.coversFile = true;
      const covered = lineCoveredBy(comment);
      if (covered !== undefined) coveredLines.add(covered);
      if (covered !== undefined && covered === source.loc?.start.line && covered > comment.loc!.end.line)
        copy.endsLine = true;
      list.push(copy);
      copies.set(comment, copy);
      holders.set(comment, ownLine || (trailing && comment.type === 'CommentBlock') ? list : undefined);
    }
  }

  function copy(original: t.Node): t.Node {
    const known = shared.get(original);
    if (known) return known;
    // A path has the `type` of its node.
    if (original && 'parentPath' in Object(original)) throw notANode(original);
    const source = typeof original?.type === 'string' ? nodeInMajor(original, babelMajor()) : original;
    if (typeof source?.type !== 'string' || !isNodeType(source.type)) {
      throw notANode(source);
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
    for (const field of childFields(node.type)) {
      const held = fieldsOf(source)[field];
      if (held) fields[field] = Array.isArray(held) ? held.map((child) => child && copy(child)) : copy(held);
    }
    takeComments(source, node, 'innerComments');
    takeComments(source, node, 'trailingComments');
    onCopy?.(node, original);
    if (!source.leadingComments?.some(isCast)) shared.set(original, node);
    if (!source.loc) return node;

    parsed.push([source, node]);
    const list = LINE_LISTS.get(node.type);
    if (list && fields[list])
      noteBlankLines(fieldsOf(source)[list] as t.Node[], fields[list] as t.Node[], copies);
    return source.leadingComments?.some(isCast) ? withCasts(source, node, copies) : node;
  }

  const tree = withinLimits(() => copy(root));
  for (const comment of (root as t.File).comments ?? []) {
    if (!copies.has(comment))
      rehome({ type: comment.type, value: withoutIndent(comment) }, comment.start!, parsed);
  }
  if (coveredLines.size > 0) keepOnLine(parsed, coveredLines);
  return tree as T;
}

/**
 * Adopts a tree of others, with each node's `loc`: by that, source maps and coverage find the user's line.
 * The check knows such a node by that field, so it is set even where it is undefined.
 */
export const adoptWithLoc = <T extends t.Node>(root: T): T =>
  adopt(root, (copy, { loc }) => (copy.loc = loc));
