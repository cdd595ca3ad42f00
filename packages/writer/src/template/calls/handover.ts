// A call is written as a statement at once. When it is then used as a value, that statement is taken
// back, which is sound only if the call still runs once, and in the same turn.
import type * as t from '@babel/types';
import { asExpression, type Code, GenerationError, isCode, n, nodeOf, wrap } from '@jswright/core';
import { dataNode } from '@jswright/dumper';
import { type Attempt, orThrow } from '../syntax/attempt.js';
import { type Block, type Entry, type Frame, runningFrame } from './block.js';

interface Call {
  readonly entry: Entry;
  readonly block: Block;
  readonly frame: Frame | undefined;
}

/** Nested, so that a template inside a template copies no list. */
type Calls = Call | Calls[];

/** The calls inside each Code that has any. A chain has its own call, not a list. */
export const carried = new WeakMap<Code, Calls>();

const moved = (how: string): GenerationError =>
  new GenerationError(
    'moved-call',
    `Using this call here would ${how}. Keep its result in a variable: const result = w.const('result', call).`,
  );

const TWICE = 'run it a second time';

function inOrder(calls: Calls[]): Call[] {
  const flat: Call[] = [];
  const stack = calls.toReversed();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (Array.isArray(next)) for (let at = next.length - 1; at >= 0; at--) stack.push(next[at]);
    // Checked here, because templates that double at each step could otherwise never be walked.
    else if (flat.length > 0 && flat.at(-1)!.entry.order >= next.entry.order) {
      throw moved(flat.includes(next) ? TWICE : 'change the order in which it runs');
    } else flat.push(next);
  }
  return flat;
}

/** Makes a piece of a template from the values for its holes. */
export type Fill<T = t.Node | t.Node[]> = (values: readonly unknown[], handover: Handover) => T;

/** What an object was when a part took it. */
export interface Captured {
  expression: Attempt<t.Expression>;
  /** The Code inside that expression. */
  codes: Code[];
  type: Attempt<t.TSType>;
}

/** Gathers the values that go into one template or statement. Nothing changes until that is complete. */
export class Handover {
  /** Set while the values go into a function, loop or branch of a template. */
  deferring = false;
  readonly #calls: Calls[] = [];
  readonly #codes: Code[] = [];

  constructor(readonly captured?: ReadonlyMap<unknown, Captured>) {}

  /** How many of the values so far hold calls. */
  get callCount(): number {
    return this.#calls.length;
  }

  /** Notes that `code` is used, and says whether it holds calls. */
  take(code: Code): boolean {
    this.#codes.push(code);
    const calls = carried.get(code);
    if (!calls) return false;
    if (this.deferring) throw moved('move it into a function, loop or branch');
    this.#calls.push(calls);
    return true;
  }

  /** The expression for data or Code. */
  expression(value: unknown): t.Expression {
    // The commonest values need no analysis.
    if (typeof value === 'string') return n.string(value);
    if (typeof value === 'number') return n.number(value);
    const node = isCode(value) ? asExpression(nodeOf(value)) : undefined;
    if (node) {
      this.take(value as Code);
      return node;
    }
    const captured = this.captured?.get(value);
    if (!captured) return dataNode(value, undefined, { onCode: (code) => this.take(code) });
    const made = orThrow(captured.expression);
    for (const code of captured.codes) this.take(code);
    return made;
  }

  /** Completes a template. Its calls stop being statements, and travel with it. */
  toCode(node: t.Node): Code {
    return this.complete(wrap(node));
  }

  /** The same for Code that is made already. */
  complete(code: Code): Code {
    if (this.#calls.length === 0) return code;
    const own = this.#calls.filter((calls): calls is Call => !Array.isArray(calls));
    if (new Set(own).size < own.length || own.some(({ entry }) => entry.state !== 'written'))
      throw moved(TWICE);
    for (const { entry } of own) entry.state = 'handed';
    carried.set(code, this.#calls);
    return code;
  }

  /** Completes a new statement of `block`. */
  write(block: Block, node: t.Statement | t.Program): Entry {
    this.commit(block);
    return block.push(() => node);
  }

  /** Takes the calls back, for a statement at the end of `block`: a new one, or the `growing` one. */
  commit(block: Block, growing?: Entry): void {
    block.checkOpen();
    if (this.#calls.length > 0) this.#takeBack(block, growing);
    const frame = runningFrame();
    if (frame) for (const code of this.#codes) frame.written.add(code);
  }

  #takeBack(block: Block, growing: Entry | undefined): void {
    const calls = inOrder(this.#calls);
    const isSpent = (calls: Calls): boolean => !Array.isArray(calls) && calls.entry.state !== 'written';
    if (this.#calls.some(isSpent) || calls.some(({ entry }) => entry.state === 'placed')) throw moved(TWICE);
    if (calls.some(({ frame }) => frame !== runningFrame())) throw moved('move it into or out of a body');

    const moving = new Set(calls.map(({ entry }) => entry));
    const since = Math.min(calls[0].entry.order, growing?.order ?? Infinity);
    const blocks = new Set([block, ...calls.map((call) => call.block)]);
    for (const { entries } of blocks) {
      for (let at = entries.length - 1; at >= 0 && entries[at].order >= since; at--) {
        const entry = entries[at];
        if (entry.state === 'written' && !moving.has(entry) && entry !== growing)
          throw moved('move it past another statement');
      }
    }
    for (const entry of moving) entry.state = 'placed';
    for (const { entries } of blocks)
      while (entries.length > 0 && entries.at(-1)!.state !== 'written') entries.pop();
  }
}
