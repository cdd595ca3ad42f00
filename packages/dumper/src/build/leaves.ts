// Two ways to make the leaves of a plain tree, which are most of its nodes.
import type * as t from '@babel/types';
import { n } from '@jswright/core';

export interface Leaves {
  string(value: string): t.Expression;
  number(value: number): t.Expression;
  property(key: string, value: t.Expression): t.ObjectProperty;
}

/** For a tree that the user gets: each node is its own, and ready for Babel's generator. */
export const FRESH: Leaves = n;

/** A value with no more properties than this gains nothing from a table of keys. */
const FEW_PROPERTIES = 32;
/** Keys that come this late are seldom met again. */
const MAX_KEYS = 1000;

/** A table of the nodes for small integers, which starts this far below zero. */
const SMALL = 1024;
const integers = new Array<t.Expression | undefined>(2 * SMALL).fill(undefined);

/**
 * For a tree that is only printed or finished. Equal leaves share a node, and strings are quoted when
 * they are printed, which halves what the garbage collector has to move.
 */
export class Shared implements Leaves {
  #keys: Map<string, t.ObjectProperty> | undefined;
  #count = 0;

  string(value: string): t.Expression {
    return { type: 'StringLiteral', value };
  }

  number(value: number): t.Expression {
    const isSmall = (value | 0) === value && value >= -SMALL && value < SMALL;
    return isSmall ? (integers[value + SMALL] ??= n.number(value)) : n.number(value);
  }

  property(key: string, value: t.Expression): t.ObjectProperty {
    if (this.#count++ < FEW_PROPERTIES) return n.property(key, value);
    const first = (this.#keys ??= new Map<string, t.ObjectProperty>()).get(key);
    if (first)
      return { type: 'ObjectProperty', key: first.key, value, computed: first.computed, shorthand: false };
    const made = n.property(key, value);
    if (this.#keys.size < MAX_KEYS) this.#keys.set(key, made);
    return made;
  }
}
