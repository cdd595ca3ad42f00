// What a value becomes in a hole that stands for items of a list.
import type * as t from '@babel/types';
import {
  adviceOnNodes,
  type Code,
  GenerationError,
  isCode,
  n,
  nodeOf,
  type NodePath,
  receivedFrom,
} from '@jswright/core';
import { Handover } from '../calls/handover.js';
import { ITEMS, listAt, type ListKind, OBJECT_MEMBERS, PARAMETERS } from '../syntax/lists.js';
import { MAX_ITEMS, tooManyItems, unfolded } from './folds.js';
import { isPart, type Part } from './part.js';
import { nodeIn, openRun, slotIn } from '../values/slots.js';
import { found } from '../values/convert.js';
import { isSkipped } from '../values/statements.js';

/** The values in nested arrays, in order, without `false` and `null`. */
export function leavesOf(value: unknown): unknown[] {
  const leaves: unknown[] = [];
  const stack = [value];
  for (let count = 0; stack.length > 0;) {
    const next = openRun(stack.pop());
    if (Array.isArray(next)) {
      if ((count += next.length) > MAX_ITEMS) throw tooManyItems('Check that no array holds itself');
      for (let at = next.length - 1; at >= 0; at--) stack.push(next[at]);
    } else if (!isSkipped(next)) leaves.push(next);
  }
  return leaves;
}

/** Whether a value might name one item, as `a` does in `{ a }` and in `class A { a }`. */
export function isName(value: unknown): boolean {
  if (isCode(value)) return !isPart(value) && nodeOf(value).type === 'Identifier';
  return Object(value) !== value && typeof value !== 'boolean' && value !== null && value !== undefined;
}

/** The node of `Code` that is an item of this list already, such as one from a parser. */
export function itemIn(list: ListKind, value: unknown): t.Node | undefined {
  const node = nodeIn(value);
  if (node?.type === 'Identifier') return list === PARAMETERS && node.name === 'this' ? node : slotIn(value);
  return node && list.items.includes(node.type) ? node : undefined;
}

function notAPart(list: ListKind, value: unknown): GenerationError {
  const tag = list.isTypeScript ? 'part.ts' : 'part';
  const isObject = list === OBJECT_MEMBERS;
  const names = list.takesNames && !isObject;
  const more = isObject && !isCode(value) ? ', or ...${object} for the entries of an object' : '';
  return new GenerationError(
    names ? 'invalid-name' : 'misplaced',
    `A hole in ${list.name} takes ${names ? 'a name, ' : ''}a part or an array of them, not ${found(value)}. ${adviceOnNodes(value) ?? `Write ${tag}\`${list.example}\`${more}.`}`,
  );
}

const itemsOf = (part: Part, { name }: ListKind): t.Node[] =>
  receivedFrom(part, n.program(part[ITEMS](name, true) as t.Statement[])).body;

/** The items for parts, which may be folded. `other` makes the item for any other value, if the list has a use for it. */
export function itemsFor(
  list: ListKind,
  value: unknown,
  handover: Handover,
  other?: (leaf: unknown) => t.Node | t.Node[] | false | undefined,
): t.Node[] {
  const items: t.Node[] = [];
  const { deferring } = handover;
  for (const leaf of leavesOf(value)) {
    const own = isPart(leaf) ? itemsOf(leaf, list) : itemIn(list, leaf);
    const made = own ?? other?.(leaf);
    if (!made) throw notAPart(list, leaf);
    handover.deferring = deferring;
    if (own) handover.take(leaf as Code);
    if (Array.isArray(made)) for (const item of made) items.push(item);
    else items.push(made);
  }
  return items;
}

/** The items of parts for the list at `path`, or undefined if parts do not go there. */
export function itemsAt(value: unknown, path: NodePath): t.Node[] | undefined {
  const list = listAt(path);
  return list && unfolded(itemsFor(list, value, new Handover()));
}
