// A Writer exports a value as `const x = …; export { x as name }`, since x cannot be named until the
// whole program is known. Then the pair is shortened, if it can be.
import type * as t from '@babel/types';
import { describe, nameClash } from '../text/errors.js';
import { withCommentsOf, withoutComments } from '../tree/comments.js';
import { markOf } from '../tree/marks.js';
import { isErased } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import type { NodePath } from '../tree/path.js';
import { exportName, nameIn, topLevelNames, valueNames } from '../scope/modules.js';

/** `export { local as name }`, which `joinExports` folds into the declaration before it if it can. */
export const exportAs = (local: t.Identifier, name: string): t.ExportNamedDeclaration => ({
  ...n.exportList([n.exportSpecifier(local, exportName(name))]),
  extra: { joinable: true },
});

export { exportDefault } from '../tree/nodes.js';

export const isJoinable = (node: t.Node): node is t.ExportNamedDeclaration =>
  node.type === 'ExportNamedDeclaration' && node.extra?.joinable === true;

/** A copy without the notes that were meant for this file. */
function withoutNotes<T extends t.Node>(node: T): T {
  const { extra: { joinable: _joinable, alias: _alias, ...extra } = {}, ...bare } = node;
  return (Object.keys(extra).length > 0 ? { ...bare, extra } : bare) as T;
}

/** A declaration with `export` before it, under its comments. */
export function exportOf(declaration: t.Declaration): t.ExportNamedDeclaration {
  const { extra: _extra, ...bare } = withoutComments(declaration);
  return withCommentsOf(declaration, { ...n.exportList([]), declaration: bare as t.Declaration });
}

/**
 * Shortens the pairs at the top of a program whose names are resolved. It also gives the variables
 * that are now exported themselves.
 */
export function joinExports(
  body: t.Statement[],
  importedNames: string[],
  used: ReadonlySet<string>,
): { body: t.Statement[]; exported: Set<t.Node> } {
  const joined: t.Statement[] = [];
  const exported = new Set<t.Node>();
  let topLevel: Set<string> | undefined;
  const isDeclared = (name: string): boolean =>
    (topLevel ??= new Set([...topLevelNames(body).keys(), ...importedNames])).has(name);
  for (const node of body) {
    const before = joined.at(-1);
    const specifier = isJoinable(node) && (node.specifiers[0] as t.ExportSpecifier);
    const statement = (specifier ? withoutNotes(node) : node) as t.ExportNamedDeclaration;
    const { id, init } = specifier && before?.type === 'VariableDeclaration' ? before.declarations[0] : {};
    if (!specifier || id?.type !== 'Identifier' || id.name !== specifier.local.name) {
      joined.push(statement);
      continue;
    }
    const declaration = withoutNotes(joined.pop() as t.VariableDeclaration);
    // Exporting a variable itself keeps it live. The const stays if other code refers to it.
    if (before!.extra?.alias && init?.type === 'Identifier' && !used.has(id.name) && isDeclared(init.name)) {
      exported.add(init);
      joined.push(withCommentsOf(declaration, { ...statement, specifiers: [{ ...specifier, local: init }] }));
    } else if (nameIn(specifier.exported) === id.name)
      joined.push(withCommentsOf(statement, exportOf(declaration)));
    else joined.push(declaration, statement);
  }
  return { body: joined, exported };
}

/** `export const a2 = 1` becomes `const a2 = 1; export { a2 as a }`. `renamed` has the old spelling for each new one. */
export function exportRenamed(body: t.Statement[], renamed: ReadonlyMap<string, string>): t.Statement[] {
  if (renamed.size === 0) return body;
  const declaredBy = (node: t.Statement): string[] =>
    node.type === 'ExportNamedDeclaration' && node.declaration ? [...topLevelNames([node]).keys()] : [];
  // Overloads and merged declarations are exported once, after the last of them.
  const last = new Map(body.flatMap((node, index) => declaredBy(node).map((name) => [name, index] as const)));
  return body.flatMap((node, index) => {
    const names = declaredBy(node);
    if (!names.some((name) => renamed.has(name))) return node;
    const declaration = withCommentsOf(node, (node as t.ExportNamedDeclaration).declaration!);
    const specifiers = names
      .filter((name) => last.get(name) === index)
      .map((name) => n.exportSpecifier(n.identifier(name), exportName(renamed.get(name) ?? name)));
    return specifiers.length > 0 ? [declaration, n.exportList(specifiers)] : declaration;
  });
}

/** A namespace has no export lists, so there each pair must become one declaration, before names are resolved. */
export function joinInNamespace(block: t.TSModuleBlock, path: NodePath): t.TSModuleBlock {
  if (!block.body.some(isJoinable)) return block;
  const body: t.Statement[] = [];
  const taken = valueNames(block.body);
  for (const node of block.body) {
    const before = body.at(-1);
    if (!isJoinable(node) || before?.type !== 'VariableDeclaration') {
      body.push(node);
      continue;
    }
    const { local, exported } = node.specifiers[0] as t.ExportSpecifier;
    const name = nameIn(exported);
    const [declarator] = before.declarations;
    const { init } = declarator;
    const isItself = init?.type === 'Identifier' && init.name === name && !markOf(init);
    const own = isItself ? body.findIndex((statement) => [...valueNames([statement])].join() === name) : -1;
    body.pop();
    if (own !== -1 && body[own].type !== 'ExportNamedDeclaration')
      body[own] = exportOf(body[own] as t.Declaration);
    else if (markOf(local)?.kind === 'export' && !taken.has(name)) {
      const declarations = [{ ...declarator, id: n.identifier(name) }];
      body.push(withCommentsOf(node, exportOf({ ...before, declarations })));
    } else if (isErased(path)) body.push(withoutNotes(before), withoutNotes(node));
    else {
      throw nameClash(
        `A namespace can export ${describe(name)} only by declaring a variable of that name, which it cannot do here. Choose a name that is free.`,
      );
    }
  }
  return { ...block, body };
}
