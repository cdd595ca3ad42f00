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
  type NodePath,
  outerPath,
  unwrapped,
} from '@jswright/core';
import { walk } from './analyzed-tree.js';
import { constantOf, exportAt, objectField, spelledKey } from './modules.js';
import type { UserTree } from './user-tree.js';

const isMemberOf = (name: string, callee: t.Node): boolean =>
  ((callee as t.MemberExpression).object as t.Identifier)?.name === name;

const isObjectAssign = (node: t.Node | undefined): boolean =>
  node?.type === 'CallExpression' &&
  spelledKey(node.callee) === 'assign' &&
  isMemberOf('Object', node.callee);

/** Whether a built-in such as `map` or `Object.keys` makes something else of its first argument. */
function transforms({ callee, arguments: args }: t.CallExpression): boolean {
  const method = spelledKey(callee) ?? '';
  if (isMemberOf('Object', callee)) return !['freeze', 'seal', 'preventExtensions'].includes(method);
  return method in Array.prototype || (isMemberOf('Array', callee) && (method !== 'from' || args.length > 1));
}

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
    const key = spelledKey((node = parent!));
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

/** Names what stands where an object or a list was hoped for. */
function describeValue(tree: UserTree, node: t.Node): string {
  const from = exportAt(tree, node)?.from;
  if (from !== undefined) return `comes from ${JSON.stringify(from)}`;
  if (/^(Conditional|Logical)Expression$/.test(node.type)) return 'depends on a condition';
  if (isCall(node)) return 'is a call that does not simply pass on an argument';
  if (node.type === 'JSXElement') return 'is a JSX element, whose attributes are selected by patterns';
  if (isFunction(node)) return 'is a function that has not exactly one `return`';
  if (node.type === 'Identifier' && node.name === 'undefined') return 'is `undefined`';
  if (node.type === 'Identifier') return 'is a variable whose value is known only when the program runs';
  const name = node.type
    .replace(/^TS|Expression$|Literal$/g, '')
    .replace(/\B[A-Z](?=[a-z])/g, ' $&')
    .toLowerCase();
  return `is ${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name === 'numeric' ? 'number' : name}`;
}

export const cannotReach = (tree: UserTree, node: t.Node, what: string): GenerationError =>
  tree.unclear(node, `Cannot reach ${what}, since this ${describeValue(tree, node)}`);

/** Where the program changes the value of a variable, also under another name. */
function mutationsOf(tree: UserTree, name: t.Node, seen: t.Node[] = []): Mutation[] {
  if (seen.includes(name)) return [];
  const references = tree.bindingOf(name)?.references.filter(tree.isCurrent) ?? [];
  return references.flatMap(({ node, path }) => {
    const { parent, field } = outerPath(path);
    if (parent!.type === 'VariableDeclarator' && field === 'init')
      return mutationsOf(tree, parent!.id, [...seen, name]);
    const keys = keysChanged(node, path);
    return keys ? [{ node, keys }] : [];
  });
}

/** Leads through constants, parentheses and casts to the value itself. */
export function follow(tree: UserTree, node: t.Node, mutations: Mutation[] = []): Reached {
  for (const seen = new Set<t.Node>(); !seen.has(node);) {
    seen.add(node);
    const declaration = node.type === 'Identifier' ? constantOf(tree, node) : undefined;
    const holder = declaration?.holder.node;
    if (isWrapper(node)) node = tree.child(node, 'expression');
    else if (holder?.type === 'VariableDeclarator' && holder.id === declaration!.node && holder.init) {
      mutations = [...mutations, ...mutationsOf(tree, node)];
      node = tree.child(holder, 'init');
    } else if (declaration?.kind === 'function' || declaration?.kind === 'class') node = holder!;
  }
  return { node, mutations };
}

export const isCall = (node: t.Node): node is t.CallExpression =>
  node.type === 'CallExpression' || node.type === 'NewExpression';

export const isBareCall = (node: t.Node): boolean => isCall(node) && node.arguments.length === 0;

function returnedBy(tree: UserTree, fn: t.Function): t.Node | undefined {
  const body = tree.child(fn, 'body');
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
  if (node.type === 'AwaitExpression') return tree.child(node, 'argument');
  if (!isCall(node) || exportAt(tree, node)) return undefined;
  const callee = tree.child(node, 'callee');
  const first = tree.child(node, 'arguments');
  // A function of the file's own that takes nothing must make the value itself.
  const maker = first ? undefined : follow(tree, callee).node;
  if (maker && isFunction(maker) && maker.params.length === 0) return maker;
  const keepsAll =
    spelledKey(callee) === 'flat' ||
    (spelledKey(callee) === 'filter' && (first as t.Identifier)?.name === 'Boolean');
  if (keepsAll && objectField(callee)) return tree.child(callee, 'object');
  return transforms(node) ? undefined : first;
}

/**
 * In a call such as `mergeConfig(a, b)`, the later arguments change what the first one gives. In `withX(a, b)`
 * they are options. Of any other call, only the keys that they spell out count.
 */
function overridesIn(tree: UserTree, call: t.Node): Mutation[] {
  if (!isCall(call)) return [];
  const name = spelledKey(call.callee) ?? (call.callee as t.Identifier).name ?? '';
  const merges = /merge|extend/i.test(name);
  if (!merges && /^with/.test(name)) return [];
  const later = tree.children(call, 'arguments').slice(1);
  const all = later.flatMap((argument): Mutation[] => {
    const { node } = enter(tree, argument);
    if (node.type === 'BooleanLiteral') return [];
    if (node.type !== 'ObjectExpression') return [{ node: argument, keys: [undefined] }];
    return tree.children(node, 'properties').map((node) => ({ node, keys: [memberKey(tree, node)] }));
  });
  return merges ? all : all.filter(({ keys }) => keys[0] !== undefined);
}

/** Goes on into calls and functions as far as that leads. */
export function enter(tree: UserTree, start: t.Node, mutations?: Mutation[]): Reached {
  let reached = follow(tree, start, mutations);
  for (const seen = new Set<t.Node>(); !seen.has(reached.node);) {
    seen.add(reached.node);
    const node = innerOf(tree, reached.node);
    if (node) reached = follow(tree, node, [...reached.mutations, ...overridesIn(tree, reached.node)]);
  }
  return reached;
}

/** The arguments of calls such as `push` on the list that `start` leads to. */
export function pushedOnto(tree: UserTree, start: Reached): t.Node[] {
  return enter(tree, start.node, start.mutations).mutations.flatMap(({ node, keys }) => {
    let path = outerPath(tree.pathOf(node));
    while (path.field === 'object') path = outerPath(path.above!);
    return keys.length === 1 && isCalled(path) ? tree.children(path.parent!, 'arguments') : [];
  });
}

/** The key of a member, also where it is computed from a constant. */
export function memberKey(tree: UserTree, member: t.Node): string | undefined {
  const key = spelledKey(member);
  if (key !== undefined || !(member as t.ObjectProperty).computed) return key;
  const { node } = follow(tree, tree.child(member, 'key'));
  return spelledKey({ key: node, computed: true } as t.ObjectProperty);
}

/** The member or element that gives a key its value. Or else, as `hiding`, one that might. */
interface Giver {
  member?: t.Node;
  hiding?: t.Node;
}

export function memberOf(tree: UserTree, object: t.Node, key: string, seen = [object]): Giver {
  for (const member of tree.children(object, 'properties').reverse()) {
    if (member.type !== 'SpreadElement') {
      const found = memberKey(tree, member);
      if (found === key) return { member };
      if (found === undefined) return { hiding: member };
      continue;
    }
    const { node, mutations } = follow(tree, tree.child(member, 'argument'));
    const isOpen = node.type === 'ObjectExpression' && mutations.length === 0 && !seen.includes(node);
    const inner = isOpen ? memberOf(tree, node, key, [...seen, node]) : { hiding: member };
    if (inner.member ?? inner.hiding) return inner;
  }
  return {};
}

function elementOf(tree: UserTree, array: t.ArrayExpression, index: number): Giver {
  tree.children(array, 'elements');
  const hiding = array.elements.slice(0, index + 1).find((each) => each?.type === 'SpreadElement');
  return hiding ? { hiding } : { member: array.elements[index] ?? undefined };
}

/** A property's value. A method or an element is its own. */
export const valueIn = (tree: UserTree, member: t.Node): t.Node =>
  member.type === 'ObjectProperty' ? tree.child(member, 'value') : member;

interface KeyedValue {
  /** An object, an array, or a call without arguments. */
  container: t.Node;
  member: t.Node | undefined;
  mutations: Mutation[];
}

/** What the value that `start` leads to holds under a key. `mayAppend` says that a new member at the end would do. */
export function lookUpKey(tree: UserTree, start: Reached, key: string, mayAppend = false): KeyedValue {
  const { node, mutations } = enter(tree, start.node, start.mutations);
  const isArray = node.type === 'ArrayExpression' && /^\d+$/.test(key);
  if (node.type !== 'ObjectExpression' && !isArray && !isBareCall(node))
    throw cannotReach(tree, node, `\`${key}\``);

  const relevant = mutations.filter(({ keys }) => (keys[0] ?? key) === key);
  const replacing = relevant.find(({ keys }) => keys.length === 1);
  const what = isArray ? `element ${key}` : `\`${key}\``;
  if (replacing)
    throw tree.unclear(replacing.node, `Cannot tell what ${what} holds, since the program changes it here`);

  const { member, hiding } = isArray ? elementOf(tree, node, Number(key)) : memberOf(tree, node, key);
  // The last member wins over any spread.
  const appends =
    mayAppend && !isArray && !tree.children(node, 'properties').some((each) => spelledKey(each) === key);
  if (hiding && !appends)
    throw tree.unclear(hiding, `Cannot tell what \`${key}\` holds, since this may give it`);
  return {
    container: node,
    member,
    mutations: relevant.map(({ node, keys }) => ({ node, keys: keys.slice(1) })),
  };
}
