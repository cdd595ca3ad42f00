// The operations of a Selection that change code.
import type * as t from '@babel/types';
import {
  type Code,
  fieldsOf,
  isCode,
  isExpression,
  isFunction,
  isStatement,
  n,
  nodeOf,
} from '@jswright/core';
import { isPart, part, slotOf } from '@jswright/writer';
import {
  BY_HAND,
  enter,
  follow,
  isCall,
  kindOf,
  memberKey,
  memberOf,
  mutationsUnder,
  unclear,
} from '../match/configuration.js';
import { Matcher } from '../match/matcher.js';
import { isList, nodesIn, type Span } from '../match/user-tree.js';
import type { EditRequest } from './editor.js';
import { itemOf, listOf, neighbourOf, removalOf } from './operations.js';
import type { Piece } from './pieces.js';
import { holdsParts, holdsStatements, itemsFor, placeKindOf, takesStatements } from './places.js';
import { Presence } from './presence.js';
import { isBareCall, type SelectionTarget } from './target.js';

/** The unfinished nodes for values at a span. `beside` shows what kind of item the place has. */
function itemsOf(
  { tree }: SelectionTarget,
  values: unknown[],
  span: Span,
  beside = nodesIn(span)[0],
): t.Node[] {
  const path = tree.pathIn(span.parent, span.field);
  return tree.blaming(beside ?? span.parent, () => values.flatMap((value) => itemsFor(value, path, beside)));
}

const put = (target: SelectionTarget, span: Span, values: unknown[], request: EditRequest): t.Node[] =>
  target.editor.put(span, itemsOf(target, values, span), request);

const firstArgumentOf = (call: t.Node): Span => ({ parent: call, field: 'arguments', index: 0, count: 0 });

/** Gives a key that is missing its first value. */
function create(target: SelectionTarget, value: unknown): void {
  const { owner, key } = target.missing!;
  // An export cannot be guessed, and asking for its nodes says so.
  if (owner) set(owner, key, value);
  else void target.nodes;
}

/** The end of the list that `add` and `items` mean. Statements go into a function, and all else into what it returns. */
export function listFor(target: SelectionTarget, values: unknown[]): Span {
  const { tree } = target;
  const { node: own } = follow(tree, target.reached);
  const [body] = isFunction(own) ? tree.children(own, 'body') : [];
  const meansBody = body && (values.some(holdsStatements) || (values.length === 0 && !isExpression(body)));
  if (meansBody && isExpression(body))
    throw unclear(
      tree,
      body,
      'This function has no statements to add to',
      'Use before() on its body, which gives it braces.',
    );
  const node = meansBody ? body : enter(tree, target.reached).node;
  const list = listOf(tree, node, values.some(holdsParts));
  if (node.type === 'ObjectExpression' && values.some((value) => !isCode(value) && !holdsParts(value))) {
    const advice =
      'Use set() for a key. To add an argument to a call, match its arguments with ...${slot()}, and add to that.';
    throw unclear(tree, node, 'This is an object, to which add() can add only parts', advice);
  }
  if (list) return list;
  throw unclear(tree, node, `Cannot reach a list, since this ${kindOf(tree, node)}`, BY_HAND);
}

function isItself(target: SelectionTarget, value: unknown): boolean {
  const { origin, list } = target.state;
  const { nodes } = target;
  if (value === origin?.pattern.code && origin?.match.nodes[0] === nodes[0]) return true;
  const slot = isCode(value) && !isPart(value) ? (slotOf(nodeOf(value)) as Piece | undefined) : undefined;
  const piece = slot && (slot.nodes ? slot : target.captures().get(slot));
  return (
    !list &&
    piece?.nodes.length === 1 &&
    piece.tree === target.tree &&
    target.editor.current(piece)[0] === nodes[0]
  );
}

/** The holder that goes too: an expression's statement for statements, its braces for JSX, its member for parts. */
function holderReplaced(
  { tree }: SelectionTarget,
  node: t.Node,
  span: Span,
  value: unknown,
): t.Node | undefined {
  const { parent } = span;
  if (holdsParts(value)) return isList(span) ? undefined : itemOf(tree, node);
  if (parent.type === 'ExpressionStatement') return holdsStatements(value) ? parent : undefined;
  const isChild = parent.type === 'JSXExpressionContainer' && tree.pathOf(parent).field === 'children';
  return isChild && isCode(value) && /^JSX(Element|Fragment)$/.test(nodeOf(value).type) ? parent : undefined;
}

/** An element's closing tag follows its opening one. */
function closeTag(target: SelectionTarget, node: t.Node): void {
  let path = target.tree.pathOf(node);
  while (path.parent?.type === 'JSXMemberExpression') path = path.above!;
  if (path.parent?.type !== 'JSXOpeningElement' || path.field !== 'name') return;
  const { closingElement } = path.above!.parent as t.JSXElement;
  if (!closingElement) return;
  target.tree.notice(closingElement, path.above!.parent!, 'closingElement');
  const request = { anchor: closingElement, time: Infinity };
  target.editor.put(target.tree.spanOf(closingElement.name), [target.viewOf(path.parent.name)], request);
}

export function replace(target: SelectionTarget, value: unknown): void {
  if (target.missing) return create(target, value);
  if (isItself(target, value)) return;
  const { tree, editor } = target;
  const own = target.span;
  const [node = own.parent] = target.nodes;
  const holder = own.count === 1 && !target.isFile ? holderReplaced(target, node, own, value) : undefined;
  const span = holder ? tree.spanOf(holder) : own;
  const takesMany =
    target.state.list && Array.isArray(value) && !takesStatements(placeKindOf(span.parent, span.field));
  const { clock } = editor.history;
  const roots = put(target, span, takesMany ? value : [value], target.request(node));
  if (holder && holder !== node && editor.history.clock > clock) editor.history.noteReplaced([node], roots);
  if (span.count === 0 && !target.isFile)
    target.state = { ...target.state, nodes: roots, time: editor.history.clock };
  if (roots.length === 1) closeTag(target, roots[0]);
}

export function set(target: SelectionTarget, key: string, value: unknown): void {
  if (target.missing) return create(target, { [key]: value });
  const { tree, editor } = target;
  const container = target.container(key);
  const { node } = container;
  mutationsUnder(tree, container, key);
  const holder = target.holderOf(container, key, true);
  const request = target.request(node, { isGuarded: false, time: editor.history.clock });
  const member = (): Code => tree.blaming(node, () => part`${key}: ${value}`);
  if (isCall(node)) return void put(target, firstArgumentOf(node), [{ [key]: value }], request);
  if (node.type === 'ArrayExpression' && !holder && Number(key) !== node.elements.length)
    throw unclear(tree, node, `This array has no element ${key}`, 'Use add().');
  // A member that a spread gives belongs to another object, which other code may use too.
  if (!holder || tree.pathOf(holder).parent !== node)
    return void put(
      target,
      listOf(tree, node, true)!,
      [node.type === 'ArrayExpression' ? value : member()],
      request,
    );
  if (holder.type === 'ObjectMethod') return void put(target, tree.spanOf(holder), [member()], request);
  const old = holder.type === 'ObjectProperty' ? tree.children(holder, 'value')[0] : holder;
  const span = tree.spanOf(old);
  const items = itemsOf(target, [value], span);
  const present = [old, follow(tree, { node: old, mutations: [] }).node];
  if (!new Matcher(tree, editor.names, request.captures).matchesAmong(items, present))
    editor.put(span, items, request);
}

export function add(target: SelectionTarget, values: unknown[]): void {
  if (values.length === 0) return;
  const { tree, editor } = target;
  const forParts = values.some(holdsParts);
  if (target.missing) create(target, forParts ? {} : []);
  const run = !target.missing && target.state.list && target.span;
  const call = run || !forParts ? undefined : enter(tree, target.reached).node;
  if (call && isBareCall(call)) put(target, firstArgumentOf(call), [{}], target.request(call));
  const list = run ? { ...run, index: run.index + run.count, count: 0 } : listFor(target, values);
  const length = (): number => (fieldsOf(list.parent)[list.field] as t.Node[]).length;
  const following = length() - list.index;
  const request = target.request(list.parent, { liftsImports: true });
  const [beside] = nodesIn({ ...list, index: 0, count: 1 });
  for (const wanted of values.map((value) => itemsOf(target, [value], list, beside))) {
    const items = tree.revisits ? wanted : new Presence(editor, list, request.captures).missing(wanted);
    if (items.length === 0) continue;
    const before = run && target.nodes;
    const added = editor.put({ ...list, index: length() - following }, items, request);
    if (before) target.state = { ...target.state, nodes: [...before, ...added], time: editor.history.clock };
  }
}

export function insert(target: SelectionTarget, values: unknown[], isBefore: boolean): void {
  const { tree, editor, nodes } = target;
  const edge = (span: Span): Span => ({
    ...span,
    index: isBefore ? span.index : span.index + span.count,
    count: 0,
  });
  if (values.length === 0) return;
  if (nodes.length === 0 || target.isFile)
    return void put(target, edge(target.span), values, target.request(target.anchor));
  const node = target.entry ?? nodes.at(isBefore ? 0 : -1)!;
  const neighbour = neighbourOf(tree, node, values.some(holdsStatements));
  const span = tree.spanOf(neighbour);
  const request = target.request(node, { leans: isBefore ? 'next' : 'previous' });
  if (isList(span)) return void editor.put(edge(span), itemsOf(target, values, span), request);
  if (!isBefore && !isStatement(neighbour))
    throw unclear(tree, node, 'Nothing can follow the value that an arrow function gives', 'Use replace().');
  if (neighbour.type === 'BlockStatement')
    return void put(
      target,
      edge({ parent: neighbour, field: 'body', index: 0, count: neighbour.body.length }),
      values,
      request,
    );
  // With braces around it, it is in a list.
  const added = itemsOf(target, values, { parent: tree.program, field: 'body', index: 0, count: 0 }, node);
  const own = target.viewOf(neighbour);
  editor.put(span, [n.block((isBefore ? [...added, own] : [own, ...added]) as t.Statement[])], {
    ...request,
    isFiller: true,
  });
}

/** All the members that must go for an object to lose the key of `member`. */
function membersGiving({ tree }: SelectionTarget, object: t.Node, member: t.Node): t.Node[] {
  const key = memberKey(tree, member);
  if (key === undefined) return [member];
  return tree.children(object, 'properties').filter((each) => {
    if (each.type !== 'SpreadElement') return memberKey(tree, each) === key;
    const { node } = follow(tree, { node: each.argument, mutations: [] });
    if (node.type !== 'ObjectExpression' || !memberOf(tree, node, key).member) return false;
    throw unclear(
      tree,
      each,
      `Cannot remove \`${key}\`, since this gives it, and other code may use that object too`,
      BY_HAND,
    );
  });
}

export function remove(target: SelectionTarget): void {
  // A key that is not there is what was asked for, so a second run changes nothing.
  if (target.missing?.owner) return;
  const { tree, editor, nodes, entry } = target;
  const { object } = target.state;
  for (const node of entry && object
    ? membersGiving(target, object, itemOf(tree, entry))
    : entry
      ? [entry]
      : target.isFile
        ? [...tree.program.body]
        : nodes) {
    const [span, instead] = removalOf(tree, node);
    editor.put(span, instead, { anchor: node, time: target.state.time, isFiller: true });
  }
  if (entry) target.state = { ...target.state, nodes: [entry] };
}
