// The line-per-datum form. Each object is made empty and then filled through the path at which it was
// first met, so shared references and cycles need nothing more than that path.
import type * as t from '@babel/types';
import {
  backend,
  checkChoice,
  describe,
  type HtmlOptions,
  invalidName,
  isValidES3Identifier,
  n,
  onOneLine,
  pathOf,
  scriptTag,
  variableNamed,
  withinLimits,
} from '@jswright/core';
import { checkAncient } from './javascript-1-1.js';
import { Analysis, codeItems } from '../read/analysis.js';
import { isItem, type Item, type Key, type Parts, type Value } from '../kinds/item.js';
import type { Backing } from '../kinds/backing.js';
import { ARRAY, OBJECT } from '../kinds/table.js';
import type { ValueOptions } from '../options.js';
import { primitive, propertyKey } from '../kinds/primitives.js';
import { addEntry, addProperty, finalize, needsDefining } from '../build/object-steps.js';
import { Script } from './script-scope.js';

/** Options for `jsdump` and its kin. */
export interface LinesOptions extends ValueOptions {
  /** The value to write for `undefined`. */
  undef?: unknown;
  /** `1.3` (the default) means 1.3 and later. `1.1` has no literals for objects or arrays, and no `undefined`. */
  js?: 1.1 | 1.3;
}

/** Every line repeats its path, so a longer one restarts from a temporary. */
const MAX_PATH_LENGTH = 120;

/** An expression that reaches an item. Lines share its nodes until each is finished. */
interface Path {
  node: t.Expression;
  length: number;
}

const lengthOf = (value: Value): number =>
  (typeof value === 'string' ? value.length : String(value).length) + 3;

class Lines implements Parts {
  readonly readable: boolean;
  readonly #ancient: boolean;
  readonly #graph: Analysis;
  readonly #script: Script;
  readonly #name: string;
  readonly #target: t.Expression;

  constructor(name: string, value: unknown, options: LinesOptions) {
    checkChoice('js', options.js, [1.1, 1.3]);
    this.#name = name;
    this.#target = typeof name === 'string' && name.includes('.') ? pathOf(name) : variableNamed(name);
    if (typeof name !== 'string' || name.includes('?') || name === 'import.meta') {
      throw invalidName(`Cannot assign to ${describe(name)}. Give a variable name, or a path such as a.b.`);
    }
    this.#ancient = options.js === 1.1;
    this.readable = !options.compact && !this.#ancient;
    const undef = options.undef !== undefined ? options.undef : this.#ancient ? '' : undefined;
    this.#graph = new Analysis(value, options, { undef: undef === undefined ? undefined : { value: undef } });
    if (this.#ancient) checkAncient(this.#graph);
    const declared = new Set(this.#target.type === 'Identifier' ? [name] : []);
    this.#script = new Script(declared, this.#graph, options, this.#ancient);
    // A missing import should show now, not after half the lines are out.
    for (const { details } of codeItems(this.#graph)) this.#script.finish(details.state as t.Node);
  }

  *[Symbol.iterator](): Generator<t.Statement> {
    for (const statement of this.#statements()) {
      for (const earlier of this.#script.before.splice(0)) yield this.#script.finish(earlier);
      yield this.#script.finish(statement);
    }
  }

  *#statements(): Generator<t.Statement> {
    const { root } = this.#graph;
    const target = this.#target;
    const length = Math.min(this.#name.length, MAX_PATH_LENGTH / 2);
    const first = this.#value(root, () => ({ node: target, length }));
    yield target.type === 'Identifier'
      ? n.declare('var', target, first)
      : n.statement(n.assign(target, first));

    const stack = isItem(root) ? [this.#fill(root)] : [];
    while (stack.length > 0) {
      const next = stack.at(-1)!.next();
      if (next.done) stack.pop();
      else if ('kind' in next.value) stack.push(this.#fill(next.value));
      else yield n.statement(next.value);
    }
  }

  /** Yields what completes an item: the effect of each line, and after it any new item that is to be filled first. */
  *#fill(item: Item): Generator<t.Expression | Item> {
    const { values, entryCount, kind } = item;
    const path = item.handle as Path;
    const arity = kind.adder?.arity ?? 1;
    for (let slot = 0; slot < values.length; slot += slot < entryCount ? arity : 1) {
      const held = values.slice(slot, slot + (slot < entryCount ? arity : 1));
      const fresh = new Set(held.filter((value) => isItem(value) && !value.handle) as Item[]);
      const isBorn = slot >= entryCount && slot - entryCount < (item.details.born ?? 0);
      if (kind.adder && slot < entryCount) yield this.#entry(item, held);
      else if (!isBorn || isItem(held[0])) {
        const key = item.keyAt(slot) ?? String(slot);
        const node = this.#member(path.node, key);
        const value = this.#value(held[0], () => ({ node, length: path.length + lengthOf(key) }));
        yield isBorn || slot < entryCount || !needsDefining(item, key)
          ? n.assign(node, value)
          : addProperty(item, path.node, key, value);
      }
      yield* fresh;
    }
    if (item.needsFinalizing) yield finalize(item, path.node, this);
  }

  #entry(item: Item, [key, ...rest]: Value[]): t.Expression {
    const path = item.handle as Path;
    const args = [this.#value(key)];
    // Nothing but a primitive key leads back to an entry.
    const lookUp = (): Path => ({
      node: n.call(n.member(path.node, 'get'), [args[0]]),
      length: path.length + lengthOf(key) + 5,
    });
    const canLookUp = !isItem(key) && !item.keys.includes('get') && !item.details.prototype;
    for (const value of rest) args.push(this.#value(value, canLookUp ? lookUp : undefined));
    return addEntry(item, path.node, args);
  }

  #member(object: t.Expression, key: Key): t.Expression {
    const isReserved = this.#ancient && n.isPlainKey(key as string) && !isValidES3Identifier(key as string);
    return n.member(object, isReserved ? n.string(key as string) : propertyKey(key));
  }

  /** The expression for a value. A new item is made here, and reached from now on by `pathTo` or a temporary. */
  #value(value: Value, pathTo?: () => Path): t.Expression {
    if (!isItem(value)) return primitive(value);
    if (value.handle) return (value.handle as Path).node;
    const made = this.#create(value);
    const path = pathTo?.();
    const isDone = !value.shared && value.values.length === 0 && !value.needsFinalizing;
    if (isDone || (path && path.length <= MAX_PATH_LENGTH)) {
      value.handle = path ?? { node: made, length: 0 };
      return made;
    }
    const temporary = this.#temporary();
    value.handle = temporary;
    return n.assign(temporary.node, made);
  }

  #create(item: Item): t.Expression {
    const isLiteral = item.kind === OBJECT || item.kind === ARRAY;
    return this.#ancient && isLiteral ? n.construct(item.kind.name, []) : item.kind.create(item, this);
  }

  #temporary(): Path {
    return { node: this.#script.temporary(this.#name.replaceAll('.', '_')), length: 10 };
  }

  expression(value: Value): t.Expression {
    return this.#value(value);
  }

  entries(): undefined {
    return undefined;
  }

  born({ values, keys, entryCount }: Item, key: Key): t.Expression | undefined {
    const value = values[entryCount + keys.indexOf(key)];
    return isItem(value) ? undefined : primitive(value);
  }

  buffer(backing: Backing): t.Expression {
    if (!backing.handle) {
      const { node } = this.#temporary();
      backing.handle = node;
      this.#script.before.push(n.statement(n.assign(node, backing.create())));
    }
    return backing.handle as t.Expression;
  }
}

/** A Babel program that builds `value` under `name`, with one statement a datum. */
export function toLinesAst(name: string, value: unknown, options: LinesOptions = {}): t.Program {
  return n.program(Array.from(new Lines(name, value, options), onOneLine));
}

function* printLines(lines: Lines, options: LinesOptions): Generator<string> {
  for (const statement of lines) yield backend().printLine(statement, options);
}

/**
 * The lines of `jsdump`, without line ends, each made when it is asked for. The value is read and
 * checked at the call, so an error comes before the first line. The result can be read once.
 */
export function jsdumpLines(name: string, value: unknown, options: LinesOptions = {}): Iterable<string> {
  return printLines(new Lines(name, value, options), options);
}

/** Code that builds `value` with one line a datum. `name` is a variable to declare, or a path to assign. */
export function jsdump(name: string, value: unknown, options: LinesOptions = {}): string {
  const lines = [...jsdumpLines(name, value, options)];
  return withinLimits(() => lines.join('\n'));
}

/** `jsdump` in a script tag. */
export function hjsdump(name: string, value: unknown, options: LinesOptions & HtmlOptions = {}): string {
  return scriptTag(`\n${jsdump(name, value, options)}\n`, options);
}
