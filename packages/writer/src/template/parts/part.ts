// A part is Code for items of a list. Which list is known only where it lands, so it is read there.
import type * as t from '@babel/types';
import {
  Code,
  describe,
  GenerationError,
  invalidArgument,
  isCode,
  misplaced,
  n,
  NODE,
  nodeOf,
  onOneLine,
  type PrintOptions,
  withinLimits,
  wrap,
} from '@jswright/core';
import { attempt, failed, isTrial, trial } from '../syntax/attempt.js';
import { carried } from '../calls/handover.js';
import { ITEMS, JSX_ATTRIBUTES, type ListKind, LISTS } from '../syntax/lists.js';
import { folded, unfolded } from './folds.js';

/** What all the parts of one call site share. */
export interface Template {
  /** One of the lists that its text fits, counted from 0. There is at least one. */
  fitting(index: number): ListKind | undefined;
  /** An error that shows the template. */
  error(message: string): GenerationError;
}

type Read = (list: ListKind) => t.Node[];

/** Changes the folded items of a part, or the one node of other Code, for which there is no list. */
type NodesChange = (nodes: t.Node[], list: ListKind | undefined) => t.Node[];

/** Parts that lie deeper than this inside each other are not read by recursion. */
const MAX_RECURSION = 50;

export class Part extends Code {
  readonly #template: Template;
  readonly #read: Read;
  /** The parts that it was made from. */
  readonly #inner: Part[] = [];
  #depth = 0;
  /** The first list that it fits, and its folded items there. */
  readonly list: ListKind;
  readonly #items: t.Node[];
  /** The same for the other lists that were tried, and null for those that it does not fit. */
  #others: Map<ListKind, t.Node[] | null> | undefined;

  /** Throws if the part fits no list. */
  constructor(template: Template, read: Read, values: readonly unknown[]) {
    super(undefined as never);
    this.#template = template;
    this.#read = read;
    for (const value of values) {
      if (!Array.isArray(value)) this.#noteInner(value);
      else for (const leaf of value) this.#noteInner(leaf);
    }
    let list: ListKind | undefined;
    let items: t.Node[] | undefined;
    for (let index = 0; !items && (list = template.fitting(index)); index++) items = trial(() => read(list!));
    this.list = list ?? template.fitting(0)!;
    // If there are none, reading once more gives the error.
    this.#items = folded(items ?? read(this.list));
  }

  /** Throws if the part does not fit that list. An older installed copy knows nothing of folds. */
  [ITEMS](name: string, takesFolds = false): t.Node[] {
    const items =
      name === this.list.name ? this.#items : this.#itemsIn(LISTS.find((each) => each.name === name)!);
    return takesFolds ? items : unfolded(items);
  }

  /** This part with each of its readings changed. */
  changed(change: NodesChange, takesFolds = false): Part {
    const read: Read = (list) => {
      const items = list === this.list ? this.#items : (this.#tryIn(list) ?? this.#read(list));
      return change(takesFolds ? items : unfolded(items), list);
    };
    return new Part(this.#template, read, [this]);
  }

  #noteInner(value: unknown): void {
    if (!isPart(value) || !(#depth in value)) return;
    this.#inner.push(value);
    this.#depth = Math.max(this.#depth, value.#depth + 1);
  }

  #itemsIn(list: ListKind): t.Node[] {
    const items = this.#tryIn(list);
    if (items) return items;
    if (isTrial()) throw misplaced('This part does not fit');
    const fault = attempt(() => withinLimits(() => folded(this.#read(list))));
    if (!failed(fault)) return fault;
    const { message } = fault.line === undefined ? this.#template.error(fault.message) : fault;
    throw new GenerationError(
      fault.code === 'syntax' ? 'misplaced' : fault.code,
      `This part does not fit in ${list.name}: ${message}\n\nIt was placed here`,
      { cause: fault.cause, ...(fault.path && { path: fault.path }) },
    );
  }

  #tryIn(list: ListKind): t.Node[] | null {
    const isDue = (part: Part): boolean => part.list !== list && !part.#others?.has(list);
    for (const stack: Part[] = [this]; stack.length > 0;) {
      const part = stack.at(-1)!;
      const deep = isDue(part) && part.#depth > MAX_RECURSION ? part.#inner.filter(isDue) : [];
      for (const inner of deep) stack.push(inner);
      if (deep.length > 0 || !isDue(stack.pop()!)) continue;
      const items = trial(() => withinLimits(() => folded(part.#read(list))));
      (part.#others ??= new Map()).set(list, items ?? null);
    }
    return this.#others!.get(list)!;
  }

  /** Whatever wants one node has no place for a part. */
  override get [NODE](): never {
    throw misplaced(
      'A part cannot stand here. It needs a hole of its own in a list, as in { a: 1, ${parts} } or class A { x = 1; ${parts} }. Make a value or a type with expr, and statements with stmt.',
    );
  }

  override toAst<Node extends t.Node>(): Node {
    return wrap(this.#items.length === 1 ? this.#items[0] : this.#program()).toAst() as Node;
  }

  override toString(options?: PrintOptions): string {
    const items = unfolded(this.#items) as t.Expression[];
    if (items.length > 1 && this.list.hasCommas)
      return wrap({ type: 'SequenceExpression', expressions: items }).toString(options);
    if (items.length === 1) return wrap(items[0]).toString(options);
    return wrap(this.list === JSX_ATTRIBUTES ? onOneLine(this.#program()) : this.#program()).toString(
      options,
    );
  }

  #program(): t.Program {
    return n.program(unfolded(this.#items) as t.Statement[]);
  }
}

export const isPart = (value: unknown): value is Part =>
  typeof value === 'object' && value !== null && ITEMS in value;

/** New Code with the nodes of `code` changed, and the calls that it holds. `what` names the caller for messages. */
export function changed(what: string, code: unknown, change: NodesChange | undefined): Code {
  if (!isCode(code)) {
    throw invalidArgument(`${what} takes Code, such as stmt\`…\` or part\`…\` gives, not ${describe(code)}.`);
  }
  if (!change) return code;
  const made = isPart(code) ? code.changed(change, true) : wrap(change([nodeOf(code)], undefined)[0]);
  const calls = carried.get(code);
  if (calls) carried.set(made, calls);
  return made;
}
