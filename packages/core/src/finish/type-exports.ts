// Under `isolatedModules`, an export must say which of its names are only types. A generator cannot always
// know that of our names, so it is said for them. What was typed by hand stays as it is.
import type * as t from '@babel/types';
import { nameIn, topLevelNames } from '../scope/modules.js';
import { withCommentsOf } from '../tree/comments.js';
import { declaresOnlyTypes } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import { isTypeOnly } from '../tree/top-level.js';
import type { Import } from './imports.js';
import type { Resolved } from './resolve-names.js';
import type { NameUsage } from './usage.js';

/** The top-level spellings that stand for no value. A declaration file may export its own types without saying so. */
function typeNames(body: t.Statement[], imports: Import[], isDeclaration: boolean): Set<string> {
  const types = new Set(imports.filter(({ type }) => type).map(({ local }) => local));
  if (isDeclaration) return types;
  for (const [name, node] of topLevelNames(body)) {
    const specifier =
      node.type === 'ImportDeclaration' && node.specifiers.find(({ local }) => local.name === name);
    if (specifier ? isTypeOnly(node) || isTypeOnly(specifier) : declaresOnlyTypes(node)) types.add(name);
  }
  return types;
}

export function markTypeExports(
  body: t.Statement[],
  resolved: Resolved & { usage: NameUsage },
  isDeclaration: boolean,
): t.Statement[] {
  const { pending, linked, types: syntax } = resolved.usage;
  if (!syntax.has('ExportNamedDeclaration') && !syntax.has('ExportDefaultDeclaration')) return body;
  let types: Set<string> | undefined;
  const isOurs = (node: t.Node): node is t.Identifier =>
    node.type === 'Identifier' && (pending.has(node) || linked.has(node) || resolved.renamed.has(node.name));
  const isType = (node: t.Node): node is t.Identifier =>
    isOurs(node) && (types ??= typeNames(body, resolved.imports, isDeclaration)).has(node.name);

  // A type and a value that share a spelling leave by one specifier.
  const listed = new Set<string>();
  function isRepeat(specifier: t.ExportNamedDeclaration['specifiers'][number]): boolean {
    if (specifier.type !== 'ExportSpecifier' || !isOurs(specifier.local)) return false;
    const key = `${specifier.local.name} ${nameIn(specifier.exported)}`;
    return listed.has(key) || !listed.add(key);
  }

  return body.map((node) => {
    if (node.type === 'ExportDefaultDeclaration' && !isDeclaration && isType(node.declaration)) {
      const list = n.exportList([n.exportSpecifier(node.declaration, n.identifier('default'))]);
      return withCommentsOf(node, { ...list, exportKind: 'type' });
    }
    if (node.type !== 'ExportNamedDeclaration' || node.source || node.declaration || isTypeOnly(node))
      return node;
    const specifiers = node.specifiers.filter((specifier) => !isRepeat(specifier)) as t.ExportSpecifier[];
    const needsWord = (specifier: t.ExportSpecifier): boolean =>
      !isTypeOnly(specifier) && isType(specifier.local);
    if (specifiers.length > 0 && specifiers.every((each) => needsWord(each) && !linked.has(each.local)))
      return { ...node, exportKind: 'type', specifiers };
    const marked = specifiers.map((each) =>
      needsWord(each) ? { ...each, exportKind: 'type' as const } : each,
    );
    return { ...node, specifiers: marked };
  });
}
