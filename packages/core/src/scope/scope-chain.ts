// Tells the scope of each path. Paths come in source order, so only the way to the latest one is kept,
// and a scope is made only when something inside it is asked for.
import type * as t from '@babel/types';
import type { NodePath } from '../tree/path.js';
import type { Scope, ScopeKind } from './model.js';
import { SCOPE_OPENERS, type ScopeOpener } from './openers.js';

/** One step on that way. */
interface Level {
  path: NodePath;
  scope: Scope;
  opener: ScopeOpener | undefined;
  /** The scope around the path's parent, and the one that it opens. */
  outer: Scope;
  inner: Scope | undefined;
}

export type OpenScope = (kind: ScopeKind, node: t.Node, path: NodePath, parent: Scope) => Scope;

export class ScopeChain {
  /** By depth. Those from `#length` on are stale, and are used again. */
  readonly #levels: Level[];
  #length: number;
  readonly #root: Level;
  readonly #steps: NodePath[] = [];
  readonly #open: OpenScope;

  constructor(top: Scope, open: OpenScope) {
    this.#root = { path: top.path, scope: top, opener: undefined, outer: top, inner: undefined };
    this.#length = top.path.depth + 1;
    this.#levels = new Array<Level>(this.#length).fill(this.#root);
    this.#open = open;
  }

  /** Says that another node starts at this depth. Only so can a node that a list holds twice get two scopes. */
  startNode(depth: number): void {
    if (this.#length > depth + 1) this.#length = depth + 1;
  }

  scopeAt(path: NodePath): Scope {
    const levels = this.#levels;
    const steps = this.#steps;
    for (let at = path; at.depth >= this.#length || levels[at.depth].path !== at; at = at.above!)
      steps.push(at);
    while (steps.length > 0) this.#descend(steps.pop()!);
    return levels[path.depth].scope;
  }

  #descend(path: NodePath): void {
    const { depth, field } = path;
    const [parent, above] = [path.parent!, path.above!];
    const around = this.#levels[depth - 1].scope;
    const level = (this.#levels[depth] ??= { ...this.#root });
    if (depth >= this.#length || level.path.parent !== parent) {
      const { type } = parent;
      level.opener = SCOPE_OPENERS.get(type);
      level.outer =
        type === 'FunctionExpression' && parent.id ? this.#open('name', parent, above, around) : around;
      level.inner = undefined;
    }
    const { opener, outer } = level;
    const kind = above.role === 'body' ? 'body' : opener?.kind;
    if (opener && !opener.outside.includes(field))
      level.scope = level.inner ??= this.#open(kind!, parent, above, outer);
    // A parameter's decorator runs with the class, where the parameters are not in scope.
    else level.scope = field === 'decorators' && above.role === 'binding' ? (outer.parent ?? outer) : outer;
    level.path = path;
    this.#length = depth + 1;
  }
}
