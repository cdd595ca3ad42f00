// Reads one object into its item. Each property is read exactly once, so a getter cannot show one
// value to the checks and another to the output.
import { ATTRIBUTE, isIndex, type Item, type Key, type Lock, type Value } from '../kinds/item.js';
import type { Backing } from '../kinds/backing.js';
import { ARRAY } from '../kinds/table.js';
import type { ValueOptions } from '../options.js';

const { getOwnPropertySymbols, isExtensible } = Object;
const isEnumerable = (source: object, key: Key): boolean =>
  Object.prototype.propertyIsEnumerable.call(source, key);

/** Thrown when reading a property throws, to say which one. */
export class Unreadable {
  constructor(
    readonly key: Key,
    readonly cause: unknown,
  ) {}
}

function listKeys(source: object, { descriptors }: ValueOptions): Key[] {
  if (descriptors) return Reflect.ownKeys(source);
  const keys = Object.keys(source);
  const symbols = getOwnPropertySymbols(source);
  return symbols.length === 0 ? keys : [...keys, ...symbols.filter((symbol) => isEnumerable(source, symbol))];
}

/** Indices come first in any object, and symbols last, so only the other names can move. */
function sorted(keys: Key[], born: number): Key[] {
  const movable = (key: Key, at: number): boolean => at >= born && typeof key === 'string' && !isIndex(key);
  const names = keys.filter(movable).sort();
  let next = 0;
  return keys.map((key, at) => (movable(key, at) ? names[next++] : key));
}

function lockOf(source: object): Lock {
  // Engines disagree on whether a typed array with elements can be sealed.
  if (ArrayBuffer.isView(source) && 0 in source) return 'preventExtensions';
  // V8 calls an array frozen without looking at its length.
  const lengthMoves = Array.isArray(source) && Object.getOwnPropertyDescriptor(source, 'length')!.writable;
  if (Object.isFrozen(source) && !lengthMoves) return 'freeze';
  return Object.isSealed(source) ? 'seal' : 'preventExtensions';
}

/** Notes the properties whose attributes differ from those that making and locking the object will give them. */
function noteAttributes(item: Item, { descriptors }: ValueOptions): void {
  const { source, kind, details } = item;
  const restricted: [Key, number][] = [];
  const { writable, enumerable, configurable } = ATTRIBUTE;
  const ordinary = writable | enumerable | configurable;
  const left =
    details.lock === 'freeze' ? enumerable : details.lock === 'seal' ? enumerable | writable : ordinary;
  item.keys.forEach((key, at) => {
    const found = Object.getOwnPropertyDescriptor(source, key);
    if (!found) return;
    const made =
      key === kind.fixedKey ? writable : at < (details.born ?? 0) ? writable | configurable : ordinary;
    const isWritable = found.writable ?? found.set !== undefined;
    const rest = descriptors
      ? (isWritable ? writable : 0) | (found.configurable ? configurable : 0)
      : made & ~enumerable;
    const wanted = (found.enumerable ? enumerable : 0) | rest;
    if ((wanted & left) !== (made & left)) restricted.push([key, wanted]);
  });
  if (restricted.length > 0) item.note({ restricted });
}

/** Whether an array is just its elements: no holes, and no other keys. */
export function isDense(source: unknown[], keys: Key[]): boolean {
  const { length } = source;
  // Indices come first and in order, so the last one tells of all.
  return keys.length === length && (length === 0 || keys[length - 1] === String(length - 1));
}

/** Reads these keys into `values` from `offset` on. Without keys, it reads as many elements as `values` has room for. */
function readInto(values: unknown[], offset: number, source: object, keys?: readonly Key[]): void {
  let at = 0;
  try {
    if (keys) for (; at < keys.length; at++) values[offset + at] = (source as Record<Key, unknown>)[keys[at]];
    else for (; at < values.length; at++) values[at] = (source as unknown[])[at];
  } catch (cause) {
    throw new Unreadable(keys?.[at] ?? String(at), cause);
  }
}

/** Fills `item` with raw values. `only` picks the properties to read, of those that the object has. */
export function read(
  item: Item,
  options: ValueOptions,
  backings: Map<object, Backing>,
  only?: ReadonlySet<Key>,
): void {
  const { source, kind } = item;
  kind.read?.(item, backings);
  if (!isExtensible(source)) item.note({ lock: lockOf(source) });
  let keys: Key[];
  if (kind === ARRAY) {
    const listed = listKeys(source, options);
    if (isDense(source as unknown[], listed) && !options.descriptors) {
      item.values = new Array<Value>(listed.length);
      return readInto(item.values, 0, source);
    }
    keys = kind.keys!(item, () => listed);
  } else keys = kind.keys ? kind.keys(item, () => listKeys(source, options)) : listKeys(source, options);
  if (only) keys = keys.filter((key) => only.has(key));
  if (options.sortKeys) keys = sorted(keys, item.details.born ?? 0);

  const entries = kind.entries?.(source) as Value[] | undefined;
  if (entries) item.values = entries;
  if (keys.length === 0) return;
  item.values = entries ?? new Array<Value>(keys.length);
  readInto(item.values, entries?.length ?? 0, source, keys);
  item.keys = keys;
  if (options.descriptors || item.details.born !== undefined) noteAttributes(item, options);
}
