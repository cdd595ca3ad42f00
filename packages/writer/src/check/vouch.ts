// Vouches for a program without parsing its text. Each template was valid when it was parsed, so what
// can still be wrong depends on where it landed and on what filled its holes. One walk holds each node to
// node-rules.ts, and gathers what each function declares. Names that all differ cannot clash, so only the
// functions that repeat one need the scope analysis.
//
// All code is held to the rules of a strict module, and whatever is rare gets no rule at all. A program
// that fails here is parsed, so doubt costs only time, and every error is the parser's.
import type * as t from '@babel/types';
import {
  dataMarkOf,
  hasMetAnotherCopy,
  memoized,
  type NodePath,
  pathIn,
  ROOT,
  SCOPE_OPENERS,
} from '@jswright/core';
import { hasSoundBindings } from './bindings.js';
import { hasSoundComments, ruleFor } from './node-rules.js';

/** Well below the depth at which the parser overflows. */
const MAX_DEPTH = 120;

/** With more names, comparing each with each would be slow. */
const FEW = 12;

/** What the walk does with a type of node, in one look-up. */
const stepsFor = memoized((type: t.Node['type']) => ({
  rule: ruleFor(type),
  /** Whether no name that it declares inside can clash with one outside. */
  hasOwnNames: ['function', 'class', 'type', 'enum'].includes(SCOPE_OPENERS.get(type)?.kind ?? ''),
  /** Whether only the scope analysis can vouch for it. */
  needsScopes: ['PrivateName', 'ExportSpecifier', 'ExportNamespaceSpecifier'].includes(type),
  mayDeclare: ['Identifier', 'TSTypeParameter', 'ExportDefaultDeclaration'].includes(type),
  mayBeData: ['ObjectExpression', 'ArrayExpression', 'CallExpression', 'NewExpression'].includes(type),
}));

/** What a node adds to the names of the function around it. A function's own name stands outside it. */
function declaredBy(node: t.Node, { role, field, parent }: NodePath): string | undefined {
  if (node.type === 'ExportDefaultDeclaration') return 'default';
  if (node.type === 'TSTypeParameter') return typeof node.name === 'string' ? node.name : undefined;
  if (node.type !== 'Identifier') return undefined;
  const isBinding = role === 'binding' && (field !== 'id' || parent!.type === 'VariableDeclarator');
  return isBinding || role === 'label' ? node.name : undefined;
}

/** Whether a name comes twice from `start` on. */
function repeats(names: string[], start: number): boolean {
  if (names.length - start > FEW) return new Set(names.slice(start)).size < names.length - start;
  for (let at = start + 1; at < names.length; at++) if (names.indexOf(names[at], start) < at) return true;
  return false;
}

/** Whether the parser is certain to take the text of a finished program. */
export function vouchesFor(program: t.Program, isModule: boolean): boolean {
  const names: string[] = [];
  let doubtful: Set<t.Node> | undefined;

  function doubt(node: t.Node, path: NodePath): void {
    (doubtful ??= new Set()).add(node);
    for (; path.parent; path = path.above!) doubtful.add(path.parent);
  }

  /** One loop over all fields is quicker than asking for each. Of an opaque node, only the comments count. */
  function hasSoundFields(node: t.Node, path: NodePath, isOpaque: boolean): boolean {
    for (const field in node) {
      const held: unknown = node[field as keyof t.Node];
      // Only a node that others made has this field, though it may be undefined.
      if (field === 'loc') return false;
      if (typeof held !== 'object' || held === null || field === 'extra') continue;
      if (field === 'leadingComments' || field === 'trailingComments' || field === 'innerComments') {
        if (!hasSoundComments(node, path)) return false;
      } else if (isOpaque) continue;
      else if (Array.isArray(held)) {
        if (held.length === 0) continue;
        const inner = pathIn(node, field, path);
        for (let at = 0; at < held.length; at++) if (held[at] && !isSound(held[at], inner)) return false;
      } else if (!isSound(held as t.Node, pathIn(node, field, path))) return false;
    }
    return true;
  }

  function isSound(node: t.Node, path: NodePath): boolean {
    const { type } = node;
    const { rule, hasOwnNames, needsScopes, mayDeclare, mayBeData } = stepsFor(type);
    if (path.depth >= MAX_DEPTH || (rule !== true && (!rule || !rule(node, path, isModule)))) return false;
    if (needsScopes) doubt(node, path);
    const name = hasOwnNames ? (node as t.FunctionExpression).id?.name : mayDeclare && declaredBy(node, path);
    if (name) names.push(name);
    const start = names.length;
    const isOpaque = mayBeData ? dataMarkOf(node) !== undefined : type === 'TemplateElement';
    if (!hasSoundFields(node, path, isOpaque)) return false;
    if (!hasOwnNames) return true;
    if (repeats(names, start)) doubt(node, path);
    while (names.length > start) names.pop();
    return true;
  }

  if (hasMetAnotherCopy() || !isSound(program, ROOT)) return false;
  if (repeats(names, 0)) doubt(program, ROOT);
  return !doubtful || hasSoundBindings(program, doubtful);
}
