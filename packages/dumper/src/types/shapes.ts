// Sorts the items of a value into shapes. Items that stand in the same place, such as the elements of an
// array, join one shape, and then so do their properties of one name. Each item joins a bounded number
// of shapes, so the work is linear however the value shares its parts.
import { isIndex, isItem, type Item, type Key, type Primitive, type Value } from '../kinds/item.js';
import { ARRAY, arrayLength, CODE, NULL_OBJECT, OBJECT } from '../kinds/table.js';
import type { Graph } from '../read/analysis.js';

/** All that was found in one place. */
export class Union {
  /** Those that are not literal types stand for their `typeof`. */
  readonly primitives: Primitive[] = [];
  /** The shapes that further items of this place join: one for each kind. */
  readonly open: Shape[] = [];
  /** Shapes that are complete without this place, and that it must not widen. */
  borrowed: Set<Shape> | undefined;
  /** How many of the shape's items have this property. */
  count = 0;
}

export class Shape {
  count = 0;
  /** One for an array's or a Set's members, two for a Map, or one for each element of a tuple. */
  readonly entries: Union[] = [];
  readonly properties = new Map<Key, Union>();
  isTuple = false;
  isFrozen = false;
  hasNullPrototype = false;

  constructor(
    /** The first of its items. The others are of the same kind and class. */
    readonly sample: Item,
    /** Whether it is one item, typed as under `as const`. */
    readonly isLiteral: boolean,
    readonly depth: number,
  ) {}
}

/** TypeScript compares types to a depth of 100. Below this one, all items of a kind have one recursive shape. */
export const MAX_TYPE_DEPTH = 40;
/** A shared item that has joined this many shapes gets one of its own, for all further places. */
const MAX_JOINS = 32;
/** A sparse array that is longer than this is no tuple. */
const MAX_SPARSE_TUPLE = 100;

const kindIn = ({ kind }: Item): Item['kind'] => (kind === NULL_OBJECT ? OBJECT : kind);

const canJoin = (item: Item, { sample }: Shape): boolean =>
  kindIn(item) === kindIn(sample) && item.details.prototype === sample.details.prototype;

/** The items that are on a cycle, or lead to one. */
function cyclicItems({ items, hasSharing }: Graph): Set<Item> {
  const [cyclic, finished] = [new Set<Item>(), new Set<Item>()];
  for (const item of hasSharing ? items : []) {
    if (item.values.some((value) => isItem(value) && (cyclic.has(value) || !finished.has(value))))
      cyclic.add(item);
    finished.add(item);
  }
  return cyclic;
}

class Sorter {
  readonly #isLiteral: boolean;
  readonly #cyclic: Set<Item>;
  /** Breadth first, so that a list of records claims them before one of them leads to the others. */
  #queue: [Item, Shape][] = [];
  /** The shapes that each shared item has joined. */
  readonly #joined = new Map<Item, Shape[]>();
  /** The shape that stands for an item wherever it is met from now on. */
  readonly #final = new Map<Item, Shape>();
  /** Records on cycles that have the same keys are one recursive type. */
  readonly #byKeys = new Map<string, Shape>();
  readonly #deep: Shape[] = [];

  constructor(graph: Graph, isLiteral: boolean) {
    this.#isLiteral = isLiteral;
    this.#cyclic = cyclicItems(graph);
  }

  sort(root: Value): Union {
    const union = new Union();
    this.#add(root, union, this.#isLiteral, 0);
    while (this.#queue.length > 0) for (const [item, shape] of this.#queue.splice(0)) this.#fill(item, shape);
    return union;
  }

  #add(value: Value, union: Union, isLiteral: boolean, depth: number): void {
    if (!isItem(value)) {
      if (isLiteral || !union.primitives.some((each) => typeof each === typeof value))
        union.primitives.push(value);
      return;
    }
    let final = this.#final.get(value);
    const joined = (value.shared && this.#joined.get(value)) || [];
    const isAlone = isLiteral && depth < MAX_TYPE_DEPTH;
    if (!final && (isAlone || (joined.length >= MAX_JOINS && value.values.some(isItem)))) {
      final = new Shape(value, isAlone, depth);
      this.#final.set(value, final);
      this.#queue.push([value, final]);
    }
    if (final) return void (union.open.includes(final) || (union.borrowed ??= new Set()).add(final));

    let shape = union.open.find((each) => canJoin(value, each));
    if (!shape) union.open.push((shape = this.#shapeFor(value, depth)));
    if (joined.includes(shape)) return;
    if (value.shared && joined.length < MAX_JOINS) this.#joined.set(value, [...joined, shape]);
    if (this.#cyclic.has(value)) this.#final.set(value, shape);
    this.#queue.push([value, shape]);
  }

  #shapeFor(item: Item, depth: number): Shape {
    const shape = new Shape(item, false, depth);
    if (depth >= MAX_TYPE_DEPTH)
      return this.#deep.find((each) => canJoin(item, each)) ?? this.#deep[this.#deep.push(shape) - 1];
    if (kindIn(item) !== OBJECT || item.details.prototype || !this.#cyclic.has(item)) return shape;
    const keys = JSON.stringify(item.keys.map(String).sort());
    return this.#byKeys.get(keys) ?? this.#byKeys.set(keys, shape).get(keys)!;
  }

  #fill(item: Item, shape: Shape): void {
    const { kind, keys, values, entryCount } = item;
    const add = (value: Value, union: Union): void =>
      this.#add(value, union, shape.isLiteral, shape.depth + 1);
    shape.count++;
    shape.isFrozen ||= item.details.lock === 'freeze';
    shape.hasNullPrototype ||= kind === NULL_OBJECT;
    if (kind === CODE) return;

    const length = kind === ARRAY ? arrayLength(item) : 0;
    shape.isTuple =
      kind === ARRAY && shape.isLiteral && (length === entryCount || length <= MAX_SPARSE_TUPLE);
    const arity = shape.isTuple ? length : kind === ARRAY ? 1 : (kind.adder?.arity ?? 0);
    while (shape.entries.length < arity) shape.entries.push(new Union());
    let filled = entryCount;
    for (let at = 0; at < entryCount; at++) add(values[at], shape.entries[at % arity]);
    keys.forEach((key, at) => {
      const value = values[entryCount + at];
      if (kind === ARRAY && isIndex(key)) {
        filled++;
        return add(value, shape.entries[Number(key) % arity]);
      }
      if (kind.declares?.(key, value, at < (item.details.born ?? 0))) return;
      if (!shape.properties.has(key)) shape.properties.set(key, new Union());
      shape.properties.get(key)!.count++;
      add(value, shape.properties.get(key)!);
    });
    if (filled >= length) return;
    // A hole reads as `undefined`.
    const present = new Set(keys);
    shape.entries.forEach((union, at) => (shape.isTuple && present.has(String(at))) || add(undefined, union));
  }
}

/** What the root of a value can be. */
export const shapesOf = (graph: Graph, isLiteral: boolean): Union =>
  new Sorter(graph, isLiteral).sort(graph.root);
