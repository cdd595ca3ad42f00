// The model that all stages share: an item is one object of a value, and its kind says how to read it
// and make it again.
import type * as t from '@babel/types';
import type { Backing } from './backing.js';

export type Key = string | symbol;
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;
/** What an object holds, once analysed. */
export type Value = Primitive | Item;

export const isItem = (value: unknown): value is Item => typeof value === 'object' && value !== null;

export const isIndex = (key: Key): boolean =>
  typeof key === 'string' && String(Number(key) >>> 0) === key && key !== '4294967295';

/** Calls a built-in getter, which checks that `source` is the real thing. */
export const slotOf = <T>(prototype: object, key: string | symbol, source: object): T =>
  Reflect.get(prototype, key, source) as T;

/** A property's attributes as bits, in the order in which descriptors list them. */
export const ATTRIBUTE = { writable: 1, enumerable: 2, configurable: 4 };

export type Lock = 'freeze' | 'seal' | 'preventExtensions';

/** What few objects have. Keeping it apart keeps the common item small. */
export interface Details {
  /** What the kind keeps outside properties, such as a Date's time. */
  state?: unknown;
  /** How many of the first keys the constructor makes itself. */
  born?: number;
  /** The properties whose attributes must be changed once they have their values. */
  restricted?: [Key, number][];
  lock?: Lock;
  /** For an instance of a listed class: the Code for its prototype. Its kind is that of the built-in base. */
  prototype?: Item;
  /** For Code: that it must run in its turn, even if what holds it is made early. */
  inOrder?: boolean;
}

const NO_KEYS: readonly Key[] = [];
const NO_VALUES: Value[] = [];
const NO_DETAILS: Readonly<Details> = {};

/** One object of the value, read once. */
export class Item {
  /** Its own properties. Their values are the last ones in `values`. */
  keys = NO_KEYS;
  /** First the entries (an array's elements, a Set's members, a Map's keys and values in turn), then the properties. */
  values = NO_VALUES;
  details = NO_DETAILS;
  /** Whether the value reaches it in more than one way. */
  shared = false;
  /** How many values it holds at any depth, if JSON can say it exactly and nothing in it is shared; else -1. */
  jsonSize = -1;
  /** How many levels of nodes its expression has. */
  height = 0;
  /** Scratch space for the form that is being written: the name or path that reaches this item. */
  handle: unknown = undefined;

  // Declared here, so that every item has one shape from the start.
  constructor(
    readonly source: object,
    readonly kind: Kind,
    /** The item in which it was first met, and where in that item's `values`. A prototype is at -1. */
    readonly parent: Item | undefined,
    readonly slot: number,
  ) {}

  get entryCount(): number {
    return this.values.length - this.keys.length;
  }

  /** The key of the value in a slot, unless that is an entry. */
  keyAt(slot: number): Key | undefined {
    return this.keys[slot - this.entryCount];
  }

  /** Whether it needs a last step, once it has all its contents. */
  get needsFinalizing(): boolean {
    const { lock, restricted, prototype } = this.details;
    return lock !== undefined || restricted !== undefined || prototype !== undefined;
  }

  note(details: Details): void {
    this.details = this.details === NO_DETAILS ? details : { ...this.details, ...details };
  }
}

/** What a kind may ask of the form that is being written. */
export interface Parts {
  /** The expression for a value that is ready. */
  expression(value: Value): t.Expression;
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
  /** The global that it needs, if some engines have none. */
  optionalGlobal?: string;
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
  /** The name of its TypeScript type, if that is not its own. A Map's or a Set's gets the types of its entries. */
  typeName?: string;
  /** Its type, if that has no name. */
  type?(): t.TSType;
  /** Whether its type has this property already. `isBorn` says that the constructor made it. */
  declares?(key: Key, value: Value, isBorn: boolean): boolean;
  /** Whether JavaScript 1.1 has it. */
  ancient?: boolean;
}
