// The one scope analysis. A walk opens the scopes and notes each name; references are resolved after
// it, since a declaration counts from the start of its scope. The walk keeps a stack of its own, so no
// tree is too deep for it. It takes finished and unfinished trees, and changes neither.
import type * as t from '@babel/types';
import { childFields, fieldsOf } from '../tree/babel.js';
import { dataMarkOf } from '../tree/data-mark.js';
import * as n from '../tree/nodes.js';
import { type NodePath, pathIn, ROOT } from '../tree/path.js';
import {
  type Binding,
  type ContextUse,
  type ContextWord,
  type Declaration,
  type DeclarationKind,
  type NameKey,
  type NameNode,
  type Reference,
  Scope,
  type ScopeAnalysis,
  type ScopeKind,
} from './model.js';
import { declarationKind, isGlobalBlock, isName, patternPath, referenceSpace } from './occurrences.js';
import { contextWordOf, ownerOf } from './owners.js';
import { markOf } from '../tree/marks.js';
import {
  addMeanings,
  bindingFor,
  bindingToJoin,
  homeOf,
  isHoistedFromBlock,
  isMember,
  lookUp,
  newBinding,
} from './bindings.js';
import { nameIn } from './modules.js';
import { startsStrictCode } from './openers.js';
import { ScopeChain } from './scope-chain.js';
import { append, memoized } from '../text/maps.js';

export interface AnalyzeOptions {
  /** Whether the code is strict from the start. Default: as `parent`, or whether the root is a module. */
  strict?: boolean;
  /** Where the root stands, if it is part of a larger tree. */
  path?: NodePath;
  /** The scope around it. The root's declarations still go to a `top` of their own. */
  parent?: Scope;
  /** What makes two names the same. Default: their spelling. */
  keyOf?: KeyOf;
  /** Sees each node before its children, in source order. `false` leaves it out, with all that it holds. */
  enter?(node: t.Node, path: NodePath, scope: Scope): boolean | void;
}

type KeyOf = (name: NameNode, path: NodePath) => NameKey;
type Members = Map<NameKey, Binding>;

const spelling: KeyOf = ({ name }) => name;

/** Collects what the walk meets. */
class ScopeBuilder {
  readonly chain: ScopeChain;
  readonly #top: Scope;
  readonly #scopes: Scope[];
  readonly #bindings: Binding[] = [];
  readonly #references: Reference[] = [];
  readonly #contextUses: ContextUse[] = [];
  /** The members of each namespace and enum, and of each `declare module` by its name. */
  readonly #membersOf = memoized<Binding | string, Members>(() => new Map());
  /** The latest declaration of a namespace or enum, whose scope opens next. */
  #block: Declaration | undefined;
  readonly #keyOf: KeyOf;

  constructor(root: t.Node, { strict, path = ROOT, parent: around, keyOf = spelling }: AnalyzeOptions) {
    let isStrict = strict ?? around?.isStrict ?? (root.type === 'Program' && root.sourceType === 'module');
    isStrict ||= root.type === 'Program' && startsStrictCode('program', root);
    this.#top = new Scope('program', root, path, around, isStrict);
    this.#scopes = [this.#top];
    this.#keyOf = keyOf;
    this.chain = new ScopeChain(this.#top, (kind, node, at, parent) => this.#open(kind, node, at, parent));
  }

  addName(node: NameNode, path: NodePath): void {
    const kind = declarationKind(node, path);
    if (kind) return this.#declare(kind, node, path);
    const isMarked =
      node.type === 'JSXIdentifier' && (markOf(node) !== undefined || this.#keyOf(node, path) !== node.name);
    const space = referenceSpace(node, path, isMarked);
    if (!space) return;
    // `this` is a name in a JSX tag, and after `typeof` in Babel 7.
    if (node.name === 'this' && space === 'value') return this.addContextUse('this', node, path);
    if (node.name === 'arguments' && space === 'value') this.addContextUse('arguments', node, path);
    this.#references.push({ node, path, scope: this.chain.scopeAt(path), space, binding: undefined });
  }

  addContextUse(word: ContextWord, node: t.Node, path: NodePath): void {
    const owner = ownerOf(word, path, (node as t.BreakStatement).label?.name);
    this.#contextUses.push({ word, node, path, scope: this.chain.scopeAt(path), owner });
  }

  resolve(): ScopeAnalysis {
    for (const binding of this.#bindings.filter(isHoistedFromBlock)) {
      const bindings = (binding.scope.varScope.bindings ??= new Map());
      if (!bindings.has(binding.key)) bindings.set(binding.key, binding);
    }
    const free = new Map<NameKey, Reference[]>();
    for (const reference of this.#references) {
      const key = this.#keyOf(reference.node, reference.path);
      reference.binding = bindingFor(reference, key);
      if (reference.binding) reference.binding.references.push(reference);
      else append(free, key, reference);
    }
    const isDeclared = ({ word, scope }: ContextUse): boolean =>
      word === 'arguments' && Boolean(lookUp(scope, word)?.declarations.length);
    return {
      top: this.#top,
      scopes: this.#scopes,
      bindings: this.#bindings,
      references: this.#references,
      free,
      contextUses: this.#contextUses.filter((use) => !isDeclared(use)),
    };
  }

  #open(kind: ScopeKind, node: t.Node, path: NodePath, parent: Scope): Scope {
    const hasMembers = kind === 'namespace' || kind === 'enum';
    const own = hasMembers && this.#block?.holder.node === node ? this.#block : undefined;
    const isStrict = parent.isStrict || startsStrictCode(kind, node);
    const scope = new Scope(kind, node, path, own?.scope ?? parent, isStrict);
    this.#scopes.push(scope);
    if (own) scope.members = this.#membersOf(own.binding);
    else if (hasMembers && isGlobalBlock(node)) scope.members = this.#top.members ??= new Map();
    else if (hasMembers) scope.members = this.#membersOf(nameIn((node as t.TSEnumDeclaration).id));
    return scope;
  }

  #declare(kind: DeclarationKind, node: NameNode, path: NodePath): void {
    const pattern = patternPath(path);
    const holder =
      node.type === 'TSTypeParameter' ? { node, path } : { node: pattern.parent!, path: pattern.above! };
    let scope = this.chain.scopeAt(path);
    // Babel 8 has one node for both of `namespace A.B`.
    if (kind === 'namespace' && path.field === 'right')
      scope = this.#open(kind, holder.node, holder.path, scope);

    const key = this.#keyOf(node, path);
    const home = homeOf(kind, scope, holder);
    const members = home.members && isMember(kind, holder, home) ? home.members : undefined;
    let binding = bindingToJoin(key, home) ?? members?.get(key);
    if (!binding) this.#bindings.push((binding = newBinding(key, home)));
    (home.bindings ??= new Map()).set(key, binding);
    members?.set(key, binding);
    const declaration = { node, path, scope, kind, holder, binding };
    binding.declarations.push(declaration);
    addMeanings(binding, kind, holder.node);
    if (kind === 'namespace' || kind === 'enum') this.#block = declaration;
  }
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
