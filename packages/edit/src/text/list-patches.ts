// Turns the changes to a list into patches. New items look like their neighbours, and a comment stays with its item.
import type * as t from '@babel/types';
import { coversFile, type NodePath } from '@jswright/core';
import { isImport } from '../insert/imports.js';
import { isLayout } from '../match/shape.js';
import { insideOf, type ItemLayout, layOutItems, type ListSyntax } from './list-layout.js';
import { type TextOutput, type Shift, shifted } from './output.js';
import { isOpen, type Patch, type Printer } from './patch.js';
import type { SourceText, TextRange } from './source-text.js';

/** An item of the old list, with what stands in its place now, and what was put in after that. */
interface Fate extends ItemLayout {
  isKept: boolean;
  now: t.Node[];
}

const isLarge = ({ type }: t.Node): boolean =>
  /^((Function|Class|TSInterface|TSEnum|TSModule|ExportNamed|ExportDefault)Declaration|Class\w*Method)$/.test(
    type,
  );

const isNote = (node: t.Node): boolean => node.type === 'EmptyStatement' && Boolean(node.leadingComments);

const isString = (node: t.Node | undefined): boolean =>
  node?.type === 'ExpressionStatement' &&
  node.expression.type === 'StringLiteral' &&
  !node.expression.extra?.parenthesized;

export class ListPatches {
  readonly patches: Patch[] = [];
  /** The nodes that keep their place and their text. */
  readonly kept: t.Node[] = [];
  readonly #printer: Printer;
  readonly #source: SourceText;
  readonly #path: NodePath;
  readonly #kind: ListSyntax;
  readonly #fates: Fate[];
  readonly #now: t.Node[];
  /** What goes before the first item that stays. */
  readonly #leading: t.Node[] = [];
  /** What goes after each item that stays. */
  readonly #following = new Map<Fate, t.Node[]>();
  readonly #separator: string;
  readonly #isBare: boolean;

  constructor(printer: Printer, path: NodePath, kind: ListSyntax, old: t.Node[], now: t.Node[]) {
    this.#printer = printer;
    this.#source = printer.source;
    this.#path = path;
    this.#kind = kind;
    this.#isBare = printer.isBare && kind === 'lines';
    this.#now = now.filter((node) => !isLayout(node));
    const items = old.filter((node) => !isLayout(node));
    const layouts = this.#isBare
      ? items.map((node): ItemLayout => ({
          node,
          start: node.start!,
          end: node.end!,
          from: node.start!,
          to: node.end!,
          separator: undefined,
        }))
      : layOutItems(printer.source, items, kind, path.parent!);
    this.#fates = layouts.map((layout) => ({ ...layout, isKept: false, now: [] }));
    const first = layouts.find(({ separator }) => separator !== undefined)?.separator;
    const semicolon =
      printer.conventions.semicolons && (layouts.length === 0 || !this.#hasLines(layouts[0])) ? ';' : '';
    this.#separator =
      kind === 'commas'
        ? ','
        : kind !== 'members'
          ? ''
          : first === undefined
            ? semicolon
            : printer.source.text[first];
    this.#pair();
  }

  /** Finds the fate of each old item, going down both lists. */
  #pair(): void {
    const indexes = new Map(this.#fates.map(({ node }, index) => [node, index]));
    const present = new Set(this.#now);
    let at = -1;
    for (const node of this.#now) {
      const original = this.#printer.originalOf(node);
      // A copy does not take the place of an original that is still there.
      const own =
        original && (original === node || !present.has(original)) ? indexes.get(original) : undefined;
      const replaced = indexes.get(this.#printer.replacedBy(node)!);
      const index =
        replaced !== undefined && replaced >= at && replaced !== own
          ? replaced
          : own !== undefined && own > at
            ? own
            : undefined;
      if (index === undefined || (index === at && this.#following.has(this.#fates[at]))) {
        const last = this.#fates[at];
        if (!last) this.#leading.push(node);
        else if (!this.#following.get(last)?.push(node)) this.#following.set(last, [node]);
        continue;
      }
      const fate = this.#fates[(at = index)];
      fate.isKept = index === own && fate.now.length === 0;
      fate.now.push(node);
    }
  }

  /** Gives false where the list has no text to go by. */
  make(): boolean {
    const fates = this.#fates;
    if (fates.length === 0) return this.#now.length === 0 || this.#fillEmpty();
    const hasSurvivors = fates.some(({ now }) => now.length > 0);
    if (!hasSurvivors && this.#leading.length > 0 && !this.#isBare) {
      // The first of those that go leaves its place, without its comments.
      const [first] = fates;
      this.patches.push({ start: first.from, end: first.start });
      const isInside = first.separator !== undefined && first.separator < first.to;
      this.patches.push({ start: isInside ? first.separator! + 1 : first.end, end: first.to });
      if (isInside) this.patches.push({ start: first.end, end: first.separator! });
      first.now = this.#leading.splice(0);
    }
    const survivors = fates.filter(({ now }) => now.length > 0);
    if (this.#leading.length > 0) this.#insertBefore(this.#isBare ? fates[0] : survivors[0], this.#leading);
    for (let index = 0; index < fates.length; index++) {
      const start = index;
      if (fates[index].now.length > 0) continue;
      while (
        fates[index + 1]?.now.length === 0 &&
        !this.#isBare &&
        this.#isAdjacent(fates[index], fates[index + 1])
      )
        index++;
      this.#remove(start, index, survivors);
    }
    const positions = new Map(fates.map((fate, index) => [fate, index]));
    survivors.forEach((fate, index) => {
      const next = survivors[index + 1];
      this.#keep(fate, next, next?.isKept === true && positions.get(next) === positions.get(fate)! + 1);
    });
    return true;
  }

  #isAdjacent({ to }: Fate, { from }: Fate): boolean {
    return this.#source.text.slice(to, from).trim() === '';
  }

  #hasLines({ from, to }: ItemLayout): boolean {
    const source = this.#source;
    if (this.#kind === 'lines')
      return this.#path.parent!.type === 'Program' || source.startsLine(from) || source.endsLine(to);
    if (this.#kind === 'children') return source.startsLine(from) && source.endsLine(to);
    return source.startsLine(from) && (this.#kind === 'attributes' || source.endsLine(to));
  }

  /** Whether the last item has a separator after it. */
  #endsInSeparator(): boolean {
    const last = this.#fates.at(-1);
    if (this.#now.at(-1)?.type === 'RestElement') return false;
    return last
      ? last.separator !== undefined
      : this.#kind === 'members' || this.#printer.conventions.trailingCommas;
  }

  #wantsBlankLine(above: t.Node, below: t.Node): boolean {
    if (this.#kind !== 'lines' || this.#isBare || isNote(above)) return false;
    if (
      this.#path.parent!.type === 'Program' &&
      (isImport(above) !== isImport(below) || above.type === 'Directive')
    )
      return true;
    const [first, second] = this.#fates.slice(-2);
    return (
      (isLarge(above) || isLarge(below)) && (!second || this.#source.breaksIn(first.to, second.from) > 1)
    );
  }

  /** Writes what stands between two items. Without a margin they share a line. */
  #writeGap(out: TextOutput, margin: string | undefined, above: t.Node, below: t.Node): void {
    if (margin !== undefined) out.write(`\n${this.#wantsBlankLine(above, below) ? '\n' : ''}${margin}`);
    else if (this.#kind !== 'children') out.write(' ');
  }

  /** Writes new items. Only the last may go without a separator. */
  #writeItems(
    out: TextOutput,
    nodes: t.Node[],
    margin: string | undefined,
    endsInSeparator: boolean,
    replaced?: t.Node,
  ): void {
    nodes.forEach((node, index) => {
      if (index > 0) this.#writeGap(out, margin, nodes[index - 1], node);
      out.isVerbatim = this.#kind === 'children';
      this.#printer.emit(out, node, this.#path, replaced);
      if (this.#kind === 'members') out.trimSeparator();
      if (this.#kind === 'lines' && isOpen(this.#printer, node)) out.noteOpen();
      const isLast = index === nodes.length - 1;
      if (!isLast || endsInSeparator) out.write(this.#separatorAt(margin !== undefined || isLast));
    });
  }

  /** Members of a type on one line need a separator, even in a file that otherwise has none. */
  #separatorAt(isAtLineEnd: boolean): string {
    return this.#separator || (this.#kind === 'members' && !isAtLineEnd ? ';' : '');
  }

  #marginOf(fate: Fate, shift: Shift | undefined): string | undefined {
    if (this.#isBare) return '';
    if (!this.#hasLines(fate)) return undefined;
    const margin = shifted(this.#source.marginAt(fate.from), shift);
    const isHanging = !this.#source.startsLine(fate.from) && this.#path.parent!.type !== 'Program';
    return isHanging ? margin + this.#printer.conventions.level : margin;
  }

  #insertBefore(next: Fate, nodes: t.Node[]): void {
    const write: Patch['write'] = (out, shift) => {
      const margin = this.#marginOf(next, shift);
      this.#writeItems(out, nodes, margin, false);
      out.write(this.#separatorAt(margin !== undefined));
      this.#writeGap(out, margin, nodes.at(-1)!, next.now[0] ?? next.node);
    };
    this.patches.push({ start: next.from, end: next.from, write });
  }

  /** Patches an item that stays or is replaced, and adds what follows it. */
  #keep(fate: Fate, next: Fate | undefined, isNextUnchanged: boolean): void {
    const { patches } = this;
    const following = this.#following.get(fate) ?? [];
    const split =
      next && this.#kind === 'lines' && !this.#isBare ? following.findIndex(this.#printer.leansOnNext) : -1;
    const [after, before] =
      split === -1 ? [following, []] : [following.slice(0, split), following.slice(split)];
    const isAlone = fate.isKept && fate.now.length === 1;
    const at = (offset: number, write: Patch['write']): number =>
      patches.push({ start: offset, end: offset, write });
    if (isAlone) this.kept.push(fate.now[0]);
    else {
      // One that stands for one keeps the parentheses that were there.
      const isInside = fate.now.length === 1 && this.#kind === 'commas';
      const range: TextRange =
        isInside && fate.node.extra?.parenthesized
          ? { start: fate.node.start!, end: fate.node.end! }
          : { start: fate.start, end: fate.end };
      patches.push({
        ...range,
        write: (out, shift) =>
          this.#writeItems(
            out,
            fate.now,
            this.#marginOf(fate, shift),
            false,
            isInside ? fate.node : undefined,
          ),
      });
    }
    if (
      this.#kind === 'lines' &&
      isAlone &&
      isOpen(this.#printer, fate.now[0]) &&
      (following.length > 0 || (next && !isNextUnchanged))
    )
      at(fate.end, (out) => out.noteOpen());

    const isLast = next === undefined;
    const isSeparated = this.#kind === 'commas' || this.#kind === 'members';
    const wantsSeparator = isSeparated && (!isLast || after.length > 0 || this.#endsInSeparator());
    // With commas at the start of each line, one that follows this item now belongs to the next.
    const isDetached = fate.separator !== undefined && fate.separator >= fate.to;
    const hasLines = this.#hasLines(fate);
    if (
      wantsSeparator &&
      (fate.separator === undefined || (isDetached && after.length > 0)) &&
      (following.length > 0 || !isAlone || fate === this.#fates.at(-1) || !isNextUnchanged)
    )
      at(fate.end, (out) => out.write(this.#separatorAt(hasLines || (isLast && after.length === 0))));
    if (!wantsSeparator && fate.separator !== undefined)
      patches.push({ start: fate.separator, end: fate.separator + 1 });

    if (after.length > 0) {
      at(fate.to, (out, shift) => {
        const endsInComment =
          this.#source.commentBefore(fate.to)?.type === 'CommentLine' && fate.to > fate.end;
        const margin =
          this.#marginOf(fate, shift) ??
          (endsInComment ? shifted(this.#source.marginAt(this.#source.spaceEnd(fate.to)), shift) : undefined);
        this.#writeGap(out, margin, fate.now.at(-1)!, after[0]);
        this.#writeItems(out, after, margin, !isDetached && (!isLast || this.#endsInSeparator()));
      });
    }
    if (before.length > 0) this.#insertBefore(next!, before);
  }

  /** Removes neighbouring items, and the white space on one side of them. */
  #remove(first: number, last: number, survivors: Fate[]): void {
    const source = this.#source;
    const [{ from }, { to, separator }] = [this.#fates[first], this.#fates[last]];
    const isFirst = survivors.length === 0 || survivors[0].start > from;
    // Without a statement before it, a string would become a directive.
    const next = this.#fates[last + 1];
    const write: Patch['write'] =
      isFirst && next?.isKept && isString(next.node) && this.#now[0] === next.now[0]
        ? (out) => out.write(';')
        : undefined;
    if (separator !== undefined && separator >= to)
      this.patches.push({ start: separator, end: separator + 1 });
    if (this.#isBare || write) return void this.patches.push({ start: from, end: to, write });

    const [start, end] = [source.spaceStart(from), source.spaceEnd(to)];
    const [above, below] = [source.breaksIn(start, from), source.breaksIn(to, end)];
    const isLast = survivors.length === 0 || survivors.at(-1)!.start < from;
    const opens =
      start <= 1 || (isFirst && /[([{>]/.test(source.text[start - 1]) && !source.commentBefore(from));
    const closes = last === this.#fates.length - 1 && !source.commentAfter(to);
    if (this.#kind === 'children' && (above === 0 || below === 0))
      return void this.patches.push({ start: from, end: to });
    const isEmptied =
      opens && closes && this.#kind !== 'attributes' && this.#path.parent!.type !== 'SwitchCase';
    const followsComment = source.commentBefore(from)?.type === 'CommentLine';
    // Of two gaps, the one that parts more stays, unless the other is at the edge of the list.
    const keepsAbove =
      opens && !closes ? true : closes && isLast ? followsComment && below === 0 : above >= below;
    const limit = this.patches.findLast((patch) => patch.end > start && patch.end <= from)?.end ?? start;
    this.patches.push({
      start: keepsAbove && !isEmptied ? from : limit,
      end: keepsAbove || isEmptied ? end : to,
    });
  }

  #fillEmpty(): boolean {
    const [source, nodes, parent] = [this.#source, this.#now, this.#path.parent!];
    if (parent.type === 'Program') {
      const start = source.spaceStart(source.text.length);
      const gap =
        source.text.slice(0, start).trim() === ''
          ? ''
          : source.commentBefore(start) && !coversFile(source.commentBefore(start)!)
            ? '\n'
            : '\n\n';
      this.patches.push({
        start,
        end: source.text.length,
        write: (out) => (out.write(gap), this.#writeItems(out, nodes, '', false), out.write('\n')),
      });
      return true;
    }
    const inside = insideOf(source, parent, this.#path.field, this.#printer.parsedChildren(parent));
    if (!inside) return false;
    const start = Math.max(inside.start, source.spaceStart(inside.end));
    const isBraced =
      source.text[inside.end] === '}' && inside.start < inside.end + 1 && this.#kind !== 'attributes';
    const isAtLineEnd = /^[}\])]+[;,]?( as const[;,]?)?[ \t]*(\r?\n|$)/.test(
      source.text.slice(inside.end, inside.end + 40),
    );
    const isCase = parent.type === 'SwitchCase';
    const hasLines =
      this.#kind === 'lines' ||
      source.breaksIn(inside.start, inside.end) > 0 ||
      (isBraced && isAtLineEnd && !this.#printer.isBare);
    const write: Patch['write'] = (out, shift) => {
      const outer = shifted(source.marginAt(inside.start), shift);
      const margin = hasLines ? outer + this.#printer.conventions.level : undefined;
      const pad =
        isBraced || this.#kind === 'attributes' || (start > inside.start && this.#kind !== 'children')
          ? ' '
          : '';
      out.write(hasLines ? `\n${margin}` : pad);
      this.#writeItems(out, nodes, margin, hasLines && this.#endsInSeparator());
      out.write(isCase ? '' : hasLines ? `\n${outer}` : isBraced ? ' ' : '');
    };
    this.patches.push({ start, end: inside.end, write });
    return true;
  }
}
