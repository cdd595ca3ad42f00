// How a list stands in the text: the extent of each item with its comments, and the brackets around them.
import type * as t from '@babel/types';
import { coversFile, coversNextLine, type Fields, fieldsOf, LINE_LISTS } from '@jswright/core';
import { loadsModule } from '../insert/imports.js';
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
  separator?: number;
}

/** The text of a JSX child without the white space that only lays it out. */
function trimmed(source: SourceText, { type, start, end }: t.Node): TextRange {
  if (type !== 'JSXText') return { start: start!, end: end! };
  const text = source.text.slice(start!, end!);
  const [before, after] = [/^[ \t]*[\r\n][ \t\r\n]*/, /[ \t]*[\r\n][ \t\r\n]*$/].map(
    (edge) => edge.exec(text)?.[0].length ?? 0,
  );
  return { start: start! + before, end: Math.max(start! + before, end! - after) };
}

/** An item without the comments around it. */
export const bareLayout = (node: t.Node, { start, end } = node as TextRange): ItemLayout => ({
  node,
  start,
  end,
  from: start,
  to: end,
});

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
  coversFile(comment) || (loadsModule(first) && !coversNextLine(comment));

export function layOutItems(
  source: SourceText,
  nodes: t.Node[],
  kind: ListSyntax,
  parent: t.Node,
): ItemLayout[] {
  const { text } = source;
  let limit = 0;
  return nodes.map((node, index): ItemLayout => {
    if (kind === 'children') return bareLayout(node, trimmed(source, node));
    let { start, end } = source.outer(node);
    start = Math.min(start, startOf(node));
    let separator: number | undefined;
    if (kind === 'lines') {
      end = source.endOf(node);
      if (index > 0 && nodes[index - 1].end! > limit) start = nodes[index - 1].end! - 1;
    } else if (kind === 'members' && /[;,]/.test(text[end - 1])) end = source.previous((separator = end - 1));
    else if (kind === 'commas' && text[source.next(end)] === ',') separator = source.next(end);

    // A comment after the opening bracket, on its line, is about the whole list. So is a file's header.
    if (index === 0 && parent.type !== 'Program') {
      const opening = source.previous(start);
      limit = source.breaksIn(opening, start) > 0 ? source.trailingEnd(opening, true) : opening;
    }
    const opensFile = index === 0 && parent.type === 'Program';
    const from = source.leadingStart(start, limit, (comment) => opensFile && isHeader(comment, node));
    const own = source.trailingEnd(end, separator === undefined);
    const isOnLine = separator !== undefined && source.breaksIn(own, separator) === 0;
    const to = isOnLine ? source.trailingEnd(separator! + 1, true) : own;
    limit = separator !== undefined && !isOnLine ? separator + 1 : to;
    return { node, start, end, from, to, separator };
  });
}

const OWNS_COMMENTS =
  /(?<!^Block)Statement$|Declaration$|Property$|Method$|Signature|^(Directive|SwitchCase|StaticBlock)$/;

/** The range of a run that moves, with the comments that would be lost otherwise, since the text of `around` goes. */
export function extentOf(
  source: SourceText,
  first: t.Node,
  last: t.Node,
  around: t.Node | undefined,
): TextRange {
  const outer = { start: source.outer(first).start, end: source.outer(last).end };
  const own = {
    start: trimmed(source, first).start,
    end: last.type === 'JSXText' ? trimmed(source, last).end : source.endOf(last),
  };
  const codeEnd = last.extra?.parenthesized ? outer.end : own.end;
  if (first !== last) [own.start, own.end] = [Math.min(own.start, outer.start), codeEnd];
  if (first === around || (first.type.startsWith('JSX') && first.type !== 'JSXAttribute')) return own;
  const isInside = around !== undefined && around.start! <= first.start! && last.end! <= around.end!;
  if (!isInside && !OWNS_COMMENTS.test(first.type)) return own;

  const [floor, ceiling] = isInside ? [around.start!, around.end!] : [0, Infinity];
  const opening = source.previous(outer.start);
  const limit = Math.max(
    floor,
    /[([{]/.test(source.text[opening - 1]) ? opening : source.trailingEnd(opening, true),
  );
  // All that stands between braces comes along, also after a blank line.
  const takesAll = isInside && limit < outer.start && source.commentAfter(limit);
  let start = takesAll ? source.spaceEnd(limit) : source.leadingStart(outer.start, limit);
  let end = source.trailingEnd(codeEnd, source.text[source.next(outer.end)] !== ',');
  if (isInside && /[)\]}]/.test(source.text[source.next(end)] ?? ''))
    end = source.spaceStart(source.next(end));
  if (end > ceiling) end = own.end;
  if (start < floor) start = outer.start;
  // Its parentheses go, unless a comment stands among them, as for a cast.
  const hasComments =
    start < outer.start ||
    end > outer.end ||
    source.commentBefore(first.start!) ||
    source.commentAfter(last.end!);
  return first.extra?.parenthesized && !hasComments && first === last ? own : { start, end };
}

/** The range between the brackets of an empty list, if they can be found. `parsed` are the children that its node had. */
export function insideOf(
  source: SourceText,
  parent: t.Node,
  field: string,
  parsed: Fields,
): TextRange | undefined {
  const { text } = source;
  const had = parsed as Record<string, t.Node | undefined>;
  if (field === 'children') {
    const [opening, closing] = [
      had.openingElement ?? had.openingFragment,
      had.closingElement ?? had.closingFragment,
    ];
    return closing?.start ? { start: opening!.end!, end: closing.start } : undefined;
  }
  if (parent.type === 'JSXOpeningElement') {
    const start = source.previous(text[parent.end! - 2] === '/' ? parent.end! - 2 : parent.end! - 1);
    return { start, end: start };
  }
  if (parent.type === 'SwitchCase') return { start: parent.end!, end: parent.end! };
  if (/^(parameters|specifiers|attributes|implements|extends)$/.test(field)) return undefined;
  // What follows the closing bracket, if the node goes on after that.
  const rest = field === 'params' ? (had.returnType ?? had.body) : had.typeAnnotation;
  const afterArrow = parent.type === 'ArrowFunctionExpression' && rest === had.body;
  const close = rest ? source.previous(source.outer(rest).start) : parent.end!;
  const end = (afterArrow ? source.previous(close - '=>'.length) : close) - 1;
  const start = source.previous(end);
  return /^(\(\)|\[\]|\{\})$/.test(text[start - 1] + text[end]) ? { start, end } : undefined;
}
