// What is asked of the editor, besides the new code and its place.
import type * as t from '@babel/types';
import type { Code } from '@jswright/core';
import type { Capture } from '../match/matcher.js';
import type { UserTree } from '../match/user-tree.js';

/** What the node of a Selection carries, as `extra.slot`: the code that it selected, and when. */
export interface Piece extends Capture {
  tree: UserTree;
  time: number;
  /** Its first node when it was selected, which an edit may have replaced since. */
  selected?: t.Node;
}

export interface EditRequest {
  /** The node that the edit was asked of. */
  anchor: t.Node;
  /** When that was selected. */
  time: number;
  /** What the slots stand for. */
  captures?: Map<object, Piece>;
  pattern?: Code;
  /** The edit is skipped where it would be applied to its own result. */
  isGuarded?: boolean;
  /** Its imports go to the top of the file, even if it stands at that level. */
  liftsImports?: boolean;
  /** In a list, the new code belongs with the item after it. */
  leansOnNext?: boolean;
  /** The new code only makes room or fills a gap, so it does not stand for what it replaces. */
  isFiller?: boolean;
  /** It repeats an edit in a second use of the user's code. */
  isMirror?: boolean;
  result?: ResultOptions;
}

/** How the result of a macro or of `toNode` differs from the code of an edit. */
export interface ResultOptions {
  ascii?: boolean;
  /**
   * Says which of its declarations are renamed though they capture nothing. Without it none is renamed at all,
   * since a plain macro may mean to capture.
   */
  avoids?(name: string, isTop: boolean): boolean;
  /** The user's node that a node of the result is a copy of. */
  sourceOf?(node: t.Node): t.Node | undefined;
  /** The path by which this file imports what the result takes from `specifier`. */
  move?(specifier: string): string;
  /** Changes the finished code. */
  adapt?(node: t.Node): t.Node;
}
