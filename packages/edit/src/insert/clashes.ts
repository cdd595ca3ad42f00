// Which declarations one scope cannot have together.
import type * as t from '@babel/types';
import type { Declaration } from '@jswright/core';
import { realScope } from '../match/analyzed-tree.js';

const TYPES_ONLY = new Set(['interface', 'alias', 'type-parameter']);
const MERGING = new Set(['interface', 'namespace', 'enum']);

function isLexical({ kind, scope, holder }: Declaration): boolean {
  if (kind !== 'function') return /^(let|const|using|class|import|enum)$/.test(kind);
  const home = realScope(scope);
  const isInModule = home.kind === 'program' && (home.node as t.Program).sourceType === 'module';
  return holder.node.type === 'FunctionDeclaration' && (home.kind === 'block' || isInModule);
}

export function clash(a: Declaration, b: Declaration): boolean {
  if (a.kind === b.kind && MERGING.has(a.kind)) return false;
  const [isTypeA, isTypeB] = [a, b].map(({ kind }) => TYPES_ONLY.has(kind));
  if (isTypeA || isTypeB) return (isTypeA && isTypeB) || [a, b].some(({ kind }) => kind === 'import');
  if ([a, b].some(({ kind, holder }) => kind === 'namespace' || holder.node.type === 'TSDeclareFunction'))
    return false;
  return isLexical(a) || isLexical(b);
}

/** Whether a new declaration would clash with another, or become one variable with it, as two `var`s do. */
export const interferes = (added: Declaration, other: Declaration): boolean =>
  clash(added, other) ||
  (!TYPES_ONLY.has(added.kind) && !TYPES_ONLY.has(other.kind) && !MERGING.has(added.kind));
