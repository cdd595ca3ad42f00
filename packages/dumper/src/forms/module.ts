// The module form: the value as the default export, and each top-level key as a named one.
import type * as t from '@babel/types';
import {
  eachChild,
  exportAs,
  exportDefault,
  finishProgram,
  layOut,
  marked,
  type ModuleFormat,
  n,
  nameFromHint,
  nameIn,
  NameSupply,
  print,
  printData,
  suspends,
  withinLimits,
} from '@jswright/core';
import { Builder, plan, type Reference, type Scope } from '../build/builder.js';
import { Analysis, type Graph } from '../read/analysis.js';
import { isItem, Item, type Key, type Value } from '../kinds/item.js';
import { CODE, NULL_OBJECT, OBJECT } from '../kinds/table.js';
import type { DumpOptions } from '../options.js';
import { usesJson } from '../build/json-parse.js';
import { FRESH, type Leaves, Shared } from '../build/leaves.js';
import { plainNode } from '../build/plain-tree.js';
import { Variables } from '../build/variables.js';

/** Options for `dumpModule` and `toModuleAst`. */
export interface ModuleOptions extends DumpOptions {
  /** `'esm'` (the default) or `'cjs'`. */
  format?: ModuleFormat;
  /** Also export each top-level key by name, so that bundlers can drop the unused ones. Default: true. */
  namedExports?: boolean;
}

/** In CommonJS each is a variable of one function, and there the object itself gives the names anyway. */
const MAX_COMMONJS_NAMES = 10_000;

/** Node takes an export called `module.exports` for the whole module. */
const canExport = (key: Key): key is string =>
  typeof key === 'string' && key !== 'default' && key !== 'module.exports' && key.isWellFormed();

/** Tells bundlers that making this data has no effects. The user's own Code is left as it is. */
function markPure<T extends t.Node>(node: T, placed: Set<unknown>): T {
  if (placed.has(node) || node.type === 'ArrowFunctionExpression') return node;
  if (node.type === 'CallExpression' || node.type === 'NewExpression') {
    node.leadingComments = [{ type: 'CommentBlock', value: '#__PURE__' }];
  }
  eachChild(node, (child) => markPure(child, placed));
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

class ModuleBody {
  readonly #options: ModuleOptions;
  readonly #top: Variables;
  readonly #scope: Scope;
  readonly #builder: Builder;
  readonly #pure: (node: t.Expression) => t.Expression;

  constructor(graph: Graph, options: ModuleOptions) {
    this.#options = options;
    const placed = new Set(
      graph.items.filter(({ kind }) => kind === CODE).map(({ details }) => details.state),
    );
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

  whole({ root, hasCode }: Graph, named: Item[]): t.Statement[] {
    if (hasCode) this.#builder.declare(named, this.#scope);
    const value = this.#enclosed(root, hasCode ? [] : named);
    // Bare, a named function or class would be a declaration, and put its name in the module's scope.
    return [
      ...this.#top.statements,
      exportDefault('id' in value && value.id ? n.parenthesized(value) : value),
    ];
  }

  byKey(graph: Graph, root: Item, named: Item[]): t.Statement[] {
    const partOf = named.length > 0 ? separateParts(graph) : () => undefined;
    const parts = new Map<number | undefined, Item[]>();
    for (const item of named) if (!parts.get(partOf(item))?.push(item)) parts.set(partOf(item), [item]);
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
    return [...this.#top.statements, exportDefault(value)];
  }

  /** Exports what the root has in `slot`, and returns an item that stands for it from then on. */
  #export(root: Item, slot: number, named?: Item[]): Item {
    const key = root.keys[slot];
    const value = this.#enclosed(root.values[slot], named);
    const standIn = new Item(root, CODE, root, slot);
    standIn.handle = canExport(key) ? this.#exportAs(key, value) : () => value;
    return standIn;
  }

  #exportAs(key: string, value: t.Expression): Reference {
    const mark = { kind: 'unique', first: true } as const;
    const name = nameFromHint(key);
    const local = (): t.Identifier => marked(name, mark);
    this.#top.statements.push(n.declare('const', local(), value));
    // Node finds CommonJS exports in the `module.exports = { a, b }` that follows.
    if (this.#options.format !== 'cjs') this.#top.statements.push(exportAs(local(), key));
    return local;
  }
}

/** The module for a plain tree. That names no variable, so each export's name can be chosen at once. */
function plainModule(value: unknown, options: ModuleOptions, leaves: Leaves): t.Program | undefined {
  const node = (options.format ?? 'esm') === 'esm' && !usesJson(options) && plainNode(value, options, leaves);
  if (!node) return undefined;
  const body: t.Statement[] = [];
  const supply = new NameSupply(() => false);
  const properties =
    node.type === 'ObjectExpression' && options.namedExports !== false ? node.properties : [];
  for (const property of properties as t.ObjectProperty[]) {
    const key = String(nameIn(property.key as t.Identifier | t.StringLiteral));
    if (!canExport(key)) continue;
    const name = supply.take(nameFromHint(key));
    const declaration = n.declare('const', n.identifier(name), property.value as t.Expression);
    if (name === key) body.push({ type: 'ExportNamedDeclaration', specifiers: [], declaration });
    else {
      const { specifiers } = exportAs(n.identifier(name), key);
      body.push(declaration, { type: 'ExportNamedDeclaration', specifiers });
    }
    property.value = n.identifier(name);
    property.shorthand = name === key && property.key.type === 'Identifier';
  }
  body.push(exportDefault(node));
  return { ...n.program(body), sourceType: 'module' };
}

function finishedModule(graph: Analysis, options: ModuleOptions, forPrinting: boolean): t.Program {
  const waiting =
    options.format === 'cjs' &&
    graph.items.find(({ kind, details }) => kind === CODE && suspends(details.state as t.Node));
  if (waiting)
    graph.fail(
      waiting,
      'misplaced',
      (path) => `The Code at ${path} awaits, which CommonJS cannot. Use \`format: 'esm'\`.`,
    );
  const { root } = graph;
  const byKey =
    options.namedExports !== false &&
    isItem(root) &&
    (root.kind === OBJECT || root.kind === NULL_OBJECT) &&
    !root.details.prototype &&
    !(options.format === 'cjs' && root.keys.length > MAX_COMMONJS_NAMES);
  const body = withinLimits(() => {
    const named = plan(graph.items, options);
    const writer = new ModuleBody(graph, options);
    return byKey ? writer.byKey(graph, root, named) : writer.whole(graph, named);
  });
  return finishProgram(n.program(body), { ascii: options.ascii, format: options.format, forPrinting })
    .program;
}

/** A Babel program for a module whose default export equals this value. */
export function toModuleAst(value: unknown, options: ModuleOptions = {}): t.Program {
  const plain = options.ascii ? undefined : plainModule(value, options, FRESH);
  const program = plain ?? finishedModule(new Analysis(value, options), options, false);
  if (!options.compact) layOut(program);
  return program;
}

/** The source of a module whose default export equals this value. */
export function dumpModule(value: unknown, options: ModuleOptions = {}): string {
  let program = plainModule(value, options, new Shared());
  if (!program) {
    const graph = new Analysis(value, options);
    program = finishedModule(graph, options, true);
    if (graph.hasCode || options.format === 'cjs') return print(program, options);
  }
  return withinLimits(() => printData(program, options));
}
