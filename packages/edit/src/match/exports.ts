// What a user's file exports, as a module or as CommonJS.
import type * as t from '@babel/types';
import { isExported, nameIn } from '@jswright/core';
import { walk } from './analyzed-tree.js';
import { follow, keysChanged, memberOf, type Mutation, type Reached, valueIn } from './configuration.js';
import { spelledKey } from './modules.js';
import type { UserTree } from './user-tree.js';

const isExportsObject = (tree: UserTree, node: t.Node): boolean =>
  node.type === 'MemberExpression'
    ? spelledKey(node) === 'exports' && tree.isGlobal(node.object, 'module')
    : tree.isGlobal(node, 'exports');

/** Whether an assignment always runs, as a statement of the file or in a chain that is one. */
function alwaysRuns(tree: UserTree, node: t.Node): boolean {
  const { parent, above } = tree.pathOf(node);
  if (parent!.type === 'AssignmentExpression') return alwaysRuns(tree, parent!);
  return parent!.type === 'ExpressionStatement' && above!.parent === tree.program;
}

/** What CommonJS code assigns to `module.exports`, or to one member of it. */
function assignedExport(tree: UserTree, name: string): Reached | undefined {
  const assignments: t.AssignmentExpression[] = [];
  const mutations: Mutation[] = [];
  walk([tree.program], (node) => {
    if (!isExportsObject(tree, node)) return;
    const path = tree.pathOf(node);
    const keys = keysChanged(node, path);
    const isWhole = name === 'default' && node.type === 'MemberExpression' && path.field === 'left';
    const isMember = keys?.length === 1 && keys[0] === name;
    const holder = isWhole ? path.parent : isMember ? path.above!.parent : undefined;
    if (holder?.type === 'AssignmentExpression') assignments.push(holder);
    else if (keys && name === 'default') mutations.push({ node, keys });
    else if (keys?.[0] === name) mutations.push({ node, keys: keys.slice(1) });
  });
  const doubtful = assignments.find((node, index) => index > 0 || !alwaysRuns(tree, node));
  const reason = 'it assigns that more than once or on a condition';
  if (doubtful) throw tree.unclear(doubtful, `Cannot tell what the file exports, since ${reason}`);
  let node: t.Node | undefined = assignments[0];
  while (node?.type === 'AssignmentExpression') node = node.right;
  return node && { node, mutations };
}

/** What a statement that starts with `export` gives that name. */
function declaredExport(tree: UserTree, name: string): t.Node | undefined {
  const declaration = tree.declarationsOf(tree.lookUp(tree.topScope, name, 'any')).find(isExported);
  const holder = declaration?.holder.node;
  if (holder) return holder.type === 'VariableDeclarator' ? declaration.node : holder;
  for (const node of tree.program.body) {
    if (name === 'default' && node.type === 'ExportDefaultDeclaration') return node.declaration;
    if (name === 'default' && node.type === 'TSExportAssignment') return node.expression;
    if (node.type !== 'ExportNamedDeclaration') continue;
    const specifier = node.specifiers.find(({ exported }) => nameIn(exported) === name);
    if (!specifier) continue;
    if (!node.source) return (specifier as t.ExportSpecifier).local;
    throw tree.unclear(specifier, `The export \`${name}\` comes from another module`, 'Edit that one.');
  }
  return undefined;
}

/** The code that the file exports under `name`. */
export function exportOf(tree: UserTree, name: string): Reached | undefined {
  const declared = declaredExport(tree, name);
  const found = declared ? { node: declared, mutations: [] } : assignedExport(tree, name);
  if (found || name === 'default') return found;
  const star = tree.program.body.find(({ type }) => type === 'ExportAllDeclaration');
  if (star) throw tree.unclear(star, `The export \`${name}\` may come from another module`, 'Edit that one.');
  const whole = assignedExport(tree, 'default');
  if (!whole) return undefined;
  const { node } = follow(tree, whole.node);
  const { member, hiding } = node.type === 'ObjectExpression' ? memberOf(tree, node, name) : { hiding: node };
  if (hiding) throw tree.unclear(hiding, `Cannot tell whether this gives the export \`${name}\``);
  return member && { node: valueIn(tree, member), mutations: [] };
}
