// Turns a changed tree into text in which every other byte stays. It compares the tree with a snapshot, so it
// also sees what Babel tidies by itself. A parsed node keeps its text wherever it stands, with a patch for each
// change inside it. Only new nodes are printed.
import type * as t from '@babel/types';
import {
  fieldsOf,
  isExpression,
  isTypeOnly,
  type NodePath,
  pathIn,
  ROOT,
  startsLikeContinuation,
} from '@jswright/core';
import { withoutBraces } from './jsx-strings.js';
import { listSyntaxOf, trimmed } from './list-layout.js';
import { ListPatches } from './list-patches.js';
import { NewText, type PiecePrinter } from './new-text.js';
import { TextOutput, type Shift } from './output.js';
import { isPlainAt, needsParentheses } from './parentheses.js';
import { endOf, isOpen, type Patch } from './patch.js';
import type { Children, Conventions, Snapshot } from './snapshot.js';
import type { SourceText, TextRange } from './source-text.js';

export interface ReprintOptions {
  /** The text is for a compiler: it gets no style, and a statement that goes leaves its line and comments. */
  isBare?: boolean;
  /** The node that each copy was made from. */
  copies?: Map<t.Node, t.Node>;
  /** The parsed node in whose place a node was put. */
  replaced: Map<t.Node, t.Node>;
  leansOnNext?(node: t.Node): boolean;
  /** Rules out a change in a node, where that is known. */
  mayDiffer?(node: t.Node): boolean;
  /** Changes the text that takes the place of a range. */
  escape?(text: string, range: TextRange): string;
}

type List = (t.Node | null)[];

const listIn = (held: Children[string]): List => (Array.isArray(held) ? held : []);

/** `{ a }` and `export { a }` write two children as one. */
const SHORTHANDS: Record<string, [first: string, between: string, second: string] | undefined> = {
  ObjectProperty: ['key', ': ', 'value'],
  ExportSpecifier: ['local', ' as ', 'exported'],
  ImportSpecifier: ['imported', ' as ', 'local'],
};

export class Reprinter implements PiecePrinter {
  readonly isBare: boolean;

  readonly leansOnNext: (node: t.Node) => boolean;
  readonly #options: ReprintOptions;
  readonly #snapshot: Snapshot;
  /** The nodes whose text is being written again, innermost last. Comments outside these stay where they are. */
  readonly #replacing: t.Node[] = [];

  constructor(
    readonly source: SourceText,
    snapshot: Snapshot,
    options: ReprintOptions,
  ) {
    this.#snapshot = snapshot;
    this.#options = options;
    this.isBare = options.isBare === true;

    this.leansOnNext = options.leansOnNext ?? (() => false);
  }

  get conventions(): Conventions {
    return this.#snapshot.conventions;
  }

  keysOf(type: string): readonly string[] | undefined {
    return this.#snapshot.keysOf(type);
  }

  originalOf(node: t.Node): t.Node | undefined {
    const original = this.#options.copies?.get(node) ?? node;
    return this.#snapshot.childrenOf(original) && original;
  }

  replacedBy(node: t.Node): t.Node | undefined {
    return this.#options.replaced.get(node);
  }

  parsedChildren(node: t.Node): Children {
    return this.#snapshot.childrenOf(this.originalOf(node)!)!;
  }

  isReplaced(node: t.Node): boolean {
    return this.#replacing.at(-1) === node;
  }

  #output(): TextOutput {
    return new TextOutput(
      this.source.text,
      this.#snapshot.literalBreaks,
      this.isBare ? '\n' : this.conventions.lineEnd,
    );
  }

  /** The whole file, or undefined if nothing in it has changed. */
  print(program: t.Program): TextOutput | undefined {
    const patches = this.#patchesIn([program], ROOT);
    if (patches.length === 0) return undefined;
    const out = this.#output();
    this.#copy(out, { start: 0, end: this.source.text.length }, patches, undefined, this.#options.escape);
    return out;
  }

  /** The text of neighbouring nodes at `path`, as it stands in the file. */
  textOf(nodes: t.Node[], path: NodePath): string {
    const out = this.#output();
    if (
      nodes.every(
        (node, index) => this.originalOf(node) && (index === 0 || this.areNeighbours(nodes[index - 1], node)),
      )
    )
      this.#copy(
        out,
        { start: nodes[0].start!, end: endOf(this.source, nodes.at(-1)!) },
        this.#patchesIn(nodes, path),
        undefined,
      );
    else
      nodes.forEach(
        (node, index) => (
          out.write(index === 0 ? '' : listSyntaxOf(path.parent!, path.field) === 'commas' ? ', ' : '\n'),
          this.emit(out, node, ROOT)
        ),
      );
    return out.toString();
  }

  #copy(
    out: TextOutput,
    { start, end }: TextRange,
    patches: Patch[],
    shift: Shift | undefined,
    escape?: ReprintOptions['escape'],
  ): void {
    let at = start;
    for (const patch of patches.sort((a, b) => a.start - b.start || a.end - b.end)) {
      out.copy(at, Math.max(at, patch.start), shift);
      out.origin = patch.start;
      const write = (): void => patch.write?.(out, shift);
      if (escape) out.rewriting(write, (text) => escape(text, patch));
      else write();
      at = Math.max(at, patch.end);
    }
    out.copy(at, Math.max(at, end), shift);
  }

  emit(out: TextOutput, node: t.Node, path: NodePath, replaced?: t.Node): void {
    const isEnclosed = replaced?.extra?.parenthesized === true;
    const holder = this.replacedBy(node);
    if (holder) this.#replacing.push(holder);
    if (this.originalOf(node)) this.emitRun(out, [node], path, isEnclosed);
    else this.#emitNew(out, node, path, isEnclosed);
    if (holder) this.#replacing.pop();
  }

  #emitNew(out: TextOutput, node: t.Node, path: NodePath, isEnclosed: boolean): void {
    const text = new NewText(this, node, path, out);
    const isDoubtful = this.isBare && !this.originalOf(node) && !isPlainAt(node, path);
    const enclose = isDoubtful || (!isEnclosed && needsParentheses(node, path, text.text));
    if (enclose) out.write('(');
    text.write(out);
    if (enclose) out.write(')');
  }

  areNeighbours(first: t.Node, second: t.Node): boolean {
    const [a, b] = [this.originalOf(first), this.originalOf(second)];
    if (!a || !b) return false;
    if (a.type.startsWith('JSX') && a.end === b.start) return true;
    const { source } = this;
    const next = source.next(source.outer(a).end);
    const start = source.outer(b).start;
    return next === start || (source.text[next] === ',' && source.next(next + 1) === start);
  }

  /** The range of a run with the comments that would be lost otherwise, since the text around it goes. */
  #extentOf(first: t.Node, last: t.Node): TextRange {
    const { source } = this;
    const around = this.#replacing.at(-1);
    const isItem =
      /Statement$|Declaration$|Property$|Method$|Signature|^(Directive|SwitchCase|StaticBlock)$/.test(
        first.type,
      ) && first.type !== 'BlockStatement';
    const own = {
      start: trimmed(source, first).start,
      end: last.type === 'JSXText' ? trimmed(source, last).end : endOf(source, last),
    };
    const [outerStart, outerEnd] = [source.outer(first).start, source.outer(last).end];
    if (first !== last)
      Object.assign(own, {
        start: Math.min(own.start, outerStart),
        end: Math.max(own.end, last.extra?.parenthesized ? outerEnd : 0),
      });
    if (first === around || (first.type.startsWith('JSX') && first.type !== 'JSXAttribute')) return own;
    const isInside = around !== undefined && around.start! <= first.start! && last.end! <= around.end!;
    if (!isInside && !isItem) return own;
    const [floor, ceiling] = isInside ? [around.start!, around.end!] : [0, Infinity];
    const opening = source.previous(outerStart);
    const limit = Math.max(
      floor,
      /[([{]/.test(source.text[opening - 1]) ? opening : source.trailingEnd(opening, true),
    );
    // All that stands between braces comes along, also after a blank line.
    let start =
      isInside && limit < outerStart && source.commentAfter(limit)
        ? source.spaceEnd(limit)
        : source.leadingStart(outerStart, limit);
    let end = source.trailingEnd(
      Math.max(own.end, last.extra?.parenthesized ? outerEnd : 0),
      source.text[source.next(outerEnd)] !== ',',
    );
    if (isInside && /[)\]}]/.test(source.text[source.next(end)] ?? ''))
      end = source.spaceStart(source.next(end));
    if (end > ceiling) end = own.end;
    if (start < floor) start = outerStart;
    // Its parentheses go, unless a comment stands among them, as for a cast.
    const hasComments =
      start < outerStart ||
      end > outerEnd ||
      source.commentBefore(first.start!) ||
      source.commentAfter(last.end!);
    return first.extra?.parenthesized && !hasComments && first === last ? own : { start, end };
  }

  emitRun(out: TextOutput, nodes: t.Node[], path: NodePath, isEnclosed = false): void {
    const { source } = this;
    const [first, last] = [this.originalOf(nodes[0])!, this.originalOf(nodes.at(-1)!)!];
    const range = this.#extentOf(first, last);
    const patches = this.#patchesIn(nodes, path);
    const hasOwn = first.extra?.parenthesized && range.start < first.start!;
    const text = source.text.slice(range.start, last.end!);
    const enclose = nodes.length === 1 && !isEnclosed && !hasOwn && needsParentheses(nodes[0], path, text);
    if (enclose) out.write('(');
    this.#copy(out, range, patches, { from: source.marginAt(range.start), to: out.margin });
    if (range.end > last.end! && source.commentBefore(range.end)?.type === 'CommentLine') out.noteComment();
    else if (isExpression(last) || last.type === 'SpreadElement') this.#keepCommentAfterComma(out, last);
    if (enclose) out.write(')');
  }

  /** In `a, // why`, the comment is about `a`. */
  #keepCommentAfterComma(out: TextOutput, node: t.Node): void {
    const { source } = this;
    const comma = source.next(source.outer(node).end);
    const around = this.#replacing.at(-1);
    if (source.text[comma] !== ',' || !around || comma >= around.end! || comma < around.start!) return;
    const end = source.trailingEnd(comma + 1, true);
    if (end > comma + 1) out.defer(comma + 1, end, source.commentBefore(end)!.type === 'CommentLine');
  }

  /** The patches that make the text of parsed nodes say what they say now. */
  #patchesIn(roots: t.Node[], rootPath: NodePath): Patch[] {
    const patches: Patch[] = [];
    const stack = roots.map((node): [t.Node, NodePath] => [node, rootPath]);
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [node, path] = next;
      if (this.#options.mayDiffer?.(node) === false) continue;
      const original = this.originalOf(node)!;
      const [patchCount, stackCount] = [patches.length, stack.length];
      const isPatched = this.#patch(node, path, this.parsedChildren(node), patches, (child, at) =>
        stack.push([child, at]),
      );
      if (isPatched) continue;
      // There is no text to go by, so the node is printed again, around the text of its children.
      [patches.length, stack.length] = [patchCount, stackCount];
      const write: Patch['write'] = (out) => {
        this.#replacing.push(original);
        this.#emitNew(out, node, path, true);
        this.#replacing.pop();
      };
      patches.push({ start: original.start!, end: endOf(this.source, original), write });
    }
    return this.#withGuards(patches);
  }

  /** A patch at the start of a statement may make it continue the one above, if that has no semicolon. */
  #withGuards(patches: Patch[]): Patch[] {
    if (this.isBare) {
      // For a compiler, a semicolon too many does no harm, so one goes before whatever could continue a line.
      const open = new Set(this.#junctions.splice(0).map(([start]) => start));
      const guarded = (text: string): string =>
        text === '' || startsLikeContinuation(text) ? `;${text}` : text;
      return patches.map((patch): Patch =>
        open.has(patch.start) && patch.end > patch.start
          ? { ...patch, write: (out, shift) => out.rewriting(() => patch.write?.(out, shift), guarded) }
          : patch,
      );
    }
    const starts = new Set(patches.filter(({ write }) => write).map(({ start }) => start));
    for (const [start, end] of this.#junctions.splice(0))
      if (starts.has(start)) patches.push({ start: end, end, write: (out) => out.noteOpen() });
    return patches;
  }

  /** Where each statement starts that follows an open one, and where that one ends. */
  readonly #junctions: [start: number, end: number][] = [];

  #patch(
    node: t.Node,
    path: NodePath,
    before: Children,
    patches: Patch[],
    keep: (node: t.Node, path: NodePath) => void,
  ): boolean {
    const now = fieldsOf(node);
    if (node.type === 'JSXExpressionContainer' && this.#losesBraces(node, path)) return false;
    if (node.type === 'ImportDeclaration' || node.type === 'ImportSpecifier')
      patches.push(...this.#kindPatches(node));
    const shorthand = SHORTHANDS[node.type];
    if (shorthand && (before[shorthand[0]] as t.Node).start === (before[shorthand[2]] as t.Node).start) {
      const [first, between, second] = shorthand;
      const isSame = [first, second].every(
        (field) => this.originalOf(now[field] as t.Node) === before[field],
      );
      if (!isSame || (node.type === 'ObjectProperty' && !node.shorthand)) {
        const write: Patch['write'] = (out) => {
          const brackets = (node as t.ObjectProperty).computed ? '[]' : ['', ''];
          out.write(brackets[0]);
          this.emit(out, now[first] as t.Node, pathIn(node, first, path));
          out.write(brackets[1] + between);
          this.emit(out, now[second] as t.Node, pathIn(node, second, path));
        };
        patches.push({ start: (before[first] as t.Node).start!, end: node.end!, write });
        return true;
      }
    }
    for (const field of this.keysOf(node.type) ?? []) {
      const [old, held] = [before[field], now[field]];
      if ((!old && !held) || field === 'directives') continue;
      const inner = pathIn(node, field, path);
      if (Array.isArray(old) || Array.isArray(held)) {
        // Directives and statements are one list in the text.
        const withDirectives = (from: Children, list: List): List =>
          field === 'body' && from.directives ? [...listIn(from.directives), ...list] : list;
        if (
          !this.#patchList(
            inner,
            withDirectives(before, listIn(old)),
            withDirectives(now, listIn(held)),
            patches,
            keep,
          )
        )
          return false;
      } else if (!old) return false;
      else if (held && this.originalOf(held) === old) keep(held, inner);
      else patches.push(this.#childPatch(old, held, inner, before));
    }
    return true;
  }

  /** Whether a new string stands in the user's braces, and they hold no comment and had no string before. */
  #losesBraces(node: t.JSXExpressionContainer, path: NodePath): boolean {
    const { source } = this;
    const old = this.parsedChildren(node).expression as t.Node;
    if (this.isBare || this.originalOf(node.expression) || old.type === 'StringLiteral') return false;
    const hasComment = source.commentAfter(node.start! + 1) ?? source.commentBefore(node.end! - 1);
    return !hasComment && withoutBraces(node, path) !== undefined;
  }

  /** Adds or removes the word `type` of an import or of one of its names. */
  #kindPatches(node: t.ImportDeclaration | t.ImportSpecifier): Patch[] {
    if (isTypeOnly(node) === this.#snapshot.typeImports.has(this.originalOf(node)!)) return [];
    const start =
      node.type === 'ImportSpecifier' ? node.start! : this.source.next(node.start! + 'import'.length);
    if (isTypeOnly(node)) return [{ start, end: start, write: (out) => out.write('type ') }];
    return [{ start, end: this.source.spaceEnd(start + 'type'.length) }];
  }

  #childPatch(old: t.Node, now: t.Node | null | undefined, path: NodePath, siblings: Children): Patch {
    const { source } = this;
    if (!now) {
      const { start, end } = source.outer(old);
      if (path.field === 'alternate')
        return {
          start: (siblings.consequent as t.Node).end!,
          end,
          write: (out) => void (isOpen(this, siblings.consequent as t.Node) && out.noteOpen()),
        };
      return { start: source.spaceStart(start), end };
    }
    // A block cannot stand in the parentheses of an arrow function's body.
    const isBlock = now.type === 'BlockStatement' && old.extra?.parenthesized;
    const write: Patch['write'] = (out) => {
      this.emit(out, now, path, old);
      if (path.field !== 'init' && path.field !== 'left' && isOpen(this, now)) out.noteOpen();
      // `export default function () {}` needs no semicolon, but a value does.
      if (path.field === 'declaration' && !isExpression(old) && isExpression(now)) out.write(';');
    };
    return { ...(isBlock ? source.outer(old) : { start: old.start!, end: endOf(source, old) }), write };
  }

  #patchList(
    path: NodePath,
    old: List,
    now: List,
    patches: Patch[],
    keep: (node: t.Node, path: NodePath) => void,
  ): boolean {
    const parent = path.parent!;
    const kind = listSyntaxOf(parent, path.field);
    const isKept = (node: t.Node | null, index: number): boolean =>
      (node && this.originalOf(node)) === old[index];
    if (kind === 'lines') {
      const staying = new Set(now.map((node) => this.originalOf(node!)));
      for (let index = 1; index < old.length; index++) {
        const above = old[index - 1]!;
        if (
          above.end &&
          this.source.text[above.end - 1] !== ';' &&
          (this.isBare || (staying.has(above) && isOpen(this, above)))
        )
          this.#junctions.push([old[index]!.start!, above.end]);
      }
    }
    const isSameLength = old.length === now.length;
    if (
      isSameLength &&
      (!kind || (this.isBare && kind !== 'lines') || old.includes(null) || now.every(isKept))
    ) {
      now.forEach(
        (node, index) =>
          node &&
          (isKept(node, index)
            ? keep(node, path)
            : patches.push(this.#childPatch(old[index]!, node, path, {}))),
      );
      return true;
    }
    // An arrow function's only parameter may have no parentheses.
    const isBareParameter =
      (parent.type === 'ArrowFunctionExpression' &&
        old.length === 1 &&
        this.source.text[this.source.previous(old[0]!.start!) - 1] !== '(') ||
      (parent.type === 'ArrowFunctionExpression' && old[0]?.start === parent.start);
    if (!kind || old.includes(null) || now.includes(null) || isBareParameter) return false;
    if (parent.type === 'ImportDeclaration' && path.field === 'specifiers') {
      const isNamed = (node: t.Node | null): boolean => node!.type === 'ImportSpecifier';
      patches.push(...this.#clausePatches(parent, old as t.Node[], now as t.Node[], path));
      [old, now] = [old.filter(isNamed), now.filter(isNamed)];
      if (old.length === 0 || now.length === 0) return true;
    }
    const list = new ListPatches(this, path, kind, old as t.Node[], now as t.Node[]);
    if (!list.make()) return false;
    for (const patch of list.patches) patches.push(patch);
    for (const node of list.kept) keep(node, path);
    return true;
  }

  /** Writes what an import has before its braces, and the braces too where they come or go. */
  #clausePatches(node: t.ImportDeclaration, old: t.Node[], now: t.Node[], path: NodePath): Patch[] {
    const { source } = this;
    const [[oldHead, oldNamed], [head, named]] = [old, now].map((list) =>
      [false, true].map((isNamed) => list.filter(({ type }) => (type === 'ImportSpecifier') === isNamed)),
    );
    const keepsBraces = oldNamed.length > 0 && named.length > 0;
    if (keepsBraces && head.length === oldHead.length && head.every((each, index) => each === oldHead[index]))
      return [];
    const brace = oldNamed[0] && source.previous(oldNamed[0].start!) - 1;
    const end = keepsBraces ? brace : source.previous(source.previous(node.source.start!) - 'from'.length);
    const list = (out: TextOutput, nodes: t.Node[]): void =>
      nodes.forEach((each, index) => (out.write(index > 0 ? ', ' : ''), this.emit(out, each, path)));
    const write: Patch['write'] = (out) => {
      list(out, head);
      out.write(head.length > 0 && named.length > 0 ? ', ' : '');
      if (keepsBraces || named.length === 0) return;
      out.write('{ ');
      list(out, named);
      out.write(' }');
    };
    return [{ start: oldHead[0]?.start ?? brace, end, write }];
  }
}
