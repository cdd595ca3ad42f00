// The lists of statements that are being written, and the bodies that are running.
import type * as t from '@babel/types';
import {
  type Code,
  describe,
  GenerationError,
  isCode,
  n,
  type Origin,
  tooDeep,
  withOrigin,
} from '@jswright/core';
import { callerOf } from '../site.js';

export interface Entry {
  /** When it was written, among the entries of all blocks. */
  readonly order: number;
  /** Late, since the statement may gain a part, such as an `else`. */
  readonly node: () => t.Statement | t.Program;
  /** Only a call ever stops being `written`: it is `handed` to a template, then `placed` in another statement. */
  state: 'written' | 'handed' | 'placed';
}

/** A body that is running. */
export interface Frame {
  readonly block: Block;
  /** The block whose writer was given the body. `fn` has none. */
  readonly host: Block | undefined;
  readonly parent: Frame | undefined;
  readonly depth: number;
  /** The Code that has gone into the body's statements, and which it may therefore return. */
  readonly written: Set<Code>;
}

/** About as many as Babel can print. Many more would overflow the stack while they are written. */
const MAX_BODIES = 500;

const invalidBody = (message: string): GenerationError => new GenerationError('invalid-body', message);

let clock = 0;
let running: Frame | undefined;

/** The innermost body that is running. */
export const runningFrame = (): Frame | undefined => running;

export class Block {
  readonly entries: Entry[] = [];
  readonly directives: t.Directive[] = [];
  /** The comments that were written before all else, which stay above the directives. */
  readonly banner: t.Comment[] = [];
  readonly #born = clock++;
  readonly #makeWriter: (block: Block) => object;
  #writer: object | undefined;
  #closed = false;
  /** The generator's call that is writing to it now. */
  #site: Origin | undefined;

  /** A Writer is built on blocks and templates, so the way to make one is handed down. */
  constructor(
    readonly kind: 'program' | 'function' | 'block',
    makeWriter: (block: Block) => object,
    /** Whether it notes where each statement was written. */
    public traces = false,
  ) {
    this.#makeWriter = makeWriter;
  }

  /** The Writer that writes to this block. */
  get writer(): object {
    return (this.#writer ??= this.#makeWriter(this));
  }

  /** A new block for a body that this block's writer was given. */
  inner(kind: 'function' | 'block'): Block {
    return new Block(kind, this.#makeWriter, this.traces);
  }

  /** Runs `work`, and traces what that writes here to whoever called `entry`, a function that generators call. */
  traced<T>(entry: unknown, work: () => T): T {
    if (!this.traces || this.#site) return work();
    this.#site = callerOf(entry);
    try {
      return work();
    } finally {
      this.#site = undefined;
    }
  }

  /** Refuses a write that would not land where it seems to. */
  checkOpen(): void {
    if (this.#closed) {
      throw invalidBody('This body has ended, so it cannot be written to. A body runs once, at once.');
    }
    for (let frame = running; frame && frame.block.#born > this.#born; frame = frame.parent) {
      if (frame.host && frame.host !== this && frame.parent?.block !== this) continue;
      throw invalidBody(
        'A body wrote to the Writer outside it. Use the one that the body is given: (w) => w.call(…).',
      );
    }
  }

  push(node: Entry['node']): Entry {
    const site = this.#site;
    // In a list of its own, so that a template's site inside it is kept.
    const traced = site && ((): t.Program => withOrigin(n.program([node()]), site));
    const entry: Entry = { order: clock++, node: traced ?? node, state: 'written' };
    this.entries.push(entry);
    return entry;
  }

  clear(): void {
    this.checkOpen();
    this.entries.length = this.directives.length = this.banner.length = 0;
  }

  /** A copy of what has been written. */
  toProgram(): t.Program {
    const statements = this.entries.filter(({ state }) => state === 'written').map(({ node }) => node());
    const program = n.program(statements, [...this.directives]);
    return this.banner.length > 0 ? n.program([{ ...program, innerComments: [...this.banner] }]) : program;
  }

  /** Runs `body`, which writes to this block, and gives the finished block. */
  fill(host: Block | undefined, body: unknown, run: () => unknown): t.BlockStatement {
    checkBody(body);
    const depth = (running?.depth ?? 0) + 1;
    if (depth > MAX_BODIES) throw tooDeep();
    const frame: Frame = (running = { block: this, host, parent: running, depth, written: new Set() });
    try {
      checkResult(run(), frame);
    } finally {
      running = frame.parent;
      this.#closed = true;
    }
    return n.block([this.toProgram()]);
  }
}

const asyncBody = (): GenerationError =>
  invalidBody(
    'A body runs once, at once, so it cannot be async or a generator. Await your data first; to generate such a function, use fn({ async: true }, body).',
  );

function checkBody(body: unknown): void {
  if (typeof body !== 'function' || isCode(body)) {
    throw invalidBody(
      `A body must be a function such as (w) => w.add(code), not ${isCode(body) ? 'Code' : describe(body)}.`,
    );
  }
  if (/Async|Generator/.test(Object.prototype.toString.call(body))) throw asyncBody();
}

function checkResult(result: unknown, frame: Frame): void {
  if (isCode(result)) {
    if (frame.written.has(result)) return;
    throw invalidBody(
      'A body returned Code that it had not written, and which would be lost. Write w.add(code), or w.return(code).',
    );
  } else if (typeof result === 'object' && typeof (result as Promise<unknown> | null)?.then === 'function') {
    // What it writes later will fail too, and one error is enough.
    (result as Promise<unknown>).then(undefined, () => {});
    throw asyncBody();
  } else if (typeof result === 'object' && result !== null) {
    for (const item of Object.values(result)) if (isCode(item)) checkResult(item, frame);
  }
}
