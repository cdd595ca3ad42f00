// The one analysis that every output form starts from: a depth-first walk, with its own stack, that
// turns a value into items and refuses what cannot be rebuilt.
import type * as t from '@babel/types';
import {
  type Code,
  type CodeTools,
  GenerationError,
  type GenerationErrorCode,
  invalidArgument,
  isCode,
  isStackOverflow,
  n,
  refuseOption,
  toolsFor,
} from '@jswright/core';
import { isRawJson } from '@jswright/json/objects';
import { isItem, Item, type Key, type Kind, type Value } from '../kinds/item.js';
import type { Backing } from '../kinds/backing.js';
import { CODE, kindOf, NULL_OBJECT, OBJECT } from '../kinds/table.js';
import { RAW_JSON } from '../kinds/scalars.js';
import { toCode, type ValueOptions } from '../options.js';
import { canName } from '../kinds/primitives.js';
import { baseOf, isName, listClasses, type ListedClass } from './classes.js';
import { kindOfNodeError } from './node-errors.js';
import { read, Unreadable } from './own-properties.js';
import { keyStep, spellPath, type ValuePath } from './value-path.js';
import { reasonOf, type Refusal, refusalOf, refusalOfListed } from './refusals.js';

/** What a form, or the writer, adds to the user's options. */
export interface ReadContext {
  /** How paths in errors start. Default: `value`. */
  root?: string;
  /** What stands for `undefined`. */
  undef?: { value: unknown };
  /** The only properties to read from the objects directly inside the root. */
  recordKeys?: ReadonlySet<Key>;
  /** Learns of each `Code` in the value, in order. Returns whether it has to run in that order. */
  onCode?(code: Code): boolean;
}

export interface Graph {
  root: Value;
  /** Every object, each after all that it holds, cycles aside. */
  items: Item[];
  /** There if the value holds Code. */
  codeTools?: CodeTools;
  hasSharing: boolean;
}

/** The items that are Code. Their state is the node to place. */
export const codeItems = ({ items, codeTools }: Graph): Item[] =>
  codeTools ? items.filter(({ kind }) => kind === CODE) : [];

type Message = (path: string) => string;

const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && value !== null);

function checkReading(maxDepth: unknown, replace: unknown): void {
  if (typeof maxDepth !== 'number' || !(maxDepth >= 0))
    refuseOption('maxDepth', 'a number from 0 up', maxDepth);
  if (replace === undefined || (typeof replace === 'function' && replace.length <= 1)) return;
  throw invalidArgument('The option `replace` must be a function of one value. It gets no key.');
}

export class Analysis implements Graph {
  root: Value;
  readonly items: Item[] = [];
  codeTools: CodeTools | undefined;
  hasSharing = false;
  readonly #seen = new Map<object, Value>();
  /** The replacements that are being walked. */
  readonly #open = new Set<Value>();
  readonly #backings = new Map<object, Backing>();
  readonly #classes: Map<object | null, ListedClass> | undefined;
  readonly #options: ValueOptions;
  /** A class may rely on properties that it hides, and on their attributes. */
  readonly #forInstances: ValueOptions;
  readonly #context: ReadContext;
  readonly #maxDepth: number;
  /** The item that `#visit` has just made, and which is still to be walked. */
  #fresh: Item | undefined;

  constructor(value: unknown, options: ValueOptions, context: ReadContext = {}) {
    this.#options = options;
    this.#context = context;
    this.#maxDepth = options.maxDepth ?? 100_000;
    checkReading(this.#maxDepth, options.replace);
    this.#classes = options.classes === undefined ? undefined : listClasses(options.classes);
    this.#forInstances = this.#classes ? { ...options, descriptors: true } : options;
    this.root = this.#visit(value, undefined, 0);
    if (this.#fresh) this.#walk(this.#fresh);
    this.#seen.clear();
  }

  /** `message` gets the path of the fault, shortened if that is long. */
  fail(where: ValuePath, code: GenerationErrorCode, message: Message, cause?: unknown): never {
    const [path, shown] = spellPath(this.#context.root ?? 'value', where);
    throw new GenerationError(code, message(shown), { path, cause });
  }

  #walk(root: Item): void {
    const everything = this.#options.replace !== undefined || this.#context.undef !== undefined;
    let item: Item | undefined = root;
    let [slot, depth] = [0, 1];
    if (depth > this.#maxDepth) this.#tooDeep(root);
    // The items' links to their parents are the stack.
    while (item) {
      const values: unknown[] = item.values;
      this.#fresh = undefined;
      for (; slot < values.length && !this.#fresh; slot++) {
        const value = values[slot];
        const isSimple = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
        if (everything || !isSimple) values[slot] = this.#visit(value, item, slot);
      }
      if (this.#fresh) {
        item = this.#fresh as Item;
        slot = 0;
        if (++depth > this.#maxDepth && item.kind !== CODE) this.#tooDeep(item);
      } else {
        this.items.push(item);
        if (everything) this.#open.delete(item);
        slot = item.slot + 1;
        item = item.parent;
        depth--;
      }
    }
  }

  #tooDeep(where: ValuePath): never {
    const problem = `The value nests deeper than ${this.#maxDepth} levels`;
    this.fail(where, 'too-deep', (path) => `${problem} at ${path}. If it does end, raise \`maxDepth\`.`);
  }

  #again(known: Value): Value {
    if (isItem(known)) known.shared = this.hasSharing = true;
    return known;
  }

  #visit(value: unknown, parent: Item | undefined, slot: number): Value {
    const { replace } = this.#options;
    if (replace && !isCode(value)) {
      if (isObject(value) && this.#seen.has(value)) return this.#againAfterReplace(value, parent, slot);
      const result = this.#call(() => replace(value), '`replace`', { parent, slot });
      if (!Object.is(result, value)) return this.#substitute(value, result, parent, slot);
    }
    return this.#enter(value, parent, slot);
  }

  /** An object met inside its own replacement closes a cycle. If it holds no objects, it was only wrapped. */
  #againAfterReplace(original: object, parent: Item | undefined, slot: number): Value {
    const known = this.#seen.get(original);
    const isOpen = isItem(known) && known.source !== original && this.#open.has(known);
    const kind = isOpen && kindOf(Object.getPrototypeOf(original));
    if (kind && ![...(kind.entries?.(original) ?? []), ...Object.values(original)].some(isObject)) {
      const problem = '`replace` put a value inside its own replacement';
      const remedy = 'Wrap its contents instead, or return Code: expr`wrap(${value})`.';
      this.fail({ parent, slot }, 'unsupported-value', (path) => `${problem}, at ${path}. ${remedy}`);
    }
    return this.#again(known);
  }

  /** Whatever stands for an object is as shared as that object is. */
  #substitute(original: unknown, result: unknown, parent: Item | undefined, slot: number): Value {
    const value = this.#enter(result, parent, slot);
    if (isObject(original)) this.#seen.set(original, value);
    if (value === this.#fresh) this.#open.add(value);
    return value;
  }

  #enter(value: unknown, parent: Item | undefined, slot: number): Value {
    if (value === undefined) value = this.#context.undef?.value;
    if (!isObject(value)) {
      if (typeof value === 'symbol' && !canName(value)) this.#refuse(value, { parent, slot });
      return value as Value;
    }
    const known = this.#seen.get(value);
    if (known !== undefined) return this.#again(known);
    let prototype: object | null;
    try {
      prototype = Object.getPrototypeOf(value) as object | null;
    } catch (cause) {
      this.#unreadable({ parent, slot }, cause);
    }
    let kind = prototype === Object.prototype ? OBJECT : kindOf(prototype);
    if (typeof value === 'function' || (kind === NULL_OBJECT && isDisguised(value))) kind = undefined;
    else if (kind === NULL_OBJECT && isRawJson(value)) kind = RAW_JSON;
    if (!kind && isCode(value)) return this.#place(value, parent, slot);
    if ((!kind || toCode in value) && hasToCode(value)) return this.#convert(value, parent, slot);

    const item = kind
      ? new Item(value, kind, parent, slot)
      : this.#instance(value, prototype, { parent, slot });
    const only = parent && !parent.parent ? this.#context.recordKeys : undefined;
    try {
      read(item, item.details.prototype ? this.#forInstances : this.#options, this.#backings, only);
    } catch (error) {
      if (error instanceof Unreadable)
        this.#unreadable({ parent, slot, next: keyStep(error.key) }, error.cause);
      this.#refuse(value, item, error);
    }
    const { keys } = item;
    // Symbols come last.
    for (let at = keys.length - 1; at >= 0 && typeof keys[at] === 'symbol'; at--) {
      if (!canName(keys[at] as symbol)) this.#refuse(keys[at], { parent, slot, next: keyStep(keys[at]) });
    }
    this.#seen.set(value, item);
    return (this.#fresh = item);
  }

  /** The item for an object that is not exactly a built-in. */
  #instance(value: object, prototype: object | null, where: ValuePath): Item {
    if (typeof value === 'function' || prototype === null) this.#refuse(value, where);
    const make = (kind: Kind): Item => new Item(value, kind, where.parent, where.slot);
    const listed = this.#classes?.get(prototype);
    if (!listed) return make(kindOfNodeError(value, prototype) ?? this.#refuse(value, where));
    const kind = listed.met?.kind ?? baseOf(prototype);
    if (typeof kind === 'string') this.#report(refusalOfListed(prototype, kind), where);
    const item = make(kind);
    if (!listed.met) {
      const node = n.member(listed.node, 'prototype');
      listed.met = { kind, prototype: this.#codeItem(listed.code, node, item, -1) };
      // Repeated, a class expression would give each instance a class of its own.
      if (!isName(listed.node)) this.#again(listed.met.prototype);
      this.items.push(listed.met.prototype);
    }
    item.note({ prototype: listed.met.prototype });
    return item;
  }

  /** The same `Code` twice is placed twice, so it is not remembered. */
  #place(code: Code, parent: Item | undefined, slot: number): Item {
    const state = toolsFor(code).expressionOf(code);
    if (!state) {
      const problem = 'is not an expression, so it cannot be a value. Make it with expr`…` or fn().';
      this.fail({ parent, slot }, 'misplaced', (path) => `The Code at ${path} ${problem}`);
    }
    return (this.#fresh = this.#codeItem(code, state, parent, slot));
  }

  #codeItem(code: Code, state: t.Expression, parent: Item | undefined, slot: number): Item {
    const inOrder = this.#context.onCode?.(code);
    this.codeTools ??= toolsFor(code);
    const item = new Item(code, CODE, parent, slot);
    item.details = { state, inOrder };
    return item;
  }

  #convert(original: object, parent: Item | undefined, slot: number): Value {
    const where = { parent, slot };
    let result: unknown = original;
    for (let steps = 0; isObject(result) && !isCode(result) && hasToCode(result); steps++) {
      const from = result;
      result = this.#call(() => from[toCode](), '[toCode]()', where);
      if (result === from || steps > this.#maxDepth) {
        this.fail(where, 'too-deep', (path) => `[toCode]() at ${path} never gets to Code or to plain data.`);
      }
    }
    return this.#substitute(original, result, parent, slot);
  }

  /** Runs the user's function, and says where it was if it throws. */
  #call(run: () => unknown, what: string, where: ValuePath): unknown {
    try {
      return run();
    } catch (cause) {
      const wasTooDeep = (cause as GenerationError | undefined)?.code === 'too-deep';
      if (wasTooDeep || isStackOverflow(cause)) {
        const remedy = 'A template cannot hold a cycle: return plain data for that part.';
        this.fail(where, 'too-deep', (path) => `${what} at ${path} nests too deeply. ${remedy}`);
      }
      this.fail(where, 'unreadable-value', (path) => `${what} threw at ${path}: ${reasonOf(cause)}`, cause);
    }
  }

  #unreadable(where: ValuePath, cause: unknown): never {
    const remedy =
      "Mend the getter, or convert the object that has it, by hand or with the dumper's `replace`.";
    this.fail(
      where,
      'unreadable-value',
      (path) => `Cannot read ${path}: it threw "${reasonOf(cause)}". ${remedy}`,
      cause,
    );
  }

  #refuse(value: unknown, where: ValuePath, cause?: unknown): never {
    this.#report(refusalOf(value, cause), where, cause);
  }

  #report([what, remedy]: Refusal, where: ValuePath, cause?: unknown): never {
    this.fail(where, 'unsupported-value', (path) => `Cannot dump ${what} at ${path}. ${remedy}`, cause);
  }
}

const hasToCode = (value: object): value is { [toCode](): unknown } =>
  typeof (value as { [toCode]?: unknown })[toCode] === 'function';

/** An array or a built-in that has lost its prototype would pass for an empty object. */
const isDisguised = (value: object): boolean =>
  !(Symbol.toStringTag in value) && Object.prototype.toString.call(value) !== '[object Object]';
