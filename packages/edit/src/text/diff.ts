// Compares parsed nodes with their snapshot, and gives the patches that make their text say what they say now.
// So it also sees what Babel tidies by itself.
import type * as t from '@babel/types';
import {
  childFields,
  type Fields,
  fieldsOf,
  isExpression,
  type NodePath,
  pathIn,
  startsLikeContinuation,
} from '@jswright/core';
import { clausePatches, isNamed, kindPatches } from './import-patches.js';
import { losesBraces } from './jsx.js';
import { listSyntaxOf } from './list-layout.js';
import { ListPatches } from './list-patches.js';
import { insertion, type Patch } from './output.js';
import type { Printer } from './snapshot.js';

type List = (t.Node | null)[];

const hasNoHoles = (list: List): list is t.Node[] => !list.includes(null);

/** Directives and statements are one list in the text. */
function listIn(fields: Fields, field: string): List {
  const list = (fields[field] ?? []) as List;
  return field === 'body' && fields.directives ? [...(fields.directives as List), ...list] : list;
}

/** `{ a }` and `export { a }` write two children as one. */
const SHORTHANDS: Record<string, [first: string, between: string, second: string] | undefined> = {
  ObjectProperty: ['key', ': ', 'value'],
  ExportSpecifier: ['local', ' as ', 'exported'],
  ImportSpecifier: ['imported', ' as ', 'local'],
};

class Diff {
  readonly #patches: Patch[] = [];
  /** The nodes that keep their place and are yet to be compared. */
  readonly #kept: [t.Node, NodePath][] = [];
  /** From the start of each statement that follows an open one, to the end of that. */
  readonly #junctions = new Map<number, number>();

  constructor(private readonly printer: Printer) {}

  run(roots: t.Node[], rootPath: NodePath): Patch[] {
    const [{ printer }, patches, kept] = [this, this.#patches, this.#kept];
    for (const node of roots) kept.push([node, rootPath]);
    while (kept.length > 0) {
      const [node, path] = kept.pop()!;
      if (!printer.isBare && !printer.tree.changed.has(node) && !printer.tree.copies.has(node)) continue;
      const lengths = [patches.length, kept.length];
      if (this.#patch(node, path)) continue;
      [patches.length, kept.length] = lengths;
      const original = printer.originalOf(node)!;
      const write: Patch['write'] = (out) => printer.emitAgain(out, node, path);
      patches.push({ start: original.start!, end: printer.source.endOf(original), write });
    }
    return patches.flatMap((patch) => this.#guarded(patch));
  }

  /** A patch at the start of a statement may make it continue the one above, if that has no semicolon. */
  #guarded(patch: Patch): Patch[] {
    const above = this.#junctions.get(patch.start);
    if (above === undefined) return [patch];
    if (!this.printer.isBare)
      return patch.write ? [patch, insertion(above, (out) => out.noteOpen())] : [patch];
    if (patch.end === patch.start) return [patch];
    // For a compiler, a semicolon too many does no harm, so one goes before whatever could continue a line.
    const guard = (text: string): string => (text === '' || startsLikeContinuation(text) ? `;${text}` : text);
    return [{ ...patch, write: (out, shift) => out.rewriting(() => patch.write?.(out, shift), guard) }];
  }

  /** Gives false where there is no text to go by. */
  #patch(node: t.Node, path: NodePath): boolean {
    const { printer } = this;
    const [before, now] = [printer.parsedChildren(node), fieldsOf(node)];
    if (node.type === 'JSXExpressionContainer' && losesBraces(printer, node, path)) return false;
    if (node.type.startsWith('Import')) this.#patches.push(...kindPatches(printer, node));
    if (SHORTHANDS[node.type] && this.#spellOut(node, path)) return true;
    return (childFields(node.type) ?? []).every((field) => {
      const [old, held] = [before[field], now[field]];
      if ((!old && !held) || typeof held === 'string' || field === 'directives') return true;
      const inner = pathIn(node, field, path);
      if (Array.isArray(old) || Array.isArray(held))
        return this.#patchList(inner, listIn(before, field), listIn(now, field));
      if (old) this.#patchChild(inner, old, held);
      return Boolean(old);
    });
  }

  /** Writes both children of a shorthand, if it was one and is one no more. */
  #spellOut(node: t.Node, path: NodePath): boolean {
    const { printer } = this;
    const [first, between, second] = SHORTHANDS[node.type]!;
    const [before, now] = [printer.parsedChildren(node), fieldsOf(node)] as Record<string, t.Node>[];
    const { shorthand, computed } = node as t.ObjectProperty;
    const isSame =
      shorthand !== false &&
      [first, second].every((field) => printer.originalOf(now[field]) === before[field]);
    if (isSame || before[first].start !== before[second].start) return false;
    const write: Patch['write'] = (out) => {
      out.write(computed ? '[' : '');
      printer.emit(out, now[first], pathIn(node, first, path));
      out.write(computed ? `]${between}` : between);
      printer.emit(out, now[second], pathIn(node, second, path));
    };
    return this.#patches.push({ start: before[first].start!, end: node.end!, write }) > 0;
  }

  #patchChild(path: NodePath, old: t.Node, now: t.Node | null | undefined): void {
    const { printer } = this;
    const { source } = printer;
    if (now && printer.originalOf(now) === old) return void this.#kept.push([now, path]);
    const { start, end } = source.outer(old);
    if (!now && path.field === 'alternate') {
      const consequent = printer.parsedChildren(path.parent!).consequent as t.Node;
      const write: Patch['write'] = (out) => printer.isOpen(consequent) && out.noteOpen();
      return void this.#patches.push({ start: consequent.end!, end, write });
    }
    if (!now) return void this.#patches.push({ start: source.spaceStart(start), end });
    const isEnclosed = old.extra?.parenthesized === true;
    const write: Patch['write'] = (out) => {
      printer.emit(out, now, path, isEnclosed);
      if (path.field !== 'init' && path.field !== 'left' && printer.isOpen(now)) out.noteOpen();
      // `export default function () {}` needs no semicolon, but a value does.
      if (path.field === 'declaration' && !isExpression(old) && isExpression(now)) out.write(';');
    };
    // A block cannot stand in the parentheses of an arrow function's body.
    if (isEnclosed && now.type === 'BlockStatement') this.#patches.push({ start, end, write });
    else this.#patches.push({ start: old.start!, end: source.endOf(old), write });
  }

  #noteJunctions(old: t.Node[], now: t.Node[]): void {
    const { printer } = this;
    const staying = new Set(now.map((node) => printer.originalOf(node)));
    old.slice(0, -1).forEach((above, index) => {
      if (!above.end || printer.source.text[above.end - 1] === ';') return;
      if (printer.isBare || (staying.has(above) && printer.isOpen(above)))
        this.#junctions.set(old[index + 1].start!, above.end);
    });
  }

  /** An arrow function's only parameter may have no parentheses. */
  #isBareParameter(parent: t.Node, [first, second]: t.Node[]): boolean {
    if (parent.type !== 'ArrowFunctionExpression' || !first || second) return false;
    const { source } = this.printer;
    return first.start === parent.start || source.text[source.previous(first.start!) - 1] !== '(';
  }

  #patchList(path: NodePath, old: List, now: List): boolean {
    const { printer } = this;
    const parent = path.parent!;
    const kind = listSyntaxOf(parent, path.field);
    if (kind === 'lines') this.#noteJunctions(old as t.Node[], now as t.Node[]);
    const isKept = (node: t.Node | null, index: number): boolean =>
      (node && printer.originalOf(node)) === old[index];
    const goesByPosition = !kind || (printer.isBare && kind !== 'lines') || !hasNoHoles(old);
    if (old.length === now.length && (goesByPosition || now.every(isKept))) {
      now.forEach((node, index) => node && this.#patchChild(path, old[index]!, node));
      return true;
    }
    if (!kind || !hasNoHoles(old) || !hasNoHoles(now) || this.#isBareParameter(parent, old)) return false;
    let [before, after] = [old, now];
    if (parent.type === 'ImportDeclaration' && path.field === 'specifiers') {
      this.#patches.push(...clausePatches(printer, path, old, now));
      [before, after] = [old.filter(isNamed), now.filter(isNamed)];
      if (before.length === 0 || after.length === 0) return true;
    }
    const list = new ListPatches(printer, path, kind, before, after);
    if (!list.make()) return false;
    for (const patch of list.patches) this.#patches.push(patch);
    for (const node of list.kept) this.#kept.push([node, path]);
    return true;
  }
}

export const diff = (printer: Printer, nodes: t.Node[], path: NodePath): Patch[] =>
  new Diff(printer).run(nodes, path);
