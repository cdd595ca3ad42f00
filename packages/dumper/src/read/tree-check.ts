// Tells whether a value is a tree of bare arrays and records. No getter is run, so that the analysis,
// if it has to take over, is still the only one to run it.
import { JSON_THRESHOLD, MAX_HEIGHT } from '../limits.js';
import { ARRAY, kindOf, OBJECT } from '../kinds/table.js';
import { isDense } from './own-properties.js';

const { getOwnPropertyDescriptor, getOwnPropertySymbols, getPrototypeOf, isExtensible } = Object;
const { __lookupGetter__: getterOf } = Object.prototype as { __lookupGetter__(at: number): unknown };

/** An element, or `undefined`, which is not plain, in place of a getter's value. */
export const elementOf = (array: unknown[], at: number): unknown =>
  getterOf.call(array, at) ? undefined : array[at];

/** The same for a property. Not the descriptor's value, since a proxy's `get` may give another. */
export const propertyOf = (object: object, key: string): unknown =>
  getOwnPropertyDescriptor(object, key)?.get ? undefined : (object as Record<string, unknown>)[key];

function plainKeys(value: object): string[] | undefined {
  if (!isExtensible(value) || getOwnPropertySymbols(value).length > 0) return undefined;
  const prototype = getPrototypeOf(value) as object | null;
  if (!Array.isArray(value))
    return prototype === Object.prototype || kindOf(prototype) === OBJECT ? Object.keys(value) : undefined;
  if (prototype !== Array.prototype && kindOf(prototype) !== ARRAY) return undefined;
  const keys = Object.keys(value);
  return isDense(value, keys) ? keys : undefined;
}

/** How many of the root's properties are glanced at. */
const GLANCE = 32;

/**
 * Whether one of the properties from `from` on is clearly not plain. Without this glance, a Date at
 * the end of a page's state would be found only after all before it was written in vain.
 */
export function showsBuiltIn(object: object, keys: string[], from: number): boolean {
  for (let at = from; at < keys.length && at < GLANCE; at++) {
    const held: unknown = getOwnPropertyDescriptor(object, keys[at])?.value;
    if (held === undefined) return true;
    if (typeof held !== 'object' || held === null || Array.isArray(held)) continue;
    if (kindOf(getPrototypeOf(held) as object | null) !== OBJECT) return true;
  }
  return false;
}

/**
 * Objects are looked up in batches, so that their cache misses overlap. A batch ends after this many
 * values and characters, which is all the work that a repeated object can waste.
 */
const BATCH = 2048;
/** So few objects are compared more quickly than a Set is made. */
const FEW = 8;

export class TreeCheck {
  #batch: object[] = [];
  #work = 0;
  #seen: Set<object> | undefined;
  /** The object that made a literal too large. Its keys take long to list, so the next walk reuses them. */
  #wide: object | undefined;
  #wideKeys: string[] | undefined;

  /** Begins another walk over the same value. */
  restart(): void {
    this.#batch = [];
    this.#seen = undefined;
  }

  /** Counts a string towards the batch. */
  weigh(text: string): string {
    this.#work += text.length;
    return text;
  }

  /** The keys of an object that is plain apart from what it holds. */
  keysOf(value: object, depth: number): string[] | undefined {
    const keys = value === this.#wide ? this.#wideKeys : plainKeys(value);
    if (!keys || depth === MAX_HEIGHT) return undefined;
    if (keys.length >= JSON_THRESHOLD && !this.#wide) [this.#wide, this.#wideKeys] = [value, keys];
    this.#batch.push(value);
    return (this.#work += keys.length) < BATCH || this.isTree() ? keys : undefined;
  }

  /** Whether the walk has met no object twice. A walk must end by asking this. */
  isTree(): boolean {
    const batch = this.#batch;
    if (!this.#seen && batch.length <= FEW) return batch.every((object, at) => batch.indexOf(object) === at);
    const seen = (this.#seen ??= new Set());
    const expected = seen.size + batch.length;
    for (let at = 0; at < batch.length; at++) seen.add(batch[at]);
    this.#batch = [];
    this.#work = 0;
    return seen.size === expected;
  }
}
