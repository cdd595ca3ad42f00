// `builtin` and dumped data name globals, which must be reached whatever the program declares.
import type * as t from '@babel/types';
import type { NameNode } from '../scope/model.js';
import { isGlobalBlock } from '../scope/occurrences.js';
import { nameClash } from '../text/errors.js';
import { meaningAt } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import type { NodePath } from '../tree/path.js';
import type { NameUsage } from './usage.js';

/** What is known of the code that a tree will stand in. */
export interface Surroundings {
  /** Whether a new name must avoid this one. */
  isTaken?(name: string): boolean;
  /** Whether this name means something other than the global there. */
  isShadowed?(name: string): boolean;
  /** Another way to reach a shadowed global, in place of `globalThis`. */
  reach?(name: string): t.Expression | undefined;
}

const divide = (top: number): t.Expression => ({
  type: 'BinaryExpression',
  operator: '/',
  left: n.number(top),
  right: n.number(0),
});

const WITHOUT_A_NAME = new Map<string, () => t.Expression>([
  ['undefined', n.voidZero],
  ['NaN', () => divide(0)],
  ['Infinity', () => divide(1)],
]);

/** The fields in which `a.b` is a TSQualifiedName. */
const isInEntityName = ({ parent, field }: NodePath): boolean =>
  field === 'typeName' ||
  field === 'exprName' ||
  field === 'moduleReference' ||
  parent?.type === 'TSQualifiedName' ||
  parent?.type === 'TSExpressionWithTypeArguments';

function throughGlobalThis({ type, name }: NameNode, path: NodePath): t.Node {
  if (type === 'JSXIdentifier')
    return { type: 'JSXMemberExpression', object: { type, name: 'globalThis' }, property: { type, name } };
  const [left, right] = [n.identifier('globalThis'), n.identifier(name)];
  return isInEntityName(path)
    ? { type: 'TSQualifiedName', left, right }
    : { ...n.member(left, 'key'), property: right };
}

/** A way to a global that does not depend on what its name means here. */
function reachGlobal(
  node: NameNode,
  path: NodePath,
  around: Surroundings,
  isShadowed: (name: string) => boolean,
): t.Node {
  const { name } = node;
  const isExpression = node.type === 'Identifier' && !isInEntityName(path) && meaningAt(path) !== 'type';
  const other = isExpression && (around.reach?.(name) ?? WITHOUT_A_NAME.get(name)?.());
  if (other) return other;
  if (path.parent?.type === 'ExportSpecifier') {
    throw nameClash(
      `An export list cannot name the global ${name}, since the program declares its own. Use w.export().`,
    );
  }
  if (!isShadowed('globalThis')) return throughGlobalThis(node, path);
  throw nameClash(
    name === 'globalThis'
      ? 'The code needs globalThis, but the program declares its own. Rename it.'
      : `The code needs the global ${name}, but the program declares its own, and its own globalThis. Rename one of them.`,
  );
}

const isInEnum = ({ parent, above }: NodePath): boolean =>
  parent !== undefined && (parent.type === 'TSEnumMember' || isInEnum(above!));

/** Whether a declaration that stands here describes or makes a global, and so hides none. */
function declaresGlobal(path: NodePath, isModule: boolean): boolean {
  const { parent, above, depth } = path;
  const isVar = (above!.parent as t.VariableDeclaration | undefined)?.kind === 'var' && depth === 3;
  const isInterface = parent!.type === 'TSInterfaceDeclaration' && depth === 2;
  if (!isModule && (isVar || isInterface)) return true;
  for (let at = path; at.parent; at = at.above!)
    if (isGlobalBlock(at.parent) || (at.parent as t.ClassDeclaration).declare) return true;
  return false;
}

/** Makes plain names of the `builtin`s that the code declares for itself. */
export function noteDeclaredGlobals(usage: NameUsage, isModule: boolean): void {
  for (const [node, { mark, path }] of usage.pending) {
    const declares = path.role === 'binding' || node.type === 'TSTypeParameter';
    if (mark.kind !== 'global' || !declares || !path.parent) continue;
    usage.pending.delete(node);
    if (!declaresGlobal(path, isModule)) usage.noteSpelling(node, path);
  }
}

/** Rewrites each global whose name means something else somewhere in the program. */
export function reachGlobals(
  { pending, declared, typeParameters, enumMembers }: NameUsage,
  around: Surroundings,
): void {
  const isShadowed = (name: string): boolean => declared.has(name) || around.isShadowed?.(name) === true;
  for (const [node, { mark, path }] of pending) {
    if (mark.kind !== 'global') continue;
    if (
      isShadowed(node.name) ||
      (typeParameters.has(node.name) && meaningAt(path) === 'type') ||
      (enumMembers.has(node.name) && isInEnum(path)) ||
      (node.type === 'JSXIdentifier' && path.field === 'name' && /^[a-z]/.test(node.name))
    ) {
      const replacement = reachGlobal(node, path, around, isShadowed);
      delete (node as Partial<NameNode>).name;
      Object.assign(node, replacement);
    }
  }
}
