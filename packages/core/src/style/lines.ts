// Indents each line, and breaks the long ones. The printer's own line breaks all stay.
//
// Lines are measured from the top. One that is too long has its outermost list broken, and measuring goes back
// to where that list starts, since all its lines have moved. A list breaks once, so this ends.
import type * as t from '@babel/types';
import { coversNextLine, coversOwnLine } from '../tree/tool-comments.js';
import { countWhile, lineStarts, type Replacement, type Replacements } from './changes.js';
import type { BreakableList } from './lists.js';
import type { FullStyle } from './options.js';
import type { ParsedText } from './source.js';

/** Where the text will stand in a file. */
export interface TextMargins {
  /** Put before every line but the first. With a margin, even an empty one, JSX text is indented too. */
  margin?: string;
  /** Where the first line starts. Default: the margin's width. */
  column?: number;
}

/** A line as it was printed. */
interface PrintedLine {
  start: number;
  /** The end of its indentation. */
  content: number;
  level: number;
  /** It starts inside a literal, so its white space is text. */
  literal?: t.Node;
  /** A tool comment speaks of this line, so it must stay one. */
  isCovered?: boolean;
}

/** A line of the result. */
interface StyledLine {
  content: number;
  indent: string;
}

const TAB_WIDTH = 4;
const widthOf = (indent: string): number => indent.replaceAll('\t', ' '.repeat(TAB_WIDTH)).length;

/** Babel's generator indents by two spaces. JSX text is as it was typed, so it may have tabs. */
function printedLines(source: ParsedText, literals: t.Node[]): PrintedLine[] {
  const { text } = source;
  const lines = lineStarts(text).map((start): PrintedLine => ({ start, content: start, level: 0 }));
  const indexAt = (offset: number): number => countWhile(lines, ({ start }) => start <= offset) - 1;
  const inside = ({ start, end }: t.Node | t.Comment): PrintedLine[] =>
    lines.slice(indexAt(start!) + 1, indexAt(end!) + 1);
  function measure(line: PrintedLine, most: number): void {
    for (line.content = line.start, line.level = 0; line.level < most; line.level++) {
      if (text[line.content] === '\t') line.content++;
      else if (text.startsWith('  ', line.content)) line.content += 2;
      else break;
    }
  }
  for (const line of lines) measure(line, Infinity);
  for (const literal of literals) {
    for (const line of inside(literal)) Object.assign(line, { content: line.start, literal });
  }
  for (const comment of source.comments) {
    const [first, last] = [indexAt(comment.start!), indexAt(comment.end!)];
    // What a comment indents beyond its own start is its text.
    for (const line of inside(comment)) measure(line, lines[first].level);
    if (coversOwnLine(comment)) lines[first].isCovered = true;
    if (!coversNextLine(comment)) continue;
    // TypeScript looks past further comments, and c8 takes a number of lines.
    const count = Number(/ignore next (\d+)/.exec(comment.value)?.[1] ?? 1);
    const code = Math.max(last + 1, indexAt(source.next(comment.end!)));
    for (const line of lines.slice(last, code + count)) line.isCovered = true;
  }
  return lines.slice(indexAt(source.start), indexAt(source.end) + 1);
}

export class Layout {
  readonly #source: ParsedText;
  readonly #style: FullStyle;
  readonly #margins: TextMargins;
  readonly #printed: PrintedLine[];
  readonly #styled: StyledLine[] = [];
  /** Each offset at which a list could start a line, in order. */
  readonly #offers: { offset: number; list: BreakableList }[];
  /** The lists that are broken, or must not be. */
  readonly #decided = new Set<BreakableList>();
  /** The lines that we add, by where they start: each is indented as the line of `anchor` is, or one level more. */
  readonly #added = new Map<number, { anchor: number; isDeeper: boolean }>();
  /** Has a 1 at each of those offsets and at each printed line's end, to find the next one quickly. */
  readonly #ends: Uint8Array;
  readonly #bars = new Set<number>();

  constructor(
    source: ParsedText,
    style: FullStyle,
    margins: TextMargins,
    lists: BreakableList[],
    literals: t.Node[],
  ) {
    [this.#source, this.#style, this.#margins] = [source, style, margins];
    this.#printed = printedLines(source, literals);
    this.#offers = lists
      .flatMap((list) => list.items.map((offset) => ({ offset, list })))
      .filter(({ offset }) => !source.breaksAt(offset))
      .sort((a, b) => a.offset - b.offset);
    this.#ends = new Uint8Array(source.end + 1).fill(1, source.end);
    for (const { start } of this.#printed.slice(1)) this.#ends[start - 1] = 1;
  }

  /** Whether a line ends, or will, between the two tokens around `offset`. */
  breaksAt(offset: number): boolean {
    const source = this.#source;
    const start = source.previous(offset);
    const gap = this.#ends.subarray(start, source.next(offset) + 1);
    return source.breaksAt(offset) || gap.some((isEnd, at) => isEnd && this.#added.has(start + at));
  }

  /** The changes to white space. Lines are measured as they will be after the `others`. */
  changes(others: Replacements): Replacement[] {
    for (let start = this.#source.start; start <= this.#source.end;) start = this.#takeLine(start, others);
    const { text, end: last } = this.#source;
    const changes = this.#styled.slice(1).flatMap(({ content, indent }): Replacement[] => {
      if (this.#added.has(content)) {
        let start = content;
        while (text[start - 1] === ' ') start--;
        return [{ start, end: content, text: `\n${indent}` }];
      }
      const { start, literal } = this.#printedAt(content);
      const isKept =
        literal || text[content] === '\n' || content === last || text.slice(start, content) === indent;
      return isKept ? [] : [{ start, end: content, text: indent }];
    });
    return changes.concat([...this.#bars].map((start) => ({ start, end: start, text: '| ' })));
  }

  /** Adds the line at `start` to the result, and breaks it if it is long. Returns where measuring goes on. */
  #takeLine(start: number, others: Replacements): number {
    const line = this.#lineFrom(start);
    this.#styled.push(line);
    const end = this.#ends.indexOf(1, this.#added.has(start) ? start + 1 : start);
    const room = this.#style.width - this.#columnOf(line);
    const overflows = (offset: number): boolean => others.moved(offset) - others.moved(line.content) > room;
    // No break would shorten a comment at the end of the line.
    const isLong = overflows(end) && overflows(this.#source.previous(end));
    const list =
      isLong && !this.#printedAt(start).isCovered && this.#listToBreak(line.content, end, overflows);
    if (list) return this.#break(list);
    return this.#added.has(end) ? end : end + 1;
  }

  /** The column at which a line's content will start. */
  #columnOf({ content, indent }: StyledLine): number {
    const bar = this.#bars.has(content) ? '| '.length : 0;
    if (this.#styled.length === 1) return (this.#margins.column ?? widthOf(indent)) + bar;
    const isText = this.#printedAt(content).literal && !this.#added.has(content);
    return isText ? 0 : widthOf(indent) + bar;
  }

  #printedIndex(offset: number): number {
    return countWhile(this.#printed, ({ start }) => start <= offset) - 1;
  }

  #printedAt(offset: number): PrintedLine {
    return this.#printed[this.#printedIndex(offset)];
  }

  #styledIndex(offset: number): number {
    return Math.max(0, countWhile(this.#styled, ({ content }) => content <= offset) - 1);
  }

  #lineFrom(start: number): StyledLine {
    const { indent } = this.#style;
    const added = this.#added.get(start);
    if (added) {
      const outer = this.#styled[this.#styledIndex(added.anchor)].indent;
      return { content: start, indent: added.isDeeper ? outer + indent : outer };
    }
    const { content, level, literal } = this.#printedAt(start);
    if (!literal) return { content, indent: (this.#margins.margin ?? '') + indent.repeat(level) };
    // This indentation is not printed, but a list that starts on the line is indented from it.
    if (literal.type !== 'JSXText') return { content, indent: this.#styled.at(-1)!.indent };
    return { content, indent: /^[ \t]*/.exec(this.#source.text.slice(start, literal.end!))![0] };
  }

  /** Of the outermost lists that start before the line overflows, the one that takes most of it. */
  #listToBreak(
    start: number,
    end: number,
    overflows: (offset: number) => boolean,
  ): BreakableList | undefined {
    const isOffered = (list: BreakableList): boolean => {
      const item = list.items[countWhile(list.items, (offset) => offset <= start)];
      return item < this.#source.previous(end) && !this.#decided.has(list);
    };
    const share = (list: BreakableList): number => Math.min(list.end, end) - Math.max(list.start, start);
    let best: BreakableList | undefined;
    const first = countWhile(this.#offers, ({ offset }) => offset <= start);
    for (let at = first; this.#offers[at]?.offset < end; at++) {
      const { offset, list } = this.#offers[at];
      if (best && overflows(offset)) break;
      let outermost: BreakableList | undefined;
      for (let each: BreakableList | undefined = list; each; each = each.outer)
        if (isOffered(each) && !(each.hugs && !overflows(each.items[0] + 1))) outermost = each;
      if (outermost && (!best || share(outermost) >= share(best))) best = outermost;
    }
    return best;
  }

  /** Gives each item a line, unless a tool comment forbids it. Returns where measuring goes on. */
  #break(list: BreakableList): number {
    const { anchor: start = list.start, items, end, close, bar } = list;
    this.#decided.add(list);
    const starts = close === undefined ? items : [...items, close];
    const missing = starts.filter((offset) => offset > this.#source.start && !this.breaksAt(offset));
    if (!missing.some((offset) => this.#printedAt(offset).isCovered)) {
      // Where the first item has its own line already, the others line up with it.
      const isDeeper = missing[0] === items[0];
      const anchor = isDeeper ? start : this.#source.next(items[0]);
      for (const offset of missing) {
        this.#added.set(offset, offset === close ? { anchor: start, isDeeper: false } : { anchor, isDeeper });
        this.#ends[offset] = 1;
      }
      if (bar !== undefined) this.#bars.add(bar);
      const inside = this.#printed.slice(this.#printedIndex(items[0]) + 1, this.#printedIndex(end) + 1);
      if (isDeeper) for (const line of inside) line.level++;
    }
    const [{ content }] = this.#styled.splice(this.#styledIndex(start));
    return this.#added.has(content) ? content : this.#printedAt(content).start;
  }
}
