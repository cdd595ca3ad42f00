// The new text, as it is written from start to end, and where each piece of it comes from.
import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { countWhile, lineStarts, startsLikeContinuation } from '@jswright/core';
import type { SourceMap } from '@jswright/writer';
import type { TextRange } from './source-text.js';

interface Chunk {
  text: string;
  /** The offset in the source that it is a copy of, or else that it stands for. */
  from: number;
  isCopy: boolean;
}

/** Moved text trades the margin that it had for another. */
export interface Shift {
  from: string;
  to: string;
}

/** A range of the source that gives way to what `write` writes. */
export interface Patch extends TextRange {
  write?(out: TextOutput, shift: Shift | undefined): void;
}

export const insertion = (at: number, write: Patch['write']): Patch => ({ start: at, end: at, write });

export const shifted = (margin: string, shift: Shift | undefined): string =>
  shift && margin.startsWith(shift.from) ? shift.to + margin.slice(shift.from.length) : margin;

const WORD = /[\p{ID_Continue}$\\]/u;
export const TRIVIA = /^(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;

/** As in `return(m)()in x` or `1 -f()`, where punctuation has kept two tokens apart. */
const wouldFuse = (last: string, first: string): boolean =>
  (WORD.test(last) && WORD.test(first)) || (last === first && '+-/'.includes(last)) || last + first === '<!';

export class TextOutput {
  readonly #chunks: Chunk[] = [];
  /** The indentation of the current line. */
  margin = '';
  column = 0;
  /** The offset in the source that new text stands for. */
  origin = 0;
  /** The next text stands between JSX tags, where a space before it would be text too. */
  isVerbatim = false;
  /** Set while the statement above lacks its semicolon, and whether a line has ended since. */
  #open: { hasBreak: boolean; chunk: Chunk } | undefined;
  #isInComment = false;
  #deferred: { start: number; end: number; endsInComment: boolean } | undefined;

  constructor(
    private readonly source: string,
    private readonly literalBreaks: Set<number>,
    private readonly lineEnd: string,
  ) {}

  static copyOf(source: string): TextOutput {
    const out = new TextOutput(source, new Set(), '\n');
    out.copy(0, source.length);
    return out;
  }

  /** Writes new text. Its lines end in `\n`, and have their margins. */
  write(text: string, endsInComment = false): void {
    this.#add(this.lineEnd === '\n' ? text : text.replace(/\r?\n/g, this.lineEnd), this.origin, false);
    this.#isInComment ||= endsInComment;
  }

  copy(start: number, end: number, shift?: Shift): void {
    const { source } = this;
    let at = start;
    const breaks =
      shift && shift.from !== shift.to ? source.slice(start, end).matchAll(/\n([ \t]*)(?![ \t\r\n])/g) : [];
    for (const { 1: margin, index } of breaks) {
      if (this.literalBreaks.has(start + index)) continue;
      this.#add(source.slice(at, start + index + 1), at, true);
      this.write(shifted(margin, shift));
      at = start + index + 1 + margin.length;
    }
    this.#add(source.slice(at, end), at, true);
  }

  /** What was written last ends in a line comment. */
  noteComment(): void {
    this.#isInComment = true;
  }

  /** Copies comments after the comma that comes next, or else before whatever does. */
  defer(start: number, end: number, endsInComment: boolean): void {
    this.#deferred = { start, end, endsInComment };
  }

  /** What was written last is a statement without a semicolon. It gets one if the next code needs that. */
  noteOpen(): void {
    this.#open = { hasBreak: false, chunk: this.#chunks.at(-1)! };
  }

  /** Takes back a semicolon or comma at the end. */
  trimSeparator(): void {
    const last = this.#chunks.at(-1)!;
    last.text = last.text.replace(/[;,]$/, '');
  }

  #add(text: string, from: number, isCopy: boolean): void {
    if (text === '') return;
    if (this.#deferred) {
      const { start, end, endsInComment } = this.#deferred;
      const comma = text[0] === ',' ? ',' : '';
      this.#deferred = undefined;
      this.#add(comma, from, isCopy);
      this.copy(start, end);
      this.#isInComment = endsInComment;
      return this.#add(text.slice(comma.length), isCopy ? from + comma.length : from, isCopy);
    }
    if (this.#isInComment) {
      this.#isInComment = false;
      if (!/^[ \t]*[\r\n]/.test(text)) this.write(`\n${this.margin}`);
    }
    if (this.#open) {
      const open = this.#open;
      const [trivia] = TRIVIA.exec(text)!;
      open.hasBreak ||= /[\r\n]/.test(trivia);
      const code = text.slice(trivia.length, trivia.length + 12);
      if (code !== '') this.#open = undefined;
      const continues =
        (startsLikeContinuation(code) && !/^(\+\+|--)/.test(code)) || /^in(stanceof)?(?![\w$])/.test(code);
      if (/^[^;}]/.test(code) && !open.hasBreak) open.chunk.text += ';';
      else if (continues) {
        this.#add(trivia, from, isCopy);
        this.write(';');
        return this.#add(text.slice(trivia.length), isCopy ? from + trivia.length : from, isCopy);
      }
    }
    const last = this.#chunks.at(-1);
    const isJoined = last?.isCopy && isCopy && last.from + last.text.length === from;
    if (last && !isJoined && !this.isVerbatim && wouldFuse(last.text.at(-1) ?? ' ', text[0]))
      last.text += ' ';
    this.isVerbatim = false;
    this.#chunks.push({ text, from, isCopy });

    const lineStart = text.lastIndexOf('\n') + 1;
    if (lineStart > 0) [this.margin, this.column] = ['', 0];
    if (this.column === this.margin.length)
      this.margin += /^[ \t]*/.exec(text.slice(lineStart, lineStart + 200))![0];
    this.column += text.length - lineStart;
  }

  /** Runs `write`, and lets `change` change the text that it gave. */
  rewriting(write: () => void, change: (text: string) => string): void {
    const first = this.#chunks.length;
    write();
    const text = this.toString(first);
    const changed = change(text);
    if (changed !== text)
      this.#chunks.splice(first, Infinity, { text: changed, from: this.origin, isCopy: false });
  }

  toString(firstChunk = 0): string {
    return this.#chunks.slice(firstChunk).reduce((all, { text }) => all + text, '');
  }

  /** Copied text is mapped word by word, and each line of new text to what it stands for. */
  toMap(name: string): SourceMap & { sourcesContent: string[] } {
    const starts = lineStarts(this.source);
    const lines: SourceMapSegment[][] = [[]];
    let column = 0;
    for (const { text, from, isCopy } of this.#chunks) {
      let lineStart = -column;
      for (const { 0: token, index } of text.matchAll(isCopy ? /\n|[\w$]+|\S/g : /\n|\S.*/g)) {
        if (token === '\n') {
          lines.push([]);
          lineStart = index + 1;
          continue;
        }
        const offset = isCopy ? from + index : from;
        const line = countWhile(starts, (start) => start <= offset) - 1;
        lines.at(-1)!.push([index - lineStart, 0, line, offset - starts[line]]);
      }
      column = text.length - lineStart;
    }
    return { version: 3, sources: [name], sourcesContent: [this.source], names: [], mappings: encode(lines) };
  }
}
