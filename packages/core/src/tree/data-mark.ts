// The root of dumped data that holds no Code says so in its `extra`. Such a tree is valid as it was made,
// so whoever knows which names it spells has no need to look inside. Its strings may still be unescaped:
// only `printData` may print it unfinished, never Babel's generator.
import type * as t from '@babel/types';

export interface DataMark {
  /** The globals that it names. It prints as it is unless one of them is shadowed. */
  globals: readonly string[];
  /** The variables that it declares, all inside its own functions. */
  names: readonly string[];
}

export const dataMarkOf = (node: t.Node): DataMark | undefined => node.extra?.data as DataMark | undefined;
