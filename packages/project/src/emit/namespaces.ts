// oxc compiles each block of a namespace or enum by itself, and copies what it exports. So where a name
// means a member that can change, or one from another block, it is first written as `Namespace.name`.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  isErased,
  lookUp,
  mapChildren,
  n,
  nameClash,
  type NodePath,
  type Reference,
  ROOT,
  type Scope,
  withCommentsOf,
} from '@jswright/core';

/** The block of a namespace or enum through which a reference must reach its member, if any. */
function blockFor({ node, binding, scope }: Reference): Scope | undefined {
  let block: Scope | undefined = scope;
  while (block && block.members?.get(node.name) !== binding) block = block.parent;
  if (!block?.parent) return undefined;
  const isLocal = binding!.declarations.some(
    ({ kind, scope: home, holder }) =>
      home === block &&
      kind !== 'let' &&
      kind !== 'var' &&
      ![holder.node, holder.path.parent].some((each) => (each as t.VariableDeclaration).declare),
  );
  return isLocal ? undefined : block;
}

function nameOf({ node, path }: Scope): string {
  const { id } = (node.type === 'TSModuleBlock' || node.type === 'TSEnumBody' ? path.parent : node) as {
    id: t.Identifier | t.TSQualifiedName;
  };
  return (id.type === 'TSQualifiedName' ? id.right : id).name;
}

function qualified({ node, path, scope }: Reference, block: Scope): t.Node {
  const name = nameOf(block);
  const kinds = lookUp(scope, name, 'value')?.declarations.map(({ kind }) => kind);
  if (!kinds?.includes(block.kind as 'namespace' | 'enum')) {
    throw nameClash(
      `\`emit\` must write the member \`${node.name}\` as \`${name}.${node.name}\`, but another \`${name}\` hides the ${block.kind} there. Rename that one.`,
    );
  }
  if (node.type === 'JSXIdentifier')
    return { type: 'JSXMemberExpression', object: { type: 'JSXIdentifier', name }, property: node };
  if (path.parent?.type === 'TSImportEqualsDeclaration' || path.parent?.type === 'TSQualifiedName')
    return { type: 'TSQualifiedName', left: n.identifier(name), right: n.identifier(node.name) };
  return withCommentsOf(node, n.member(n.identifier(name), node.name));
}

/** tsc would put in the values of a `declare const enum`. oxc does not, so the enum has to exist. */
const isOnlyInlined = (node: t.Node): node is t.TSEnumDeclaration =>
  node.type === 'TSEnumDeclaration' && node.const === true && node.declare === true;

/** A program whose namespaces and enums oxc compiles right. */
export function withCompilableMembers(source: t.Program): t.Program {
  // One node may stand in many places, and mean something else in each.
  let hasChanged = false;
  function copy(node: t.Node, path: NodePath): t.Node {
    hasChanged ||= isOnlyInlined(node);
    return mapChildren(isOnlyInlined(node) ? { ...node, declare: false } : node, path, copy, true);
  }
  const program = copy(source, ROOT);
  const changes = new Map<t.Node, t.Node>();
  for (const reference of analyzeScopes(program).references) {
    const block = reference.binding?.isValue && !isErased(reference.path) && blockFor(reference);
    if (block) changes.set(reference.node, qualified(reference, block));
  }
  function change(node: t.Node, path: NodePath): t.Node {
    const changed = changes.get(node) ?? mapChildren(node, path, change);
    return changed !== node && changed.type === 'ObjectProperty' ? { ...changed, shorthand: false } : changed;
  }
  return hasChanged || changes.size > 0 ? (change(program, ROOT) as t.Program) : source;
}
