// What TypeScript refuses, and Babel's parser does not.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Binding,
  describe,
  isDeclaration,
  nameIn,
  TYPE_KEYWORDS,
  valueNames,
  withoutExport,
} from '@jswright/core';
import { isPredefinedType } from '../template/values/types.js';

interface Fault {
  node: t.Node;
  reason: string;
}

interface Export {
  name: string;
  node: t.Node;
  /** Whether it declares a variable of that name. The parser knows which of those may repeat. */
  declares?: boolean;
}

/** These can merge with whatever else has their name. */
const MERGING = new Set<t.Node['type']>([
  'TSDeclareFunction',
  'TSInterfaceDeclaration',
  'TSModuleDeclaration',
]);

export function exportsOf(node: t.Statement): Export[] {
  if (node.type !== 'ExportNamedDeclaration' && node.type !== 'ExportDefaultDeclaration') return [];
  if (node.declaration && MERGING.has(node.declaration.type)) return [];
  if (node.type === 'ExportDefaultDeclaration') return [{ name: 'default', node }];
  if (node.declaration) return Array.from(valueNames([node]), (name) => ({ name, node, declares: true }));
  return node.specifiers.map((node) => ({ name: nameIn(node.exported), node }));
}

/** The parser looks for these only in JavaScript, since TypeScript lets some declarations share a name. */
export function repeatedExport({ body }: t.Program): Fault | undefined {
  const seen = new Map<string, Export>();
  for (const next of body.flatMap(exportsOf)) {
    const earlier = seen.get(next.name);
    if (earlier && !(earlier.declares && next.declares))
      return { node: next.node, reason: `\`${next.name}\` has already been exported` };
    seen.set(next.name, next);
  }
  return undefined;
}

const ALWAYS_AMBIENT = new Set<t.Node['type']>([
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ImportDeclaration',
  'TSExportAssignment',
  'TSImportEqualsDeclaration',
  'TSInterfaceDeclaration',
  'TSNamespaceExportDeclaration',
  'TSTypeAliasDeclaration',
]);

/** The first statement that a declaration file cannot hold. Inside `declare`, all is declared. */
export function strayIn({ body }: t.Program | t.TSModuleBlock, isDeclared = false): Fault | undefined {
  for (const statement of body) {
    const node = withoutExport(statement);
    const isExported = node !== statement;
    if (
      ALWAYS_AMBIENT.has(node.type) ||
      (isExported && (node.type === 'Identifier' || node.type === 'MemberExpression'))
    )
      continue;
    if (!isDeclaration(node)) return { node, reason: 'A declaration file cannot hold code that runs' };
    if (!isDeclared && !isExported && !(node as t.ClassDeclaration).declare)
      return { node, reason: 'In a declaration file, this needs `declare` or `export`' };
    let inner: t.Node | null | undefined = node;
    while (inner?.type === 'TSModuleDeclaration') inner = inner.body;
    const stray = inner?.type === 'TSModuleBlock' && strayIn(inner, true);
    if (stray) return stray;
  }
  return undefined;
}

const PREDEFINED = [...TYPE_KEYWORDS, 'undefined'].join('|');

/** Only text that has one of these is worth an analysis. */
const MAY_HAVE_FAULT = new RegExp(String.raw`\benum\s|\b(?:interface|type|class)\s+(?:${PREDEFINED})\b`);

function predefinedName({ declarations }: Binding): Fault | undefined {
  const { node } =
    declarations.find(({ kind }) => ['interface', 'alias', 'class', 'enum'].includes(kind)) ?? {};
  return node && isPredefinedType(node.name)
    ? { node, reason: `\`${node.name}\` cannot name a type` }
    : undefined;
}

/** The declarations of an enum merge, so their members share one set of names. */
function repeatedMember({ declarations }: Binding): Fault | undefined {
  const seen = new Set<string>();
  for (const { kind, holder } of declarations) {
    if (kind !== 'enum') continue;
    // Babel 8 keeps the members in a body.
    const { body = holder.node } = holder.node as { body?: t.Node };
    for (const node of (body as t.TSEnumDeclaration).members) {
      const name = nameIn(node.id);
      if (seen.has(name)) return { node, reason: `An enum has two members named ${describe(name)}` };
      seen.add(name);
    }
  }
  return undefined;
}

export function faultInTypes(program: t.Program, text: string): Fault | undefined {
  if (!MAY_HAVE_FAULT.test(text)) return undefined;
  const { bindings, contextUses } = analyzeScopes(program);
  const waits = contextUses.find(
    ({ word, owner }) => (word === 'await' || word === 'yield') && owner?.node.type === 'TSEnumMember',
  );
  if (waits) return { node: waits.node, reason: `An enum's member cannot use \`${waits.word}\`` };
  return bindings.map((binding) => predefinedName(binding) ?? repeatedMember(binding)).find(Boolean);
}
