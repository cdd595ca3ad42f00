// How a list stands in the text: the extent of each item with its comments, and the brackets around them.
import type * as t from '@babel/types';
import { coversFile, coversNextLine, fieldsOf, LINE_LISTS } from '@jswright/core';
import { isImport } from '../insert/imports.js';
import { endOf } from './patch.js';
import type { Children } from './snapshot.js';
import type { SourceText, TextRange } from './source-text.js';

/** What stands between the items: a comma, a line break or semicolon, a space, or nothing, as among JSX children. */
export type ListSyntax = 'commas' | 'members' | 'lines' | 'attributes' | 'children';

export function listSyntaxOf({ type }: t.Node, field: string): ListSyntax | undefined {
  if (type === 'TSInterfaceBody' || type === 'TSTypeLiteral') return 'members';
  if (type === 'JSXOpeningElement') return 'attributes';
  if (field === 'children') return 'children';
  const hasCommas =
    /^(elements|elementTypes|arguments|params|parameters|properties|specifiers|declarations|members|attributes|implements|extends)$/;
  if (hasCommas.test(field) || type === 'SequenceExpression') return 'commas';
  return LINE_LISTS.get(type) === field || field === 'directives' ? 'lines' : undefined;
}

/** `start` and `end` are those of the item's code. `from` and `to` take in its comments and its comma. */
export interface ItemLayout extends TextRange {
  node: t.Node;
  from: number;
  to: number;
  /** The offset of the separator after it. */
  separator: number | undefined;
}

/** The text of a JSX child without the white space that only lays it out. */
export function trimmed(source: SourceText, { type, start, end }: t.Node): TextRange {
  if (type !== 'JSXText') return { start: start!, end: end! };
  const text = source.text.slice(start!, end!);
  const [before, after] = [/^[ \t]*[\r\n][ \t\r\n]*/, /[ \t]*[\r\n][ \t\r\n]*$/].map(
    (edge) => edge.exec(text)?.[0].length ?? 0,
  );
  return { start: start! + before, end: Math.max(start! + before, end! - after) };
}

/** A decorator may stand before the start of its node. */
function startOf(node: t.Node): number {
  const { decorators, declaration } = fieldsOf(node);
  return Math.min(
    node.start!,
    (decorators as t.Node[] | undefined)?.[0]?.start ?? Infinity,
    declaration ? startOf(declaration as t.Node) : Infinity,
  );
}

/** Few write a comment about an import, so one above the first is the file's, unless a tool reads it. */
const isHeader = (comment: t.Comment, first: t.Node): boolean =>
  coversFile(comment) || (isImport(first) && !coversNextLine(comment));

export function layOutItems(
  source: SourceText,
  nodes: t.Node[],
  kind: ListSyntax,
  parent: t.Node,
): ItemLayout[] {
  const { text } = source;
  let limit = 0;
  return nodes.map((node, index): ItemLayout => {
    if (kind === 'children') {
      const { start, end } = trimmed(source, node);
      return { node, start, end, from: start, to: end, separator: undefined };
    }
    let { start, end } = source.outer(node);
    start = Math.min(start, startOf(node));
    let separator: number | undefined;
    if (kind === 'lines') {
      end = endOf(source, node);
      if (index > 0 && nodes[index - 1].end! > limit) start = nodes[index - 1].end! - 1;
    } else if (kind === 'members' && /[;,]/.test(text[end - 1])) end = source.previous((separator = end - 1));
    else if (kind === 'commas' && text[source.next(end)] === ',') separator = source.next(end);

    // A comment after the opening bracket, on its line, is about the whole list. So is a file's header.
    if (index === 0 && parent.type !== 'Program') {
      const opening = source.previous(start);
      limit = source.breaksIn(opening, start) > 0 ? source.trailingEnd(opening, true) : opening;
    }
    const from = source.leadingStart(
      start,
      limit,
      index === 0 && parent.type === 'Program' ? (comment) => isHeader(comment, node) : undefined,
    );
    const own = source.trailingEnd(end, separator === undefined);
    const isOnLine = separator !== undefined && source.breaksIn(own, separator) === 0;
    const to = isOnLine ? source.trailingEnd(separator! + 1, true) : own;
    limit = separator !== undefined && !isOnLine ? separator + 1 : to;
    return { node, start, end, from, to, separator };
  });
}

/** The range between the brackets of an empty list, if they can be found. `parsed` are the children that its node had. */
export function insideOf(
  source: SourceText,
  parent: t.Node,
  field: string,
  parsed: Children,
): TextRange | undefined {
  const { text } = source;
  const {
    openingElement,
    closingElement,
    openingFragment,
    closingFragment,
    typeAnnotation,
    returnType,
    body,
  } = parsed as Record<string, t.Node | undefined>;
  if (field === 'children') {
    const closing = closingElement ?? closingFragment;
    return closing?.start
      ? { start: (openingElement ?? openingFragment)!.end!, end: closing.start }
      : undefined;
  }
  if (parent.type === 'JSXOpeningElement') {
    const start = source.previous(text[parent.end! - 2] === '/' ? parent.end! - 2 : parent.end! - 1);
    return { start, end: start };
  }
  if (parent.type === 'SwitchCase') return { start: parent.end!, end: parent.end! };
  if (/^(parameters|specifiers|attributes|implements|extends)$/.test(field)) return undefined;
  // What follows the closing bracket, if the node goes on after that.
  const rest = field === 'params' ? (returnType ?? body) : typeAnnotation;
  const afterArrow = parent.type === 'ArrowFunctionExpression' && rest === body;
  const close = rest ? source.previous(source.outer(rest).start) : parent.end!;
  const end = (afterArrow ? source.previous(close - '=>'.length) : close) - 1;
  const start = source.previous(end);
  return /^(\(\)|\[\]|\{\})$/.test(text[start - 1] + text[end]) ? { start, end } : undefined;
}
