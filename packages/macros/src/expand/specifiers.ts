// The module paths in a result are written from the macro module's point of view, and must be moved.
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { types as t } from '@babel/core';
import { mapChildren, n, type NodePath, ROOT } from '@jswright/core';

export type Move = (specifier: string) => string;

/** The file that `specifier` names from `folder`. A package's name has none. */
function fileOf(specifier: string, folder: string): string | undefined {
  if (specifier.startsWith('file:')) return fileURLToPath(specifier) + new URL(specifier).search;
  return /^\.\.?(\/|$)/.test(specifier) || isAbsolute(specifier) ? resolve(folder, specifier) : undefined;
}

/** Rewrites paths that start from one folder for a module in another. Without that, they become absolute. */
export const moving =
  (from: string, to: string | undefined): Move =>
  (specifier) => {
    const file = fileOf(specifier, from);
    if (file === undefined) return specifier;
    // A relative path keeps the output the same in any folder.
    const path = (to === undefined ? file : relative(to, file)).replaceAll(sep, '/');
    return /^\.\.(\/|$)/.test(path) || isAbsolute(path) ? path : `./${path}`;
  };

function sourceIn(node: t.Node): t.Node | null | undefined {
  if (node.type !== 'CallExpression') return 'source' in node ? node.source : undefined;
  const { callee } = node;
  const loads = callee.type === 'Import' || (callee.type === 'Identifier' && callee.name === 'require');
  return loads ? node.arguments[0] : undefined;
}

/** A finished tree with the paths that it imports moved, but for those that a macro's caller wrote. */
export function moveSpecifiers<T extends t.Node>(tree: T, move: Move): T {
  function visit(node: t.Node, path: NodePath): t.Node {
    const isPath = node.type === 'StringLiteral' && path.parent && sourceIn(path.parent) === node;
    return isPath && !('caller' in node)
      ? { ...node, ...n.string(move(node.value)) }
      : mapChildren(node, path, visit);
  }
  return visit(tree, ROOT) as T;
}
