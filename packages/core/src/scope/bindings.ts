// Which scope gets a declaration, and which binding a reference finds.
import type * as t from '@babel/types';
import { declaresOnlyTypes, isErased } from '../tree/meaning.js';
import type { Located, NodePath } from '../tree/path.js';
import type { Binding, Declaration, DeclarationKind, NameKey, Reference, Scope, Space } from './model.js';
import { inferringType } from './openers.js';

export const newBinding = (key: NameKey, scope: Scope): Binding => ({
  key,
  scope,
  declarations: [],
  references: [],
  isValue: false,
  isType: false,
  isNamespace: false,
});

/** The scope that gets a declaration. */
export function homeOf(kind: DeclarationKind, scope: Scope, holder: Located): Scope {
  if (kind === 'var') return scope.varScope;
  if (kind === 'label') return scope;
  let home = scope;
  if (kind === 'type-parameter' && holder.path.parent?.type === 'TSInferType') {
    const conditional = inferringType(holder.path);
    while (home.parent && home.node !== conditional) home = home.parent;
  }
  while (home.kind === 'label') home = home.parent!;
  return home;
}

/** Whether this is the body of a function or a `catch`, whose scope has the parameters. */
export const sharesParameters = ({ kind, parent }: Scope): boolean =>
  kind === 'body' || (kind === 'block' && parent!.kind === 'catch');

/** A body's declaration of a parameter's name is the same variable, or else a clash. */
export const bindingToJoin = (key: NameKey, home: Scope): Binding | undefined =>
  home.bindings?.get(key) ?? (sharesParameters(home) ? home.parent!.bindings?.get(key) : undefined);

const isExportList = (node: t.Node): boolean =>
  node.type === 'TSExportAssignment' ||
  node.type === 'ExportAllDeclaration' ||
  (node.type === 'ExportNamedDeclaration' && !node.declaration);

const exportsAll = new WeakMap<Scope, boolean>();

/** Whether a declaration in a namespace or enum is seen from its other blocks, and from outside. */
export function isMember(kind: DeclarationKind, holder: Located, home: Scope): boolean {
  if (home.kind !== 'namespace') return home.kind === 'enum';
  const { parent } = holder.node.type === 'VariableDeclarator' ? holder.path.above! : holder.path;
  if (parent?.type === 'ExportNamedDeclaration' || parent === home.node || holder.node === home.node)
    return true;
  if (kind === 'import') return (holder.node as { isExport?: boolean }).isExport === true;
  // An ambient namespace exports all that it declares, unless it lists its exports.
  if (!exportsAll.has(home)) {
    const { body } = home.node as t.TSModuleDeclaration;
    exportsAll.set(home, isAmbient(home) && !(body as t.TSModuleBlock).body.some(isExportList));
  }
  return exportsAll.get(home)!;
}

const isAmbient = ({ node, path }: Scope): boolean =>
  (node as t.TSModuleDeclaration).declare === true || isErased(path);

export function addMeanings(binding: Binding, kind: DeclarationKind, holder: t.Node): void {
  const isAll = kind === 'import' || kind === 'enum';
  const isOnlyType = kind === 'interface' || kind === 'alias' || kind === 'type-parameter';
  if (isAll || kind === 'namespace') binding.isNamespace = true;
  if (isAll || isOnlyType || kind === 'class') binding.isType = true;
  if (kind === 'namespace' ? !declaresOnlyTypes(holder) : !isOnlyType) binding.isValue = true;
}

/** Whether a binding is of the kind that a reference looks for. */
export function answers(binding: Binding | undefined, space: Space): binding is Binding {
  if (!binding) return false;
  if (space === 'value') return binding.isValue;
  return space === 'type' ? binding.isType : space !== 'namespace' || binding.isNamespace;
}

const hasArguments = ({ kind, node }: Scope): boolean =>
  kind === 'function' && node.type !== 'ArrowFunctionExpression';

/** Whether a reference in `space` looks into this scope. */
export const serves = ({ kind }: Scope, space: Space): boolean =>
  space === 'label' || space === 'private' ? kind === space : kind !== 'label' && kind !== 'private';

/** What one scope has for a name. */
export function bindingIn(scope: Scope, key: NameKey, space: Space): Binding | undefined {
  const { bindings, members } = scope;
  if (!(bindings ?? members) || !serves(scope, space)) return undefined;
  const own = bindings?.get(key);
  if (answers(own, space)) return own;
  const member = members?.get(key);
  return answers(member, space) ? member : undefined;
}

/** The binding that a name would mean in `scope`. */
export function lookUp(scope: Scope, key: NameKey, space: Space = 'value'): Binding | undefined {
  for (let at: Scope | undefined = scope; at; at = at.parent) {
    if (space === 'label' && (at.kind === 'function' || at.kind === 'static')) break;
    const binding = bindingIn(at, key, space);
    if (binding) return binding;
    if (key === 'arguments' && space === 'value' && hasArguments(at)) {
      const implicit = { ...newBinding(key, at), isValue: true };
      (at.bindings ??= new Map()).set(key, implicit);
      return implicit;
    }
  }
  return undefined;
}

/** A name that `infer` declares is seen only from its own constraint, and from the branch that is taken. */
function isBeforeInference({ scope, declarations }: Binding, path: NodePath): boolean {
  if (scope.node.type !== 'TSConditionalType' || scope.kind !== 'type') return false;
  for (; path.parent !== scope.node; path = path.above!)
    if (declarations.some(({ holder }) => holder.path.parent === path.parent)) return false;
  return path.field === 'extendsType';
}

export function bindingFor({ scope, path, space }: Reference, key: NameKey): Binding | undefined {
  let binding = lookUp(scope, key, space);
  while (space === 'type' && binding && isBeforeInference(binding, path))
    binding = lookUp(binding.scope.parent!, key, space);
  return binding;
}

/** Whether a function that is declared in a block of sloppy code is also a `var` (Annex B.3.2 of the standard). */
export function isHoistedFromBlock({ key, scope, declarations }: Binding): boolean {
  if (scope.kind !== 'block' || scope.isStrict) return false;
  const { node } = declarations[0].holder;
  if (node.type !== 'FunctionDeclaration' || node.async || node.generator) return false;
  for (let at = scope.parent!; at !== scope.varScope; at = at.parent!)
    if (at.kind === 'block' && at.bindings?.has(key)) return false;
  const rival = bindingToJoin(key, scope.varScope);
  return !rival || rival.declarations.every(({ kind }) => kind === 'var' || kind === 'function');
}

/**
 * The binding of a function's scope that another is tied to by its spelling, so that neither can be renamed alone:
 * a function that is hoisted out of its block assigns to it, and `catch (e) { var e = 1 }` declares it.
 */
export function tiedBinding(binding: Binding): Binding | undefined {
  const { key, scope } = binding;
  const outer = bindingToJoin(key, scope.varScope);
  const isInCatch = ({ scope: written }: Declaration): boolean => lookUp(written, key) === binding;
  const isTied = scope.kind === 'catch' ? outer?.declarations.some(isInCatch) : isHoistedFromBlock(binding);
  return isTied && outer !== binding ? outer : undefined;
}
