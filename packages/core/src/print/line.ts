// Statements that take exactly one line each.
import type * as t from '@babel/types';
import { checkStyle, type FullStyle } from '../style/options.js';
import { requote } from '../style/quotes.js';
import { withinLimits } from '../text/errors.js';
import { type Change, mapChildren, ROOT } from '../tree/path.js';
import { onOneLine } from './layout.js';
import { inAscii, type PrintOptions } from './prepare.js';
import { generated } from './generate.js';
import { BREAK } from './sentinels.js';

const BREAKS = new RegExp(String.raw` ?//${BREAK}(\n(?://.*\n)*)`, 'g');

const escapeNames: Change = (node, path) => inAscii(mapChildren(node, path, escapeNames));

function inQuotes(root: t.Node, quotes: FullStyle['quote']): t.Node {
  const visit: Change = (node, path) =>
    node.type === 'StringLiteral' && path.parent?.type !== 'JSXAttribute'
      ? { ...node, extra: { raw: requote(node.extra!.raw as string, quotes), rawValue: node.value } }
      : mapChildren(node, path, visit);
  return visit(root, ROOT);
}

/** Prints a finished statement on one line, but for the breaks that `breakBefore` asked for. */
export function printLine(statement: t.Statement | t.Program, options: PrintOptions): string {
  const style = checkStyle(options.style);
  return withinLimits(() => {
    let node = options.ascii ? escapeNames(statement, ROOT) : statement;
    if (style) node = inQuotes(node, style.quote);
    const { code } = generated(onOneLine(node), { compact: options.compact });
    return code.replace(BREAKS, `$1${style?.indent ?? '  '}`).trimEnd();
  });
}
