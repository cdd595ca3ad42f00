// What TypeScript refuses in a .d.ts file, and Babel's parser does not.
import type * as t from '@babel/types';
import { isDeclaration, withoutExport } from '@jswright/core';

const ALWAYS_AMBIENT = new Set<t.Node['type']>([
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSNamespaceExportDeclaration',
  'TSTypeAliasDeclaration',
]);

/** The first statement that a declaration file cannot hold. Inside `declare`, all is declared. */
export function strayIn(
  { body }: t.Program | t.TSModuleBlock,
  isDeclared = false,
): { node: t.Node; reason: string } | undefined {
  for (const statement of body) {
    const node = withoutExport(statement);
    const isExported = node !== statement;
    if (
      ALWAYS_AMBIENT.has(node.type) ||
      (isExported && (node.type === 'Identifier' || node.type === 'MemberExpression'))
    )
      continue;
    if (!isDeclaration(node)) return { node, reason: 'A declaration file cannot hold code that runs' };
    if (!isDeclared && !isExported && !(node as t.ClassDeclaration).declare)
      return { node, reason: 'In a declaration file, this needs `declare` or `export`' };
    let inner: t.Node | null | undefined = node;
    while (inner?.type === 'TSModuleDeclaration') inner = inner.body;
    const stray = inner?.type === 'TSModuleBlock' && strayIn(inner, true);
    if (stray) return stray;
  }
  return undefined;
}
