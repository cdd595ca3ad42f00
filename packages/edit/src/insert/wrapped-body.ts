// Wrapping every function of a file would analyse each nested one once for every function around it. But a
// body that only gets blocks around it means what it meant, so its analysis is kept, and hung below theirs.
import type * as t from '@babel/types';
import { eachChild, isFunction, type NodePath } from '@jswright/core';
import { nodesIn, type Region, type Span, type UserTree } from '../match/user-tree.js';
import type { Pieces } from './pieces.js';

/** No `this`, `return` or `break` belongs to one of these. */
const PLAIN = /^(BlockStatement|TryStatement|IfStatement)$/;

export interface WrappedBody {
  /** The new code alone. */
  region: Region;
  /** To be called once the tree has learnt the region. */
  attach(): void;
}

/** Undefined unless the edit is such a one. `keepsName` says that new code may declare a name without capturing one. */
export function wrappedBody(
  tree: UserTree,
  span: Span,
  roots: t.Node[],
  path: NodePath,
  { moved, sources }: Pieces,
  keepsName: (name: string) => boolean,
): WrappedBody | undefined {
  const [body] = nodesIn(span);
  if (!isFunction(span.parent) || body?.type !== 'BlockStatement' || sources.size > 0 || moved.has(roots[0]))
    return undefined;
  const statements = moved.has(body) ? [body] : body.body;
  const scope = tree.scopeOpenedBy(body);
  const isWhole =
    moved.size === (moved.has(body) ? 1 : statements.length + body.directives.length) &&
    statements.every((node) => moved.has(node));
  if (!scope || statements.length === 0 || !isWhole) return undefined;
  // In a block, a function may clash with a declaration that it shared its name with.
  const bindings = [...(scope.bindings?.values() ?? [])];
  if (
    bindings.some(
      ({ declarations }) => declarations.length > 1 && declarations.some(({ kind }) => kind === 'function'),
    )
  )
    return undefined;

  const region = tree.analyze(roots, path, moved);
  const home = region.standings.get(statements[0])!;
  if (statements.some((node) => region.standings.get(node)!.path !== home.path)) return undefined;
  for (let at = home.path; at !== path; at = at.above!) if (!PLAIN.test(at.parent!.type)) return undefined;
  if (
    !region.bindings.every(
      ({ key }) =>
        keepsName(key as string) &&
        !tree
          .lookUp(scope, key as string, 'any')
          ?.declarations.some(({ scope: own }) => own.closure === scope.closure),
    )
  )
    return undefined;

  function attach(): void {
    for (const node of moved) {
      const above = tree.pathOf(node);
      eachChild(node, (child) => Object.assign(tree.standingOf(child)?.path ?? {}, { above }));
    }
    Object.assign(scope!, { parent: home.scope });
    for (const binding of bindings) {
      const isVar = binding.declarations.some(({ kind }) => kind === 'var');
      if (isVar || !moved.has(body))
        ((isVar ? home.scope.varScope : home.scope).bindings ??= new Map()).set(binding.key, binding);
    }
    if (moved.has(body)) tree.noteWrapped?.(body as t.BlockStatement);
  }
  return { region, attach };
}
