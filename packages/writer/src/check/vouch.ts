// Vouches for a program without parsing its text. Each template was valid when it was parsed, so what
// can still be wrong depends on where it landed and on what filled its holes. The scope analysis tells
// the first, and node-rules.ts the second.
//
// All code is held to the rules of a strict module, and whatever is rare gets no rule at all. A program
// that fails here is parsed, so doubt costs only time, and every error is the parser's.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Binding,
  type ContextUse,
  type Declaration,
  type DeclarationKind,
  isFunction,
  isLoop,
  type Located,
  lookUp,
  type NodePath,
  type Reference,
} from '@jswright/core';
import { exportsOf } from './exports.js';
import { isSound } from './node-rules.js';
import { SelfContained } from './self-contained.js';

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

/** Whether `path` lies in the body of a function, and not among its parameters. */
function isInBody(path: NodePath, owner: Located): boolean {
  while (path.above !== owner.path) path = path.above!;
  return path.field === 'body';
}

function isSuperSound({ path }: ContextUse, owner: Located): boolean {
  const { type, kind } = owner.node as t.ClassMethod | t.ObjectMethod | t.ClassPrivateMethod;
  if (path.field !== 'callee') return type.endsWith('Method');
  return kind === 'constructor' && Boolean((owner.path.above!.parent as t.Class).superClass);
}

function hasItsOwner(use: ContextUse, isModule: boolean): boolean {
  const { word, path, owner } = use;
  if (word === 'this') return true;
  if (!owner) return word === 'arguments' || (word === 'await' && isModule);
  const { node } = owner;
  if (word === 'break') return true;
  if (word === 'continue') return isLoop(node.type === 'LabeledStatement' ? node.body : node);
  if (!isFunction(node)) return false;
  if (word === 'super') return isSuperSound(use, owner);
  if (word === 'await') return node.async === true && isInBody(path, owner);
  return word !== 'yield' || (node.generator === true && isInBody(path, owner));
}

function exportsEachNameOnce({ body }: t.Program): boolean {
  const names = body.flatMap(exportsOf).map(({ name }) => name);
  return new Set(names).size === names.length;
}

/** The analysis needs each name that is declared or exported, each label and each private name. */
const mayBeSkipped = ({ role, field }: NodePath): boolean =>
  role === 'body' || (role === 'reference' && field !== 'local');

/** Whether the parser is certain to take the text of a finished program. */
export function vouchesFor(program: t.Program, isModule: boolean): boolean {
  const selfContained = new SelfContained();
  let isCertain = true;
  /** The last declaration of a function, if only its name is left to look at. */
  let checked: t.Node | undefined;
  const { bindings, free, contextUses } = analyzeScopes(program, {
    strict: true,
    enter(node, path, { varScope }) {
      if (!isCertain) return false;
      if (checked && path.parent === checked) return path.field === 'id';
      const mayReturn = path.role === 'body' || varScope.kind === 'body';
      if (node.type === 'FunctionDeclaration')
        checked = selfContained.hasFunction(node, path.depth) ? node : undefined;
      else if (mayBeSkipped(path) && selfContained.has(node, path.depth, mayReturn)) return false;
      return (isCertain = isSound(node, path, isModule));
    },
  });
  return (
    isCertain &&
    bindings.every(isDeclaredSoundly) &&
    [...free.values()].every((uses) => uses.every(mayBeFree)) &&
    contextUses.every((use) => hasItsOwner(use, isModule)) &&
    (!isModule || exportsEachNameOnce(program))
  );
}
