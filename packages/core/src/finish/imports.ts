// Import declarations: those written by hand, and those that `imported` asks for.
import type * as t from '@babel/types';
import { describe, misplaced } from '../text/errors.js';
import type { ImportMark } from '../tree/marks.js';
import { meaningAt } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import { exportName } from '../scope/modules.js';
import type { NameNode } from '../scope/model.js';
import { compareNames } from '../style/index.js';
import type { PendingName } from './usage.js';
import { withoutComments } from '../tree/comments.js';
import { append } from '../text/maps.js';
import { isImport } from '../tree/top-level.js';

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
  const ofType = (wanted: string): typeof node.specifiers =>
    node.specifiers.filter(({ type }) => type === wanted);
  const [defaults, named] = [ofType('ImportDefaultSpecifier'), ofType('ImportSpecifier')];
  const groups = ofType('ImportNamespaceSpecifier').map((specifier) => [specifier]);
  if (named.length > 0) groups.push(named);
  defaults.forEach((specifier, index) => (groups[index] = [specifier, ...(groups[index] ?? [])]));
  if (groups.length === 0) return [node];
  const { extra: _extra, ...bare } = withoutComments(node);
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
    append(groups, key, item);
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
  const added = importDeclarations(imports, ascii, sortImports);
  return [...body.filter(isImport), ...added, ...body.filter((node) => !isImport(node))];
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
    throw misplaced(
      `${describe(mark.name)} is imported from ${describe(mark.from)} as a type, but the code uses it as a value. Leave out \`type: true\`.`,
    );
  }
}
