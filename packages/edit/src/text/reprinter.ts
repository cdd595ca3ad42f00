// Turns a changed tree into text in which every other byte stays. A parsed node keeps its text wherever it stands,
// with a patch for each change inside it. Only new nodes are printed.
import type * as t from '@babel/types';
import { isExpression, type NodePath, ROOT } from '@jswright/core';
import { meetsOtherHalf } from './comparisons.js';
import { diff } from './diff.js';
import { extentOf, listSyntaxOf } from './list-layout.js';
import { NewText } from './new-text.js';
import { type Patch, type Shift, TextOutput } from './output.js';
import { isPlainAt, needsParentheses } from './parentheses.js';
import { type Printer, Snapshot } from './snapshot.js';
import type { TextRange } from './source-text.js';

/** It must be made before the tree changes. */
export class Reprinter extends Snapshot implements Printer {
  replacing: t.Node | undefined;

  #output(): TextOutput {
    this.replacing = undefined;
    return new TextOutput(
      this.source.text,
      this.literalBreaks,
      this.isBare ? '\n' : this.conventions.lineEnd,
    );
  }

  /** The whole file. `escape` changes the text that takes the place of each range. */
  print(escape?: (text: string, range: TextRange) => string): TextOutput {
    const out = this.#output();
    const escaped = (patch: Patch): Patch => ({
      ...patch,
      write: (out, shift) =>
        out.rewriting(
          () => patch.write?.(out, shift),
          (text) => escape!(text, patch),
        ),
    });
    const patches = diff(this, [this.tree.program], ROOT);
    this.#copy(out, { start: 0, end: this.source.text.length }, escape ? patches.map(escaped) : patches);
    return out;
  }

  /** The text of neighbouring nodes at `path`, as it stands in the file. */
  textOf(nodes: t.Node[], path: NodePath): string {
    const out = this.#output();
    const isRun =
      this.originalOf(nodes[0]) &&
      nodes.slice(1).every((node, index) => this.areNeighbours(nodes[index], node));
    const separator = listSyntaxOf(path.parent!, path.field) === 'commas' ? ', ' : '\n';
    if (isRun)
      this.#copy(
        out,
        { start: nodes[0].start!, end: this.source.endOf(nodes.at(-1)!) },
        diff(this, nodes, path),
      );
    else this.emitAll(out, nodes, ROOT, separator);
    return out.toString();
  }

  #copy(out: TextOutput, { start, end }: TextRange, patches: Patch[], shift?: Shift): void {
    let at = start;
    for (const patch of patches.sort((a, b) => a.start - b.start || a.end - b.end)) {
      out.copy(at, Math.max(at, patch.start), shift);
      out.origin = patch.start;
      patch.write?.(out, shift);
      at = Math.max(at, patch.end);
    }
    out.copy(at, Math.max(at, end), shift);
  }

  emit(out: TextOutput, node: t.Node, path: NodePath, isEnclosed = false): void {
    const outer = this.replacing;
    this.replacing = this.tree.replaced.get(node) ?? outer;
    if (this.originalOf(node)) this.emitRun(out, [node], path, isEnclosed);
    else this.#emitNew(out, node, path, isEnclosed);
    this.replacing = outer;
  }

  emitAll(out: TextOutput, nodes: t.Node[], path: NodePath, separator: string): void {
    nodes.forEach((node, index) => {
      if (index > 0) out.write(separator);
      this.emit(out, node, path);
    });
  }

  emitAgain(out: TextOutput, node: t.Node, path: NodePath): void {
    const outer = this.replacing;
    this.replacing = this.originalOf(node);
    this.#emitNew(out, node, path, true);
    this.replacing = outer;
  }

  #emitNew(out: TextOutput, node: t.Node, path: NodePath, isEnclosed: boolean): void {
    const text = new NewText(this, node, path, out);
    const isDoubtful = this.isBare && !this.originalOf(node) && !isPlainAt(node, path);
    const isUnsafe = (): boolean =>
      needsParentheses(node, path, text.text) || meetsOtherHalf(node, path, this.tree.filename);
    const enclose = isDoubtful || (!isEnclosed && isUnsafe());
    if (enclose) out.write('(');
    text.write(out);
    if (enclose) out.write(')');
  }

  emitRun(out: TextOutput, nodes: t.Node[], path: NodePath, isEnclosed = false): void {
    const { source } = this;
    const [first, last] = [this.originalOf(nodes[0])!, this.originalOf(nodes.at(-1)!)!];
    const range = extentOf(source, first, last, this.replacing);
    const hasOwn = first.extra?.parenthesized && range.start < first.start!;
    const text = source.text.slice(range.start, last.end!);
    const enclose = nodes.length === 1 && !isEnclosed && !hasOwn && needsParentheses(nodes[0], path, text);
    if (enclose) out.write('(');
    this.#copy(out, range, diff(this, nodes, path), { from: source.marginAt(range.start), to: out.margin });
    if (range.end > last.end! && source.followsLineComment(range.end)) out.noteComment();
    else if (isExpression(last) || last.type === 'SpreadElement') this.#keepCommentAfterComma(out, last);
    if (enclose) out.write(')');
  }

  /** In `a, // why`, the comment is about `a`. */
  #keepCommentAfterComma(out: TextOutput, node: t.Node): void {
    const { source, replacing: around } = this;
    const comma = source.next(source.outer(node).end);
    if (source.text[comma] !== ',' || !around || comma >= around.end! || comma < around.start!) return;
    const end = source.trailingEnd(comma + 1, true);
    if (end > comma + 1) out.defer(comma + 1, end, source.followsLineComment(end));
  }
}
