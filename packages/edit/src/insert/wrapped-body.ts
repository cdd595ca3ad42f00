// Wrapping every function of a file would analyse each nested one once for every function around it. But a
// body that only gets blocks around it means what it meant, so its analysis is kept, and hung below theirs.
import { type Binding, eachChild, isFunction } from '@jswright/core';
import type { Region } from '../match/analyzed-tree.js';
import type { Arrival } from './hygiene.js';

/** No `this`, `return` or `break` belongs to one of these. */
const PLAIN = /^(BlockStatement|TryStatement|IfStatement)$/;

interface WrappedBody {
  /** The new code alone. */
  region: Region;
  /** To be called once the tree has learnt the region. */
  attach(): void;
}

/** In a block, a function may clash with a declaration that it shared its name with. */
const sharesFunctionName = ({ declarations }: Binding): boolean =>
  declarations.length > 1 && declarations.some(({ kind }) => kind === 'function');

/** Undefined unless the edit is such a one. */
export function wrappedBody(arrival: Arrival): WrappedBody | undefined {
  const { tree, names, roots, path, pieces, finished } = arrival;
  const { moved, sources } = pieces;
  const body = path.field === 'body' && isFunction(path.parent!) ? path.parent.body : undefined;
  if (body?.type !== 'BlockStatement' || sources.size > 0 || moved.has(roots[0])) return undefined;
  const statements = moved.has(body) ? [body] : body.body;
  const scope = tree.scopeOpenedBy(body);
  const isWhole =
    moved.size === (moved.has(body) ? 1 : statements.length + body.directives.length) &&
    statements.every((node) => moved.has(node));
  const bindings = [...(scope?.bindings?.values() ?? [])];
  if (!scope || statements.length === 0 || !isWhole || bindings.some(sharesFunctionName)) return undefined;

  const region = tree.analyze(roots, path, moved);
  const home = region.standings.get(statements[0])!;
  if (statements.some((node) => region.standings.get(node)!.path !== home.path)) return undefined;
  for (let at = home.path; at !== path; at = at.above!) if (!PLAIN.test(at.parent!.type)) return undefined;
  const mayCapture = (name: string): boolean =>
    (tree.isTaken(name) && !names.isFixed(name, finished)) ||
    Boolean(
      tree.lookUp(scope, name, 'any')?.declarations.some((each) => each.scope.closure === scope.closure),
    );
  if (region.bindings.some(({ key }) => mayCapture(key as string))) return undefined;

  const attach = (): void => {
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
    if (moved.has(body)) tree.noteWrapped?.(body);
  };
  return { region, attach };
}
