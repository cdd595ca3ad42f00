// Turns the changes to a list into patches. New items look like their neighbours, and a comment stays with its item.
import type * as t from '@babel/types';
import { checkStyle, coversFile, type NodePath, quote } from '@jswright/core';
import { isNote } from '../insert/assembly.js';
import { loadsModule } from '../insert/imports.js';
import { isLayout, jsxTextOf } from '../match/shape.js';
import { needsBraces } from './jsx.js';
import { bareLayout, insideOf, type ItemLayout, layOutItems, type ListSyntax } from './list-layout.js';
import { insertion, type Patch, type Shift, shifted, type TextOutput } from './output.js';
import type { Printer } from './snapshot.js';
import type { SourceText } from './source-text.js';

/** An item of the old list, with what stands in its place now, and what was put in after that. */
interface Fate extends ItemLayout {
  index: number;
  isKept: boolean;
  now: t.Node[];
  following: t.Node[];
}

const LARGE =
  /^((Function|Class|TS(Interface|Enum|Module)|Export(Named|Default))Declaration|Class\w*Method)$/;

const isString = (node: t.Node | undefined): boolean =>
  node?.type === 'ExpressionStatement' &&
  node.expression.type === 'StringLiteral' &&
  !node.expression.extra?.parenthesized;

export class ListPatches {
  readonly patches: Patch[] = [];
  /** The nodes that keep their place and their text. */
  readonly kept: t.Node[] = [];
  readonly #source: SourceText;
  readonly #fates: Fate[];
  readonly #now: t.Node[];
  /** What goes before the first item that stays. */
  readonly #leading: t.Node[] = [];
  readonly #separator: string;
  readonly #isBare: boolean;
  /** Where the spaces start that were last put in braces. */
  #lastBraced: number | undefined;

  constructor(
    private readonly printer: Printer,
    private readonly path: NodePath,
    private readonly kind: ListSyntax,
    old: t.Node[],
    private readonly nowWithLayout: t.Node[],
  ) {
    this.#source = printer.source;
    this.#isBare = printer.isBare && kind === 'lines';
    this.#now = nowWithLayout.filter((node) => !isLayout(node));
    const items = old.filter((node) => !isLayout(node));
    const layouts = this.#isBare
      ? items.map((node) => bareLayout(node))
      : layOutItems(printer.source, items, kind, path.parent!);
    this.#fates = layouts.map((layout, index) => ({
      ...layout,
      index,
      isKept: false,
      now: [],
      following: [],
    }));
    this.#separator = kind === 'commas' ? ',' : kind === 'members' ? this.#memberSeparator() : '';
    this.#pair();
  }

  #memberSeparator(): string {
    const [first] = this.#fates;
    const own = this.#fates.find(({ separator }) => separator !== undefined)?.separator;
    if (own !== undefined) return this.#source.text[own];
    return this.printer.conventions.semicolons && !(first && this.#hasLines(first)) ? ';' : '';
  }

  /** Finds the fate of each old item, going down both lists. */
  #pair(): void {
    const fates = new Map<t.Node | undefined, Fate>(this.#fates.map((fate) => [fate.node, fate]));
    const present = new Set<t.Node | undefined>(this.#now);
    let last: Fate | undefined;
    for (const node of this.#now) {
      const original = this.printer.originalOf(node);
      // A copy does not take the place of an original that is still there.
      const own = original === node || !present.has(original) ? fates.get(original) : undefined;
      const replaced = fates.get(this.printer.tree.replaced.get(node));
      const at = last?.index ?? -1;
      const takesOver = replaced && replaced !== own && replaced.index >= at;
      const fate = takesOver ? replaced : own && own.index > at ? own : undefined;
      if (!fate || fate.following.length > 0) (last?.following ?? this.#leading).push(node);
      else {
        fate.isKept = fate === own;
        fate.now.push(node);
        last = fate;
      }
    }
  }

  /** Gives false where the list has no text to go by. */
  make(): boolean {
    const fates = this.#fates;
    if (fates.length === 0) return this.#now.length === 0 || this.#fillEmpty();
    if (fates.every(({ now }) => now.length === 0) && this.#leading.length > 0 && !this.#isBare) {
      // The first of those that go leaves its place, without its comments.
      const [{ from, start, end, to, separator }] = fates;
      const isInside = separator !== undefined && separator < to;
      this.patches.push({ start: from, end: start }, { start: isInside ? separator + 1 : end, end: to });
      if (isInside) this.patches.push({ start: end, end: separator });
      fates[0].now = this.#leading.splice(0);
    }
    const survivors = fates.filter(({ now }) => now.length > 0);
    if (this.#leading.length > 0) this.#insertBefore(this.#isBare ? fates[0] : survivors[0], this.#leading);
    for (let index = 0; index < fates.length; index++) {
      const first = fates[index];
      if (first.now.length > 0) continue;
      while (fates[index + 1]?.now.length === 0 && this.#areAdjacent(fates[index], fates[index + 1])) index++;
      if (this.kind === 'children') this.#removeChildren(first, fates[index], survivors);
      else this.#remove(first, fates[index], survivors);
    }
    survivors.forEach((fate, index) => this.#keep(fate, survivors[index + 1]));
    return true;
  }

  #areAdjacent({ to }: Fate, { from }: Fate): boolean {
    return !this.#isBare && this.#source.text.slice(to, from).trim() === '';
  }

  #hasLines({ from, to }: ItemLayout): boolean {
    const source = this.#source;
    if (this.kind === 'lines')
      return this.path.parent!.type === 'Program' || source.startsLine(from) || source.endsLine(to);
    if (this.kind === 'children') return source.startsLine(from) && source.endsLine(to);
    return source.startsLine(from) && (this.kind === 'attributes' || source.endsLine(to));
  }

  /** Whether the last item has a separator after it. */
  #endsInSeparator(): boolean {
    const last = this.#fates.at(-1);
    if (this.#now.at(-1)?.type === 'RestElement') return false;
    if (last) return last.separator !== undefined;
    return this.kind === 'members' || this.printer.conventions.trailingCommas;
  }

  #wantsBlankLine(above: t.Node, below: t.Node): boolean {
    if (this.kind !== 'lines' || this.#isBare || isNote(above)) return false;
    const endsHead = loadsModule(above) !== loadsModule(below) || above.type === 'Directive';
    if (endsHead && this.path.parent!.type === 'Program') return true;
    const [first, second] = this.#fates.slice(-2);
    const hasBlankLines = !second || this.#source.breaksIn(first.to, second.from) > 1;
    return hasBlankLines && (LARGE.test(above.type) || LARGE.test(below.type));
  }

  /** Writes what stands between two items. Without a margin they share a line. */
  #writeGap(out: TextOutput, margin: string | undefined, above: t.Node, below: t.Node): void {
    if (margin !== undefined) out.write(`\n${this.#wantsBlankLine(above, below) ? '\n' : ''}${margin}`);
    else if (this.kind !== 'children') out.write(' ');
  }

  /** Writes new items, with no separator after the last. */
  #writeItems(out: TextOutput, nodes: t.Node[], margin: string | undefined, isEnclosed = false): void {
    nodes.forEach((node, index) => {
      if (index > 0) {
        out.write(this.#separatorAt(margin !== undefined));
        this.#writeGap(out, margin, nodes[index - 1], node);
      }
      out.isVerbatim = this.kind === 'children';
      if (needsBraces(node, this.nowWithLayout, margin !== undefined))
        out.write(this.#inBraces(jsxTextOf(node)));
      else this.printer.emit(out, node, this.path, isEnclosed);
      out.isVerbatim = this.kind === 'children';
      if (this.kind === 'members') out.trimSeparator();
      if (this.kind === 'lines' && this.printer.isOpen(node)) out.noteOpen();
    });
  }

  /** Members of a type on one line need a separator, even in a file that otherwise has none. */
  #separatorAt(isAtLineEnd: boolean): string {
    return this.#separator || (this.kind === 'members' && !isAtLineEnd ? ';' : '');
  }

  #marginOf(fate: Fate, shift: Shift | undefined): string | undefined {
    if (this.#isBare) return '';
    if (!this.#hasLines(fate)) return undefined;
    const margin = shifted(this.#source.marginAt(fate.from), shift);
    const isHanging = !this.#source.startsLine(fate.from) && this.path.parent!.type !== 'Program';
    return isHanging ? margin + this.printer.conventions.level : margin;
  }

  #insertBefore(next: Fate, nodes: t.Node[]): void {
    const write: Patch['write'] = (out, shift) => {
      const margin = this.#marginOf(next, shift);
      this.#writeItems(out, nodes, margin);
      out.write(this.#separatorAt(margin !== undefined));
      this.#writeGap(out, margin, nodes.at(-1)!, next.now[0] ?? next.node);
    };
    this.patches.push(insertion(next.from, write));
  }

  #replace(fate: Fate): void {
    // One that stands for one keeps the parentheses that were there.
    const isEnclosed =
      fate.now.length === 1 && this.kind === 'commas' && fate.node.extra?.parenthesized === true;
    const { start, end } = isEnclosed ? fate.node : fate;
    const write: Patch['write'] = (out, shift) =>
      this.#writeItems(out, fate.now, this.#marginOf(fate, shift), isEnclosed);
    this.patches.push({ start: start!, end: end!, write });
  }

  #insertAfter(fate: Fate, nodes: t.Node[], endsInSeparator: boolean): void {
    const source = this.#source;
    const write: Patch['write'] = (out, shift) => {
      let margin = this.#marginOf(fate, shift);
      if (source.followsLineComment(fate.to) && fate.to > fate.end)
        margin ??= shifted(source.marginAt(source.spaceEnd(fate.to)), shift);
      this.#writeGap(out, margin, fate.now.at(-1)!, nodes[0]);
      this.#writeItems(out, nodes, margin);
      if (endsInSeparator) out.write(this.#separator);
    };
    this.patches.push(insertion(fate.to, write));
  }

  /** Patches an item that stays or is replaced, and adds what follows it. */
  #keep(fate: Fate, next: Fate | undefined): void {
    const { now, following, separator } = fate;
    const mayLean = next && this.kind === 'lines';
    const split = mayLean ? following.findIndex((node) => this.printer.tree.leaning.has(node)) : -1;
    const after = split === -1 ? following : following.slice(0, split);
    const isAlone = fate.isKept && now.length === 1;
    if (isAlone) this.kept.push(now[0]);
    else this.#replace(fate);

    const hasNewNeighbour = following.length > 0 || (next && !(next.isKept && next.index === fate.index + 1));
    if (this.kind === 'lines' && isAlone && hasNewNeighbour && this.printer.isOpen(now[0]))
      this.patches.push(insertion(fate.end, (out) => out.noteOpen()));

    const isSeparated = this.kind === 'commas' || this.kind === 'members';
    const endsInSeparator = next !== undefined || this.#endsInSeparator();
    const wantsSeparator = isSeparated && (endsInSeparator || after.length > 0);
    // With commas at the start of each line, one that follows this item now belongs to the next.
    const isDetached = separator !== undefined && separator >= fate.to;
    const lacksSeparator = separator === undefined || (isDetached && after.length > 0);
    if (wantsSeparator && lacksSeparator && (hasNewNeighbour || !isAlone || !next)) {
      const text = this.#separatorAt(this.#hasLines(fate) || (!next && after.length === 0));
      this.patches.push(insertion(fate.end, (out) => out.write(text)));
    }
    if (!wantsSeparator && separator !== undefined)
      this.patches.push({ start: separator, end: separator + 1 });

    if (after.length > 0) this.#insertAfter(fate, after, endsInSeparator && !isDetached);
    if (split !== -1) this.#insertBefore(next!, following.slice(split));
  }

  /** Removes neighbouring items, and the white space on one side of them. */
  #remove({ from }: Fate, { to, separator, index }: Fate, survivors: Fate[]): void {
    const [source, next] = [this.#source, this.#fates[index + 1]];
    const isFirst = survivors.length === 0 || survivors[0].start > from;
    const isLast = survivors.length === 0 || survivors.at(-1)!.start < from;
    if (separator !== undefined && separator >= to)
      this.patches.push({ start: separator, end: separator + 1 });
    // Without a statement before it, a string would become a directive.
    if (isFirst && next?.isKept && isString(next.node) && this.#now[0] === next.now[0])
      return void this.patches.push({ start: from, end: to, write: (out) => out.write(';') });

    const [start, end] = [source.spaceStart(from), source.spaceEnd(to)];
    const [above, below] = [source.breaksIn(start, from), source.breaksIn(to, end)];
    if (this.#isBare || (this.kind === 'children' && (above === 0 || below === 0)))
      return void this.patches.push({ start: from, end: to });
    const opens =
      start <= 1 || (isFirst && /[([{>]/.test(source.text[start - 1]) && !source.commentBefore(from));
    const closes = !next && !source.commentAfter(to);
    if (opens && closes && this.kind !== 'attributes' && this.path.parent!.type !== 'SwitchCase')
      return void this.patches.push({ start, end });
    // Of two gaps, the one that parts more stays, unless the other is at the edge of the list.
    const keepsAbove =
      closes && isLast
        ? source.followsLineComment(from) && below === 0
        : (opens && !closes) || above >= below;
    this.patches.push(keepsAbove ? { start: from, end } : { start, end: to });
  }

  /** The texts around removed children keep their meaning. A line break between two would add a space. */
  #removeChildren(first: Fate, last: Fate, survivors: Fate[]): void {
    const [before, after] = [this.#fates[first.index - 1], this.#fates[last.index + 1]];
    const isText = (fate: Fate | undefined): boolean =>
      fate?.now.length === 1 && fate.isKept && fate.node.type === 'JSXText';
    if (isText(before) && isText(after) && before.following.length === 0)
      return void this.patches.push({
        start: before.end,
        end: after.start,
        write: (out) => (out.isVerbatim = true),
      });
    this.#remove(first, last, survivors);
    this.#keepSpaces(first, last);
  }

  /** JSX drops white space at the edge of a line, so spaces that a removal brings there go in braces. */
  #keepSpaces(first: Fate, last: Fate): void {
    const source = this.#source;
    const atStart = source.startsLine(first.from);
    const beside = this.#fates[atStart ? last.index + 1 : first.index - 1];
    if (atStart === source.endsLine(last.to) || !beside?.isKept) return;
    const spaces = (atStart ? /^[ \t]+/ : /[ \t]+$/).exec(source.text.slice(beside.start, beside.end))?.[0];
    if (!spaces) return;
    const start = atStart ? beside.start : beside.end - spaces.length;
    // They may lie between two removals.
    if (start === this.#lastBraced) return;
    this.#lastBraced = start;
    this.patches.push({
      start,
      end: start + spaces.length,
      write: (out) => out.write(this.#inBraces(spaces)),
    });
  }

  #inBraces(text: string): string {
    const { quotes } = this.printer.conventions;
    return `{${quote(text, false, checkStyle({ quotes })!.quote)}}`;
  }

  #fillFile(): Patch {
    const source = this.#source;
    const start = source.spaceStart(source.text.length);
    const comment = source.commentBefore(start);
    const write: Patch['write'] = (out) => {
      if (source.text.trim() !== '') out.write(comment && !coversFile(comment) ? '\n' : '\n\n');
      this.#writeItems(out, this.#now, '');
      out.write('\n');
    };
    return { start, end: source.text.length, write };
  }

  #fillEmpty(): boolean {
    const [source, kind, parent] = [this.#source, this.kind, this.path.parent!];
    if (parent.type === 'Program') return this.patches.push(this.#fillFile()) > 0;
    const inside = insideOf(source, parent, this.path.field, this.printer.parsedChildren(parent));
    if (!inside) return false;
    const { end } = inside;
    const start = Math.max(inside.start, source.spaceStart(end));
    const isBraced = source.text[end] === '}' && kind !== 'attributes';
    const isAtLineEnd = /^[}\])]+[;,]?( as const[;,]?)?[ \t]*(\r?\n|$)/.test(
      source.text.slice(end, end + 40),
    );
    const hasLines =
      kind === 'lines' ||
      source.breaksIn(inside.start, end) > 0 ||
      (isBraced && isAtLineEnd && !this.printer.isBare);
    const isPadded = isBraced || kind === 'attributes' || (start > inside.start && kind !== 'children');
    const write: Patch['write'] = (out, shift) => {
      const outer = shifted(source.marginAt(inside.start), shift);
      const margin = hasLines ? outer + this.printer.conventions.level : undefined;
      out.write(hasLines ? `\n${margin}` : isPadded ? ' ' : '');
      this.#writeItems(out, this.#now, margin);
      if (hasLines && this.#endsInSeparator()) out.write(this.#separator);
      if (parent.type !== 'SwitchCase') out.write(hasLines ? `\n${outer}` : isBraced ? ' ' : '');
    };
    return this.patches.push({ start, end, write }) > 0;
  }
}
