// A name that cannot be chosen until the whole program is known is an Identifier with a mark in its
// `extra`. Marks are plain data, so they pass between threads and between installed copies.
import type * as t from '@babel/types';

export interface ImportMark {
  kind: 'import';
  name: string;
  from: string;
  /** `from` is a path from a project's folder, which each file spells from its own place. */
  inProject?: boolean;
  /** Its local name does not come from `name`, but from `as` or from the module's. */
  isRenamed?: boolean;
  type: boolean;
  attributes: [string, string][];
}

/** A name that is exported under exactly its own spelling, one for each mark object. */
export interface NamedMark {
  kind: 'named';
  /** What the spelling was made from, for errors. */
  text: string;
  /** Whether it takes a number where an earlier declaration has its spelling. */
  numbered: boolean;
}

/** A new name, one for each mark object, that brings its declaration into each program that uses it. */
export interface HelperMark {
  kind: 'helper';
  /** An unfinished statement, or a Program of several. It is made when first read, so helpers can use each other. */
  readonly declaration: t.Statement | t.Program;
  /** The major of Babel whose shape the declaration has. */
  major: 7 | 8;
}

export type Mark =
  | ImportMark
  | NamedMark
  | HelperMark
  /** The global of this name, whatever the program declares. */
  | { kind: 'global' }
  /** A new name, one for each mark object. Those with `first` choose before the others. */
  | { kind: 'unique'; hint?: string; first?: boolean }
  /** Exactly this name, unless the program's top level declares it already. */
  | { kind: 'export' };

export const markOf = (node: t.Node): Mark | undefined => node.extra?.jswright as Mark | undefined;

export const marked = (name: string, mark: Mark): t.Identifier => ({
  type: 'Identifier',
  name,
  extra: { jswright: mark },
});

export const globalName = (name: string): t.Identifier => marked(name, { kind: 'global' });

/** What the identifiers of one Variable share, and no others. Unlike a marked name, it has its spelling already. */
export const variableOf = (node: t.Node): object | undefined => node.extra?.variable as object | undefined;

/** What ties a name to the declaration that it was made for. A name without it goes by its spelling. */
export function identityOf(node: t.Node): object | undefined {
  const mark = markOf(node);
  if (!mark) return variableOf(node);
  return mark.kind === 'import' || mark.kind === 'global' ? undefined : mark;
}
