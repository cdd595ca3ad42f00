// A user's file while it is edited, as both ends have it: what has changed, and errors that point into it.
import type * as t from '@babel/types';
import {
  babelMajor,
  GenerationError,
  type GenerationErrorCode,
  inMajor,
  type Major,
  withinLimits,
} from '@jswright/core';
import { AnalyzedTree } from './analyzed-tree.js';
import type { Span } from './span.js';

const BY_HAND = 'Change the file by hand, or select the code with find() or one().';

const framed = new WeakSet<Error>();

export abstract class UserTree extends AnalyzedTree {
  /** `major` is that of the Babel whose nodes the tree has. */
  constructor(
    program: t.Program,
    readonly major: Major,
    readonly filename: string | undefined,
  ) {
    super(program);
  }

  /** Whether new code is visited again, so that an edit could be applied to its own result. */
  readonly revisits: boolean = false;
  /** Whether the file is known not to be a module. */
  readonly isScript: boolean = false;

  /** Another name for a declaration of new code, where the host has its own way to make one. */
  freshName?(name: string): string;
  /** Lays out new code for the host's printer. */
  readonly layOut?: (node: t.Node) => void;
  /** New code inside `parent` uses this import. */
  noteUse?(name: string, parent: t.Node): void;
  /** Whether a type in a doc comment may use this name. Only a text knows all its comments. */
  isInDocType?(name: string): boolean;
  /** Only where people read the result. A compiler is as well served by a second import. */
  setImportKind?(node: t.ImportDeclaration | t.ImportSpecifier, kind: 'type' | 'value'): void;
  /** A function's body now stands in plain blocks inside a new body. */
  noteWrapped?(body: t.BlockStatement): void;
  /** The tree is about to change. */
  beforeEdit?(): void;

  /** The node that each copy was first made from. */
  readonly copies = new Map<t.Node, t.Node>();
  /** The node of the file as it was given in whose place each result of an edit stands. */
  readonly replaced = new Map<t.Node, t.Node>();

  /** The nodes that hold an edit, whose source text no longer says what they do. */
  readonly changed = new Set<t.Node>();
  /** The new items of lists that belong with the item after them. */
  readonly leaning = new Set<t.Node>();

  protected noteChanged(parent: t.Node): void {
    for (let at: t.Node | undefined = parent; at; at = this.pathOf(at).parent) this.changed.add(at);
  }

  noteReplaced(old: t.Node | undefined, nodes: t.Node[], leansOnNext = false): void {
    const leans = leansOnNext || this.leaning.has(old!);
    const original = old && (this.replaced.get(old) ?? this.copies.get(old) ?? old);
    // If it is wrapped, it stands somewhere else now.
    if (old) this.replaced.delete(old);
    for (const node of nodes) {
      if (original) this.replaced.set(node, original);
      else this.replaced.delete(node);
      if (leans) this.leaning.add(node);
      node.loc ??= old?.loc;
    }
  }

  protected abstract frame(node: t.Node, code: GenerationErrorCode, summary: string): GenerationError;

  /** The node, or the nearest one around it that has a position. */
  located(node: t.Node): t.Node {
    let at: t.Node | undefined = node;
    while (at && !at.loc) at = this.standingOf(at)?.path.parent;
    return at ?? node;
  }

  /** An error with the code frame of `node`. What follows the first line of the message goes below that. */
  errorAt(node: t.Node, code: GenerationErrorCode, message: string): GenerationError {
    const [summary, ...rest] = message.split('\n');
    const error = this.frame(this.located(node), code, summary);
    if (rest.length > 0) error.message += `\n${rest.join('\n')}`;
    framed.add(error);
    return error;
  }

  unclear(node: t.Node, what: string, remedy = BY_HAND): GenerationError {
    return this.errorAt(node, 'unclear-edit', `${what}. ${remedy}`);
  }

  /** Runs work that knows nothing of the user's file, and points its errors at `node`. */
  blaming<T>(node: t.Node, work: () => T): T {
    try {
      return withinLimits(work);
    } catch (error) {
      if (!(error instanceof GenerationError) || framed.has(error)) throw error;
      // The last frame of a template's error shows a template of ours, which the user has never seen.
      const message =
        error.line === undefined
          ? error.message
          : error.message.replace(/(\n\nIt was placed here)? \(\d+:\d+\)\n(\n[ >]+\d* \|.*)+$/, '');
      throw Object.assign(this.errorAt(node, error.code, message), error.path && { path: error.path });
    }
  }

  /** The comments inside an empty block. */
  abstract commentsIn(block: t.Node): t.Comment[];

  /** The text of neighbouring nodes, with the edits so far. */
  abstract textOf(nodes: t.Node[]): string;

  /** Puts `nodes` in the place of a span. */
  abstract splice(span: Span, nodes: t.Node[]): void;

  /** Finished code, in the nodes and the layout of the Babel that has the file. */
  forHost<T extends t.Node>(node: T, isCompact = false): T {
    if (!isCompact) this.layOut?.(node);
    return this.major === babelMajor() ? node : inMajor(node, this.major);
  }

  /** Puts in finished code that needs no checks, and gives it as it stands there. */
  place(span: Span, finished: t.Node[]): t.Node[] {
    const nodes = finished.map((node) => this.forHost(node));
    const region = this.analyze(nodes, this.pathIn(span.parent, span.field));
    this.splice(span, nodes);
    this.learn(region);
    return nodes;
  }
}
