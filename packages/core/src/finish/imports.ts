// Import declarations: those written by hand, and those that `imported` asks for.
import type * as t from '@babel/types';
import { describe, GenerationError } from '../text/errors.js';
import type { ImportMark } from '../tree/marks.js';
import { meaningAt } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import { exportName } from '../scope/modules.js';
import type { NameNode } from '../scope/model.js';
import { compareNames } from '../style/index.js';
import type { PendingName } from './usage.js';

export interface Import extends ImportMark {
  local: string;
}

export interface ImportStyle {
  ascii?: boolean;
  /** Sort the names inside each import that is added. */
  sortImports?: boolean;
}

/** Babel's generator prints specifiers in the order given, and only one order is valid. */
export function inValidOrder(node: t.ImportDeclaration): t.ImportDeclaration[] {
  const [defaults, namespaces, named] = [
    'ImportDefaultSpecifier',
    'ImportNamespaceSpecifier',
    'ImportSpecifier',
  ].map((type) => node.specifiers.filter((specifier) => specifier.type === type));
  const groups = [...namespaces.map((specifier) => [specifier]), ...(named.length > 0 ? [named] : [])];
  defaults.forEach((specifier, index) => (groups[index] = [specifier, ...(groups[index] ?? [])]));
  if (groups.length === 0) return [node];
  const { leadingComments: _leading, trailingComments: _trailing, extra: _extra, ...bare } = node;
  return groups.map((specifiers, index) => ({ ...(index === 0 ? node : bare), specifiers }));
}

function specifier({ name, local }: Import, ascii?: boolean): t.ImportDeclaration['specifiers'][number] {
  if (name === 'default') return { type: 'ImportDefaultSpecifier', local: n.identifier(local) };
  if (name === '*') return { type: 'ImportNamespaceSpecifier', local: n.identifier(local) };
  return { type: 'ImportSpecifier', imported: exportName(name, ascii), local: n.identifier(local) };
}

/** As few declarations as will bring in these imports, in the order of first use. */
export function importDeclarations(
  imports: Import[],
  ascii?: boolean,
  sortsNames = false,
): t.ImportDeclaration[] {
  const groups = new Map<string, Import[]>();
  for (const item of imports) {
    // `import type` cannot mix a default with other specifiers.
    const key = JSON.stringify([item.from, item.attributes, item.type, item.type && item.name === 'default']);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups.values()].flatMap((group) => {
    const { from, attributes, type } = group[0];
    if (sortsNames) group.sort((a, b) => compareNames(a.name, b.name));
    const specifiers = group.map((item) => specifier(item, ascii));
    return inValidOrder({ type: 'ImportDeclaration', specifiers, source: n.escapedString(from, ascii) }).map(
      (declaration) => ({
        ...declaration,
        source: n.escapedString(from, ascii),
        importKind: type ? 'type' : 'value',
        attributes: attributes.map(([key, value]) => ({
          type: 'ImportAttribute',
          key: n.isPlainKey(key) ? n.identifier(key) : n.escapedString(key, ascii),
          value: n.escapedString(value, ascii),
        })),
      }),
    );
  });
}

/** Those written by hand come first: a polyfill must run before what needs it. */
export function withImports(
  body: t.Statement[],
  imports: Import[],
  { ascii, sortImports }: ImportStyle,
): t.Statement[] {
  const isImport = ({ type }: t.Node): boolean => type === 'ImportDeclaration';
  return body.filter(isImport).concat(
    importDeclarations(imports, ascii, sortImports),
    body.filter((node) => !isImport(node)),
  );
}

/** Refuses code that would run a name which compiling takes away. Those in `exported` only pass it on. */
export function checkTypeImports(
  pending: Map<NameNode, PendingName>,
  imports: Import[],
  exported: ReadonlySet<t.Node>,
): void {
  const types = new Set(imports.filter(({ type }) => type).map(({ local }) => local));
  if (types.size === 0) return;
  for (const [node, { mark, path }] of pending) {
    if (mark.kind !== 'import' || !types.has(node.name) || exported.has(node)) continue;
    if (node.type === 'TSTypeParameter') continue;
    if (path.parent === undefined || path.role === 'key' || meaningAt(path) !== 'value') continue;
    throw new GenerationError(
      'misplaced',
      `${describe(mark.name)} is imported from ${describe(mark.from)} as a type, but the code uses it as a value. Leave out \`type: true\`.`,
    );
  }
}
