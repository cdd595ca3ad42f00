// A name that cannot be chosen until the whole program is known is an Identifier with a mark in its
// `extra`. Marks are plain data, so they pass between threads and between installed copies.
import type * as t from '@babel/types';

export interface ImportMark {
  kind: 'import';
  name: string;
  from: string;
  type: boolean;
  attributes: [string, string][];
}

export type Mark =
  | ImportMark
  /** The global of this name, whatever the program declares. */
  | { kind: 'global' }
  /** A new name, one for each mark object. Those with `first` choose before the others. */
  | { kind: 'unique'; first?: boolean }
  /** Exactly this name, unless the program's top level declares it already. */
  | { kind: 'export' };

export const markOf = (node: t.Node): Mark | undefined => node.extra?.jswright as Mark | undefined;

export const marked = (name: string, mark: Mark): t.Identifier => ({
  type: 'Identifier',
  name,
  extra: { jswright: mark },
});

export const globalName = (name: string): t.Identifier => marked(name, { kind: 'global' });
