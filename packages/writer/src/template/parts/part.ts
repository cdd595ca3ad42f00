// A part is Code for items of a list. Which list is known only where it lands, so it is read there.
import type * as t from '@babel/types';
import {
  Code,
  describe,
  GenerationError,
  isCode,
  n,
  NODE,
  onOneLine,
  type PrintOptions,
  withinLimits,
  wrap,
} from '@jswright/core';
import { attempt, failed, isTrial, trial } from '../syntax/attempt.js';
import { carried } from '../calls/handover.js';
import { ITEMS, JSX_ATTRIBUTES, type ListKind, LISTS } from '../syntax/lists.js';

/** What all the parts of one call site share. */
export interface Template {
  /** One of the lists that its text fits, counted from 0. There is at least one. */
  fitting(index: number): ListKind | undefined;
  /** An error that shows the template. */
  error(message: string): GenerationError;
}

type Read = (list: ListKind) => t.Node[];

/** Changes the items of a part, or the one node of other Code, for which there is no list. */
export type NodesChange = (nodes: t.Node[], list: ListKind | undefined) => t.Node[];

export class Part extends Code {
  readonly #template: Template;
  readonly #read: Read;
  /** The first list that it fits, and its items there. */
  readonly list: ListKind;
  readonly #items: t.Node[];
  #others: Map<ListKind, t.Node[]> | undefined;

  /** Throws if the part fits no list. */
  constructor(template: Template, read: Read) {
    super(undefined as never);
    this.#template = template;
    this.#read = read;
    let list: ListKind | undefined;
    let items: t.Node[] | undefined;
    for (let index = 0; !items && (list = template.fitting(index)); index++) items = trial(() => read(list!));
    this.list = list ?? template.fitting(0)!;
    // If there are none, reading once more gives the error.
    this.#items = items ?? read(this.list);
  }

  /** Throws if the part does not fit that list. */
  [ITEMS](name: string): t.Node[] {
    if (name === this.list.name) return this.#items;
    const list = LISTS.find((each) => each.name === name)!;
    const items = this.#others?.get(list) ?? attempt(() => withinLimits(() => this.#read(list)));
    if (!failed(items)) {
      (this.#others ??= new Map()).set(list, items);
      return items;
    }
    if (isTrial()) throw items;
    const { message } = items.line === undefined ? this.#template.error(items.message) : items;
    throw new GenerationError(
      items.code === 'syntax' ? 'misplaced' : items.code,
      `This part does not fit in ${name}: ${message}\n\nIt was placed here`,
      { cause: items.cause, ...(items.path && { path: items.path }) },
    );
  }

  /** This part with each of its readings changed. */
  changed(change: NodesChange): Part {
    const read: Read = (list) => change(list === this.list ? this.#items : this.#read(list), list);
    return new Part(this.#template, read);
  }

  /** Whatever wants one node has no place for a part. */
  override get [NODE](): never {
    throw new GenerationError(
      'misplaced',
      'A part cannot stand here. It needs a hole of its own in a list, as in { a: 1, ${parts} } or class A { x = 1; ${parts} }. Make a value or a type with expr, and statements with stmt.',
    );
  }

  override toAst(): t.Node {
    return wrap(this.#items.length === 1 ? this.#items[0] : this.#program()).toAst();
  }

  override toString(options?: PrintOptions): string {
    const items = this.#items as t.Expression[];
    if (items.length > 1 && this.list.hasCommas)
      return wrap({ type: 'SequenceExpression', expressions: items }).toString(options);
    if (items.length === 1) return wrap(items[0]).toString(options);
    return wrap(this.list === JSX_ATTRIBUTES ? onOneLine(this.#program()) : this.#program()).toString(
      options,
    );
  }

  #program(): t.Program {
    return n.program(this.#items as t.Statement[]);
  }
}

export const isPart = (value: unknown): value is Part =>
  typeof value === 'object' && value !== null && ITEMS in value;

/** New Code with the nodes of `code` changed, and the calls that it holds. `what` names the caller for messages. */
export function changed(what: string, code: unknown, change: NodesChange | undefined): Code {
  if (!isCode(code)) {
    throw new GenerationError(
      'invalid-argument',
      `${what} takes Code, such as stmt\`…\` or part\`…\` gives, not ${describe(code)}.`,
    );
  }
  if (!change) return code;
  const made = isPart(code) ? code.changed(change) : wrap(change([code[NODE]], undefined)[0]);
  const calls = carried.get(code);
  if (calls) carried.set(made, calls);
  return made;
}
