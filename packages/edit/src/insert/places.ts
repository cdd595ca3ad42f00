// The kinds of place in a tree, and what a value becomes in each. Templates know that best, so we ask them.
import type * as t from '@babel/types';
import {
  type Code,
  isCode,
  isFunction,
  isLoop,
  isStatement,
  isType,
  n,
  nodeOf,
  type NodePath,
  STATEMENT_LISTS,
} from '@jswright/core';
import { expr, isPart, isWriter, itemsAt, nodeIn, slotOf, stmt } from '@jswright/writer';
import type { UserTree } from '../match/user-tree.js';

type PlaceKind =
  | 'statements'
  /** One that is no declaration, as after `if (…)`. */
  | 'statement'
  | 'block'
  /** An expression or a block. */
  | 'arrow body'
  | 'children'
  | 'attribute value'
  | 'tag'
  | 'other';

export function placeKindOf(parent: t.Node, field: string): PlaceKind {
  const { type } = parent;
  if (STATEMENT_LISTS.get(type) === field) return 'statements';
  if (field === 'body') {
    if (type === 'ArrowFunctionExpression') return 'arrow body';
    if (isFunction(parent) || type === 'CatchClause') return 'block';
    if (isLoop(parent) || type === 'LabeledStatement' || type === 'WithStatement') return 'statement';
  }
  if (type === 'IfStatement' && field !== 'test') return 'statement';
  if (type === 'TryStatement' && field !== 'handler') return 'block';
  if (field === 'children') return 'children';
  if (type === 'JSXAttribute' && field === 'value') return 'attribute value';
  return type.startsWith('JSX') && /^(name|object|property)$/.test(field) ? 'tag' : 'other';
}

/** Whether a statement ends in an `if` that would take the next `else` for its own. */
export function takesElse(node: t.Node): boolean {
  if (node.type === 'IfStatement') return !node.alternate || takesElse(node.alternate);
  const isOpen =
    node.type !== 'DoWhileStatement' && placeKindOf(node, 'body') === 'statement' && 'body' in node;
  return isOpen && takesElse(node.body as t.Node);
}

/** Whether an `else` may follow the statement in a field. New code is asked again once it is whole. */
export function precedesElse(tree: UserTree, parent: t.Node, field: string): boolean {
  if (placeKindOf(parent, field) !== 'statement' || parent.type === 'DoWhileStatement') return false;
  if (field === 'consequent' && (parent as t.IfStatement).alternate) return true;
  const path = tree.standingOf(parent)?.path;
  return path ? precedesElse(tree, path.parent!, path.field) : false;
}

export const takesStatements = (kind: PlaceKind): boolean =>
  kind === 'statements' || kind === 'statement' || kind === 'block';

/** Whether a value is statements, and no expression. */
export function isStatements(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(isStatements);
  const node = nodeIn(value);
  if (node?.type === 'Program')
    return node.body.every((item: t.Node) => item.type === 'Program' || isStatement(item));
  return node ? isStatement(node) : isWriter(value);
}

export const isParts = (value: unknown): boolean =>
  Array.isArray(value) ? value.some(isParts) : isPart(value);

const parsed = <T = t.Node>(code: Code): T => nodeOf(code) as T;

/** The unfinished nodes for a value at `path`, in place of `old` or beside it. */
export function itemsFor(value: unknown, path: NodePath, old: t.Node | undefined): t.Node[] {
  const kind = placeKindOf(path.parent!, path.field);
  const node = nodeIn(value);
  // What a slot or a Selection becomes shows when the user's code is put in.
  if (node && (slotOf(node) || isStatement(node) || node.type === 'SpreadElement'))
    return node.type === 'Program' ? node.body : [node];
  if (takesStatements(kind) || (!Array.isArray(value) && isStatements(value)))
    return [parsed(stmt`${value}`)];
  if (kind === 'children') {
    const items = Array.isArray(value) && value.every(isCode) ? value : [value];
    return parsed<t.JSXFragment>(expr`<>{...${items}}</>`).children;
  }
  if (kind === 'tag') return [parsed<t.JSXElement>(expr`<${value} />`).openingElement.name];
  if (kind === 'attribute value') {
    const [attribute] = parsed<t.JSXElement>(expr`<a b=${value} />`).openingElement.attributes;
    return [(attribute as t.JSXAttribute).value!];
  }
  const isAType = old ? isType(old) : path.parent!.type === 'TSTupleType';
  if (isAType && !isParts(value))
    return [parsed<t.TSTypeAliasDeclaration>(stmt.ts`type T = ${value}`).typeAnnotation];
  const isName = node?.type === 'Identifier' || typeof value === 'string';
  if (isName && path.role === 'binding' && path.field !== 'properties')
    return [parsed<t.VariableDeclaration>(stmt`var ${value} = 0`).declarations[0].id];
  if (typeof value === 'string' && path.role === 'key') return [n.keyNode(value)];
  if (node && path.parent!.type === 'ArrayPattern') return [node];
  return itemsAt(value, path) ?? [parsed(expr`${value}`)];
}
