// What a template knows of the statements that a Writer has written, and of the bodies that are running.
import type * as t from '@babel/types';
import type { Code } from '@jswright/core';

export interface Entry {
  /** When it was written, among the entries of all blocks. */
  readonly order: number;
  /** Replaced when the statement gains a part, such as an `else`. */
  node: () => t.Statement | t.Program;
  /** Only a call ever stops being `written`: it is `handed` to a template, then `placed` in another statement. */
  state: 'written' | 'handed' | 'placed';
}

/** A list of statements that is being written. */
export interface EntryList {
  readonly entries: Entry[];
  /** Refuses a write that would not land where it seems to. */
  checkOpen(): void;
  push(node: Entry['node']): Entry;
}

/** A body that is running. */
export interface BodyFrame<Block extends EntryList = EntryList> {
  readonly block: Block;
  /** The block whose writer was given the body. `fn` has none. */
  readonly host: Block | undefined;
  readonly parent: BodyFrame<Block> | undefined;
  readonly depth: number;
  /** The Code that has gone into the body's statements, and which it may therefore return. */
  readonly written: Set<Code>;
}

let running: BodyFrame | undefined;

/** The innermost body that is running. */
export const runningFrame = <Block extends EntryList = EntryList>(): BodyFrame<Block> | undefined =>
  running as BodyFrame<Block> | undefined;

/** Runs `work` with `frame` as the innermost body. */
export function inFrame<T>(frame: BodyFrame, work: () => T): T {
  running = frame;
  try {
    return work();
  } finally {
    running = frame.parent;
  }
}
