// Finishes a tree for one place in the user's file, and adds the imports that it needs.
import type { NodePath, types as t } from '@babel/core';
import type { Expression } from '@babel/types';
import {
  asExpression,
  finishWithin,
  GenerationError,
  type Import,
  importDeclarations,
  layOut,
} from '@jswright/core';
import type { DumpOptions } from '@jswright/dumper';
import { resultOf } from '../run/results.js';
import { forHost } from './majors.js';
import { declarationOf, isInUse } from './declarations.js';
import type { Move } from './specifiers.js';
import { attributesOf, importedName } from './uses.js';

const programOf = (path: NodePath): NodePath<t.Program> =>
  path.scope.getProgramParent().path as NodePath<t.Program>;

const keyOf = (from: string, name: string, attributes: [string, string][]): string =>
  JSON.stringify([from, name, attributes.toSorted()]);

/** Which value import `name` is at `path`, if it is one. */
function importAt(path: NodePath, name: string): string | undefined {
  const { node, parent } = declarationOf(path, name) ?? {};
  if (parent?.type !== 'ImportDeclaration') return undefined;
  if ([parent, node as t.ImportSpecifier].some(({ importKind }) => (importKind ?? 'value') !== 'value'))
    return undefined;
  return keyOf(parent.source.value, importedName(node!), attributesOf(parent));
}

/** Puts statements below the file's opening imports, and tells Babel what they declare. */
export function addToTop(at: NodePath, statements: t.Statement[]): NodePath[] {
  if (statements.length === 0) return [];
  const program = programOf(at);
  const body = program.get('body');
  const end = body.findIndex((path) => !path.isImportDeclaration());
  const last = body[(end === -1 ? body.length : end) - 1];
  const added: NodePath[] = last
    ? last.insertAfter(statements)
    : program.unshiftContainer('body', statements);
  for (const path of added) program.scope.registerDeclaration(path);
  return added;
}

/** A fresh tree that means the same at `path`, and the import specifiers that were added for it. */
export function fit<T extends t.Node>(
  source: T,
  path: NodePath,
  move: Move = (specifier) => specifier,
  { ascii }: DumpOptions = {},
): { node: T; added: NodePath[] } {
  const reserved = new Set<string>();
  for (;;) {
    // The names of the file's imports are on offer, in the hope that the same import takes them.
    const offered = new Set<string>();
    const { node, imports } = finishWithin(source, {
      ascii,
      isShadowed: (name) => declarationOf(path, name) !== undefined,
      isTaken(name) {
        if (reserved.has(name) || importAt(path, name) === undefined) return isInUse(path, name);
        offered.add(name);
        return false;
      },
    });
    const needed = imports.map((item): Import => ({ ...item, from: move(item.from) }));
    const isPresent = ({ local, from, name, attributes }: Import): boolean =>
      importAt(path, local) === keyOf(from, name, attributes);
    const misused = [...offered].filter(
      (name) => !needed.some((item) => item.local === name && isPresent(item)),
    );
    for (const name of misused) reserved.add(name);
    if (misused.length > 0) continue;

    const missing = needed.filter((item) => !isPresent(item));
    const added = addToTop(path, importDeclarations(missing, ascii)).flatMap(
      (each) => each.get('specifiers') as NodePath[],
    );
    // preset-typescript deletes an import that has no recorded reference.
    for (const { local } of needed) programOf(path).scope.getBinding(local)!.reference(path);
    return { node, added };
  }
}

/**
 * An expression for a value or `Code` that is right at `path`, for your own Babel plugin. It avoids
 * the names in scope there, and adds the imports that it needs to the file.
 */
export function toNode(
  nodePath: { node: unknown; scope: object },
  value: unknown,
  options: DumpOptions = {},
): Expression {
  // Babel 7 has no types of its own, so the signature names none of @babel/core.
  const path = nodePath as NodePath;
  const expression = asExpression(resultOf(value, options).node);
  if (!expression)
    throw new GenerationError('misplaced', 'toNode() makes an expression, but this Code is not one.');
  const { node } = fit(expression, path, undefined, options);
  if (!options.compact) layOut(node);
  return forHost(node, path);
}
