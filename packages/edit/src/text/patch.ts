// What the parts of the reprinter share.
import type * as t from '@babel/types';
import type { NodePath } from '@jswright/core';
import type { TextOutput, Shift } from './output.js';
import type { Children, Conventions } from './snapshot.js';
import type { SourceText, TextRange } from './source-text.js';

/** A range of the source that gives way to what `write` writes. */
export interface Patch extends TextRange {
  write?(out: TextOutput, shift: Shift | undefined): void;
}

export interface Printer {
  source: SourceText;
  conventions: Conventions;
  /** Whether the text is for a compiler: it gets no style, and a statement that goes leaves its line and comments. */
  isBare: boolean;
  /** The parsed node whose text a node has, if it has one. */
  originalOf(node: t.Node): t.Node | undefined;
  /** The children that such a node had. */
  parsedChildren(node: t.Node): Children;
  /** The parsed node in whose place a node was put. */
  replacedBy(node: t.Node): t.Node | undefined;
  /** Whether a new item belongs with the one after it. */
  leansOnNext(node: t.Node): boolean;
  /** Writes any node. `replaced` is the node whose text it takes the place of, within that one's parentheses. */
  emit(out: TextOutput, node: t.Node, path: NodePath, replaced?: t.Node): void;
}

const NEED_SEMICOLONS =
  /^((Expression|Return|Throw|Break|Continue|Debugger)Statement|Directive|(Variable|Import|Export\w+|TSTypeAlias|TSImportEquals)Declaration|TSDeclare\w+|TSExportAssignment|Class\w*Property)$/;

/** Whether a statement's or a member's text ends where a semicolon could be, and has none. */
export function isOpen(printer: Printer, node: t.Node): boolean {
  const { alternate, consequent, body, declaration } = node as unknown as Record<string, t.Node | undefined>;
  const last =
    node.type.endsWith('Statement') && node.type !== 'DoWhileStatement'
      ? (alternate ?? consequent ?? body)
      : declaration;
  if (last && /(Statement|Declaration)$/.test(last.type ?? '')) return isOpen(printer, last);
  if (!NEED_SEMICOLONS.test(node.type)) return false;
  const original = printer.originalOf(node);
  if (!original) return !printer.isBare && !printer.conventions.semicolons;
  return endOf(printer.source, original) !== original.end || printer.source.text[original.end! - 1] !== ';';
}

/** Where a node's own text ends. In `a\n;[b] = c`, the parser gives `a` the semicolon that was typed for the next line. */
export function endOf(source: SourceText, node: t.Node): number {
  const last = node.end! - 1;
  const isLent =
    source.text[last] === ';' && last > node.start! && source.startsLine(last) && !source.endsLine(last + 1);
  return isLent ? source.previous(last) : node.end!;
}
