// The part of the check that needs the scope analysis: names that are declared twice, private names and exports.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Binding,
  type Declaration,
  type DeclarationKind,
  isExpression,
  isType,
  lookUp,
  type NodePath,
  type Reference,
} from '@jswright/core';
import { exportsOf } from './typescript.js';

/** The only kinds that are trusted to share a name: `var`s, interfaces, and a type beside a value. */
function mayShare(kinds: DeclarationKind[]): boolean {
  const types = kinds.filter((kind) => kind === 'alias' || kind === 'interface');
  const [first, ...others] = kinds.filter((kind) => kind !== 'alias' && kind !== 'interface');
  if (types.length > 1 && types.includes('alias')) return false;
  if (others.length > 0)
    return (first === 'var' || first === 'parameter') && others.every((kind) => kind === 'var');
  return first === undefined || ['const', 'function', 'let', 'var'].includes(first);
}

/** A `var` clashes with each declaration that it is hoisted past, and a label with one around it. */
function clashesOutside({ kind, scope, binding: { key } }: Declaration): boolean {
  if (kind === 'label') return lookUp(scope.parent!, key, 'label') !== undefined;
  if (kind !== 'var') return false;
  for (let at = scope; at !== scope.varScope; at = at.parent!) if (at.bindings?.has(key)) return true;
  return false;
}

const isDeclaredSoundly = ({ declarations }: Binding): boolean =>
  (declarations.length < 2 || mayShare(declarations.map(({ kind }) => kind))) &&
  !declarations.some(clashesOutside);

/** A variable may be a global. A label, a private name and what is exported must be declared. */
const mayBeFree = ({ space, path }: Reference): boolean =>
  space !== 'label' && space !== 'private' && path.parent!.type !== 'ExportSpecifier';

function exportsEachNameOnce({ body }: t.Program): boolean {
  const names = body.flatMap(exportsOf).map(({ name }) => name);
  return new Set(names).size === names.length;
}

/** `doubtful` has the nodes in question, and all around them. Of the rest, only declarations are looked at. */
export function hasSoundBindings(program: t.Program, doubtful: ReadonlySet<t.Node>): boolean {
  function enter(node: t.Node, { role, field, parent }: NodePath): boolean {
    if (role === 'body') return doubtful.has(parent!);
    const declaresNothing = isExpression(node) || isType(node) || node.type === 'TSInterfaceBody';
    return !declaresNothing || role !== 'reference' || field === 'local' || doubtful.has(node);
  }
  const { bindings, free } = analyzeScopes(program, { strict: true, enter });
  return (
    bindings.every(isDeclaredSoundly) &&
    [...free.values()].every((uses) => uses.every(mayBeFree)) &&
    exportsEachNameOnce(program)
  );
}
