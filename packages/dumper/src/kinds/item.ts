import { GenerationError, type GenerationErrorCode, n } from '@jswright/core';
import type { Kind } from './kind.js';

export type Key = string | symbol;
export type Primitive = string | number | bigint | boolean | symbol | null | undefined;
/** What an object holds, once analysed. */
export type Value = Primitive | Item;

export const isItem = (value: unknown): value is Item => typeof value === 'object' && value !== null;

export const isIndex = (key: Key): boolean =>
  typeof key === 'string' && String(Number(key) >>> 0) === key && key !== '4294967295';

/** A property's attributes, as bits. */
export const [ENUMERABLE, WRITABLE, CONFIGURABLE, ORDINARY] = [1, 2, 4, 7];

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
    /** The item in which it was first met, and where in that item's `values`. */
    readonly parent: Item | undefined,
    readonly slot: number,
  ) {}

  get entryCount(): number {
    return this.values.length - this.keys.length;
  }

  note(details: Details): void {
    this.details = { ...this.details, ...details };
  }
}

export function keyStep(key: Key): string {
  if (typeof key === 'symbol') return `[${String(key)}]`;
  if (n.isPlainKey(key)) return `.${key}`;
  return `[${n.isNumericKey(key) ? key : JSON.stringify(key)}]`;
}

function step(item: Item, slot: number): string {
  if (slot >= item.entryCount) return keyStep(item.keys[slot - item.entryCount]);
  return item.kind.entryStep?.(slot, item.values) ?? `[${slot}]`;
}

/** Where a value is: in `parent` at `slot`, and then perhaps one step on. The root has no parent. */
export interface Place {
  parent: Item | undefined;
  slot: number;
  next?: string;
}

export function errorAt(
  root: string,
  place: Place,
  code: GenerationErrorCode,
  message: (path: string) => string,
  cause?: unknown,
): GenerationError {
  const steps = [place.next ?? ''];
  for (let at: Place = place; at.parent; at = at.parent) steps.push(step(at.parent, at.slot));
  steps.push(root);
  const path = steps.reverse().join('');
  const shown = steps.length > 24 ? `${steps.slice(0, 9).join('')}…${steps.slice(-9).join('')}` : path;
  return new GenerationError(code, message(shown), { path, cause });
}
