// A user's file as text: parsed once, and written again with only what the edits have changed.
import type * as t from '@babel/types';
import { babelMajor, type GenerationError, type GenerationErrorCode, misplaced } from '@jswright/core';
import { errorInText, isParseError, reasonOf } from '@jswright/writer';
import { type Span, spliceNodes } from '../match/span.js';
import { UserTree } from '../match/user-tree.js';
import { losesComparison } from './comparisons.js';
import { TextOutput } from './output.js';
import { parseFile } from './parse.js';
import { Reprinter } from './reprinter.js';
import { SourceText } from './source-text.js';

const about = (path: string | undefined, message: string): string =>
  path === undefined ? message : `${path}: ${message}`;

/** `advice` says what to do about a text that does not parse. */
function parsed(text: string, path: string | undefined, what: string, advice: string): t.File {
  try {
    return parseFile(text, { path, attachComment: false });
  } catch (error) {
    if (!isParseError(error)) throw error;
    throw errorInText('syntax', about(path, `${what}: ${reasonOf(error)}. ${advice}`), text, error.pos);
  }
}

export class TextTree extends UserTree {
  readonly #source: SourceText;
  #reprinter: Reprinter | undefined;
  /** The output since the last change, once it is known to parse. */
  #output: TextOutput | undefined;

  constructor(text: string, path: string | undefined) {
    const advice =
      path === undefined ? 'Mend it first, or give its `path`, which decides the syntax' : 'Mend it first';
    const { program, comments } = parsed(text, path, 'The file does not parse', advice);
    super(program, babelMajor(), path);
    this.#source = new SourceText(text, comments ?? [], program);
  }

  protected frame(node: t.Node, code: GenerationErrorCode, summary: string): GenerationError {
    const offset = (node.loc?.start as { index?: number } | undefined)?.index ?? 0;
    return errorInText(code, about(this.filename, summary.replace(/\.$/, '')), this.#source.text, offset);
  }

  commentsIn(block: t.Node): t.Comment[] {
    const comments: t.Comment[] = [];
    if (typeof block.start !== 'number') return block.innerComments ?? [];
    for (let at = block.start + 1, comment; (comment = this.#source.commentAfter(at)); at = comment.end!)
      comments.push({ type: comment.type, value: comment.value });
    return comments;
  }

  /** The snapshot is taken only when the first edit comes. */
  override beforeEdit(): void {
    this.#reprinter ??= new Reprinter(this, this.#source);
    this.#output = undefined;
  }

  splice(span: Span, nodes: t.Node[]): void {
    this.beforeEdit();
    this.noteChanged(span.parent);
    spliceNodes(span, nodes);
  }

  override setImportKind(node: t.ImportDeclaration | t.ImportSpecifier, kind: 'type' | 'value'): void {
    this.beforeEdit();
    this.noteChanged(node);
    node.importKind = kind;
  }

  textOf(nodes: t.Node[]): string {
    if (nodes.length === 0) return '';
    if (nodes[0] === this.program) return this.#reprinter?.print().toString() ?? this.#source.text;
    if (!this.#reprinter) return this.#source.text.slice(nodes[0].start!, nodes.at(-1)!.end!);
    return this.#reprinter.textOf(nodes, this.pathOf(nodes[0]));
  }

  /** The file with its edits, which is known to parse. */
  get output(): TextOutput {
    if (this.#output) return this.#output;
    const output = this.#reprinter?.print() ?? TextOutput.copyOf(this.#source.text);
    if (this.differsFrom(output)) this.#check(String(output));
    return (this.#output = output);
  }

  #check(text: string): void {
    const { filename } = this;
    const advice = 'Check that the new code suits this kind of file, and its place there';
    const { program } = parsed(text, filename, 'With the edits, the file would not parse', advice);
    if (!losesComparison(this.program, program, filename)) return;
    const reason =
      'With the edits, TypeScript would read a `<` and a later `>` as type arguments, as in f(a < b, c > (d)). Put one of the comparisons in a variable.';
    throw misplaced(about(filename, reason));
  }

  override isInDocType(name: string): boolean {
    return this.#source.docTypeNames.has(name);
  }

  differsFrom(output: TextOutput): boolean {
    return String(output) !== this.#source.text;
  }
}
