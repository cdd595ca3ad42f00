// The one implementation of Selection, under both `edit` and `at`.
import type * as t from '@babel/types';
import {
  adopt,
  checkText,
  Code,
  describe,
  invalidArgument,
  isCode,
  n,
  NODE,
  nodeOf,
  type PrintOptions,
  wrap,
} from '@jswright/core';
import { isPart, slotOf } from '@jswright/writer';
import { add, insert, listFor, remove, replace, set } from './insert/changes.js';
import type { SelectionTarget } from './insert/target.js';
import { checkPattern, findIn, matchAt } from './match/pattern.js';
import { read, Unknown } from './match/read.js';
import { isLayout } from './match/shape.js';
import type { Selection } from './selection.js';

const MAX_SHOWN = 5;

function keyFrom(key: unknown): string {
  if (typeof key === 'string' || (Number.isSafeInteger(key) && (key as number) >= 0)) return String(key);
  throw invalidArgument(`A key must be a string or an index, not ${describe(key)}.`);
}

function describePattern(pattern: Code): string {
  try {
    const text = pattern.toString().replaceAll('$slot', '${…}').replace(/\s+/g, ' ');
    return `\`${text.length > 70 ? `${text.slice(0, 70)}…` : text}\``;
  } catch {
    // Code with an import has no text of its own.
    return 'the pattern';
  }
}

export class Selected extends Code implements Selection {
  readonly #target: SelectionTarget;

  constructor(target: SelectionTarget) {
    super(undefined as never);
    this.#target = target;
  }

  override get [NODE](): t.Node {
    return this.#target.view;
  }

  override toAst<N extends t.Node = t.Node>(this: Code<N>): N {
    const { nodes } = (this as unknown as Selected).#target;
    return wrap(adopt(nodes.length === 1 ? nodes[0] : n.program(nodes as t.Statement[]))).toAst() as N;
  }

  override toString(options?: PrintOptions): string {
    return options ? wrap(this.toAst()).toString(options) : this.text;
  }

  find(pattern: Code): Selected[] {
    checkPattern(pattern);
    const target = this.#target;
    const matches = target.missing ? [] : findIn(target.tree, target.editor.names, pattern, target.nodes);
    return matches.map((match) => new Selected(target.matched(match)));
  }

  one(pattern: Code): Selection {
    const found = this.find(pattern);
    if (found.length === 1) return found[0];
    const { tree, anchor } = this.#target;
    const shown = describePattern(pattern);
    if (found.length === 0)
      throw tree.unclear(anchor, `Nothing here matches ${shown}`, 'Use find() where there may be no match.');
    const [first, ...others] = found.slice(0, MAX_SHOWN).map((each) => each.#target.anchor);
    const frames = others.map((node) => tree.errorAt(node, 'unclear-edit', 'Another match').message);
    const remedy = ['Narrow the pattern, or use find().', ...frames].join('\n\n');
    throw tree.unclear(first, `${found.length} places match ${shown}`, remedy);
  }

  match(pattern: Code): Selection | undefined {
    checkPattern(pattern);
    const target = this.#target;
    const { tree, names, history } = target.editor;
    const nodes = target.missing || target.isFile ? [] : target.nodes;
    const match = nodes[0] && matchAt(tree, names, pattern, nodes[0]);
    if (!match || match.nodes.length < nodes.length) return undefined;
    // Babel visits a replacement too, which may hold its own match.
    if (tree.revisits && history.ancestry(nodes[0]).some((each) => each.pattern === pattern))
      return undefined;
    const matched = target.matched(match);
    if (match.nodes.length === 1)
      Object.assign(matched.state, { entry: target.entry, mutations: target.state.mutations });
    return new Selected(matched);
  }

  get(keyOrSlot: string | number | Code): Selection {
    const target = this.#target;
    if (!isCode(keyOrSlot)) return new Selected(target.member(keyFrom(keyOrSlot)));
    const capture = !isPart(keyOrSlot) && target.captures().get(slotOf(nodeOf(keyOrSlot)) as object);
    if (capture) return new Selected(target.derived(capture));
    const message = 'get() takes a key, or a slot of the pattern that this code matched.';
    throw target.tree.errorAt(target.anchor, 'invalid-argument', message);
  }

  get items(): Selected[] {
    const target = this.#target;
    if (target.missing) return [];
    const list = target.state.list ? undefined : listFor(target, []);
    const nodes = list ? target.tree.children(list.parent, list.field) : target.nodes;
    return nodes
      .filter((node) => !isLayout(node))
      .map((node) => new Selected(target.derived({ nodes: [node] })));
  }

  get exists(): boolean {
    return this.#target.exists;
  }

  #value(): unknown {
    const target = this.#target;
    if (target.missing) return undefined;
    return target.state.list ? this.items.map((item) => item.#value()) : read(target.tree, target.reached);
  }

  get known(): boolean {
    try {
      this.#value();
      return true;
    } catch (error) {
      if (error instanceof Unknown) return false;
      throw error;
    }
  }

  read(): unknown {
    try {
      return this.#value();
    } catch (error) {
      if (!(error instanceof Unknown)) throw error;
      const what = 'This value is known only when the program runs';
      throw this.#target.tree.unclear(error.node, what, 'Test `known` first, or take `text`.');
    }
  }

  replace(value: unknown): void {
    if (value === this) void this.#target.nodes;
    else replace(this.#target, value);
  }

  set(key: string | number, value: unknown): this {
    set(this.#target, keyFrom(key), value);
    return this;
  }

  add(...items: unknown[]): this {
    add(this.#target, items);
    return this;
  }

  before(...items: unknown[]): this {
    insert(this.#target, items, true);
    return this;
  }

  after(...items: unknown[]): this {
    insert(this.#target, items, false);
    return this;
  }

  remove(): void {
    remove(this.#target);
  }

  fail(message: string): never {
    checkText('The message for fail()', message);
    throw this.#target.tree.errorAt(this.#target.anchor, 'unclear-edit', message);
  }

  get text(): string {
    return this.#target.tree.textOf(this.#target.nodes);
  }

  get #start(): { line: number; column: number } {
    const target = this.#target;
    const node = (!target.missing && target.state.nodes[0]) || target.anchor;
    return target.tree.located(node).loc?.start ?? { line: 1, column: 0 };
  }

  get line(): number {
    return this.#start.line;
  }

  get column(): number {
    return this.#start.column + 1;
  }
}
