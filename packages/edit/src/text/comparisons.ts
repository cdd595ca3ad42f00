// TypeScript reads `f(a < b, c > (d))` as one call with type arguments. An edit can bring two such halves together.
import type * as t from '@babel/types';
import { descendants, fieldsOf, type NodePath } from '@jswright/core';
import { extensionOf } from './parse.js';

const OPENS = ['<', '<<'];
const CLOSES = ['>', '>>', '>>>'];

const has = (operators: string[], node: t.Node | null): boolean =>
  node?.type === 'BinaryExpression' && operators.includes(node.operator);

const isTypeScript = (filename: string | undefined): boolean => extensionOf(filename).includes('ts');

/** Whether `node` is one half, in a list that has the other. */
export function meetsOtherHalf(node: t.Node, { parent, field }: NodePath, filename?: string): boolean {
  const other = has(OPENS, node) ? CLOSES : has(CLOSES, node) && OPENS;
  if (!other || !parent || !isTypeScript(filename)) return false;
  const list = fieldsOf(parent)[field];
  return Array.isArray(list) && list.some((item) => has(other, item));
}

/** Whether a comparison of the tree that was `meant` is missing from the tree that was `read` from its text. */
export function losesComparison(meant: t.Node, read: t.Node, filename?: string): boolean {
  const count = (root: t.Node): number => descendants(root).filter((node) => has(OPENS, node)).length;
  const expected = isTypeScript(filename) ? count(meant) : 0;
  return expected > 0 && count(read) < expected;
}
