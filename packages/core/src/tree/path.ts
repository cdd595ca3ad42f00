// Where a node stands in a tree, and the one way to make a changed copy of a tree.
import type * as t from '@babel/types';
import { childFields, type Fields, fieldsOf, shallowCopy } from './babel.js';
import { type Role, roleOf } from './roles.js';

export interface NodePath {
  /** The root has none. */
  readonly parent: t.Node | undefined;
  readonly field: string;
  readonly role: Role;
  /** The parent's path. */
  readonly above: NodePath | undefined;
  readonly depth: number;
}

/** A node at one of its places. Trees share nodes, so the node alone does not tell where it is. */
export interface Located<T extends t.Node = t.Node> {
  readonly node: T;
  readonly path: NodePath;
}

export const ROOT: NodePath = { parent: undefined, field: '', role: 'reference', above: undefined, depth: 0 };

/** The path of whatever `parent`, which stands at `above`, holds in `field`. */
export const pathIn = (parent: t.Node, field: string, above: NodePath): NodePath => ({
  parent,
  field,
  role: roleOf(parent, field, above.role),
  above,
  depth: above.depth + 1,
});

export type Change = (node: t.Node, path: NodePath) => t.Node;

/**
 * `node` with each child as `change` gives it. Neither the node nor its lists are changed: they are
 * copied if a child differs, or else if `alwaysCopies`.
 */
export function mapChildren<T extends t.Node>(
  node: T,
  path: NodePath,
  change: Change,
  alwaysCopies = false,
): T {
  let result = alwaysCopies ? shallowCopy(node) : node;
  const fields = childFields(node.type) ?? [];
  for (let index = 0; index < fields.length; index++) {
    const field = fields[index];
    const held = fieldsOf(node)[field];
    if (typeof held !== 'object' || held === null) continue;
    const inner = pathIn(node, field, path);
    let changed: Fields[string];
    if (Array.isArray(held)) {
      changed = alwaysCopies ? held.slice() : held;
      for (let at = 0; at < held.length; at++) {
        const item = held[at];
        const child = item && change(item, inner);
        if (child === item) continue;
        if (changed === held) changed = held.slice();
        changed[at] = child;
      }
    } else changed = change(held, inner);
    if (changed === held) continue;
    if (result === node) result = shallowCopy(node);
    fieldsOf(result)[field] = changed;
  }
  return result;
}

type Type = t.Node['type'];

/** The field in which each type of node lists statements. */
export const STATEMENT_LISTS: ReadonlyMap<string, string> = new Map<Type, string>([
  ['Program', 'body'],
  ['BlockStatement', 'body'],
  ['StaticBlock', 'body'],
  ['TSModuleBlock', 'body'],
  ['SwitchCase', 'consequent'],
]);

/** The same for all lists whose items may each take a line: statements, members and cases. */
export const LINE_LISTS: ReadonlyMap<string, string> = new Map([
  ...STATEMENT_LISTS,
  ['ClassBody', 'body'],
  ['ObjectExpression', 'properties'],
  ['ObjectPattern', 'properties'],
  ['SwitchStatement', 'cases'],
  ['TSEnumBody', 'members'],
  ['TSEnumDeclaration', 'members'],
  ['TSInterfaceBody', 'body'],
  ['TSTypeLiteral', 'members'],
]);

/** Whether a statement, directive, member or case stands here. A line may always break before and after it. */
export const takesALine = ({ parent, field }: NodePath): boolean =>
  parent !== undefined && (LINE_LISTS.get(parent.type) === field || field === 'directives');
