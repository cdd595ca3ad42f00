// Statements that take exactly one line each.
import type * as t from '@babel/types';
import { withinLimits } from '../text/errors.js';
import { type Change, mapChildren, ROOT } from '../tree/path.js';
import { onOneLine } from './layout.js';
import { inAscii } from './prepare.js';
import { generated, type PrintOptions } from './print.js';
import { BREAK } from './sentinels.js';

const BREAKS = new RegExp(String.raw` ?//${BREAK}(\n(?://.*\n)*)`, 'g');

/** Starts a new, indented line before a node that stands inside a one-line statement. */
export function breakBefore(node: t.Node): void {
  node.leadingComments = [{ type: 'CommentLine', value: BREAK }, ...(node.leadingComments ?? [])];
}

const escapeNames: Change = (node, path) => inAscii(mapChildren(node, path, escapeNames));

/** Prints a finished statement on one line, but for the breaks that `breakBefore` asked for. */
export function printLine(statement: t.Statement | t.Program, { compact, ascii }: PrintOptions): string {
  return withinLimits(() => {
    const { code } = generated(onOneLine(ascii ? escapeNames(statement, ROOT) : statement), { compact });
    return code.replace(BREAKS, '$1  ').trimEnd();
  });
}
