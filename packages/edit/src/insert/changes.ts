// The operations of a Selection that change code.
import type * as t from '@babel/types';
import { isCode, isExpression, isFunction, isStatement, n } from '@jswright/core';
import { nodeIn, part, slotOf } from '@jswright/writer';
import {
  cannotReach,
  enter,
  follow,
  isBareCall,
  isCall,
  lookUpKey,
  memberKey,
  memberOf,
  pushedOnto,
  valueIn,
} from '../match/configuration.js';
import { Matcher } from '../match/matcher.js';
import { gapAt, isList, listAt, nodesIn, type Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';
import { itemOf, listOf, neighbourOf, removalOf } from './operations.js';
import { isParts, isStatements, itemsFor, placeKindOf, takesStatements } from './places.js';
import { Presence } from './presence.js';
import type { EditRequest, Piece } from './request.js';
import type { SelectionTarget } from './target.js';

/** The unfinished nodes for values at a span. `beside` shows what kind of item the place has. */
function itemsOf(tree: UserTree, values: unknown[], span: Span, beside = nodesIn(span)[0]): t.Node[] {
  const path = tree.pathIn(span.parent, span.field);
  return tree.blaming(beside ?? span.parent, () => values.flatMap((value) => itemsFor(value, path, beside)));
}

const put = (target: SelectionTarget, span: Span, values: unknown[], request: EditRequest): t.Node[] =>
  target.editor.put(span, itemsOf(target.tree, values, span), request);

const isJsx = (value: unknown): boolean => /^JSX(Element|Fragment)$/.test(nodeIn(value)?.type ?? '');

/** Data or an expression, as opposed to a part, or the user's own code, which may be one. */
function isValue(value: unknown): boolean {
  if (isParts(value)) return false;
  const node = isCode(value) && nodeIn(value);
  return !node || (isExpression(node) && !slotOf(node));
}

const edgeOf = ({ parent, field, index, count }: Span, isStart: boolean): Span =>
  gapAt(parent, field, isStart ? index : index + count);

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
  const { node: own } = follow(tree, target.reached.node);
  const [body] = isFunction(own) ? tree.children(own, 'body') : [];
  const meansBody = body && (values.some(isStatements) || (values.length === 0 && !isExpression(body)));
  const remedy = 'Use before() on its body, which gives it braces.';
  if (meansBody && isExpression(body))
    throw tree.unclear(body, 'This function has no statements to add to', remedy);
  const node = meansBody ? body : enter(tree, own).node;
  if (node.type === 'ObjectExpression' && values.some(isValue)) {
    const advice =
      'Use set() for a key. To add an argument to a call, match its arguments with ...${slot()}, and add to that.';
    throw tree.unclear(node, 'This is an object, to which add() can add only parts', advice);
  }
  const list = listOf(tree, node, values.some(isParts));
  if (list) return list;
  throw cannotReach(tree, node, 'a list');
}

function isItself(target: SelectionTarget, value: unknown): boolean {
  const { origin, list } = target.state;
  const [own] = target.nodes;
  if (origin && value === origin.pattern && origin.nodes[0] === own) return true;
  const node = nodeIn(value);
  const slot = node && (slotOf(node) as Piece | undefined);
  const piece = slot && (slot.nodes ? slot : target.captures().get(slot));
  if (list || piece?.nodes.length !== 1 || piece.tree !== target.tree) return false;
  return target.editor.history.existing(piece)[0] === own;
}

/** The holder that goes too: an expression's statement for statements, its braces for JSX, its member for parts. */
function holderReplaced(tree: UserTree, node: t.Node, span: Span, value: unknown): t.Node | undefined {
  const { parent } = span;
  if (isParts(value)) return isList(span) ? undefined : itemOf(tree, node);
  if (parent.type === 'ExpressionStatement') return isStatements(value) ? parent : undefined;
  const isChild = parent.type === 'JSXExpressionContainer' && tree.pathOf(parent).field === 'children';
  return isChild && isJsx(value) ? parent : undefined;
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
  const holder = own.count === 1 && !target.isFile ? holderReplaced(tree, node, own, value) : undefined;
  const span = holder ? tree.spanOf(holder) : own;
  const takesMany =
    target.state.list && Array.isArray(value) && !takesStatements(placeKindOf(span.parent, span.field));
  const { clock } = editor.history;
  const roots = put(target, span, takesMany ? value : [value], target.request(node));
  if (holder && holder !== node && editor.history.clock > clock) editor.history.noteReplaced([node], roots);
  if (span.count === 0 && !target.isFile) target.moveTo(roots);
  if (roots.length === 1) closeTag(target, roots[0]);
}

export function set(target: SelectionTarget, key: string, value: unknown): void {
  if (target.missing) return create(target, { [key]: value });
  const { tree, editor } = target;
  const { container: node, member } = lookUpKey(tree, target.reached, key, true);
  const request = target.request(node, { isGuarded: false, time: editor.history.clock });
  const isArray = node.type === 'ArrayExpression';
  const item = (): unknown => (isArray ? value : tree.blaming(node, () => part`${key}: ${value}`));
  if (isCall(node)) return void put(target, gapAt(node, 'arguments', 0), [{ [key]: value }], request);
  if (isArray && !member && Number(key) !== node.elements.length)
    throw tree.unclear(node, `This array has no element ${key}`, 'Use add().');
  // A member that a spread gives belongs to another object, which other code may use too.
  if (!member || tree.pathOf(member).parent !== node)
    return void put(target, listOf(tree, node, true)!, [item()], request);
  if (member.type === 'ObjectMethod') return void put(target, tree.spanOf(member), [item()], request);
  const old = valueIn(tree, member);
  const span = tree.spanOf(old);
  const items = itemsOf(tree, [value], span);
  const present = [old, follow(tree, old).node];
  if (!new Matcher(tree, editor.names, request.captures).matchesAmong(items, present))
    editor.put(span, items, request);
}

export function add(target: SelectionTarget, values: unknown[]): void {
  if (values.length === 0) return;
  const { tree, editor } = target;
  const forParts = values.some(isParts);
  if (target.missing) create(target, forParts ? {} : []);
  const run = !target.missing && target.state.list && target.span;
  const call = run || !forParts ? undefined : enter(tree, target.reached.node).node;
  if (call && isBareCall(call)) put(target, gapAt(call, 'arguments', 0), [{}], target.request(call));
  const list = run ? edgeOf(run, false) : listFor(target, values);
  const following = listAt(list).length - list.index;
  const request = target.request(list.parent, { liftsImports: true });
  const [beside] = nodesIn({ ...list, index: 0, count: 1 });
  const presence = tree.revisits
    ? undefined
    : new Presence(editor, list, request.captures, run ? [] : pushedOnto(tree, target.reached));
  for (const wanted of values.map((value) => itemsOf(tree, [value], list, beside))) {
    const items = presence?.missing(wanted) ?? wanted;
    if (items.length === 0) continue;
    const before = run && target.nodes;
    const added = editor.put({ ...list, index: listAt(list).length - following }, items, request);
    if (before) target.moveTo([...before, ...added]);
  }
}

export function insert(target: SelectionTarget, values: unknown[], isBefore: boolean): void {
  const { tree, editor, nodes } = target;
  if (values.length === 0) return;
  if (nodes.length === 0 || target.isFile)
    return void put(target, edgeOf(target.span, isBefore), values, target.request(target.anchor));
  const node = target.entry ?? nodes.at(isBefore ? 0 : -1)!;
  const neighbour = neighbourOf(tree, node, values.some(isStatements));
  const span = tree.spanOf(neighbour);
  if (isStatement(neighbour) && values.some(isJsx))
    throw tree.unclear(
      node,
      'This code is in no list, so JSX cannot go beside it',
      'Use replace(), with a fragment.',
    );
  if (!isBefore && neighbour !== node && /^(Return|Throw)Statement$/.test(neighbour.type))
    throw tree.unclear(node, 'Code after this statement would never run', 'Use before() or replace().');
  const request = target.request(node, { leansOnNext: isBefore });
  if (isList(span)) return void editor.put(edgeOf(span, isBefore), itemsOf(tree, values, span), request);
  if (!isBefore && !isStatement(neighbour))
    throw tree.unclear(node, 'Nothing can follow the value that an arrow function gives', 'Use replace().');
  if (neighbour.type === 'BlockStatement')
    return void put(target, gapAt(neighbour, 'body', isBefore ? 0 : neighbour.body.length), values, request);
  // With braces around it, it is in a list.
  const added = itemsOf(tree, values, gapAt(tree.program, 'body', 0), node);
  const own = target.viewOf(neighbour);
  const statements = (isBefore ? [...added, own] : [own, ...added]) as t.Statement[];
  editor.put(span, [n.block(statements)], { ...request, isFiller: true });
}

/** All the members that must go for an object to lose the key of `member`. */
function membersGiving(tree: UserTree, object: t.Node, member: t.Node): t.Node[] {
  const key = memberKey(tree, member);
  if (key === undefined) return [member];
  return tree.children(object, 'properties').filter((each) => {
    if (each.type !== 'SpreadElement') return memberKey(tree, each) === key;
    const { node } = follow(tree, each.argument);
    if (node.type !== 'ObjectExpression' || !memberOf(tree, node, key).member) return false;
    throw tree.unclear(
      each,
      `Cannot remove \`${key}\`, since this gives it, and other code may use that object too`,
    );
  });
}

export function remove(target: SelectionTarget): void {
  // A key that is not there is what was asked for, so a second run changes nothing.
  if (target.missing?.owner) return;
  const { tree, editor, nodes, entry } = target;
  const { object } = target.state;
  let removed = target.isFile ? [...tree.program.body] : nodes;
  if (entry) removed = object ? membersGiving(tree, object, itemOf(tree, entry)) : [entry];
  for (const node of removed) {
    const [span, instead] = removalOf(tree, node);
    editor.put(span, instead, { anchor: node, time: target.state.time, isFiller: true });
  }
  if (entry) target.state = { ...target.state, nodes: [entry] };
}
