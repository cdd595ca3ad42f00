import type * as t from '@babel/types';
import type { Located } from './path.js';

/** The statement that holds a node, in a tree whose root is a program. */
export function topStatementOf({ node, path }: Located): t.Statement {
  for (; path.depth > 1; path = path.above!) node = path.parent!;
  return node as t.Statement;
}

export const isImport = ({ type }: t.Node): boolean => type === 'ImportDeclaration';

/** What a statement declares, with or without `export` before it. */
export const withoutExport = (statement: t.Node): t.Node =>
  ('declaration' in statement && statement.declaration) || statement;

/** Whether an import, an export or one of their specifiers says `type`. */
export const isTypeOnly = (node: t.Node): boolean =>
  (node as t.ImportSpecifier).importKind === 'type' || (node as t.ExportSpecifier).exportKind === 'type';
