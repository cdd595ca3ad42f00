// In CommonJS, a default export that is the only export becomes `module.exports` itself. Its declarations
// say so with `export =`, and then have no other exports: the types move into a namespace of its name.
import type * as t from '@babel/types';
import { GenerationError, n, nameIn, NameGenerator, topLevelNames, withCommentsOf } from '@jswright/core';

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

const listed = (local: string, exported: t.Identifier | t.StringLiteral): t.ExportSpecifier => ({
  type: 'ExportSpecifier',
  local: n.identifier(local),
  exported,
});

/** Declarations that have only a default export and types, as those of a `module.exports`. */
export function withExportAssignment(program: t.Program): t.Program {
  const declared = topLevelNames(program.body);
  const names = new NameGenerator((name) => declared.has(name));
  const types: t.ExportSpecifier[] = [];
  let main: string | undefined;
  let hasImportedTypes = false;

  function local(statement: t.Statement, declaration: t.Node): t.Statement {
    const needsDeclare = !/^TS(Interface|TypeAlias|ImportEquals)Declaration$/.test(declaration.type);
    return withCommentsOf(statement, {
      ...declaration,
      ...(needsDeclare && { declare: true }),
    } as t.Statement);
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
      const imported = own
        ? { type: 'ImportSpecifier', imported: own }
        : { type: 'ImportNamespaceSpecifier' };
      const taken = [{ ...imported, local: n.identifier(name) } as t.ImportSpecifier];
      return source ? [{ type: 'ImportDeclaration', source, attributes, specifiers: taken }] : [];
    });
  }

  const body = program.body.flatMap((node): t.Statement[] => {
    if (node.type === 'ExportAllDeclaration') throw typesWithNoPlace();
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node as { declaration: t.Identifier | t.ClassDeclaration };
      if (declaration.type === 'Identifier') return ((main = declaration.name), []);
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
    const list: t.Statement = { type: 'ExportNamedDeclaration', specifiers: types };
    const block: t.TSModuleBlock = { type: 'TSModuleBlock', body: [list] };
    body.push({
      type: 'TSModuleDeclaration',
      kind: 'namespace',
      declare: true,
      id: n.identifier(main!),
      body: block,
    });
  }
  return { ...program, body: [...body, { type: 'TSExportAssignment', expression: n.identifier(main!) }] };
}

const typesWithNoPlace = (): GenerationError =>
  new GenerationError(
    'misplaced',
    "The default export is this file's only value, so in CommonJS it is `module.exports`, and TypeScript cannot add these exported types to that. Export the value by a name too, or export the types from another file.",
  );
