// What imports and exports have in common: their names, and what the top level declares.
import type * as t from '@babel/types';
import { isValidIdentifier } from '../text/identifiers.js';
import { getBindingIdentifiers, isDeclaration } from '../tree/babel.js';
import type { NodePath } from '../tree/path.js';
import { markOf } from '../tree/marks.js';
import { declaresOnlyTypes } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';

/** Quoted only where it must be: TypeScript refuses the quotes for targets before ES2022. */
export const exportName = (name: string, ascii?: boolean): t.Identifier | t.StringLiteral =>
  isValidIdentifier(name, false) ? n.identifier(name) : n.escapedString(name, ascii);

export const nameIn = (node: t.Identifier | t.StringLiteral): string =>
  node.type === 'Identifier' ? node.name : node.value;

const MODULE_DECLARATIONS = new Set<t.Node['type']>([
  'ImportDeclaration',
  'ExportAllDeclaration',
  'ExportDefaultDeclaration',
  'ExportNamedDeclaration',
]);

export const isModuleDeclaration = ({ type }: t.Node): boolean => MODULE_DECLARATIONS.has(type);

/** The declarations of a program's top level, by their names. Where a name is a value and a type, the value's counts. */
export function topLevelNames(
  body: t.Statement[],
  skip?: (name: t.Identifier) => boolean,
): Map<string, t.Node> {
  const names = new Map<string, t.Node>();
  for (const statement of body) {
    const declaration = 'declaration' in statement ? statement.declaration : statement;
    if (!declaration || !isDeclaration(declaration)) continue;
    const found = Object.values(getBindingIdentifiers(declaration, true, true)).flat();
    const { id } = declaration as t.TSEnumDeclaration;
    if (declaration.type.startsWith('TS') && id?.type === 'Identifier') found.push(id);
    for (const name of found) {
      if (skip?.(name) || markOf(name)) continue;
      if (!names.has(name.name) || !declaresOnlyTypes(declaration)) names.set(name.name, declaration);
    }
  }
  return names;
}

/** The names that these statements declare as values. */
export function valueNames(body: t.Statement[], skip?: (name: t.Identifier) => boolean): Set<string> {
  const values = body.filter((node) => !declaresOnlyTypes(node));
  return new Set(topLevelNames(values, skip).keys());
}

/** Whether this is `declare module "x" { … }`. */
export const isAmbientModule = (node: t.Node | undefined): node is t.TSModuleDeclaration =>
  node?.type === 'TSModuleDeclaration' && node.id.type === 'StringLiteral';

export function isInAmbientModule(path: NodePath): boolean {
  while (path.depth > 2) path = path.above!;
  return path.depth === 2 && isAmbientModule(path.parent);
}
