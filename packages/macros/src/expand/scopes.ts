// Questions about the user's tree that Babel's scopes do not answer by themselves.
import type * as Babel from '@babel/core';
import type { NodePath, types as t } from '@babel/core';
import { isOperandOf, isTarget, isWrapper } from '@jswright/core';
import { editorAt } from '@jswright/edit';

type FileClass = new (options: object, input: { code: string; ast: t.File }) => Babel.BabelFile;

/** Gives a tree its paths and scopes, outside any transform. Its errors are plain text, for any host to show. */
export function fileFor(
  babel: typeof Babel,
  program: t.Program,
  code = '',
  filename?: string,
): Babel.BabelFile {
  const { File } = babel as unknown as { File: FileClass };
  return new File({ filename, highlightCode: false }, { code, ast: { type: 'File', program } });
}

/** `path` with the parentheses and casts around it. */
export function wrapped(path: NodePath): NodePath {
  while (isWrapper(path.parent)) path = path.parentPath!;
  return path;
}

/** Whether this is a type, which is gone before the code runs. */
export const isType = (path: NodePath): boolean =>
  path.isTSType() ||
  /^TS(Type(?!Assertion)|Interface|ClassImplements)/.test(path.type) ||
  (path.isFlow() && !isWrapper(path.node));

const isMember = (path: NodePath): path is NodePath<t.MemberExpression> =>
  path.type.endsWith('MemberExpression') && path.type !== 'JSXMemberExpression';

/** The `.key` or `['key']` that is read from `path`, if one is. */
export function memberOn(path: NodePath): { path: NodePath; key: string } | undefined {
  const { parentPath, key } = wrapped(path);
  if (key !== 'object' || !isMember(parentPath!)) return undefined;
  const { property, computed } = parentPath.node;
  if (property.type === 'StringLiteral') return { path: parentPath, key: property.value };
  return property.type === 'Identifier' && !computed ? { path: parentPath, key: property.name } : undefined;
}

/** The call or tagged template that runs `path`, if one does. */
export function callOf(path: NodePath): NodePath | undefined {
  const { parentPath, key } = wrapped(path);
  return key === 'tag' || (key === 'callee' && !parentPath!.isNewExpression()) ? parentPath! : undefined;
}

/** Whether `path` is assigned to or deleted. */
export function isWritten(path: NodePath): boolean {
  const own = editorAt(path).tree.pathOf(path.node);
  return isTarget(own) || isOperandOf('delete', own);
}

export const isInside = (path: NodePath, outer: NodePath): boolean =>
  path.find(({ node }) => node === outer.node) !== null;

/** Visits `root` and all below it but types. `visit` returns false to leave out a node's children. */
export function walk(root: NodePath, visit: (path: NodePath) => boolean | void): void {
  // Not Babel's traversal: its skip() would also hide the node from the plugins that run after us.
  const { node } = root;
  if (!node || isType(root) || visit(root) === false) return;
  for (const [key, held] of Object.entries(node)) {
    // A visit below has replaced it.
    if (root.node !== node) return;
    const holdsNodes = Array.isArray(held)
      ? !/^(\w*[cC]omments|range)$/.test(key)
      : typeof held?.type === 'string';
    if (holdsNodes) for (const child of [root.get(key)].flat()) walk(child, visit);
  }
}

/** The name of the variable that `path` reads or assigns to, if it is one. */
export function variableAt(path: NodePath): string | undefined {
  const { name } = path.node as t.Identifier;
  const isVariable = path.isReferencedIdentifier() || ((path as NodePath).isIdentifier() && isWritten(path));
  return isVariable ? name : undefined;
}
