// The steps by which any form gives an existing object its properties, entries and final state.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { ATTRIBUTE, type Item, type Key, type Parts } from '../kinds/item.js';
import { lineageOf, NULL_OBJECT, OBJECT } from '../kinds/table.js';
import { primitive, propertyKey } from '../kinds/primitives.js';

/** The property of this key that an item has from its built-in base, whose prototype it has until it is finalized. */
export function inheritedProperty({ source }: Item, key: Key): PropertyDescriptor | undefined {
  const own = Object.getPrototypeOf(source) as object | null;
  const base = own ? lineageOf(own).at(-1) : Object.prototype;
  for (let above = base; above; above = Object.getPrototypeOf(above)) {
    const inherited = Object.getOwnPropertyDescriptor(above, key);
    if (inherited) return inherited;
  }
  return undefined;
}

/** Whether assigning to `key` would meet a setter or a read-only property, as a Map's `size` does. */
export function needsDefining(item: Item, key: Key): boolean {
  if (item.kind === OBJECT || key === '__proto__') return key === '__proto__';
  if (key === item.kind.fixedKey || item.kind === NULL_OBJECT) return false;
  const inherited = inheritedProperty(item, key);
  return inherited !== undefined && inherited.writable !== true;
}

const ATTRIBUTES = Object.entries(ATTRIBUTE);

/** The descriptor of an ordinary property. */
export const descriptor = (value: t.Expression): t.Expression =>
  n.object([n.property('value', value), ...ATTRIBUTES.map(([name]) => n.property(name, n.boolean(true)))]);

export const objectCall = (method: string, ...args: t.Expression[]): t.Expression =>
  n.call(n.member('Object', method), args);

/** Adds a property that the object does not have yet. */
export function addProperty(item: Item, target: t.Expression, key: Key, value: t.Expression): t.Expression {
  if (needsDefining(item, key))
    return objectCall('defineProperty', target, primitive(key), descriptor(value));
  return n.assign(n.member(target, propertyKey(key)), value);
}

/** Adds one entry to a Map or a Set, even if an own property hides the method. */
export function addEntry({ kind, keys }: Item, target: t.Expression, values: t.Expression[]): t.Expression {
  const { method } = kind.adder!;
  if (!keys.includes(method)) return n.call(n.member(target, method), values);
  return n.call(n.member(n.member(n.member(kind.name, 'prototype'), method), 'call'), [target, ...values]);
}

/**
 * Gives `target` the item's prototype, attributes and lock, once it is complete. Gives `target` itself if
 * there is nothing to do.
 */
export function finalize({ details }: Item, target: t.Expression, parts: Parts): t.Expression {
  const { prototype, restricted, lock } = details;
  if (prototype) target = objectCall('setPrototypeOf', target, parts.expression(prototype));
  if (restricted) {
    const changes = restricted.map(([key, attributes]) => {
      const lost = ATTRIBUTES.filter(([, bit]) => (attributes & bit) === 0);
      return n.property(propertyKey(key), n.object(lost.map(([name]) => n.property(name, n.boolean(false)))));
    });
    target = objectCall('defineProperties', target, n.object(changes));
  }
  return lock ? objectCall(lock, target) : target;
}

/** Nodes whose value is completed by a later statement, so that their own type says nothing about it. */
const placeholders = new WeakSet<t.Node>();

export const isPlaceholder = (node: t.Node): boolean => placeholders.has(node);

export function placeholder(node: t.Expression = n.nullLiteral()): t.Expression {
  placeholders.add(node);
  return node;
}
