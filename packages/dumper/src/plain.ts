// A short cut for the most common value: a tree that JSON could say exactly. One check, which keeps
// nothing, shows that it may be read again as it is. At the first doubt the full analysis takes over,
// and gives the same output.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { isJsonPrimitive } from './json.js';
import { ARRAY, kindOf, OBJECT } from './kinds/index.js';
import { primitive } from './primitives.js';
import { isDense } from './read.js';

type Plain = string | number | boolean | null | Plain[] | { [key: string]: Plain };

const { getOwnPropertySymbols, getPrototypeOf, isExtensible, keys: keysOf, prototype: PLAIN } = Object;
const { __lookupGetter__: getterOf } = PLAIN as { __lookupGetter__(key: string | number): unknown };

/** How many values `value` holds at any depth, or NaN if it is not plain. No getter is run. */
function sizeOf(value: object, levels: number, seen: Set<object>): number {
  const known = seen.size;
  if (levels < 1 || seen.add(value).size === known || !isExtensible(value)) return NaN;
  // JSON.stringify would call a `toJSON`, even a hidden or inherited one.
  if ('toJSON' in value || getOwnPropertySymbols(value).length > 0) return NaN;
  const prototype = getPrototypeOf(value) as object | null;
  let size = 0;
  if (Array.isArray(value)) {
    if ((prototype !== Array.prototype && kindOf(prototype) !== ARRAY) || !isDense(value, keysOf(value)))
      return NaN;
    for (let at = 0; at < value.length && size >= 0; at++) {
      size += getterOf.call(value, at) ? NaN : sizeWith(value[at], levels, seen);
    }
    return size;
  }
  if (prototype !== PLAIN && kindOf(prototype) !== OBJECT) return NaN;
  for (const key in value) {
    size += getterOf.call(value, key) ? NaN : sizeWith((value as Record<string, unknown>)[key], levels, seen);
    if (!(size >= 0)) break;
  }
  return size;
}

function sizeWith(held: unknown, levels: number, seen: Set<object>): number {
  if (typeof held === 'object' && held !== null) return 1 + sizeOf(held, levels - 1, seen);
  return isJsonPrimitive(held) ? 1 : NaN;
}

/** How many values a plain tree of at most this many levels holds. For anything else, NaN. */
export function plainSize(value: unknown, levels: number): number {
  try {
    return typeof value === 'object' && value !== null
      ? sizeOf(value, levels, new Set())
      : isJsonPrimitive(value)
        ? 0
        : NaN;
  } catch {
    // A proxy threw. The analysis will say where.
    return NaN;
  }
}

/** The literal for a value that `plainSize` has measured. */
export function plainNode(value: Plain): t.Expression {
  if (typeof value !== 'object' || value === null) return primitive(value);
  if (Array.isArray(value)) {
    const elements = new Array<t.Expression>(value.length);
    for (let at = 0; at < value.length; at++) elements[at] = plainNode(value[at]);
    return n.array(elements);
  }
  return n.object(keysOf(value).map((key) => n.property(key, plainNode(value[key]))));
}
