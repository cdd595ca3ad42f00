// A user's file as text: parsed once, and written again with only what the edits have changed.
import type * as t from '@babel/types';
import { babelMajor, GenerationError, type GenerationErrorCode } from '@jswright/core';
import { errorInText, isParseError, reasonOf } from '@jswright/writer';
import { nodesIn, type Span, spliceNodes, UserTree } from '../match/user-tree.js';
import { TextOutput } from './output.js';
import { parseFile } from './parse.js';
import { Reprinter } from './reprinter.js';
import { Snapshot } from './snapshot.js';
import { SourceText } from './source-text.js';

function errorIn(
  path: string | undefined,
  ...[code, message, text, offset]: Parameters<typeof errorInText>
): GenerationError {
  return errorInText(code, path === undefined ? message : `${path}: ${message}`, text, offset);
}

/** `advice` says what to do about a text that does not parse. */
function parsed(text: string, path: string | undefined, what: string, advice: string): t.File {
  try {
    return parseFile(text, { path, attachComment: false });
  } catch (error) {
    if (!isParseError(error)) throw error;
    throw errorIn(path, 'syntax', `${what}: ${reasonOf(error)}. ${advice}`, text, error.pos);
  }
}

export class TextTree extends UserTree {
  readonly #source: SourceText;
  readonly #leaning = new Set<t.Node>();
  #snapshot: Snapshot | undefined;
  /** The text since the last change, once it is known. */
  #printed: { output: TextOutput | undefined; text: string } | undefined;

  constructor(text: string, path: string | undefined) {
    const advice =
      path === undefined ? 'Mend it first, or give its `path`, which decides the syntax' : 'Mend it first';
    const { program, comments } = parsed(text, path, 'The file does not parse', advice);
    super(program, babelMajor(), path);
    this.#source = new SourceText(text, comments ?? []);
  }

  protected frame(node: t.Node, code: GenerationErrorCode, summary: string): GenerationError {
    const offset = (node.loc?.start as { index?: number } | undefined)?.index ?? 0;
    return errorIn(this.filename, code, summary.replace(/\.$/, ''), this.#source.text, offset);
  }

  commentsIn(block: t.Node): t.Comment[] {
    const comments: t.Comment[] = [];
    if (typeof block.start !== 'number') return block.innerComments ?? [];
    for (
      let comment = this.#source.commentAfter(block.start + 1);
      comment;
      comment = this.#source.commentAfter(comment.end!)
    )
      comments.push({ type: comment.type, value: comment.value });
    return comments;
  }

  /** Taken only when the first edit comes. */
  override beforeEdit(): void {
    this.#snapshot ??= new Snapshot(this.#source.text, this.program);
    this.#printed = undefined;
  }

  splice(span: Span, nodes: t.Node[], leans?: 'previous' | 'next'): void {
    this.beforeEdit();
    if (leans === 'next' || this.#leaning.has(nodesIn(span)[0]))
      for (const node of nodes) this.#leaning.add(node);
    this.noteChanged(span.parent);
    spliceNodes(span, nodes);
  }

  override setImportKind(node: t.ImportDeclaration | t.ImportSpecifier, kind: 'type' | 'value'): void {
    this.beforeEdit();
    this.noteChanged(node);
    node.importKind = kind;
  }

  #reprinter(snapshot: Snapshot): Reprinter {
    return new Reprinter(this.#source, snapshot, {
      copies: this.copies,
      replaced: this.replaced,
      mayDiffer: (node) => this.changed.has(node) || this.copies.has(node),
      leansOnNext: (node) => this.#leaning.has(node),
    });
  }

  textOf(nodes: t.Node[]): string {
    if (nodes.length === 0) return '';
    if (nodes[0] === this.program) return this.#print().text;
    if (!this.#snapshot) return this.#source.text.slice(nodes[0].start!, nodes.at(-1)!.end!);
    return this.#reprinter(this.#snapshot).textOf(nodes, this.pathOf(nodes[0]));
  }

  #print(): { output: TextOutput | undefined; text: string } {
    const output = this.#snapshot && this.#reprinter(this.#snapshot).print(this.program);
    return { output, text: output?.toString() ?? this.#source.text };
  }

  /** The file with its edits, which is known to parse. */
  get result(): { text: string; isChanged: boolean; output(): TextOutput } {
    if (!this.#printed) {
      const printed = this.#print();
      if (printed.output)
        parsed(
          printed.text,
          this.filename,
          'With the edits, the file would not parse',
          'Check that the new code suits this kind of file, and its place there',
        );
      this.#printed = printed;
    }
    const { text, output } = this.#printed;
    const unchanged = (): TextOutput => {
      const out = new TextOutput(text, new Set(), '\n');
      out.copy(0, text.length);
      return out;
    };
    return { text, isChanged: text !== this.#source.text, output: () => output ?? unchanged() };
  }
}
