// Removes the imports and constants that only build-time code used, so that a browser bundle does not
// ask for `node:fs`.
import type { NodePath, types as t } from '@babel/core';
import { declarationOf, variableAt, walkPaths } from './paths.js';

const isExported = (path: NodePath): boolean =>
  (path.isVariableDeclarator() ? path.parentPath : path).parent.type.startsWith('Export');

/** Removes those of `candidates` that the rest of the program does not lead to. */
export function prune(program: NodePath<t.Program>, candidates: Set<NodePath>): void {
  const unused = new Map(
    [...candidates].filter((path) => path.node && !isExported(path)).map((path) => [path.node, path]),
  );
  if (unused.size === 0) return;
  const present = new Set<t.Node>();
  const visit = (root: NodePath): void =>
    walkPaths(root, (path) => {
      if (unused.has(path.node)) return !present.add(path.node);
      const name = variableAt(path);
      const declaration = name === undefined ? undefined : declarationOf(path, name);
      if (declaration && unused.delete(declaration.node)) visit(declaration);
    });
  visit(program);

  for (const [node, path] of unused) {
    if (!present.has(node)) continue;
    const { parent, parentPath } = path;
    // An import without specifiers would still load the module.
    if (parent.type === 'ImportDeclaration' && parent.specifiers.length === 1) parentPath!.remove();
    else path.remove();
  }
}
