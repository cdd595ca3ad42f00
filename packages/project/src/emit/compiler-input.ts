// The text that oxc is given, and the way back from a place in that text to the tree.
import type * as t from '@babel/types';
import {
  innerOrigin,
  mapChildren,
  type Mapping,
  type NodePath,
  type Origin,
  originOf,
  printMapped,
  ROOT,
  takesALine,
  withOrigin,
} from '@jswright/core';

/** A statement, directive or member. */
export interface SourceItem {
  node: t.Node;
  /** The origin in force there, which may be that of a node further out. */
  origin: Origin | undefined;
  /** The statement at the top of the file that holds it. */
  top: t.Node;
}

/** The printer tells where the text of each origin starts, so each item gets an origin of its own. */
type ItemOrigin = Origin & { item: SourceItem };

export class CompilerInput {
  readonly text: string;
  readonly #lines: Mapping[][] = [];

  constructor(readonly program: t.Program) {
    let origin: Origin | undefined;
    let top: t.Node;
    function tagged(node: t.Node, path: NodePath): t.Node {
      const outer = origin;
      origin = innerOrigin(outer, originOf(node));
      if (path.parent === program) top = node;
      const item = { node, origin, top };
      let copy = mapChildren(node, path, tagged);
      if (takesALine(path) || node.type === 'TSParameterProperty')
        copy = withOrigin(copy, { source: '', line: 1, column: 1, item } as ItemOrigin);
      else if (originOf(node)) copy = { ...copy, extra: { ...copy.extra, origin: undefined } };
      origin = outer;
      return copy;
    }
    const { code, mappings } = printMapped(tagged(program, ROOT), {});
    this.text = code;
    for (const mapping of mappings) (this.#lines[mapping.line - 1] ??= []).push(mapping);
  }

  /** The innermost item at a line and a column, both counted from 0. */
  itemAt(line: number, column: number): SourceItem | undefined {
    const mapping = this.#lines[line]?.findLast((each) => each.column <= column);
    return (mapping?.origin as ItemOrigin | undefined)?.item;
  }
}
