// Large plain parts as `JSON.parse('…')`, which is quicker both to write and to load.
import type * as t from '@babel/types';
import { escapeJson, n } from '@jswright/core';
import { isItem, type Item, type Key, type Value } from '../kinds/item.js';
import { ARRAY, OBJECT } from '../kinds/table.js';
import type { DumpOptions } from '../options.js';

/** Not if someone has put a `toJSON` on the built-in prototypes, which JSON.stringify would call. */
export const usesJson = ({ jsonParse, compact }: DumpOptions): boolean =>
  Boolean(jsonParse ?? compact) && !('toJSON' in []);

export const isJsonPrimitive = (value: unknown): boolean =>
  typeof value === 'number'
    ? Number.isFinite(value) && !Object.is(value, -0)
    : typeof value === 'string' || typeof value === 'boolean' || value === null;

/** How many values these are at any depth, or -1 if JSON cannot say one of them or of their keys exactly. */
export function jsonSizeOf(values: Value[], keys?: readonly Key[]): number {
  let size = values.length;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (isItem(value) ? value.jsonSize < 0 : !isJsonPrimitive(value)) return -1;
    if (isItem(value)) size += value.jsonSize;
  }
  return !keys || (keys as string[]).every(isJsonKey) ? size : -1;
}

/**
 * Whether every engine's JSON.parse reads this key right. For one that JSON writes with an escape, V8 13.6
 * and 14.6 may take another key, from any object that the process has seen. The output may run there
 * whichever engine made it.
 */
export function isJsonKey(key: string): boolean {
  for (let at = 0; at < key.length; at++) {
    const unit = key.charCodeAt(at);
    if (unit < 0x20 || unit === 0x22 || unit === 0x5c || unit >= 0xd800)
      return JSON.stringify(key).length === key.length + 2;
  }
  return true;
}

/** Whether the object itself, apart from what it holds, is one that JSON.parse makes. */
export function isJsonShaped({ kind, keys, needsFinalizing }: Item): boolean {
  if (needsFinalizing) return false;
  if (kind === ARRAY) return keys.length === 0;
  return kind === OBJECT && typeof keys[keys.length - 1] !== 'symbol';
}

/** The data as it was read. It takes over the item's array, so an item can give it once. */
export function snapshot(value: Value): unknown {
  if (!isItem(value)) return value;
  const { keys } = value;
  const values: unknown[] = value.values;
  if (value.kind === ARRAY) {
    for (let at = 0; at < values.length; at++)
      if (typeof values[at] === 'object') values[at] = snapshot(values[at] as Value);
    return values;
  }
  const copy: Record<string, unknown> = {};
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at] as string;
    const held = snapshot(values[at] as Value);
    if (key === '__proto__') Object.defineProperty(copy, key, { value: held, enumerable: true });
    else copy[key] = held;
  }
  return copy;
}

/** The list that a Map's or a Set's constructor takes, for its first `count` values. */
export function jsonEntries({ kind, values }: Item, count: number): unknown[] {
  const { arity } = kind.adder!;
  const entries = new Array<unknown>(count / arity);
  for (let at = 0; at < count; at += arity) {
    entries[at / arity] =
      arity === 1 ? snapshot(values[at]) : [snapshot(values[at]), snapshot(values[at + 1])];
  }
  return entries;
}

/** The call that parses `text`, given what `escapeJson` makes of it. */
export const jsonParseOf = (text: string, escaped: string): t.Expression =>
  n.call(n.member('JSON', 'parse'), [n.string(text, `'${escaped}'`)]);

export function jsonParse(data: unknown): t.Expression {
  const text = JSON.stringify(data);
  return jsonParseOf(text, escapeJson(text));
}
