// Babel's parser looks for a name that is exported twice only in JavaScript, since TypeScript
// lets some declarations share one.
import type * as t from '@babel/types';
import { nameIn, valueNames } from '@jswright/core';

interface Export {
  name: string;
  node: t.Node;
  /** Whether it declares a variable of that name. The parser knows which of those may repeat. */
  declares?: boolean;
}

/** These can merge with whatever else has their name. */
const MERGING = new Set<t.Node['type']>([
  'TSDeclareFunction',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
]);

export function exportsOf(node: t.Statement): Export[] {
  if (node.type !== 'ExportNamedDeclaration' && node.type !== 'ExportDefaultDeclaration') return [];
  if (node.declaration && MERGING.has(node.declaration.type)) return [];
  if (node.type === 'ExportDefaultDeclaration') return [{ name: 'default', node }];
  if (node.declaration) return Array.from(valueNames([node]), (name) => ({ name, node, declares: true }));
  return node.specifiers.map((node) => ({ name: nameIn(node.exported), node }));
}

/** The first export of a name that an earlier one has taken. */
export function repeatedExport({ body }: t.Program): Export | undefined {
  const seen = new Map<string, Export>();
  for (const next of body.flatMap(exportsOf)) {
    const earlier = seen.get(next.name);
    if (earlier && !(earlier.declares && next.declares)) return next;
    seen.set(next.name, next);
  }
  return undefined;
}
