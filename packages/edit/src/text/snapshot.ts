// A tree as it was parsed, to tell later what has changed and which text a node has.
import type * as t from '@babel/types';
import { childFields, type Fields, fieldsOf, isTypeOnly, type NodePath } from '@jswright/core';
import type { UserTree } from '../match/user-tree.js';
import { type Conventions, Votes } from './conventions.js';
import type { TextOutput } from './output.js';
import type { SourceText } from './source-text.js';

const NEED_SEMICOLONS =
  /^((Expression|Return|Throw|Break|Continue|Debugger)Statement|Directive|(Variable|Import|Export\w+|TSTypeAlias|TSImportEquals)Declaration|TSDeclare\w+|TSExportAssignment|Class\w*Property)$/;

export class Snapshot {
  /** The offsets of the line breaks that are part of a string or a template literal. */
  readonly literalBreaks = new Set<number>();
  /** The imports, and the names in them, that say `type`. */
  readonly typeImports = new Set<t.Node>();
  readonly #children = new Map<t.Node, Fields>();
  readonly #votes: Votes;
  #conventions: Conventions | undefined;

  constructor(
    readonly tree: UserTree,
    readonly source: SourceText,
    /** Whether the text is for a compiler: it gets no style, and a statement that goes leaves its line and comments. */
    readonly isBare = false,
  ) {
    this.#votes = new Votes(source.text);
    const stack: t.Node[] = [tree.program];
    for (let node = stack.pop(); node; node = stack.pop()) {
      const children: Fields = {};
      this.#children.set(node, children);
      for (const field of childFields(node.type) ?? []) {
        const held = fieldsOf(node)[field];
        if (!held || typeof held !== 'object') continue;
        children[field] = Array.isArray(held) ? [...held] : held;
        if (!Array.isArray(held)) stack.push(held);
        else for (const child of held) if (child) stack.push(child);
      }
      this.#note(node);
    }
  }

  #note(node: t.Node): void {
    const { type, loc, start, end } = node;
    this.#votes.count(node);
    if (isTypeOnly(node)) this.typeImports.add(node);
    const isLiteral = type === 'StringLiteral' || type === 'DirectiveLiteral' || type === 'TemplateElement';
    if (!isLiteral || loc?.start.line === loc?.end.line) return;
    for (const { index } of this.source.text.slice(start!, end!).matchAll(/\n/g))
      this.literalBreaks.add(start! + index);
  }

  get conventions(): Conventions {
    return (this.#conventions ??= this.#votes.result());
  }

  /** The parsed node whose text a node has, if it has one. */
  originalOf(node: t.Node): t.Node | undefined {
    const original = this.tree.copies.get(node) ?? node;
    return this.#children.has(original) ? original : undefined;
  }

  /** The children that such a node had. */
  parsedChildren(node: t.Node): Fields {
    return this.#children.get(this.originalOf(node)!)!;
  }

  /** Whether two nodes were neighbours, so that the text between them can be kept. */
  areNeighbours(first: t.Node, second: t.Node): boolean {
    const [a, b] = [this.originalOf(first), this.originalOf(second)];
    if (!a || !b) return false;
    if (a.type.startsWith('JSX') && a.end === b.start) return true;
    const { source } = this;
    const next = source.next(source.outer(a).end);
    const start = source.outer(b).start;
    return next === start || (source.text[next] === ',' && source.next(next + 1) === start);
  }

  /** Whether a statement's or a member's text ends where a semicolon could be, and has none. */
  isOpen(node: t.Node): boolean {
    const { alternate, consequent, body, declaration } = fieldsOf(node) as Record<string, t.Node | undefined>;
    const endsInStatement = node.type.endsWith('Statement') && node.type !== 'DoWhileStatement';
    const last = endsInStatement ? (alternate ?? consequent ?? body) : declaration;
    if (last && /(Statement|Declaration)$/.test(last.type ?? '')) return this.isOpen(last);
    if (!NEED_SEMICOLONS.test(node.type)) return false;
    const original = this.originalOf(node);
    if (!original) return !this.isBare && !this.conventions.semicolons;
    return this.source.endOf(original) !== original.end || this.source.text[original.end! - 1] !== ';';
  }
}

/** What the parts of the reprinter ask of the whole. */
export interface Printer extends Snapshot {
  /** The node whose text is being written again. Comments outside it stay where they are. */
  readonly replacing: t.Node | undefined;
  /** Writes any node. `isEnclosed` says that it stands in the parentheses of the one that it replaces. */
  emit(out: TextOutput, node: t.Node, path: NodePath, isEnclosed?: boolean): void;
  emitAll(out: TextOutput, nodes: t.Node[], path: NodePath, separator: string): void;
  /** Writes the user's nodes that were neighbours, with their comments. */
  emitRun(out: TextOutput, nodes: t.Node[], path: NodePath): void;
  /** Prints a parsed node again, around the text of its children. */
  emitAgain(out: TextOutput, node: t.Node, path: NodePath): void;
}
