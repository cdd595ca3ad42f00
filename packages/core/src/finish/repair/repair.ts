// Babel's generator trusts its input, and prints some nodes as code that means something else. A repair
// gets a node whose children are done, and returns it, or another that prints right. It changes nothing.
import type * as t from '@babel/types';
import { GenerationError } from '../../text/errors.js';
import { fieldsOf, isType } from '../../tree/babel.js';
import { parenthesized } from '../../tree/nodes.js';
import type { NodePath } from '../../tree/path.js';

export interface TextOptions {
  ascii?: boolean;
  /** Drop comments and escape line breaks, so that a statement can take one line. */
  oneLine?: boolean;
}

export type Repair<T extends t.Node = t.Node> = (node: T, options: TextOptions, path: NodePath) => t.Node;

export type Repairs = { [Type in t.Node['type']]?: Repair<Extract<t.Node, { type: Type }>> };

export function refuse(problem: string): never {
  throw new GenerationError('invalid-node', `${problem}, so it cannot be printed as JavaScript.`);
}

/** The repair that puts parentheses around each child in `field` that `needsThem`. */
export function guard<T extends t.Node>(
  field: string,
  needsThem: (child: t.Node, parent: T, index: number) => boolean,
): Repair<T> {
  return (node) => {
    const held = fieldsOf(node)[field];
    if (!held) return node;
    if (!Array.isArray(held))
      return needsThem(held, node, 0) ? { ...node, [field]: inParentheses(held) } : node;
    if (!held.some((child, index) => child && needsThem(child, node, index))) return node;
    return {
      ...node,
      [field]: held.map((child, index) =>
        child && needsThem(child, node, index) ? inParentheses(child) : child,
      ),
    };
  };
}

function inParentheses(node: t.Node): t.Node {
  return isType(node)
    ? { type: 'TSParenthesizedType', typeAnnotation: node }
    : parenthesized(node as t.Expression);
}

/** One repair after another. The first must keep the type of the node. */
export function inTurn<T extends t.Node>(first: Repair<T>, second: Repair<T>): Repair<T> {
  return (node, options, path) => second(first(node, options, path) as T, options, path);
}
