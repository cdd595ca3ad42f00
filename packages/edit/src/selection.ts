// The interface that `edit` and `at` share.
import type { Code } from '@jswright/core';

/** Some of the user's code. In a template's hole it stands for that code, which keeps its bytes or nodes. */
export interface Selection extends Code {
  /** All matches inside it, in source order, nested ones too. */
  find(pattern: Code): Selection[];
  /** The only match inside it. None or several is an error that shows them. */
  one(pattern: Code): Selection;
  /** This code, if it matches the pattern. */
  match(pattern: Code): Selection | undefined;
  /** The value of a property or element, or what a slot matched. A missing key gives one that does not exist yet. */
  get(keyOrSlot: string | number | Code): Selection;
  /** The items of a list, or of a slot that matched a run. */
  readonly items: Selection[];
  /** False for a missing key, and for code that an edit has taken out. */
  readonly exists: boolean;
  /** Whether `read` can tell its value without running it. */
  readonly known: boolean;
  /** Its value, or undefined if it does not exist. One that is not known is an `unclear-edit` error. */
  read(): unknown;
  /** Puts a value or `Code` in its place. A slot there stands for what it matched. */
  replace(valueOrCode: unknown): void;
  /** Gives an object's property, or an array's element, this value. */
  set(key: string | number, valueOrCode: unknown): this;
  /** Adds to the end of its list. Under `edit`, an item that is already there is skipped. */
  add(...items: unknown[]): this;
  /** Inserts before it in its list, or else before its statement. */
  before(...items: unknown[]): this;
  /** Inserts after it in its list, or else after its statement. */
  after(...items: unknown[]): this;
  /** Removes it, together with the property, statement or export that held only this. */
  remove(): void;
  /** Throws an error of your own, with this code's frame. */
  fail(message: string): never;
  /** Its source text, with the edits so far. */
  readonly text: string;
  /** Where it starts in the file as that was given, counted from 1. */
  readonly line: number;
  /** Where in that line it starts, counted from 1. */
  readonly column: number;
}
