// In most code, printing has work to do only inside objects and arrays. A walk of its own to find them
// would add half to its time, so the finishing walk notes them as it passes.
import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';

/** Outside these and dumped data, a tree without comments or blank lines is printed as it is. */
export const LAYOUT_ROOT_TYPES: ReadonlySet<string> = new Set<t.Node['type']>([
  'ArrayExpression',
  'ObjectExpression',
  'ObjectPattern',
  'TSTypeLiteral',
  'OptionalCallExpression',
]);

export interface LayoutRoot {
  node: t.Node;
  /** Whether anything inside it needs preparing too. */
  holdsMore: boolean;
}

/** Those of the tree that was finished last. In a WeakMap, each tree would outlive several garbage collections. */
let latest: { tree: t.Node; roots: readonly LayoutRoot[] } | undefined;

/** The outermost of them in a tree that was just finished, if that is all there is to prepare. It answers once. */
export function takeLayoutRoots(tree: t.Node): readonly LayoutRoot[] | undefined {
  const roots = latest?.tree === tree ? latest.roots : undefined;
  latest = undefined;
  return roots;
}

export class LayoutRoots {
  #roots: LayoutRoot[] | undefined = [];

  get count(): number {
    return this.#roots?.length ?? 0;
  }

  /** Notes a layout root, in place of those inside it, which were noted since the count was `from`. */
  add(node: t.Node, from = this.count): void {
    if (!this.#roots) return;
    const holdsMore = this.#roots.length > from;
    while (this.#roots.length > from) this.#roots.pop();
    this.#roots.push({ node, holdsMore });
  }

  /** For a tree with work elsewhere too, or whose layout roots have been replaced. */
  forget(): void {
    this.#roots = undefined;
  }

  /** Makes them known for the finished tree. */
  leaveFor<T extends t.Node>(root: T): T {
    latest = this.#roots && { tree: root, roots: this.#roots };
    return root;
  }
}

/** Runs `work` while each layout root has the fields of its prepared form. They may belong to Code, so all is put back. */
export function withPrepared<T>(
  layoutRoots: readonly LayoutRoot[],
  prepared: readonly t.Node[],
  work: () => T,
): T {
  const loans: [node: t.Node, field: string, before: unknown][] = [];
  try {
    layoutRoots.forEach(({ node: root }, at) => {
      const [own, wanted] = [fieldsOf(root), fieldsOf(prepared[at])];
      if (own === wanted) return;
      for (const field in wanted) {
        if (own[field] === wanted[field]) continue;
        loans.push([root, field, own[field]]);
        own[field] = wanted[field];
      }
    });
    return work();
  } finally {
    for (const [node, field, before] of loans.reverse()) {
      if (before === undefined) delete fieldsOf(node)[field];
      else fieldsOf(node)[field] = before as t.Node;
    }
  }
}
