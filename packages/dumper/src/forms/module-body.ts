// The statements of a module for any value: its variables, its named exports and its default export.
import type * as t from '@babel/types';
import { append, eachHeld, marked, n, nameFromHint } from '@jswright/core';
import { Builder, type VariableHost, type VariableReference } from '../build/builder.js';
import { Variables } from '../build/variables.js';
import { isItem, Item, type Key, type Value } from '../kinds/item.js';
import { CODE, isRecord } from '../kinds/table.js';
import type { ModuleOptions } from '../options.js';
import { codeItems, type Graph } from '../read/analysis.js';
import { exportList } from './data-module.js';

/** Node takes an export called `module.exports` for the whole module. */
export const canExport = (key: Key): key is string =>
  typeof key === 'string' && key !== 'default' && key !== 'module.exports' && key.isWellFormed();

/** In CommonJS each is a variable of one function, and there the object itself gives the names anyway. */
const MAX_COMMONJS_NAMES = 10_000;

/** The root, if its keys are exported by name. */
export function exportsByKey({ root }: Graph, { namedExports, format }: ModuleOptions): Item | undefined {
  if (namedExports === false || !isItem(root) || root.details.prototype) return undefined;
  return isRecord(root) && !(format === 'cjs' && root.keys.length > MAX_COMMONJS_NAMES) ? root : undefined;
}

/** Tells bundlers that making this data has no effects. The user's own Code is left as it is. */
function markPure<T extends t.Node>(node: T, placed: Set<unknown>): T {
  if (placed.has(node) || node.type === 'ArrowFunctionExpression') return node;
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    node.leadingComments = [{ type: 'CommentBlock', value: '#__PURE__' }];
  }
  eachHeld(node, (child) => markPure(child, placed));
  return node;
}

/**
 * For each item, the slot of the root under which it lies, if nothing leads into or out of that
 * part. Such a part can be one expression, which a bundler drops whole, cycles and all.
 */
function separateParts({ items, hasSharing }: Graph): (item: Item) => number | undefined {
  const slots = new Map<Item, number>();
  for (const item of items.toReversed())
    slots.set(item, !item.parent ? -1 : item.parent.parent ? slots.get(item.parent)! : item.slot);
  const entangled = new Set([-1]);
  for (const item of hasSharing ? items : []) {
    item.values.forEach((value, slot) => {
      const from = item.parent ? slots.get(item)! : slot;
      if (isItem(value) && slots.get(value) !== from) entangled.add(from).add(slots.get(value)!);
    });
  }
  // Code may await, which it cannot do inside the function that would hold its part. A class serves all parts.
  for (const item of items) if (item.kind === CODE || item.details.prototype) entangled.add(slots.get(item)!);
  return (item) => (entangled.has(slots.get(item)!) ? undefined : slots.get(item));
}

export class ModuleBody {
  readonly #options: ModuleOptions;
  readonly #top: Variables;
  readonly #scope: VariableHost;
  readonly #builder: Builder;
  readonly #pure: (node: t.Expression) => t.Expression;

  constructor(graph: Graph, options: ModuleOptions) {
    this.#options = options;
    const placed = new Set(codeItems(graph).map(({ details }) => details.state));
    this.#pure = (node) => (options.format === 'cjs' ? node : markPure(node, placed));
    this.#top = new Variables({ readable: !options.compact, late: true });
    this.#scope = {
      declare: (value, item) => this.#top.declare(this.#pure(value), item),
      add: (effect) => this.#top.add(effect),
    };
    this.#builder = new Builder(graph, options, this.#scope);
  }

  /** One expression for a value whose variables are `named`. */
  #enclosed(value: Value, named: Item[] = []): t.Expression {
    const inner = new Variables({ readable: !this.#options.compact, late: true });
    this.#builder.declare(named, inner);
    return this.#pure(inner.around(this.#builder.expression(value)));
  }

  whole({ root, codeTools }: Graph, named: Item[]): t.Statement[] {
    if (codeTools) this.#builder.declare(named, this.#scope);
    const value = this.#enclosed(root, codeTools ? [] : named);
    // Bare, a named function or class would be a declaration, and put its name in the module's scope.
    const whole = 'id' in value && value.id ? n.parenthesized(value) : value;
    return [...this.#top.statements, n.exportDefault(whole)];
  }

  byKey(graph: Graph, root: Item, named: Item[]): t.Statement[] {
    const partOf = named.length > 0 ? separateParts(graph) : () => undefined;
    const parts = new Map<number | undefined, Item[]>();
    for (const item of named) append(parts, partOf(item), item);
    const common = parts.get(undefined) ?? [];
    const left = new Set(root.keys.keys());
    const exportSlots = (ready: (value: Value) => boolean): void => {
      for (const slot of left) {
        if (!ready(root.values[slot])) continue;
        root.values[slot] = this.#export(root, slot, parts.get(slot));
        left.delete(slot);
      }
    };
    // A root on a cycle is made along with the shared items, and so needs its separate parts first.
    const onCycle = common.includes(root);
    if (onCycle) exportSlots((value) => !isItem(value) || partOf(value) !== undefined);
    this.#builder.declare(common, {
      add: this.#scope.add,
      declare: (value, item) => {
        const key = item?.parent === root ? root.keys[item.slot] : 'default';
        if (!canExport(key)) return this.#scope.declare(value, item);
        left.delete(item!.slot);
        return this.#exportAs(key, this.#pure(value));
      },
    });
    if (!onCycle) exportSlots(() => true);
    for (const key of [...left].map((slot) => root.keys[slot]).filter(canExport)) {
      this.#exportAs(key, n.member(this.#builder.expression(root), key));
    }
    root.jsonSize = -1;
    const value = this.#enclosed(root);
    return [...this.#top.statements, n.exportDefault(value)];
  }

  /** Exports what the root has in `slot`, and returns an item that stands for it from then on. */
  #export(root: Item, slot: number, named?: Item[]): Item {
    const key = root.keys[slot];
    const value = this.#enclosed(root.values[slot], named);
    const placeholder = new Item(root, CODE, root, slot);
    placeholder.handle = canExport(key) ? this.#exportAs(key, value) : () => value;
    return placeholder;
  }

  #exportAs(key: string, value: t.Expression): VariableReference {
    const mark = { kind: 'unique', first: true } as const;
    const name = nameFromHint(key);
    const local = (): t.Identifier => marked(name, mark);
    this.#top.statements.push(n.declare('const', local(), value));
    // Node finds CommonJS exports in the `module.exports = { a, b }` that follows.
    if (this.#options.format !== 'cjs')
      this.#top.statements.push({ ...exportList(local(), key), extra: { joinable: true } });
    return local;
  }
}
