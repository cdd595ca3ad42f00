// The words for what cannot be dumped.
import { adviceOnNodes, describe } from '@jswright/core';
import { constructorOf, isBuiltIn } from '../kinds/table.js';
import { baseOf } from './classes.js';

const CONVERT = "convert it, by hand or with the dumper's `replace`.";
const HIDDEN = `What it holds cannot be read. Use a Map or a Set, or ${CONVERT}`;

const BODY = 'Await its text(), json() or arrayBuffer(), and dump that with';

const REMEDIES = new Map([
  ['Promise', 'Await it first.'],
  ['Blob', 'Await its text() or arrayBuffer(), and dump that with its `type`.'],
  ['File', 'Await its text() or arrayBuffer(), and dump that with its `name` and `type`.'],
  ['FormData', 'Spread it into an array of entries, and await the arrayBuffer() of any file among them.'],
  ['Request', `${BODY} its \`url\`, \`method\` and \`headers\`.`],
  ['Response', `${BODY} its \`status\` and \`headers\`.`],
  ['ReadableStream', 'Read it to its end first, as with await new Response(stream).arrayBuffer().'],
  ['WeakMap', HIDDEN],
  ['WeakSet', HIDDEN],
  ['WeakRef', `Call its deref(), or ${CONVERT}`],
  ['SharedArrayBuffer', `Shared memory cannot be written down. Copy it to an ArrayBuffer, or ${CONVERT}`],
]);

export const reasonOf = (error: unknown): string => {
  const message: unknown = (error as Error | undefined)?.message;
  return typeof message === 'string' ? message : describe(error);
};

/** What to call a refused value, and what to do about it. */
export type Refusal = [what: string, remedy: string];

/** For an instance of a class that `classes` lists, but cannot rebuild. */
export const refusalOfListed = (prototype: object, reason: string): Refusal => [
  `an instance of ${constructorOf(prototype)?.name || 'a listed class'}`,
  `${reason}, so \`classes\` cannot rebuild it. ${isBuiltIn(prototype) ? remedyForBuiltIn(prototype) : `Give the class a [toCode]() method, or ${CONVERT}`}`,
];

const remedyForBuiltIn = (prototype: object): string =>
  REMEDIES.get(constructorOf(prototype)!.name) ?? `Copy what you need from it to plain data, or ${CONVERT}`;

/** `cause` is why it could not be read as its kind. */
export function refusalOf(value: unknown, cause?: unknown): Refusal {
  if (typeof value === 'function')
    return ['a function', `Wrap it in sourceOf(), write it with fn(), or ${CONVERT}`];
  if (typeof value === 'symbol')
    return [`the unregistered ${String(value)}`, `Use Symbol.for(), or ${CONVERT}`];
  const prototype = Object.getPrototypeOf(value) as object | null;
  const name = prototype && constructorOf(prototype)?.name;
  if (cause !== undefined) {
    const isShared =
      ArrayBuffer.isView(value) && Object.prototype.toString.call(value.buffer).includes('Shared');
    const remedy = `It cannot be read (${reasonOf(cause)}). Pass a copy, or ${CONVERT}`;
    return [`this ${name}`, isShared ? REMEDIES.get('SharedArrayBuffer')! : remedy];
  }
  if (prototype && Symbol.iterator in prototype && 'next' in prototype && (!name || isBuiltIn(prototype)))
    return ['an iterator', `Spread it into an array, or ${CONVERT}`];
  if (prototype && constructorOf(prototype)) {
    const what = `an instance of ${name || 'a class without a name'}`;
    if (isBuiltIn(prototype)) return [what, remedyForBuiltIn(prototype)];
    const advice = adviceOnNodes(value);
    if (advice) return [what, advice];
    const listing =
      typeof baseOf(prototype) === 'string'
        ? 'Give the class'
        : 'List the class in the option `classes`, give it';
    return [what, `${listing} a [toCode]() method, or ${CONVERT}`];
  }
  return ['an object with an unusual prototype', `Copy it to a plain object, or ${CONVERT}`];
}
