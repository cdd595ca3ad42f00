// Import and export declarations.
import type * as t from '@babel/types';
import { getBindingIdentifiers, isDeclaration } from '../tree/babel.js';
import { withCommentsOf } from '../tree/comments.js';
import { markOf } from '../tree/marks.js';
import * as n from '../tree/nodes.js';
import { repairImport } from './repair.js';
import type { Import } from './settle.js';

export const exportName = (name: string, ascii?: boolean): t.Identifier | t.StringLiteral =>
  n.isPlainKey(name) ? n.identifier(name) : n.escapedString(name, ascii);

export const nameIn = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

function specifier({ name, local }: Import, ascii?: boolean): t.ImportDeclaration['specifiers'][number] {
  if (name === 'default') return { type: 'ImportDefaultSpecifier', local: n.identifier(local) };
  if (name === '*') return { type: 'ImportNamespaceSpecifier', local: n.identifier(local) };
  return { type: 'ImportSpecifier', imported: exportName(name, ascii), local: n.identifier(local) };
}

/** As few declarations as will bring in these imports, in the order of first use. */
export function importDeclarations(imports: Import[], ascii?: boolean): t.ImportDeclaration[] {
  const groups = new Map<string, Import[]>();
  for (const item of imports) {
    // `import type` cannot mix a default with other specifiers.
    const key = JSON.stringify([item.from, item.attributes, item.type, item.type && item.name === 'default']);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].flatMap((group) => {
    const { from, attributes, type } = group[0];
    const specifiers = group.map((item) => specifier(item, ascii));
    return repairImport({ type: 'ImportDeclaration', specifiers, source: n.escapedString(from, ascii) }).map(
      (declaration) => ({
        ...declaration,
        source: n.escapedString(from, ascii),
        importKind: type ? 'type' : 'value',
        attributes: attributes.map(([key, value]) => ({
          type: 'ImportAttribute',
          key: exportName(key, ascii),
          value: n.escapedString(value, ascii),
        })),
      }),
    );
  });
}

/** `export { local as name }`, which `joinExports` folds into the declaration before it if it can. */
export const exportAs = (local: t.Identifier, name: string): t.ExportNamedDeclaration => ({
  type: 'ExportNamedDeclaration',
  specifiers: [{ type: 'ExportSpecifier', local, exported: exportName(name) }],
  extra: { joinable: true },
});

export const exportDefault = (
  declaration: t.ExportDefaultDeclaration['declaration'],
): t.ExportDefaultDeclaration => ({
  type: 'ExportDefaultDeclaration',
  declaration,
});

/** The declarations of a program's top level, by the names that they declare. */
export function topLevelNames(
  body: t.Statement[],
  skip?: (name: t.Identifier) => boolean,
): Map<string, t.Node> {
  const names = new Map<string, t.Node>();
  for (const statement of body) {
    const declaration = 'declaration' in statement ? statement.declaration : statement;
    if (!declaration || !isDeclaration(declaration)) continue;
    if (declaration.type.startsWith('TS') && 'id' in declaration && declaration.id?.type === 'Identifier') {
      names.set(declaration.id.name, declaration);
    }
    for (const found of Object.values(getBindingIdentifiers(declaration, true, true))) {
      for (const name of found) if (!skip?.(name) && !markOf(name)) names.set(name.name, declaration);
    }
  }
  return names;
}

/** Shortens each `const x = …; export { x as name }` that `exportAs` ended, now that names are known. */
export function joinExports(
  body: t.Statement[],
  imports: Import[],
  used: ReadonlySet<string>,
): t.Statement[] {
  const joined: t.Statement[] = [];
  let topLevel: Set<string> | undefined;
  const isVariable = (name: string): boolean =>
    (topLevel ??= new Set([...topLevelNames(body).keys(), ...imports.map(({ local }) => local)])).has(name);
  for (const statement of body) {
    const before = joined.at(-1);
    joined.push(statement);
    if (statement.type !== 'ExportNamedDeclaration' || !statement.extra?.joinable) continue;
    delete statement.extra;
    const specifier = statement.specifiers[0] as t.ExportSpecifier;
    if (before?.type !== 'VariableDeclaration') continue;
    const [{ id, init }] = before.declarations;
    if (id.type !== 'Identifier' || id.name !== specifier.local.name) continue;

    const isAlias = before.extra?.alias && init?.type === 'Identifier';
    delete before.extra;
    // Exporting a variable itself keeps it live. The const stays if other code refers to it.
    if (isAlias && !used.has(id.name) && isVariable(init.name)) {
      specifier.local = init;
      joined.splice(-2, 2, withCommentsOf(before, statement));
    } else if (nameIn(specifier.exported) === id.name) {
      const { leadingComments: _comments, ...declaration } = before;
      joined.splice(-2, 2, withCommentsOf(before, { ...statement, specifiers: [], declaration }));
    }
  }
  return joined;
}
