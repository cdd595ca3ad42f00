// A user's text between its nodes: white space, comments and parentheses.
import type * as t from '@babel/types';
import { walk } from '../match/analyzed-tree.js';

export interface TextRange {
  start: number;
  end: number;
}

/** White space to JavaScript, but text to JSX, such as a no-break space. */
const OTHER_SPACE = /[^\S \t\r\n]/g;

const isBreak = (character: string | undefined): boolean => character === '\n' || character === '\r';

export class SourceText {
  readonly #starting = new Map<number, t.Comment>();
  readonly #ending = new Map<number, t.Comment>();
  /** Where JSX text has such a space. */
  readonly #textSpaces = new Set<number>();
  #docTypeNames: Set<string> | undefined;

  constructor(
    readonly text: string,
    comments: readonly t.Comment[],
    program: t.Program,
  ) {
    for (const comment of comments) {
      this.#starting.set(comment.start!, comment);
      this.#ending.set(comment.end!, comment);
    }
    if (text.search(OTHER_SPACE) === -1) return;
    walk([program], ({ type, start, end }) => {
      if (type !== 'JSXText') return;
      for (const { index } of text.slice(start!, end!).matchAll(OTHER_SPACE))
        this.#textSpaces.add(start! + index);
    });
  }

  #isSpace(at: number): boolean {
    return /\s/.test(this.text[at] ?? '') && !this.#textSpaces.has(at);
  }

  /** The words in the braces of doc comments, where JSDoc has its types and links. */
  get docTypeNames(): ReadonlySet<string> {
    return (this.#docTypeNames ??= new Set(
      [...this.#starting.values()].flatMap(
        ({ value }) => /^\*[^{]*(\{[^]*\})/.exec(value)?.[1].match(/[\p{ID_Continue}$]+/gu) ?? [],
      ),
    ));
  }

  /** Where the white space at `at` ends. */
  spaceEnd(at: number): number {
    while (this.#isSpace(at)) at++;
    return at;
  }

  /** Where the white space before `at` starts. A byte-order mark is none, and neither are spaces in a comment. */
  spaceStart(at: number): number {
    while (this.#isSpace(at - 1) && !this.#ending.has(at) && !(at === 1 && this.text[0] === '\uFEFF')) at--;
    return at;
  }

  /** The comment that follows `at`, if nothing else comes first. */
  commentAfter(at: number): t.Comment | undefined {
    return this.#starting.get(this.spaceEnd(at));
  }

  commentBefore(at: number): t.Comment | undefined {
    return this.#ending.get(this.spaceStart(at));
  }

  /** The start of the next token. */
  next(at: number): number {
    for (let comment; (comment = this.commentAfter(at));) at = comment.end!;
    return this.spaceEnd(at);
  }

  /** The end of the previous token. */
  previous(at: number): number {
    for (let comment; (comment = this.commentBefore(at));) at = comment.start!;
    return this.spaceStart(at);
  }

  /** How many lines end in a range. */
  breaksIn(start: number, end: number): number {
    return this.text.slice(start, end).match(/\r\n?|\n/g)?.length ?? 0;
  }

  /** Whether only white space precedes `at` on its line. */
  startsLine(at: number): boolean {
    const start = this.spaceStart(at);
    return start <= Number(this.text[0] === '\uFEFF') || this.breaksIn(start, at) > 0;
  }

  /** Whether only white space follows `at` on its line. */
  endsLine(at: number): boolean {
    const end = this.spaceEnd(at);
    return end === this.text.length || this.breaksIn(at, end) > 0;
  }

  /** The indentation of the line that holds `at`. */
  marginAt(at: number): string {
    // No line of a minified file is worth the search for its start.
    const limit = Math.max(0, at - 1000);
    while (at > limit && !isBreak(this.text[at - 1])) at--;
    return at === limit && limit > 0 ? '' : /^\uFEFF?([ \t]*)/.exec(this.text.slice(at, at + 200))![1];
  }

  /** A node with its parentheses. */
  outer(node: t.Node): TextRange {
    const start = (node.extra?.parenStart as number | undefined) ?? node.start!;
    let end = node.end!;
    for (let at = start; at < node.start!; at = this.next(at + 1)) end = this.next(end) + 1;
    return { start, end };
  }

  /** Where a node's own text ends. In `a\n;[b] = c`, the parser gives `a` the semicolon that was typed for the next line. */
  endOf(node: t.Node): number {
    const last = node.end! - 1;
    const isLent =
      this.text[last] === ';' && last > node.start! && this.startsLine(last) && !this.endsLine(last + 1);
    return isLent ? this.previous(last) : node.end!;
  }

  followsLineComment(at: number): boolean {
    return this.commentBefore(at)?.type === 'CommentLine';
  }

  /** The end of the comments that follow `at` on its line. With `isShared`, code after them on that line may own them. */
  trailingEnd(at: number, isShared: boolean): number {
    let end = at;
    for (let comment; (comment = this.commentAfter(end)) && this.breaksIn(end, comment.start!) === 0;)
      end = comment.end!;
    return isShared && !this.endsLine(end) && !/[)\]}]/.test(this.text[this.spaceEnd(end)]) ? at : end;
  }

  /** The start of the comments that lead up to `at`, down to `limit`. A blank line or a comment that `isApart` ends them. */
  leadingStart(at: number, limit: number, isApart?: (comment: t.Comment) => boolean): number {
    for (let comment; (comment = this.commentBefore(at)) && comment.start! >= limit; at = comment.start!)
      if (this.breaksIn(comment.end!, at) > 1 || isApart?.(comment)) break;
    return at;
  }
}
