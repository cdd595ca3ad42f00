// Turns items into nested literals.
//
// An item gets a variable if it is shared, or if its literal would nest too deeply for a parser.
// Variables are declared in the graph's order, so a reference to an undeclared one is exactly an edge
// that closes a cycle. The literal gets `null` there, which keeps the order of its keys, and a later
// statement patches it.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import type { Graph } from '../read/analysis.js';
import { isIndex, isItem, type Item, type Key, type Parts, type Value } from '../kinds/item.js';
import { isJsonShaped, jsonEntries, jsonParse, jsonSizeOf, snapshot, usesJson } from './json-parse.js';
import type { Backing } from '../kinds/backing.js';
import { ARRAY, arrayLength, NULL_OBJECT, OBJECT } from '../kinds/table.js';
import { JSON_THRESHOLD, MAX_HEIGHT } from '../limits.js';
import type { DumpOptions } from '../options.js';
import { primitive, propertyKey } from '../kinds/primitives.js';
import { addEntry, descriptor, finalize, needsDefining, objectCall, placeholder } from './object-steps.js';
import { tableFor } from './columns.js';

/** Makes a new node for a variable, each time it is asked. */
export type VariableReference = () => t.Expression;

/** Where variables are declared. */
export interface VariableHost {
  declare(value: t.Expression, item?: Item): VariableReference;
  add(effect: t.Expression): void;
}

type Member = t.Expression | t.ObjectProperty;

/** Gives one small node that prints as a run of members does. A large tree costs more to keep than to make. */
export type Shrink = <T extends Member>(run: T[]) => T;

/** How many members of a large collection are shrunk at a time. */
const RUN = 32;

function range<T>(from: number, to: number, make: (at: number) => T): T[] {
  const made = new Array<T>(to - from);
  for (let at = from; at < to; at++) made[at - from] = make(at);
  return made;
}

/** The handle of an item that needs a variable and has none yet. */
const WAITING = Symbol();

const isWaiting = (value: Value): boolean => isItem(value) && value.handle === WAITING;

/** How many levels of nodes stand around the contents of an item that is no bare literal. */
const levelsOf = ({ kind, details: { lock, prototype, born } }: Item): number =>
  2 + (lock ? 1 : 0) + (prototype ? 1 : 0) + (kind.adder || born ? 2 : 0);

/** Measures each item, and returns those that need a variable, in the order to declare them. */
export function plan(items: Item[], options: DumpOptions): Item[] {
  const useJson = usesJson(options);
  const named: Item[] = [];
  for (const item of items) {
    const { values } = item;
    let height = 0;
    let closesCycle = false;
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (!isItem(value)) continue;
      if (value.height === 0) closesCycle = true;
      else if (!value.handle && value.height > height) height = value.height;
    }
    const plain = isJsonShaped(item);
    item.height = height + (plain ? 1 : levelsOf(item));
    if (item.shared || closesCycle || (item.height > MAX_HEIGHT && item.parent)) {
      item.handle = WAITING;
      named.push(item);
    } else if (useJson && plain) item.jsonSize = jsonSizeOf(values, item.keys);
  }
  return named;
}

export class Builder implements Parts {
  readonly readable: boolean;
  readonly #useJson: boolean;
  readonly #useTables: boolean;
  /** Where shared buffers go. They depend on nothing, so the outermost scope suits them all. */
  readonly #outermost: VariableHost;
  readonly #shrink: Shrink | undefined;
  #patches: (() => t.Expression)[] = [];
  /** Whether the item that is being built has left something for a patch. */
  #incomplete = false;

  constructor({ codeTools }: Graph, options: DumpOptions, outermost: VariableHost, shrink?: Shrink) {
    this.#shrink = shrink;
    this.readable = !options.compact;
    this.#useJson = usesJson(options);
    // A table makes values column by column, which would change the order in which Code runs.
    this.#useTables = this.#useJson && !codeTools;
    this.#outermost = outermost;
  }

  /** Declares these items, which must not depend on any that come later, and closes their cycles. */
  declare(named: Item[], scope: VariableHost): void {
    const unfinished: Item[] = [];
    for (const item of named) {
      this.#incomplete = false;
      const value = this.#build(item);
      if (this.#incomplete) unfinished.push(item);
      item.handle = scope.declare(this.#incomplete ? value : finalize(item, value, this), item);
    }
    for (const patch of this.#patches) scope.add(patch());
    this.#patches = [];
    for (const item of unfinished) {
      if (item.needsFinalizing) scope.add(finalize(item, this.expression(item), this));
    }
  }

  expression(value: Value): t.Expression {
    if (!isItem(value)) return primitive(value);
    return value.handle ? (value.handle as VariableReference)() : finalize(value, this.#build(value), this);
  }

  /** The members of an array or object, made in order. */
  #members<T extends Member>(count: number, make: (at: number) => T): T[] {
    if (!this.#shrink || count <= 2 * RUN) return range(0, count, make);
    const runs: T[] = [];
    for (let at = 0; at < count; at += RUN)
      runs.push(this.#shrink(range(at, Math.min(at + RUN, count), make)));
    return runs;
  }

  #patch(make: () => t.Expression): void {
    this.#incomplete = true;
    this.#patches.push(make);
  }

  /** The value in one of an item's slots, unless it has to wait. The property exists by then, so assigning is safe. */
  #slot(item: Item, slot: number): t.Expression | undefined {
    const value = item.values[slot];
    if (!isItem(value)) return primitive(value);
    if (value.handle !== WAITING) return this.expression(value);
    const key = item.keyAt(slot) ?? String(slot);
    this.#patch(() => n.assign(n.member(this.expression(item), propertyKey(key)), this.expression(value)));
    return undefined;
  }

  #build(item: Item): t.Expression {
    const { kind, keys } = item;
    const size =
      item.handle && this.#useJson && isJsonShaped(item) ? jsonSizeOf(item.values, keys) : item.jsonSize;
    if (size >= JSON_THRESHOLD) return jsonParse(snapshot(item));
    if (kind === OBJECT) return n.object(this.#members(keys.length, (at) => this.#property(item, at)));
    if (kind === ARRAY) return this.#array(item);
    const made = kind.create(item, this);
    if (kind === NULL_OBJECT)
      return n.object((made as t.ObjectExpression).properties.concat(this.#properties(item, 0)));
    return keys.length === 0 ? made : this.#extend(item, made, item.details.born ?? 0);
  }

  #property(item: Item, at: number): t.ObjectProperty {
    return n.property(propertyKey(item.keys[at]), this.#slot(item, item.entryCount + at) ?? placeholder());
  }

  #properties(item: Item, from: number): t.ObjectProperty[] {
    return range(from, item.keys.length, (at) => this.#property(item, at));
  }

  /** Gives `made` the item's properties, from the key at `from` on. */
  #extend(item: Item, made: t.Expression, from: number): t.Expression {
    const properties = this.#properties(item, from);
    if (properties.length === 0) return made;
    if (!item.keys.some((key, at) => at >= from && needsDefining(item, key)))
      return objectCall('assign', made, n.object(properties));
    properties.forEach((property, at) => {
      const value = property.value as t.Expression;
      const isFixed = item.keys[from + at] === item.kind.fixedKey;
      property.value = isFixed ? n.object([n.property('value', value)]) : descriptor(value);
    });
    return objectCall('defineProperties', made, n.object(properties));
  }

  #array(item: Item): t.Expression {
    const { keys, values } = item;
    if (keys.length === 0) {
      const table = this.#useTables ? tableFor(values, (value) => this.expression(value)) : undefined;
      const element = (slot: number): t.Expression => this.#slot(item, slot) ?? placeholder();
      return table ?? n.array(this.#members(values.length, element));
    }
    const present = keys.findLastIndex(isIndex) + 1;
    const length = arrayLength(item);
    // A hole costs a comma, so with many of them only the elements are named.
    if (!(length <= 2 * present + 16)) return this.#extend(item, n.array([]), 0);
    const elements = new Array<t.Expression | null>(length).fill(null);
    for (let at = 0; at < present; at++) elements[Number(keys[at])] = this.#slot(item, at) ?? placeholder();
    const onlyLengthLeft = keys[present] === 'length' && keys.length === present + 1;
    return onlyLengthLeft ? n.array(elements) : this.#extend(item, n.array(elements), present);
  }

  /** From the first entry that has to wait, the rest wait too, so that their order is kept. */
  entries(item: Item): t.Expression | undefined {
    const { values, entryCount } = item;
    const { arity } = item.kind.adder!;
    let ready = 0;
    while (ready < entryCount && !isWaiting(values[ready])) ready++;
    ready -= ready % arity;
    for (let at = ready; at < entryCount; at += arity) {
      const held = (): t.Expression[] => values.slice(at, at + arity).map((value) => this.expression(value));
      this.#patch(() => addEntry(item, this.expression(item), held()));
    }
    if (ready === 0) return undefined;
    const readyValues = ready < values.length ? values.slice(0, ready) : values;
    if (this.#useJson && jsonSizeOf(readyValues) >= JSON_THRESHOLD)
      return jsonParse(jsonEntries(item, ready));
    const entry = (at: number): t.Expression => {
      const first = this.expression(values[at * arity]);
      return arity === 1 ? first : n.array([first, this.expression(values[at * arity + 1])]);
    };
    return n.array(this.#members(ready / arity, entry));
  }

  born(item: Item, key: Key): t.Expression | undefined {
    return this.#slot(item, item.entryCount + item.keys.indexOf(key));
  }

  buffer(backing: Backing): t.Expression {
    backing.handle ??= this.#outermost.declare(backing.create());
    return (backing.handle as VariableReference)();
  }
}
