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

const isNode = (held: unknown): held is t.Node =>
  typeof (held as t.Node | null | undefined)?.type === 'string';

/** `eachChild` for where Babel may not be loaded: it finds the children by looking, in the order of their fields. */
export function eachHeld(node: t.Node, visit: (child: t.Node) => void): void {
  for (const field in node) {
    const held: unknown = node[field as keyof t.Node];
    if (typeof held !== 'object' || field.endsWith('Comments')) continue;
    if (Array.isArray(held)) {
      for (const child of held) if (isNode(child)) visit(child);
    } else if (isNode(held)) visit(held);
  }
}

export const dataMarkOf = (node: t.Node): DataMark | undefined => node.extra?.data as DataMark | undefined;
