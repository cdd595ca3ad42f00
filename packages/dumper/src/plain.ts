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

const {
  getOwnPropertyDescriptor,
  getOwnPropertySymbols,
  getPrototypeOf,
  isExtensible,
  keys: keysOf,
  prototype: PLAIN,
} = Object;
const { __lookupGetter__: getterOf } = PLAIN as { __lookupGetter__(key: string | number): unknown };

/** Measures a value, or gives NaN if it is not plain. No getter is run. */
class Measure {
  readonly #root: object;
  /** Made only when a second object turns up, which spares a small record most of its cost. */
  #seen: Set<object> | undefined;

  constructor(root: object) {
    this.#root = root;
  }

  /** How many values `value` holds at any depth. */
  inside(value: object, levels: number): number {
    if (levels < 1 || !isExtensible(value) || getOwnPropertySymbols(value).length > 0) return NaN;
    // JSON.stringify would call a `toJSON`, even a hidden or inherited one.
    if ('toJSON' in value && (getterOf.call(value, 'toJSON') || typeof value.toJSON === 'function'))
      return NaN;
    const prototype = getPrototypeOf(value) as object | null;
    let size = 0;
    if (Array.isArray(value)) {
      if ((prototype !== Array.prototype && kindOf(prototype) !== ARRAY) || !isDense(value, keysOf(value)))
        return NaN;
      for (let at = 0; at < value.length && size >= 0; at++) {
        size += getterOf.call(value, at) ? NaN : this.#with(value[at], levels);
      }
      return size;
    }
    if (prototype !== PLAIN && kindOf(prototype) !== OBJECT) return NaN;
    for (const key in value) {
      size += getOwnPropertyDescriptor(value, key)?.get
        ? NaN
        : this.#with((value as Record<string, unknown>)[key], levels);
      if (!(size >= 0)) break;
    }
    return size;
  }

  #with(held: unknown, levels: number): number {
    if (typeof held !== 'object' || held === null) return isJsonPrimitive(held) ? 1 : NaN;
    const seen = (this.#seen ??= new Set([this.#root]));
    const known = seen.size;
    return seen.add(held).size === known ? NaN : 1 + this.inside(held, levels - 1);
  }
}

/** How many values a plain tree of at most this many levels holds. For anything else, NaN. */
export function plainSize(value: unknown, levels: number): number {
  if (typeof value !== 'object' || value === null) return isJsonPrimitive(value) ? 0 : NaN;
  try {
    return new Measure(value).inside(value, levels);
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
  const keys = keysOf(value);
  const properties = new Array<t.ObjectProperty>(keys.length);
  for (let at = 0; at < keys.length; at++) properties[at] = n.property(keys[at], plainNode(value[keys[at]]));
  return n.object(properties);
}
