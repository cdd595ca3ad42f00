// Finds the way through a configuration without running it, or says what hides the way.
import type * as t from '@babel/types';
import {
  type GenerationError,
  isCalled,
  isFunction,
  isOperandOf,
  isTarget,
  isWrapper,
  MUTATING_METHOD,
  nameIn,
  type NodePath,
  outerPath,
  unwrapped,
} from '@jswright/core';
import { constantOf, exportAt, keyOf, objectField } from './modules.js';
import { isExported } from './matcher.js';
import { type UserTree, walk } from './user-tree.js';

const isObjectAssign = (node: t.Node | undefined): boolean =>
  node?.type === 'CallExpression' &&
  keyOf(node.callee) === 'assign' &&
  ((node.callee as t.MemberExpression).object as t.Identifier)?.name === 'Object';

/**
 * If the code plainly changes the object that `node` names at `path`, the keys that lead to what it
 * assigns or deletes. `undefined` is any key, and a method that changes an array in place adds that too.
 */
export function keysChanged(node: t.Node, path: NodePath): (string | undefined)[] | undefined {
  const keys: (string | undefined)[] = [];
  for (path = outerPath(path); ;) {
    const { parent } = path;
    if (isObjectAssign(parent) && unwrapped((parent as t.CallExpression).arguments[0]) === node)
      return [...keys, undefined];
    if (path.field !== 'object' || !parent!.type.endsWith('MemberExpression')) return undefined;
    const key = keyOf((node = parent!));
    path = outerPath(path.above!);
    if (isTarget(path) || isOperandOf('delete', path)) return [...keys, key];
    if (MUTATING_METHOD.test(key ?? '') && isCalled(path)) return [...keys, undefined];
    keys.push(key);
  }
}

/** A place where the program changes a value after it is made, and the keys from that value to what changes. */
export interface Mutation {
  node: t.Node;
  keys: (string | undefined)[];
}

/** A node of the configuration, with what the program later does to its value. */
export interface Reached {
  node: t.Node;
  mutations: Mutation[];
}

export const unclear = (tree: UserTree, node: t.Node, what: string, remedy: string): GenerationError =>
  tree.errorAt(node, 'unclear-edit', `${what}. ${remedy}`);

export const BY_HAND = 'Change the file by hand, or select the code with find() or one().';

/** Names what stands where an object or a list was hoped for. */
export function kindOf(tree: UserTree, node: t.Node): string {
  const from = exportAt(tree, node)?.from;
  if (from !== undefined) return `comes from ${JSON.stringify(from)}`;
  if (/^(Conditional|Logical)Expression$/.test(node.type)) return 'depends on a condition';
  if (isFunction(node)) return 'is a function that has not exactly one `return`';
  if (node.type === 'Identifier' && node.name === 'undefined') return 'is `undefined`';
  if (node.type === 'Identifier') return 'is a variable whose value is known only when the program runs';
  const name = node.type
    .replace(/^TS|Expression$|Literal$/g, '')
    .replace(/\B[A-Z](?=[a-z])/g, ' $&')
    .toLowerCase();
  return `is ${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name === 'numeric' ? 'number' : name}`;
}

/** Where the program changes the value of a variable, also under another name. */
function mutationsOf(tree: UserTree, name: t.Node, seen: t.Node[] = []): Mutation[] {
  const references = seen.includes(name)
    ? []
    : (tree.bindingOf(name)?.references.filter(tree.isCurrent) ?? []);
  return references.flatMap(({ node, path }) => {
    const { parent, field } = outerPath(path);
    if (parent!.type === 'VariableDeclarator' && field === 'init')
      return mutationsOf(tree, parent!.id, [...seen, name]);
    const keys = keysChanged(node, path);
    return keys ? [{ node, keys }] : [];
  });
}

/** Leads through constants, parentheses and casts to the value itself. */
export function follow(tree: UserTree, { node, mutations }: Reached): Reached {
  for (const seen = new Set<t.Node>(); !seen.has(node);) {
    seen.add(node);
    const declaration = node.type === 'Identifier' ? constantOf(tree, node) : undefined;
    const holder = declaration?.holder.node;
    if (isWrapper(node)) [node] = tree.children(node, 'expression');
    else if (holder?.type === 'VariableDeclarator' && holder.id === declaration!.node && holder.init) {
      mutations = [...mutations, ...mutationsOf(tree, node)];
      [node] = tree.children(holder, 'init');
    } else if (declaration?.kind === 'function' || declaration?.kind === 'class') node = holder!;
  }
  return { node, mutations };
}

export const isCall = (node: t.Node): node is t.CallExpression =>
  node.type === 'CallExpression' || node.type === 'NewExpression';

function returnedBy(tree: UserTree, fn: t.Function): t.Node | undefined {
  const [body] = tree.children(fn, 'body');
  if (body.type !== 'BlockStatement') return body;
  const returns: t.ReturnStatement[] = [];
  walk([body], (node) => {
    if (node.type === 'ReturnStatement') returns.push(node);
    return !isFunction(node);
  });
  return returns.length === 1 ? (returns[0].argument ?? undefined) : undefined;
}

/** What a call, a function or `await` holds that may be the configuration. */
function innerOf(tree: UserTree, node: t.Node): t.Node | undefined {
  if (isFunction(node)) return returnedBy(tree, node);
  if (node.type === 'AwaitExpression') return tree.children(node, 'argument')[0];
  // Later arguments of Object.assign overwrite the first.
  if (!isCall(node) || isObjectAssign(node) || exportAt(tree, node)) return undefined;
  const [callee] = tree.children(node, 'callee');
  const [first] = tree.children(node, 'arguments');
  // A function of the file's own that takes nothing must make the value itself.
  const maker = first ? undefined : follow(tree, { node: callee, mutations: [] }).node;
  if (maker && isFunction(maker) && maker.params.length === 0) return maker;
  const keepsAll =
    keyOf(callee) === 'flat' || (keyOf(callee) === 'filter' && (first as t.Identifier)?.name === 'Boolean');
  return keepsAll && objectField(callee) ? tree.children(callee, 'object')[0] : first;
}

/** In a call such as `mergeConfig(a, b)`, the later arguments change what the first one gives. */
function overridesIn(tree: UserTree, call: t.Node): Mutation[] {
  if (!isCall(call) || !/merge|extend/i.test(keyOf(call.callee) ?? (call.callee as t.Identifier).name ?? ''))
    return [];
  const later = tree.children(call, 'arguments').slice(1);
  return later.flatMap((argument): Mutation[] => {
    const { node } = enter(tree, { node: argument, mutations: [] });
    const members = node.type === 'ObjectExpression' ? tree.children(node, 'properties') : [argument];
    return node.type === 'BooleanLiteral'
      ? []
      : members.map((member) => ({
          node: member,
          keys: [member === argument ? undefined : memberKey(tree, member)],
        }));
  });
}

/** Goes on into calls and functions as far as that leads. */
export function enter(tree: UserTree, start: Reached): Reached {
  let reached = follow(tree, start);
  for (const seen = new Set<t.Node>(); !seen.has(reached.node);) {
    seen.add(reached.node);
    const node = innerOf(tree, reached.node);
    if (node)
      reached = follow(tree, { node, mutations: [...reached.mutations, ...overridesIn(tree, reached.node)] });
  }
  return reached;
}

/** The key of a member, also where it is computed from a constant. */
export function memberKey(tree: UserTree, member: t.Node): string | undefined {
  const key = keyOf(member);
  if (key !== undefined || !(member as t.ObjectProperty).computed) return key;
  const { node } = follow(tree, { node: tree.children(member, 'key')[0], mutations: [] });
  return keyOf({ key: node, computed: true } as t.ObjectProperty);
}

/** The member that gives an object its `key`. Or else, as `hiding`, the last one that might. */
export function memberOf(
  tree: UserTree,
  object: t.Node,
  key: string,
  seen = [object],
): { member?: t.Node; hiding?: t.Node } {
  for (const member of tree.children(object, 'properties').reverse()) {
    if (member.type !== 'SpreadElement') {
      const found = memberKey(tree, member);
      if (found === key) return { member };
      if (found === undefined) return { hiding: member };
      continue;
    }
    const { node, mutations } = follow(tree, { node: tree.children(member, 'argument')[0], mutations: [] });
    const isOpen = node.type === 'ObjectExpression' && mutations.length === 0 && !seen.includes(node);
    const inner = isOpen ? memberOf(tree, node, key, [...seen, node]) : { hiding: member };
    if (inner.member ?? inner.hiding) return inner;
  }
  return {};
}

/** The mutations of what an object holds under `key`. Throws if the program may replace that. */
export function mutationsUnder(tree: UserTree, { node, mutations }: Reached, key: string): Mutation[] {
  const relevant = mutations.filter(({ keys }) => (keys[0] ?? key) === key);
  const replacing = relevant.find(({ keys }) => keys.length === 1);
  if (!replacing) return relevant.map(({ node, keys }) => ({ node, keys: keys.slice(1) }));
  const what = node.type === 'ArrayExpression' ? `element ${key}` : `\`${key}\``;
  throw unclear(
    tree,
    replacing.node,
    `Cannot tell what ${what} holds, since the program changes it here`,
    BY_HAND,
  );
}

const isModuleExports = (tree: UserTree, node: t.Node): boolean =>
  node.type === 'MemberExpression' && keyOf(node) === 'exports' && isFree(tree, node.object, 'module');

const isFree = (tree: UserTree, node: t.Node, name: string): boolean =>
  node.type === 'Identifier' && node.name === name && !tree.bindingOf(node);

/** What CommonJS code assigns to `module.exports`, or to one member of it. */
function assignedExport(tree: UserTree, name: string): Reached | undefined {
  const assignments: t.AssignmentExpression[] = [];
  const mutations: Mutation[] = [];
  walk([tree.program], (node) => {
    if (!isModuleExports(tree, node) && !isFree(tree, node, 'exports')) return;
    const path = tree.pathOf(node);
    const keys = keysChanged(node, path);
    const isWhole = name === 'default' && node.type === 'MemberExpression' && path.field === 'left';
    const holder = isWhole
      ? path.parent
      : keys?.length === 1 && keys[0] === name
        ? path.above!.parent
        : undefined;
    if (holder?.type === 'AssignmentExpression') assignments.push(holder);
    else if (keys && name === 'default') mutations.push({ node, keys });
    else if (keys?.[0] === name) mutations.push({ node, keys: keys.slice(1) });
  });
  const isPlain = (node: t.Node): boolean => {
    const { parent, above } = tree.pathOf(node);
    return parent!.type === 'AssignmentExpression'
      ? isPlain(parent!)
      : above!.parent === tree.program && parent!.type === 'ExpressionStatement';
  };
  const doubtful = assignments.find((node, index) => index > 0 || !isPlain(node));
  if (doubtful)
    throw unclear(
      tree,
      doubtful,
      'Cannot tell what the file exports, since it assigns that more than once or on a condition',
      BY_HAND,
    );
  let node: t.Node | undefined = assignments[0];
  while (node?.type === 'AssignmentExpression') node = node.right;
  return node && { node, mutations };
}

/** The code that the file exports under `name`. */
export function exportOf(tree: UserTree, name: string): Reached | undefined {
  const { program } = tree;
  const reached = (node: t.Node): Reached => ({ node, mutations: [] });
  const [declaration] = tree.declarationsOf(tree.lookUp(tree.topScope, name, 'any')).filter(isExported);
  if (declaration)
    return reached(
      declaration.holder.node.type === 'VariableDeclarator' ? declaration.node : declaration.holder.node,
    );
  for (const node of program.body) {
    if (name === 'default' && node.type === 'ExportDefaultDeclaration') return reached(node.declaration);
    if (name === 'default' && node.type === 'TSExportAssignment') return reached(node.expression);
    if (node.type !== 'ExportNamedDeclaration') continue;
    const specifier = node.specifiers.find(({ exported }) => nameIn(exported) === name);
    if (specifier && !node.source) return reached((specifier as t.ExportSpecifier).local);
    if (specifier)
      throw unclear(tree, specifier, `The export \`${name}\` comes from another module`, 'Edit that one.');
  }
  const assigned = assignedExport(tree, name);
  if (assigned || name === 'default') return assigned;
  const star = program.body.find(({ type }) => type === 'ExportAllDeclaration');
  if (star)
    throw unclear(tree, star, `The export \`${name}\` may come from another module`, 'Edit that one.');
  const whole = assignedExport(tree, 'default');
  const object = whole && follow(tree, whole).node;
  const { member, hiding } =
    object?.type === 'ObjectExpression'
      ? memberOf(tree, object, name)
      : { member: undefined, hiding: object };
  if (hiding) throw unclear(tree, hiding, `Cannot tell whether this gives the export \`${name}\``, BY_HAND);
  return member && reached(member.type === 'ObjectProperty' ? member.value : member);
}
