// What a user's file takes from other modules, by `import` or by `require`.
import type * as t from '@babel/types';
import { type Declaration, type ImportMark, isTarget, nameIn, unwrapped } from '@jswright/core';
import type { UserTree } from './user-tree.js';

export interface ModuleExport extends Pick<ImportMark, 'name' | 'from' | 'type' | 'attributes'> {
  /** It is all that `require` gives, which serves as the namespace and as the default export. */
  isWhole?: boolean;
}

export function attributesOf(node: t.Node): [string, string][] {
  const { attributes, assertions } = node as t.ImportDeclaration;
  return [...(attributes ?? []), ...(assertions ?? [])].map(({ key, value }) => [nameIn(key), value.value]);
}

export function importedName(specifier: t.Node): string {
  if (specifier.type === 'ImportSpecifier') return nameIn(specifier.imported);
  return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

/** The text of a string, or of a template literal without holes. */
export function stringIn(node: t.Node | null | undefined): string | undefined {
  if (node?.type === 'TemplateLiteral' && node.quasis.length === 1)
    return node.quasis[0].value.cooked ?? undefined;
  return node?.type === 'StringLiteral' ? node.value : undefined;
}

/** The key that a member has, or that a member expression reads, if it is spelt out. */
export function spelledKey(node: t.Node): string | undefined {
  const { key, property, right, id, name, computed } = node as unknown as Record<string, t.Node | undefined>;
  const held = key ?? property ?? right ?? id ?? name;
  if (held?.type === 'PrivateName') return `#${held.id.name}`;
  if (held?.type === 'NumericLiteral') return String(held.value);
  const isName = held?.type === 'Identifier' || held?.type === 'JSXIdentifier';
  return isName && !computed ? held.name : stringIn(held);
}

/** The field of the object that a node reads a member of, in an expression, a JSX tag or a type. */
export const objectField = ({ type }: t.Node): string | undefined =>
  type === 'TSQualifiedName' ? 'left' : type.endsWith('MemberExpression') ? 'object' : undefined;

/** The declaration of the variable that `node` names, if it has only one and nothing assigns to it. */
export function constantOf(tree: UserTree, node: t.Node): Declaration | undefined {
  const binding = tree.bindingOf(node);
  const [only, second] = tree
    .declarationsOf(binding)
    .filter(({ kind }) => kind !== 'interface' && kind !== 'alias');
  if (!only || second) return undefined;
  if (only.kind === 'const' || only.kind === 'import') return only;
  return binding!.references.some((use) => isTarget(use.path) && tree.isCurrent(use)) ? undefined : only;
}

const WHOLE = { name: '*', type: false, attributes: [], isWhole: true };

function exportIn(module: ModuleExport | undefined, name: string | undefined): ModuleExport | undefined {
  // The default export of one of Node's own modules has the named ones as its members.
  const isNamespace = module?.name === '*' || (module?.name === 'default' && module.from.startsWith('node:'));
  return isNamespace && name !== undefined ? { ...module, name, isWhole: false } : undefined;
}

/** The export that a declaration gives a name to. */
export function exportDeclared(
  tree: UserTree,
  { holder, path }: Declaration,
  seen: t.Node[] = [],
): ModuleExport | undefined {
  const { node } = holder;
  const { parent } = holder.path;
  if (parent?.type === 'ImportDeclaration') {
    if (parent.phase) return undefined;
    const type = [parent, node as t.ImportSpecifier].some(
      ({ importKind }) => (importKind ?? 'value') !== 'value',
    );
    return { from: parent.source.value, name: importedName(node), type, attributes: attributesOf(parent) };
  }
  if (node.type === 'TSImportEqualsDeclaration' && node.moduleReference.type === 'TSExternalModuleReference')
    return { ...WHOLE, from: node.moduleReference.expression.value, type: node.importKind === 'type' };
  if (node.type !== 'VariableDeclarator' || !node.init || seen.includes(node)) return undefined;
  const value = exportAt(tree, tree.child(node, 'init'), [...seen, node]);
  if (path.parent === node) return value;
  const isPicked = path.parent!.type === 'ObjectProperty' && path.above!.parent === node.id;
  return isPicked ? exportIn(value, spelledKey(path.parent)) : undefined;
}

/** The export of another module that an expression, a JSX tag or the name of a type stands for. */
export function exportAt(tree: UserTree, wrapped: t.Node, seen: t.Node[] = []): ModuleExport | undefined {
  const node = unwrapped(wrapped);
  const field = objectField(node);
  if (field) return exportIn(exportAt(tree, tree.child(node, field), seen), spelledKey(node));
  if (node.type === 'CallExpression') {
    const from = stringIn(node.arguments[0]);
    const isRequire = node.callee.type === 'Identifier' && node.callee.name === 'require';
    return isRequire && from !== undefined && isNodesRequire(tree, node.callee, seen)
      ? { ...WHOLE, from }
      : undefined;
  }
  const declaration = constantOf(tree, node);
  return declaration && exportDeclared(tree, declaration, seen);
}

/** A module may make its own `require`, with `createRequire`. */
function isNodesRequire(tree: UserTree, callee: t.Node, seen: t.Node[]): boolean {
  if (!tree.bindingOf(callee)) return true;
  const { init } = (constantOf(tree, callee)?.holder.node ?? {}) as t.VariableDeclarator;
  if (init?.type !== 'CallExpression' || seen.includes(init)) return false;
  return exportAt(tree, init.callee, [...seen, init])?.name === 'createRequire';
}

/** `node:path` is `path`, and TypeScript lets `./a.ts` be spelt `./a.js` or `./a`. */
const plainSpecifier = (from: string): string =>
  from.startsWith('.') ? from.replace(/\.[jt]sx?$/, '') : from.replace(/^node:(?!test|sqlite|sea)/, '');

export const isSameModule = (a: string, b: string): boolean =>
  a === b || plainSpecifier(a) === plainSpecifier(b);

export function isExport(found: ModuleExport | undefined, name: string, from: string): boolean {
  if (!found || !isSameModule(found.from, from)) return false;
  return found.name === name || (found.isWhole === true && name === 'default');
}
