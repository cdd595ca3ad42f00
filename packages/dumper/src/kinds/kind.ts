import type * as t from '@babel/types';
import type { Item, Key, Value } from './item.js';
import type { Backing } from './backing.js';

/** What a kind may ask of the form that is being written. */
export interface Parts {
  /** The list of entries for a constructor, unless there are none or they come later. */
  entries(item: Item): t.Expression | undefined;
  /** The value of a property that the constructor makes, unless it comes later. */
  born(item: Item, key: Key): t.Expression | undefined;
  /** The one buffer that several objects share. */
  buffer(backing: Backing): t.Expression;
  /** Whether the output is for people more than for engines. */
  readonly readable: boolean;
}

/** How one built-in is read and made again. Every output form works from this. */
export interface Kind {
  /** The name of its constructor. */
  name: string;
  /** Notes its internal state. Throws if the object only poses as this kind. */
  read?(item: Item, backings: Map<object, Backing>): void;
  /** A copy of its entries. */
  entries?(source: object): unknown[];
  /** How entries are added, and how many values each has. */
  adder?: { method: string; arity: number };
  /** The step to an entry, in an error's path. */
  entryStep?(slot: number, values: Value[]): string;
  /** The properties to keep, given those that any object would have kept. May note which are `born`. */
  keys?(item: Item, listed: () => Key[]): Key[];
  /** A property that every instance has, writable and no more. */
  fixedKey?: string;
  /** An expression for a new instance, with its state but without ordinary properties. */
  create(item: Item, parts: Parts): t.Expression;
  /** Whether its state is a primitive that its constructor takes. */
  isMadeFromState?: boolean;
  /** Whether JavaScript 1.1 has it. */
  ancient?: boolean;
}

/** Calls a built-in getter, which checks that `source` is the real thing. */
export const slotOf = <T>(prototype: object, key: Key, source: object): T =>
  Reflect.get(prototype, key, source) as T;
