// Collects what a walk meets into a ScopeAnalysis.
import type * as t from '@babel/types';
import { type Located, type NodePath, pathIn, ROOT } from '../tree/path.js';
import {
  addMeanings,
  bindingToJoin,
  homeOf,
  isHoistedFromBlock,
  isMember,
  lookUp,
  newBinding,
} from './bindings.js';
import {
  type Binding,
  type ContextUse,
  type ContextWord,
  type DeclarationKind,
  type NameKey,
  type NameNode,
  type Occurrence,
  type Reference,
  Scope,
  type ScopeAnalysis,
  type ScopeKind,
} from './model.js';
import { declarationKind, isGlobalBlock, patternPath, referenceSpace } from './occurrences.js';
import { startsStrictCode } from './openers.js';
import { ownerOf } from './owners.js';

const spelling = ({ name }: NameNode): string => name;

export class ScopeBuilder {
  readonly top: Scope;
  readonly data: ScopeAnalysis['data'] = [];
  readonly #scopes: Scope[];
  readonly #bindings: Binding[] = [];
  readonly #references: Reference[] = [];
  readonly #contextUses: ContextUse[] = [];
  /** The members of each namespace and enum, and of each `declare module` by its name. */
  readonly #members = new Map<Binding | string, Map<NameKey, Binding>>();
  readonly #keyOf: (name: NameNode) => NameKey;

  constructor(root: t.Node, isStrict: boolean, keyOf: (name: NameNode) => NameKey = spelling) {
    this.top = new Scope(
      'program',
      root,
      ROOT,
      undefined,
      isStrict || (root.type === 'Program' && startsStrictCode('program', root)),
    );
    this.#scopes = [this.top];
    this.#keyOf = keyOf;
  }

  open(kind: ScopeKind, node: t.Node, path: NodePath, parent: Scope): Scope {
    if (kind === 'namespace' || kind === 'enum')
      return this.#openNamed(
        kind,
        { node, path },
        (node as t.TSEnumDeclaration).id,
        pathIn(node, 'id', path),
        parent,
      );
    return this.#add(kind, node, path, parent);
  }

  addName(node: NameNode, path: NodePath, scope: Scope): void {
    const kind = declarationKind(node, path);
    // These are declared as their scope opens, since their blocks merge.
    if (kind === 'namespace' || kind === 'enum') return;
    if (kind) {
      const { parent, above } = patternPath(path);
      const holder = node.type === 'TSTypeParameter' ? { node, path } : { node: parent!, path: above! };
      this.#declare(kind, { node, path, scope }, holder);
      return;
    }
    const space = referenceSpace(node, path);
    if (!space) return;
    // `this` is a name in a JSX tag, and after `typeof` in Babel 7.
    if (node.name === 'this' && space === 'value') return this.addContextUse('this', node, path, scope);
    if (node.name === 'arguments' && space === 'value') this.addContextUse('arguments', node, path, scope);
    this.#references.push({ node, path, scope, space, binding: undefined });
  }

  addContextUse(word: ContextWord, node: t.Node, path: NodePath, scope: Scope): void {
    const owner = ownerOf(word, path, (node as t.BreakStatement).label?.name);
    this.#contextUses.push({ word, node, path, scope, owner });
  }

  resolve(): ScopeAnalysis {
    for (const binding of this.#bindings.filter(isHoistedFromBlock)) {
      const bindings = (binding.scope.varScope.bindings ??= new Map());
      if (!bindings.has(binding.key)) bindings.set(binding.key, binding);
    }
    const free = new Map<NameKey, Reference[]>();
    for (const reference of this.#references) {
      const key = this.#keyOf(reference.node);
      reference.binding = lookUp(reference.scope, key, reference.space);
      const list = reference.binding?.references ?? free.get(key);
      if (list) list.push(reference);
      else free.set(key, [reference]);
    }
    const contextUses = this.#contextUses.filter(
      ({ word, node, scope }) =>
        word !== 'arguments' || !lookUp(scope, this.#keyOf(node as NameNode))?.declarations.length,
    );
    const { top, data } = this;
    return {
      top,
      scopes: this.#scopes,
      bindings: this.#bindings,
      references: this.#references,
      free,
      contextUses,
      data,
    };
  }

  #add(kind: ScopeKind, node: t.Node, path: NodePath, parent: Scope): Scope {
    const scope = new Scope(kind, node, path, parent, parent.isStrict || startsStrictCode(kind, node));
    this.#scopes.push(scope);
    return scope;
  }

  /** Declares a namespace or enum, and opens its scope. Babel 8 has one node for both of `namespace A.B`. */
  #openNamed(kind: 'namespace' | 'enum', holder: Located, id: t.Node, path: NodePath, parent: Scope): Scope {
    if (id.type === 'TSQualifiedName') {
      const outer = this.#openNamed(kind, holder, id.left, pathIn(id, 'left', path), parent);
      return this.#openNamed(kind, holder, id.right, pathIn(id, 'right', path), outer);
    }
    const scope = this.#add(kind, holder.node, holder.path, parent);
    if (isGlobalBlock(holder.node)) scope.members = this.top.members ??= new Map();
    else {
      const owner =
        id.type === 'StringLiteral'
          ? id.value
          : this.#declare(kind, { node: id as NameNode, path, scope: parent }, holder);
      this.#members.set(owner, (scope.members = this.#members.get(owner) ?? new Map()));
    }
    return scope;
  }

  #declare(kind: DeclarationKind, name: Occurrence, holder: Located): Binding {
    const { node, path, scope } = name;
    const key = this.#keyOf(node);
    const home = homeOf(kind, name, holder);
    const members = home.members && isMember(kind, holder, home) ? home.members : undefined;
    let binding = bindingToJoin(key, home) ?? members?.get(key);
    if (!binding) this.#bindings.push((binding = newBinding(key, home)));
    (home.bindings ??= new Map()).set(key, binding);
    members?.set(key, binding);
    binding.declarations.push({ node, path, scope, kind, holder, binding });
    addMeanings(binding, kind, holder.node);
    return binding;
  }
}
