// In CommonJS, a default export that is the only export becomes `module.exports` itself. Its declarations
// say so with `export =`, and then have no other exports: the types move into a namespace of its name.
import type * as t from '@babel/types';
import { misplaced, n, NameGenerator, nameIn, topLevelNames, withCommentsOf } from '@jswright/core';

const isDefault = ({ exported }: t.ExportNamedDeclaration['specifiers'][number]): boolean =>
  nameIn(exported) === 'default';

/** Whether a module of JavaScript has a default export and no other. */
export function exportsOnlyDefault({ body }: t.Program): boolean {
  const exports = body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return [true];
    if (node.type === 'ExportNamedDeclaration')
      return node.declaration ? [false] : node.specifiers.map(isDefault);
    return node.type === 'ExportAllDeclaration' ? [false] : [];
  });
  return exports.length === 1 && exports[0];
}

type ExportName = t.Identifier | t.StringLiteral;

const listed = (local: string, exported: ExportName): t.ExportSpecifier =>
  n.exportSpecifier(n.identifier(local), exported);

/** Without a name, it takes the whole module. */
const importSpecifier = (local: string, imported?: ExportName): t.ImportDeclaration['specifiers'][number] =>
  imported
    ? { type: 'ImportSpecifier', imported, local: n.identifier(local) }
    : { type: 'ImportNamespaceSpecifier', local: n.identifier(local) };

const namespaceOf = (name: string, specifiers: t.ExportSpecifier[]): t.TSModuleDeclaration => ({
  type: 'TSModuleDeclaration',
  kind: 'namespace',
  declare: true,
  id: n.identifier(name),
  body: { type: 'TSModuleBlock', body: [n.exportList(specifiers)] },
});

/** The names that declarations export by name, as their statements spell them. */
function exportsIn({ body }: t.Program): ExportName[] {
  const exports = body.filter((node) => node.type === 'ExportNamedDeclaration');
  const inLists = exports.flatMap(({ specifiers }) => specifiers.map(({ exported }) => exported));
  return [...Array.from(topLevelNames(exports).keys(), (name) => n.identifier(name)), ...inLists];
}

/**
 * TypeScript refuses `export *` from a module with `export =`, so its types are listed instead.
 * `assigning` gives the declarations, as they were before, of a module that has one.
 */
export function withoutStars(
  program: t.Program,
  assigning: (specifier: string) => t.Program | undefined,
): t.Program {
  const taken = new Set(['default', ...exportsIn(program).map(nameIn)]);
  const declared = topLevelNames(program.body);
  const names = new NameGenerator((name) => declared.has(name));
  const body = program.body.flatMap((node): t.Statement[] => {
    const { source, specifiers: [first] = [] } = node as t.ExportNamedDeclaration;
    const isStar = node.type === 'ExportAllDeclaration' || first?.type === 'ExportNamespaceSpecifier';
    const target = isStar && assigning(source!.value);
    if (!target) return [node];
    if (first) {
      const typeNames = exportsIn(target).filter((name) => nameIn(name) !== 'default');
      const members = [n.identifier('default'), ...typeNames].map((name) =>
        listed(names.take('_export'), name),
      );
      const imports = members.map(({ local, exported }) => importSpecifier(local.name, exported));
      const name = names.take('_module');
      return [
        { type: 'ImportDeclaration', source: source!, specifiers: imports },
        namespaceOf(name, members),
        withCommentsOf(node, n.exportList([listed(name, first.exported)])),
      ];
    }
    const specifiers = exportsIn(target)
      .filter((name) => !taken.has(nameIn(name)) && taken.add(nameIn(name)))
      .map((name) => n.exportSpecifier(name as t.Identifier, name));
    return [withCommentsOf(node, { ...n.exportList(specifiers), exportKind: 'type', source })];
  });
  return { ...program, body };
}

/** Declarations that have only a default export and types, as those of a `module.exports`. */
export function withExportAssignment(program: t.Program): t.Program {
  const declared = topLevelNames(program.body);
  const names = new NameGenerator((name) => declared.has(name));
  const types: t.ExportSpecifier[] = [];
  let main: string | undefined;
  let hasImportedTypes = false;

  function local(statement: t.Statement, declaration: t.Node): t.Statement {
    const needsDeclare = !/^TS(Interface|TypeAlias|ImportEquals)Declaration$/.test(declaration.type);
    const declared = needsDeclare ? { ...declaration, declare: true } : declaration;
    return withCommentsOf(statement, declared as t.Statement);
  }

  function fromList({ source, specifiers, attributes }: t.ExportNamedDeclaration): t.Statement[] {
    return specifiers.flatMap((specifier) => {
      const own = (specifier as t.ExportSpecifier).local as t.Identifier | undefined;
      const name = source ? names.take('_export') : own!.name;
      if (isDefault(specifier)) main = name;
      else {
        types.push(listed(name, specifier.exported));
        hasImportedTypes ||= (declared.get(name)?.type ?? 'ImportDeclaration') === 'ImportDeclaration';
      }
      const taken = [importSpecifier(name, own)];
      return source ? [{ type: 'ImportDeclaration', source, attributes, specifiers: taken }] : [];
    });
  }

  const body = program.body.flatMap((node): t.Statement[] => {
    if (node.type === 'ExportAllDeclaration') throw typesWithNoPlace();
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node as { declaration: t.Identifier | t.ClassDeclaration };
      if (declaration.type === 'Identifier') {
        main = declaration.name;
        return [];
      }
      main = declaration.id?.name ?? main ?? names.take('_default');
      return [local(node, { ...declaration, id: n.identifier(main) })];
    }
    if (node.type !== 'ExportNamedDeclaration') return [node];
    if (!node.declaration) return fromList(node);
    for (const name of topLevelNames([node]).keys())
      if (!types.some((type) => nameIn(type.exported) === name)) types.push(listed(name, n.identifier(name)));
    return [local(node, node.declaration)];
  });

  const holder = topLevelNames(body).get(main!)?.type;
  if (types.length > 0) {
    // TypeScript takes a namespace that passes on an import for a value, which merges with no variable.
    if (holder === 'ImportDeclaration' || (holder === 'VariableDeclaration' && hasImportedTypes))
      throw typesWithNoPlace();
    body.push(namespaceOf(main!, types));
  }
  return { ...program, body: [...body, { type: 'TSExportAssignment', expression: n.identifier(main!) }] };
}

const typesWithNoPlace = (): Error =>
  misplaced(
    "The default export is this file's only value, so in CommonJS it is `module.exports`, and TypeScript cannot add these exported types to that. Export the value by a name too, or export the types from another file.",
  );
