// The one scope analysis. A walk opens the scopes and notes each name; references are resolved after
// it, since a declaration counts from the start of its scope. The walk keeps a stack of its own, so no
// tree is too deep for it. It takes finished and unfinished trees, and changes neither.
import type * as t from '@babel/types';
import { fieldsOf, VISITOR_KEYS } from '../tree/babel.js';
import { dataMarkOf } from '../tree/data-mark.js';
import { type NodePath, pathIn, ROOT } from '../tree/path.js';
import { ScopeBuilder } from './builder.js';
import type { NameKey, NameNode, Scope, ScopeAnalysis } from './model.js';
import { isName } from './occurrences.js';
import { SCOPE_OPENERS } from './openers.js';
import { contextWordOf } from './owners.js';

export interface AnalyzeOptions {
  /** Whether the code is strict from the start. Default: whether the root is a Program of a module. */
  strict?: boolean;
  /** What makes two names the same. Default: their spelling. */
  keyOf?(name: NameNode): NameKey;
  /** Sees each node before its children, in source order. `false` leaves it out, with all that it holds. */
  enter?(node: t.Node, path: NodePath, scope: Scope): boolean | void;
}

/** The scopes, bindings and references of a tree. Its root may be any node. */
export function analyzeScopes(root: t.Node, options: AnalyzeOptions = {}): ScopeAnalysis {
  const { enter, keyOf, strict = root.type === 'Program' && root.sourceType === 'module' } = options;
  const builder = new ScopeBuilder(root, strict, keyOf);
  const nodes = [root];
  const paths = [ROOT];
  const scopes = [builder.top];

  for (let node = nodes.pop(); node; node = nodes.pop()) {
    const path = paths.pop()!;
    let outer = scopes.pop()!;
    if (enter?.(node, path, outer) === false) continue;
    if (node.extra && dataMarkOf(node)) {
      builder.data.push({ node, path, scope: outer });
      continue;
    }
    const { type } = node;
    if (isName(node)) {
      builder.addName(node, path, outer);
      if (node.type === 'Identifier' && !node.typeAnnotation && !node.decorators) continue;
    } else {
      const word = contextWordOf(node);
      if (word) builder.addContextUse(word, node, path, outer);
    }

    const opener = SCOPE_OPENERS.get(type);
    if (type === 'FunctionExpression' && node.id) outer = builder.open('name', node, path, outer);
    const inner = opener
      ? builder.open(path.role === 'body' ? 'body' : opener.kind, node, path, outer)
      : outer;
    const fields = VISITOR_KEYS[type] ?? [];
    for (let index = fields.length - 1; index >= 0; index--) {
      const field = fields[index];
      const held = fieldsOf(node)[field];
      if (!held) continue;
      const childPath = pathIn(node, field, path);
      let scope = opener?.outside.includes(field) ? outer : inner;
      // A parameter's decorator runs with the class, where the parameters are not in scope.
      if (field === 'decorators' && path.role === 'binding') scope = scope.parent ?? scope;
      if (!Array.isArray(held)) {
        nodes.push(held);
        paths.push(childPath);
        scopes.push(scope);
        continue;
      }
      for (let at = held.length - 1; at >= 0; at--) {
        if (!held[at]) continue;
        nodes.push(held[at]!);
        paths.push(childPath);
        scopes.push(scope);
      }
    }
  }
  return builder.resolve();
}
