// What a macro module's result means: data is dumped, Code is placed, a Writer gives its statements.
import type * as t from '@babel/types';
import { exportDefault, isCode, isExpression, isWriter, n, nodeOf, statementsOf } from '@jswright/core';
import { dataNode, type DumpOptions } from '@jswright/dumper';

export interface Result {
  /** Unfinished, and so plain data that can leave the worker. */
  node: t.Node;
  /** Whether it is a dumped value with no Code in it. */
  isData: boolean;
}

export function resultOf(value: unknown, options: DumpOptions): Result {
  if (isWriter(value)) return { node: statementsOf(value), isData: false };
  if (isCode(value)) return { node: nodeOf(value), isData: false };
  let isData = true;
  const node = dataNode(value, options, { onCode: () => (isData = false) });
  return { node, isData };
}

/** The unfinished module for Code or a Writer; an expression is its default export. Data has none. */
export function programOf(value: unknown): t.Program | undefined {
  if (!isWriter(value) && !isCode(value)) return undefined;
  const { node } = resultOf(value, {});
  return n.program([isExpression(node) ? exportDefault(node) : (node as t.Statement)]);
}
