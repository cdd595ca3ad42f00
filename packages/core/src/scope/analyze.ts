// The one scope analysis. A walk opens the scopes and notes each name; references are resolved after
// it, since a declaration counts from the start of its scope. The walk keeps a stack of its own, so no
// tree is too deep for it. It takes finished and unfinished trees, and changes neither.
import type * as t from '@babel/types';
import { childFields, fieldsOf } from '../tree/babel.js';
import { dataMarkOf } from '../tree/data-mark.js';
import * as n from '../tree/nodes.js';
import { type NodePath, pathIn, ROOT } from '../tree/path.js';
import { ScopeBuilder, type ScopeOptions } from './builder.js';
import type { Scope, ScopeAnalysis } from './model.js';
import { isName } from './occurrences.js';
import { contextWordOf } from './owners.js';

export interface AnalyzeOptions extends ScopeOptions {
  /** Sees each node before its children, in source order. `false` leaves it out, with all that it holds. */
  enter?(node: t.Node, path: NodePath, scope: Scope): boolean | void;
}

/** The scopes, bindings and references of a tree. Its root may be any node, or several that stand in one list. */
export function analyzeScopes(root: t.Node | t.Node[], options: AnalyzeOptions = {}): ScopeAnalysis {
  const { enter, path: start = ROOT } = options;
  const nodes = [root].flat().reverse();
  const paths = nodes.map(() => start);
  const builder = new ScopeBuilder(nodes.at(-1) ?? n.program([]), options);
  const { chain } = builder;

  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const path = paths.pop()!;
    chain.startNode(path.depth);
    if (enter?.(node, path, chain.scopeAt(path)) === false) continue;
    // Dumped data names only globals and its own variables, which its mark lists.
    if (node.extra && dataMarkOf(node)) continue;
    if (isName(node)) {
      builder.addName(node, path);
      if (node.type === 'Identifier' && !node.typeAnnotation && !node.decorators) continue;
    } else {
      const word = contextWordOf(node);
      if (word) builder.addContextUse(word, node, path);
    }

    const fields = childFields(node.type) ?? [];
    for (let index = fields.length - 1; index >= 0; index--) {
      const held = fieldsOf(node)[fields[index]];
      if (!held || typeof held !== 'object') continue;
      const inner = pathIn(node, fields[index], path);
      if (!Array.isArray(held)) nodes.push(held);
      else for (let at = held.length - 1; at >= 0; at--) if (held[at]) nodes.push(held[at]!);
      while (paths.length < nodes.length) paths.push(inner);
    }
  }
  return builder.resolve();
}
