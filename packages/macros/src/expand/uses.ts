// Finds where a file uses macros and snippets.
import type { NodePath, types as t } from '@babel/core';
import { babelMajor, majorOf, nameIn } from '@jswright/core';
import { attributesOf, importedName, walk } from '@jswright/edit';
import { declarationOf, fault, isType, memberOn, walkPaths } from './paths.js';

export interface MacroUse {
  /** The name, or for `namespace.snippet` all of that. */
  path: NodePath;
  /** The macro module. A snippet has none. */
  from?: string;
  /** The export that was imported. A namespace has none. */
  name?: string;
  /** Whether the file has no other use of this import. */
  isOnly: boolean;
}

export interface MacroUses {
  uses: MacroUse[];
  macroImports: NodePath<t.ImportDeclaration>[];
  /** The specifiers that bring in `snippet`. */
  snippetImports: NodePath[];
}

/** Whether the file spells an import's name only to call it or read a member, so that nothing can hide it. */
function isOnlyUsed({ node: specifier, scope }: NodePath, name: string, references: NodePath[]): boolean {
  const uses = new Set(
    references.filter(({ key }) => /^(callee|tag|object)$/.test(`${key}`)).map(({ node }) => node),
  );
  // Our walk may pass over the nodes of another major.
  let isOnly = majorOf(scope.path) === babelMajor();
  walk([scope.block], (node) => {
    isOnly &&= nameIn(node as t.Identifier) !== name || uses.has(node);
    return node !== specifier;
  });
  return isOnly;
}

function referencesTo(specifier: NodePath): NodePath[] {
  const { name } = (specifier.node as t.ImportSpecifier).local;
  const { referencePaths = [], constantViolations = [] } = specifier.scope.getBinding(name) ?? {};
  // Then the file may need no analysis at all.
  const isPlain = isOnlyUsed(specifier, name, referencePaths);
  const meansIt = (path: NodePath): boolean => declarationOf(path, name)?.node === specifier.node;
  const assignment = constantViolations.find(meansIt);
  if (assignment) throw fault(assignment, 'An import cannot be assigned to.');
  return referencePaths.filter((path) => !path.find(isType) && (isPlain || meansIt(path)));
}

/** Its importers would not be expanded, and their snippets would reach the bundle. */
function refuseSnippetExport(path: NodePath): void {
  const { specifiers = [] } = path.node as t.ExportNamedDeclaration;
  if (!specifiers.some((each) => each.type === 'ExportSpecifier' && each.local.name === 'snippet')) return;
  throw fault(path, "snippet cannot be re-exported. Import it from 'jswright' where you use it.");
}

/** The property of an object literal that has one of these keys. */
function propertyOf(node: t.Node | null | undefined, ...keys: string[]): t.Node | undefined {
  if (node?.type !== 'ObjectExpression') return undefined;
  const isWanted = (each: t.Node): each is t.ObjectProperty =>
    each.type === 'ObjectProperty' && keys.includes(nameIn(each.key as t.Identifier));
  return node.properties.find(isWanted)?.value;
}

/** A bundler would follow `import(path, { with: { type: 'macro' } })`, and ship the macro module. */
export function refuseDynamicImports(program: NodePath<t.Program>, attribute: string): void {
  walkPaths(program, (path) => {
    const { node } = path;
    const isCall = node.type === 'CallExpression' && node.callee.type === 'Import';
    const options = isCall ? node.arguments[1] : node.type === 'ImportExpression' ? node.options : undefined;
    const type = propertyOf(propertyOf(options, 'with', 'assert'), 'type');
    if (type?.type !== 'StringLiteral' || type.value !== attribute) return;
    throw fault(path, 'import() cannot load a macro. Use an import declaration.');
  });
}

export function findUses(program: NodePath<t.Program>, attribute: string): MacroUses {
  const found: MacroUses = { uses: [], macroImports: [], snippetImports: [] };
  program.node.body.forEach((node, index) => {
    const { source, attributes, assertions } = node as t.ImportDeclaration;
    if (!source) return;
    const from = source.value;
    if (from !== 'jswright' && !attributes?.length && !assertions?.length) return;
    const isMacro = attributesOf(node).some(([key, value]) => key === 'type' && value === attribute);
    if (!isMacro && from !== 'jswright') return;
    const path = program.get(`body.${index}`) as NodePath<t.ImportDeclaration>;
    if (!isMacro && node.type !== 'ImportDeclaration') return refuseSnippetExport(path);
    if (node.type !== 'ImportDeclaration') {
      const remedy =
        'Import it, and export its result. Or leave out the attribute here, and let the importer add it.';
      throw fault(path, `A macro cannot be re-exported. ${remedy}`);
    }
    if (isMacro) found.macroImports.push(path);
    for (const specifier of path.get('specifiers')) {
      const name = importedName(specifier.node);
      if (!isMacro && name !== 'snippet' && name !== '*') continue;
      let paths = referencesTo(specifier);
      if (!isMacro && name === '*') {
        paths = paths.map(memberOn).flatMap((member) => (member?.key === 'snippet' ? [member.path] : []));
        if (paths.length === 0) continue;
      }
      if (!isMacro) found.snippetImports.push(specifier);
      const origin = isMacro ? { from, name: name === '*' ? undefined : name } : {};
      for (const each of paths) found.uses.push({ path: each, ...origin, isOnly: paths.length === 1 });
    }
  });
  // Source order puts a call before those in its arguments.
  found.uses.sort((a, b) => (a.path.node.start ?? 0) - (b.path.node.start ?? 0));
  return found;
}
