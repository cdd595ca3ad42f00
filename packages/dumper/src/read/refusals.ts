// The words for what cannot be dumped.
import { describe } from '@jswright/core';
import { constructorOf } from '../kinds/table.js';

const CONVERT = "convert it, by hand or with the dumper's `replace`.";
const HIDDEN = `What it holds cannot be read. Use a Map or a Set, or ${CONVERT}`;

const REMEDIES = new Map([
  ['Promise', 'Await it first.'],
  ['WeakMap', HIDDEN],
  ['WeakSet', HIDDEN],
  ['WeakRef', `Call its deref(), or ${CONVERT}`],
  ['SharedArrayBuffer', `Shared memory cannot be written down. Copy it to an ArrayBuffer, or ${CONVERT}`],
]);

export const reasonOf = (error: unknown): string => {
  const message: unknown = (error as Error | undefined)?.message;
  return typeof message === 'string' ? message : describe(error);
};

/** What to call a refused value, and what to do about it. `cause` is why it could not be read as its kind. */
export function refusalOf(value: unknown, cause?: unknown): [what: string, remedy: string] {
  if (typeof value === 'function')
    return ['a function', `Wrap it in sourceOf(), write it with fn(), or ${CONVERT}`];
  if (typeof value === 'symbol')
    return [`the unregistered ${String(value)}`, `Use Symbol.for(), or ${CONVERT}`];
  const prototype = Object.getPrototypeOf(value) as object | null;
  const name = prototype && constructorOf(prototype)?.name;
  if (cause !== undefined) {
    const isShared =
      ArrayBuffer.isView(value) && Object.prototype.toString.call(value.buffer).includes('Shared');
    return [
      `this ${name}`,
      isShared
        ? REMEDIES.get('SharedArrayBuffer')!
        : `It cannot be read (${reasonOf(cause)}). Pass a copy, or ${CONVERT}`,
    ];
  }
  if (Object.prototype.toString.call(value) === '[object Error]') {
    return [
      `an instance of ${name ?? 'a subclass of Error'}`,
      `Copy it to a built-in error, give the class a [toCode]() method, or ${CONVERT}`,
    ];
  }
  if (name)
    return [
      `an instance of ${name}`,
      REMEDIES.get(name) ?? `Give the class a [toCode]() method, or ${CONVERT}`,
    ];
  if (prototype && Symbol.iterator in prototype && 'next' in prototype)
    return ['an iterator', `Spread it into an array, or ${CONVERT}`];
  return ['an object with an unusual prototype', `Copy it to a plain object, or ${CONVERT}`];
}
