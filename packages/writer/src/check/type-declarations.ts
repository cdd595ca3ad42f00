// Declarations of types that TypeScript refuses, and Babel's parser does not.
import type * as t from '@babel/types';
import { analyzeScopes, type Binding, describe, nameIn, TYPE_KEYWORDS } from '@jswright/core';
import { isPredefinedType } from '../template/values/types.js';

interface TypeFault {
  node: t.Node;
  reason: string;
}

const PREDEFINED = [...TYPE_KEYWORDS, 'undefined'].join('|');

/** Only text that has one of these is worth an analysis. */
const MAY_HAVE_FAULT = new RegExp(String.raw`\benum\s|\b(?:interface|type|class)\s+(?:${PREDEFINED})\b`);

function predefinedName({ declarations }: Binding): TypeFault | undefined {
  const { node } =
    declarations.find(({ kind }) => ['interface', 'alias', 'class', 'enum'].includes(kind)) ?? {};
  return node && isPredefinedType(node.name)
    ? { node, reason: `\`${node.name}\` cannot name a type` }
    : undefined;
}

/** The declarations of an enum merge, so their members share one set of names. */
function repeatedMember({ declarations }: Binding): TypeFault | undefined {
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

export function faultInTypes(program: t.Program, text: string): TypeFault | undefined {
  if (!MAY_HAVE_FAULT.test(text)) return undefined;
  const { bindings } = analyzeScopes(program);
  return bindings.map((binding) => predefinedName(binding) ?? repeatedMember(binding)).find(Boolean);
}
