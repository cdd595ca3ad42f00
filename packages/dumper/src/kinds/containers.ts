import { describe, n } from '@jswright/core';
import { isIndex, isItem, type Item, type Kind, slotOf } from './item.js';

export const OBJECT: Kind = { name: 'Object', ancient: true, create: () => n.object([]) };

export const NULL_OBJECT: Kind = {
  name: 'Object',
  create: () => n.object([{ ...n.property('_', n.nullLiteral()), key: n.identifier('__proto__') }]),
};

/** Whether an item is a plain object, with or without a prototype, or an instance of a class that extends nothing. */
export const isRecord = ({ kind }: Item): boolean => kind === OBJECT || kind === NULL_OBJECT;

/** A dense array has entries. One with holes has its indices as keys, and its `length` if they do not imply it. */
export const ARRAY: Kind = {
  name: 'Array',
  ancient: true,
  fixedKey: 'length',
  read({ source }) {
    if (!Array.isArray(source)) throw new TypeError('it is not an array');
  },
  keys({ source }, listed) {
    const keys = listed().filter((key) => key !== 'length');
    const { length } = source as unknown[];
    const lengthShows = length === 0 || keys.includes(String(length - 1));
    return lengthShows && Object.getOwnPropertyDescriptor(source, 'length')!.writable
      ? keys
      : [...keys, 'length'];
  },
  declares: (key) => key === 'length',
  create: () => n.array([]),
};

/** The `length` of an array. */
export function arrayLength({ keys, values, entryCount }: Item): number {
  if (keys.length === 0) return entryCount;
  const at = keys.indexOf('length');
  return at === -1 ? Number(keys.findLast(isIndex) ?? -1) + 1 : (values[at] as number);
}

const collection = (name: string, rest: Omit<Kind, 'name' | 'create'>): Kind => ({
  name,
  create(item, parts) {
    const entries = parts.entries(item);
    return n.construct(name, entries ? [entries] : []);
  },
  ...rest,
});

export const MAP = collection('Map', {
  adder: { method: 'set', arity: 2 },
  entries(source) {
    const entries = new Array<unknown>(2 * slotOf<number>(Map.prototype, 'size', source));
    let at = 0;
    Map.prototype.forEach.call(source, (value, key) => {
      entries[at++] = key;
      entries[at++] = value;
    });
    return entries;
  },
  entryStep(slot, values) {
    const key = values[slot - 1];
    if (slot % 2 === 0) return `.keys()[${slot / 2}]`;
    return isItem(key) ? `.values()[${(slot - 1) / 2}]` : `.get(${describe(key)})`;
  },
});

export const SET = collection('Set', {
  adder: { method: 'add', arity: 1 },
  entries: (source) => [...Set.prototype.values.call(source)],
  entryStep: (slot) => `.values()[${slot}]`,
});
