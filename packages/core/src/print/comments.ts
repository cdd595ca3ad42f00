// Comments. Babel's generator places them well enough between statements, but elsewhere it may break a line
// where that changes the meaning, part a comment from the line that it is meant for, or drop it. So
// each gets a number, and the gaps that hold them are looked at again in the printed text.
import type * as t from '@babel/types';
import { isStatement } from '../tree/babel.js';
import { type Comment, COMMENT_FIELDS } from '../tree/comments.js';
import { type NodePath, takesALine } from '../tree/path.js';
import { coversNextLine, coversOwnLine, isDoc } from '../tree/tool-comments.js';
import { BLANK, COMMENT } from './sentinels.js';

const ONE = String.raw`/\*${COMMENT}[^]*?\*/|//[${COMMENT}${BLANK}].*`;
/** All that stands between two tokens, if there is a comment among it. */
export const GAP = String.raw`(?<![ \n])[ \n]*(?:(?:${ONE})[ \n]*)+`;
const IN_GAP = new RegExp(`(${ONE})`);

export const blankSentinel = (): Comment => ({ type: 'CommentLine', value: BLANK });

/** Takes away the line break before its node. */
export const joinSentinel = (): Comment => ({ type: 'CommentLine', value: BLANK + BLANK });

/** Babel's generator prints a parameter's decorators before its comments, where no tool would look for those. */
export function withCommentsFirst(node: t.Node, { field }: NodePath): t.Node {
  if (field !== 'params') return node;
  const { leadingComments, decorators } = node as t.Identifier;
  if (!leadingComments || !decorators?.length) return node;
  const first = {
    ...decorators[0],
    leadingComments: [...leadingComments, ...(decorators[0].leadingComments ?? [])],
  };
  return { ...node, leadingComments: null, decorators: decorators.with(0, first) } as t.Node;
}

/** The words of restricted productions: they lose their meaning, or end the statement, if a line break follows. */
const RESTRICTED = new RegExp(
  String.raw`(?<![\w$.#])(?:return|throw|yield|break|continue|async|using|accessor|public|private|protected|readonly|abstract|override|declare|type|interface|namespace|module|asserts|out)$|[<,] ?(?:const|in)$`,
);
/** What cannot start the thing that such a word goes with. */
const PUNCTUATION = /^(?:[;,)\]}:?=]|\.(?!\d|\.))/;
/** Tokens that no line break may part from the operand before them. */
const CLINGS = /^(?:\+\+|--|!(?!=)|\[|<|(?:as|satisfies|is|extends|with|assert|using)(?![\w$]))/;
const ENDS_OPERAND = /(?:[\w$)\]}"'`/!\x80-\uffff]|(?<!=)>|\+\+|--)$/;

function forbidsLineBreak(before: string, after: string): boolean {
  // TypeScript also doubts a name on the line after its dot, and the `?` of an optional element.
  if (/^(?:=>|\?\s*[,\]])/.test(after) || /(?<!\.)\.$/.test(before)) return true;
  if (RESTRICTED.test(before)) return !PUNCTUATION.test(after);
  return CLINGS.test(after) && ENDS_OPERAND.test(before);
}

/** To keep a line from breaking Babel's generator adds parentheses, also around names that cannot take them. */
function isWord({ parent, role, field }: NodePath, side: string): boolean {
  if (side === 'trailingComments') return ['typeName', 'label', 'source'].includes(field);
  return (
    role === 'label' || ((field === 'key' || field === 'id') && (parent as t.ObjectMethod).async === true)
  );
}

const inline = ({ type, value }: t.Comment): Comment => ({
  type: 'CommentBlock',
  value: type === 'CommentLine' ? `${value} ` : value.replace(/\s*\n\s*/g, ' '),
});

interface Entry {
  comment: Comment;
  /** Whether it stands between statements or members, where lines may break freely. */
  isBetween: boolean;
  leads: boolean;
  isPrinted: boolean;
  isJsxChild?: boolean;
}

const coversALine = (comment: Comment): boolean => coversNextLine(comment) || coversOwnLine(comment);

const lines = (first: number, last = first): t.SourceLocation =>
  ({ start: { line: first, column: 0 }, end: { line: last, column: 0 } }) as t.SourceLocation;

/** Babel's generator spaces comments by their positions, so made-up ones give a comment its own line. */
function setPositions(node: t.Node): void {
  const inside = node.type === 'BlockStatement' ? (node.innerComments ?? []) : [];
  const after: Comment[] = node.trailingComments ?? [];
  if (inside.length === 0 && !after.some(({ ownLine }) => ownLine)) return;
  let line = 1;
  for (const comment of inside) comment.loc = lines(++line);
  node.loc = lines(1, inside.length > 0 ? ++line : line);
  for (const comment of after) comment.loc = lines(comment.ownLine ? ++line : line);
  // It would also leave blank lines between the last of them and the true position of the next node.
  if (after.length > 0) after.at(-1)!.loc!.end.line = Infinity;
}

interface CommentLayout {
  compact?: boolean;
  /** Whether a blank line of this kind is printed. */
  keeps(blank: Comment['blankAfter']): boolean;
}

export class Comments {
  readonly #entries: Entry[] = [];
  /** The dropped comments that wait for the statement or member around their node. */
  readonly homeless: Comment[] = [];

  /** `droppedBefore` are those that Babel's generator dropped when it last printed this tree. */
  constructor(
    readonly layout: CommentLayout,
    readonly droppedBefore?: ReadonlySet<Comment>,
  ) {}

  /** After the text was touched up, the comments that it lacks. */
  get dropped(): Comment[] {
    return this.#entries.filter(({ isPrinted }) => !isPrinted).map(({ comment }) => comment);
  }

  /** Numbers the comments of a node that is the caller's own. It takes in the homeless from `from` on. */
  number(node: t.Node, path: NodePath, from: number): void {
    const isItem = takesALine(path) || !path.parent;
    const isBetween = isItem || (isStatement(node) && !path.parent!.type.startsWith('Export'));
    const before = this.#entries.length;
    for (const field of COMMENT_FIELDS) {
      const comments: Comment[] | null | undefined = node[field];
      if (!comments) continue;
      const kept = comments.filter((comment) => !this.droppedBefore?.has(comment));
      if (kept.length < comments.length)
        this.homeless.push(...comments.filter((comment) => this.droppedBefore?.has(comment)));
      const isOutside = field !== 'innerComments' || node.type === 'Program';
      const staysInline = isWord(path, field);
      node[field] = kept.flatMap((comment) =>
        this.#numbered(comment, isBetween && isOutside, field === 'leadingComments', staysInline),
      );
    }
    if (node.type === 'JSXEmptyExpression')
      for (const entry of this.#entries.slice(before)) entry.isJsxChild = true;
    if (isItem && this.homeless.length > from) {
      const taken = this.homeless.splice(from).flatMap((comment) => this.#numbered(comment, true, true));
      node.leadingComments = [...taken, ...(node.leadingComments ?? [])];
    }
    if (!this.layout.compact) setPositions(node);
  }

  #numbered(comment: Comment, isBetween: boolean, leads: boolean, staysInline = false): Comment[] {
    const index = this.#entries.push({ comment, isBetween, leads, isPrinted: false }) - 1;
    const { type, value, ownLine } = staysInline ? inline(comment) : comment;
    const numbered: Comment = { type, value: `${COMMENT}${index};${value}`, ownLine };
    if (!isBetween) return [numbered];
    if (leads) return this.layout.keeps(comment.blankAfter) ? [numbered, blankSentinel()] : [numbered];
    return this.layout.keeps(comment.blankBefore)
      ? [{ ...blankSentinel(), ownLine: true }, numbered]
      : [numbered];
  }

  /** The final text of a gap that starts at `offset` in `text`. */
  touchUp(gap: string, offset: number, text: string): string {
    // White space at even places, and comments at odd ones.
    const pieces = gap.split(IN_GAP);
    const entries = pieces.map((piece, at) => {
      if (at % 2 === 0 || piece[2] === BLANK) return undefined;
      const end = piece.indexOf(';');
      pieces[at] = piece.slice(0, 2) + piece.slice(end + 1);
      return Object.assign(this.#entries[Number(piece.slice(3, end))], { isPrinted: true });
    });
    // TypeScript would read `</` as the start of a closing tag.
    if (text[offset - 1] === '<') pieces[0] ||= ' ';
    const end = offset + gap.length;
    if (pieces.length === 3 && pieces[1] === `//${BLANK}${BLANK}`) return ' ';
    // In JSX, braces around a comment must not come between it and the line that it is meant for.
    const inBraces = entries.some((entry) => entry?.isJsxChild && coversALine(entry.comment));
    if (inBraces && pieces.at(-2)![1] === '*') return pieces.slice(1, -1).join('');
    const mayBreak =
      entries.some((entry) => entry?.isBetween) ||
      !forbidsLineBreak(text.slice(Math.max(0, offset - 12), offset), text.slice(end, end + 12));
    if (!mayBreak) return gap.includes('\n') ? withoutLineBreaks(pieces) : pieces.join('');
    for (let at = 1; at < pieces.length; at += 2) {
      const entry = entries[at];
      if (entry) this.#space(pieces, at, entry, offset === 0 && at === 1);
      else [pieces[at - 1], pieces[at]] = [pieces[at - 1].replace(/ +$/, ''), ''];
    }
    return pieces.join('');
  }

  /** Adds or takes away the line breaks on which a tool's reading of a comment depends. */
  #space(pieces: string[], at: number, { comment, isBetween, leads }: Entry, opensText: boolean): void {
    const isOwnDoc = isBetween && leads && isDoc(comment);
    const indent = /\n( *)$/.exec(pieces[at - 1])?.[1];
    // TypeScript gives JSDoc to what follows only if it starts a line.
    if (isOwnDoc && indent === undefined && !opensText) pieces[at - 1] = '\n';
    else if (at === 1 && indent !== undefined && !comment.ownLine && coversOwnLine(comment)) pieces[0] = ' ';
    const endsLine =
      (isOwnDoc && !this.layout.compact) ||
      ((isBetween || comment.ownLine || comment.endsLine) && coversNextLine(comment));
    if (endsLine && !pieces[at + 1].includes('\n') && (leads || comment.ownLine))
      pieces[at + 1] = `\n${indent ?? ''}`;
  }
}

function withoutLineBreaks(pieces: string[]): string {
  const comments = pieces
    .filter((_, at) => at % 2 === 1)
    .map((text): t.Comment =>
      text[1] === '/'
        ? { type: 'CommentLine', value: text.slice(2) }
        : { type: 'CommentBlock', value: text.slice(2, -2) },
    );
  return ` ${comments.map((comment) => `/*${inline(comment).value}*/`).join(' ')} `;
}
