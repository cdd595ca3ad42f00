// The paths by which a project's files import each other, and the modules around them.
import { posix } from 'node:path';
import type * as t from '@babel/types';
import { dataMarkOf, mapChildren, n, type NodePath, ROOT } from '@jswright/core';
import { stringIn } from '@jswright/edit';
import { badPath } from '../errors.js';
import { type Extension, importPath, isCodePath } from '../languages.js';

/** The way from the file at `from` to the path `to`, as an import spells it. */
function relative(from: string, to: string): string {
  // `posix.relative` would read the working folder for a path that leaves the project's.
  const [here, there] = [from.split('/').slice(0, -1), to.split('/')];
  let shared = 0;
  while (shared < there.length - 1 && here[shared] === there[shared]) shared++;
  const up = '../'.repeat(here.length - shared);
  const way = up + there.slice(shared).join('/');
  return way.startsWith('../') ? way : `./${way}`;
}

/** The specifier with which the file at `from` imports the one at `to`. */
export function specifierOf(from: string, to: string, extension: Extension): string {
  const specifier = relative(from, isCodePath(to) ? importPath(to, extension) : to);
  if (!/[#%]/.test(specifier)) return specifier;
  throw badPath(
    to,
    'cannot be imported, since Node reads # and % as parts of a URL, and TypeScript does not. Rename it.',
  );
}

/** What may follow the stem of a specifier in the name of its file, by the specifier's own ending. */
const SOURCE_ENDINGS: Record<string, string[]> = {
  '.js': ['.js', '.ts', '.tsx', '.d.ts'],
  '.jsx': ['.jsx', '.tsx'],
  '.mjs': ['.mjs', '.mts', '.d.mts'],
  '.cjs': ['.cjs', '.cts', '.d.cts'],
};
const IMPLIED_ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.d.ts'];

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** The paths of the files that a relative specifier in the file at `from` may name, if it leaves out their extension. */
export function pathsImpliedBy(specifier: string, from: string): string[] {
  const path = posix.join(posix.dirname(from), specifier);
  return [path, posix.join(path, 'index')].flatMap((stem) => IMPLIED_ENDINGS.map((own) => stem + own));
}

/** The paths of all the files that a specifier may name, likeliest first. */
export function pathsNamedBy(specifier: string, from: string): string[] {
  if (!isRelative(specifier)) return [];
  const path = posix.join(posix.dirname(from), specifier);
  const ending = posix.extname(path);
  const sources = SOURCE_ENDINGS[ending]?.map((own) => path.slice(0, -ending.length) + own);
  return sources ?? [path, ...pathsImpliedBy(specifier, from)];
}

/** `a.b.c`, for a callee of that form. */
function dottedName(node: t.Node | undefined): string | undefined {
  if (node?.type === 'Import') return 'import';
  if (node?.type === 'MetaProperty') return `${node.meta.name}.${node.property.name}`;
  if (node?.type !== 'MemberExpression') return (node as t.Identifier | undefined)?.name;
  return node.computed ? undefined : `${dottedName(node.object)}.${dottedName(node.property)}`;
}

const LOADERS = new Set<string | undefined>(['import', 'import.meta.resolve', 'require', 'require.resolve']);

/** Whether the string that stands here is the path of a module. */
function isSpecifier(node: t.Node, { parent, field, above }: NodePath): boolean {
  switch (parent?.type) {
    case 'CallExpression':
      return node === parent.arguments[0] && LOADERS.has(dottedName(parent.callee));
    case 'NewExpression':
      return dottedName(parent.callee) === 'URL' && dottedName(parent.arguments[1]) === 'import.meta.url';
    case 'TSLiteralType':
      return above!.field === 'argument' || above!.field === 'source';
    case 'TSImportType':
    case 'TSModuleDeclaration':
    case 'TSExternalModuleReference':
      return true;
    default:
      return field === 'source';
  }
}

/**
 * A finished program, of the file at `from`, that imports the outputs of its own kind. `outputOf` gives
 * the path of that output for a generated source file, and undefined for any other path.
 */
export function retarget(
  program: t.Program,
  from: string,
  outputOf: (source: string) => string | undefined,
  ascii?: boolean,
): t.Program {
  function change(node: t.Node, path: NodePath): t.Node {
    const specifier = stringIn(node);
    if (!specifier) return dataMarkOf(node) ? node : mapChildren(node, path, change);
    const output = isSpecifier(node, path) && pathsNamedBy(specifier, from).map(outputOf).find(Boolean);
    if (!output) return node;
    const { quasis: _quasis, expressions: _expressions, ...rest } = node as t.TemplateLiteral;
    const literal = n.escapedString(relative(from, output), ascii);
    return { ...rest, ...literal, extra: { ...node.extra, ...literal.extra } };
  }
  return mapChildren(program, ROOT, change);
}
