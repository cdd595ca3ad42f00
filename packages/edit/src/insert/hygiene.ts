// A name means the declaration that it was made for. What new code declares is renamed where it would
// capture one of the user's names. The user's own code is never renamed, so a move that would change its
// meaning is refused.
import type * as t from '@babel/types';
import {
  type Binding,
  type ContextUse,
  type Declaration,
  type GenerationError,
  isFunction,
  type NodePath,
  ownerOf,
  type Reference,
  type Scope,
} from '@jswright/core';
import { isExported } from '../match/matcher.js';
import { homeOf, isDeclaring, realScope, type Region, type UserTree, walk } from '../match/user-tree.js';
import { clash, interferes } from './clashes.js';

/** New code with the user's code in it, before it goes into the tree. */
export interface Arrival {
  tree: UserTree;
  roots: t.Node[];
  path: NodePath;
  /** What errors about new code point at. */
  anchor: t.Node;
  /** The nodes that leave the tree. */
  dropped: Set<t.Node>;
  /** The node of the tree that a node is, or is a copy of. */
  sourceOf(node: t.Node): t.Node | undefined;
  /** Whether an earlier edit made this node of the tree. */
  isMade(node: t.Node): boolean;
  /** Another name for a declaration of new code, or undefined if it must keep this one. */
  rename(name: string): string | undefined;
  /** Whether to rename a declaration even if it captures nothing. `isTop` says that it reaches beyond the new code. */
  avoids?(name: string, isTop: boolean): boolean;
  /** Lets `await` and `yield` move into a new function that allows them. */
  lendsAwait?: boolean;
}

class Hygiene {
  readonly #arrival: Arrival;
  readonly #tree: UserTree;
  /** The names that renaming gave. Babel counts them as taken from then on. */
  readonly #given = new Set<unknown>();
  region: Region;

  constructor(arrival: Arrival, region: Region | undefined) {
    this.#arrival = arrival;
    this.#tree = arrival.tree;
    this.region = region ?? this.#tree.analyze(arrival.roots, arrival.path);
  }

  readonly #isNew = ({ node }: { node: t.Node }): boolean => !this.#arrival.sourceOf(node);

  /** The declarations of a binding of the tree that the edit leaves somewhere. */
  #surviving(binding: Binding | undefined): Declaration[] {
    return this.#tree.declarationsOf(binding).filter(({ node }) => !this.#arrival.dropped.has(node));
  }

  /** What a name of the user's must go on meaning: these declarations, or a global if there are none. */
  #meaningOf(source: t.Node | undefined): Declaration[] | undefined {
    if (!source || !this.#tree.standingOf(source)?.use) return undefined;
    const binding = this.#tree.bindingOf(source);
    // A plain name in new code means whatever is there, and so does one whose declaration goes.
    if (!binding)
      return this.#arrival.isMade(source) || (source as t.Identifier).name === 'arguments' ? undefined : [];
    const surviving = this.#surviving(binding);
    return surviving.length > 0 ? surviving : undefined;
  }

  /** The declarations outside the region that share a scope with a binding, or that its `var` passes on its way. */
  #rivalsOf(binding: Binding): Declaration[] {
    const { top, standings } = this.region;
    const around = realScope(top);
    const hasParameters = ({ kind, node, parent }: Scope): boolean =>
      (kind === 'body' || kind === 'block') &&
      node.type === 'BlockStatement' &&
      /^(function|catch)$/.test(realScope(parent!).kind);
    const home = binding.scope === top ? homeOf(binding) : binding.scope;
    if (binding.scope !== top && !(home.parent === top && hasParameters(home))) return [];
    const last = hasParameters(home) ? realScope(home.parent!) : home;
    const rivals: Declaration[] = [];
    for (let scope: Scope | undefined = around; scope && scope !== last.parent; scope = scope.parent)
      rivals.push(...this.#surviving(scope.bindings?.get(binding.key)));
    return rivals.filter(({ node }) => !standings.has(node));
  }

  /** A name beside the region that a binding would take from what it means now. */
  #neighbourHiddenBy(binding: Binding): t.Node | undefined {
    if (binding.scope !== this.region.top) return undefined;
    const [home, name] = [homeOf(binding), binding.key as string];
    let found: t.Node | undefined;
    walk([home.node], (node) => {
      if (found || this.#arrival.dropped.has(node) || this.region.standings.has(node)) return false;
      const use = (node as t.Identifier).name === name ? this.#tree.standingOf(node)?.use : undefined;
      if (
        !use ||
        isDeclaring(use) ||
        (use.space === 'type' ? !binding.isType : use.space === 'value' && !binding.isValue)
      )
        return true;
      if (this.#tree.bindingOf(node) === this.#tree.lookUp(home, name, use.space) && this.#meaningOf(node))
        found = node;
      return true;
    });
    return found;
  }

  #captures(binding: Binding): boolean {
    const own = binding.declarations.filter(this.#isNew);
    if (own.length === 0 || this.#given.has(binding.key)) return false;
    const isVariable =
      !own.some((each) => isExported(each) || /^(label|private|enum-member)$/.test(each.kind)) &&
      binding.isValue;
    if (isVariable && this.#arrival.avoids?.(binding.key as string, binding.scope === this.region.top))
      return true;
    if (!this.#tree.isTaken(binding.key as string)) return false;
    const others = [...binding.declarations.filter((each) => !this.#isNew(each)), ...this.#rivalsOf(binding)];
    if (others.length > 0) return others.some((other) => own.some((each) => interferes(each, other)));
    return (
      binding.references.some(({ node }) => this.#meaningOf(this.#arrival.sourceOf(node))) ||
      this.#neighbourHiddenBy(binding) !== undefined
    );
  }

  #rename(binding: Binding): boolean {
    const name = this.#arrival.rename(binding.key as string);
    if (name === undefined) return false;
    this.#given.add(name);
    const own = binding.declarations.filter(this.#isNew);
    if (own.some((each) => isExported(each) || each.kind === 'enum-member')) {
      const reason = `The new code exports \`${binding.key}\`, which has a meaning here already`;
      throw this.#refuse(
        this.#rivalsOf(binding)[0]?.node ?? own[0].node,
        'name-clash',
        `${reason}. Choose another name, or replace that declaration.`,
      );
    }
    for (const { node, path } of [...own, ...binding.references.filter(this.#isNew)]) {
      node.name = name;
      const holder = path.parent?.type === 'AssignmentPattern' ? path.above!.parent : path.parent;
      if (holder?.type === 'ObjectProperty' && this.region.standings.has(holder)) holder.shorthand = false;
    }
    return true;
  }

  /** Renames until nothing is captured: a name that one binding lets go may fall to the next. */
  renameCaptors(): void {
    while (
      this.region.bindings.filter((each) => this.#captures(each)).filter((each) => this.#rename(each))
        .length > 0
    )
      this.region = this.#tree.analyze(this.#arrival.roots, this.#arrival.path);
  }

  #refuse(node: t.Node, code: 'name-clash' | 'misplaced', message: string): GenerationError {
    return this.#tree.errorAt(this.#arrival.sourceOf(node) ?? this.#arrival.anchor, code, message);
  }

  #checkReference({ binding, node, space }: Reference, inRegion: Set<Binding | undefined>): void {
    const { sourceOf } = this.#arrival;
    const wanted = space === 'label' ? undefined : this.#meaningOf(sourceOf(node));
    if (!wanted) return;
    const found = inRegion.has(binding)
      ? binding!.declarations.map((each) => sourceOf(each.node))
      : this.#surviving(this.#tree.lookUp(this.region.top.parent, node.name, space)).map((each) => each.node);
    // Where the user's own name was made a parameter, it is meant to capture.
    if (inRegion.has(binding) && found.some((each) => each && !this.#wasDeclaring(each))) return;
    if (wanted.length === 0 ? found.length === 0 : wanted.some((each) => found.includes(each.node))) return;
    throw this.#refuse(
      node,
      'name-clash',
      `In its new place, \`${node.name}\` would mean something else. Move its declaration with it, or rename one of them first.`,
    );
  }

  #wasDeclaring(source: t.Node): boolean {
    const use = this.#tree.standingOf(source)?.use;
    return use !== undefined && isDeclaring(use);
  }

  #checkClashes(binding: Binding): void {
    const { declarations, key } = binding;
    // A copy may stand beside its original until a later edit removes that.
    const rivals = this.#rivalsOf(binding).filter(
      ({ node }) => !declarations.some((each) => this.#arrival.sourceOf(each.node) === node),
    );
    declarations.forEach((declaration, index) => {
      const others = [...declarations.slice(0, index), ...rivals];
      for (
        let { scope } = declaration;
        declaration.kind === 'var' && scope !== scope.varScope;
        scope = scope.parent!
      )
        if (scope.kind === 'block') others.push(...(scope.bindings?.get(key)?.declarations ?? []));
      if (!others.some((other) => other !== declaration && clash(declaration, other))) return;
      throw this.#refuse(
        declaration.node,
        'name-clash',
        `The edit declares \`${key}\`, which is declared here already. Put one of them in a block of its own, or make the name with unique().`,
      );
    });
  }

  /** The names that stay behind must still reach a declaration that moves, and no others may. */
  #checkReach(binding: Binding): void {
    const [tree, name, { standings, top }] = [this.#tree, binding.key as string, this.region];
    const source = binding.declarations
      .map(({ node }) => this.#arrival.sourceOf(node))
      .find((node) => node && this.#wasDeclaring(node));
    const old = source && tree.bindingOf(source);
    if (!old) return;
    if (binding.scope === top) {
      const hidden = tree.lookUp(homeOf(binding), name, 'any') !== old && this.#neighbourHiddenBy(binding);
      if (hidden)
        throw this.#refuse(
          hidden,
          'name-clash',
          `The moved declaration of \`${name}\` would capture this name. Rename one of them first.`,
        );
    } else if (this.#surviving(old).every(({ node }) => standings.has(node))) {
      const left = old.references.find(
        (use) => !standings.has(use.node) && tree.isCurrent(use) && !this.#arrival.dropped.has(use.node),
      );
      if (left)
        throw this.#refuse(
          left.node,
          'name-clash',
          `The edit would move the declaration of \`${name}\` out of reach of this use. Move the use with it.`,
        );
    }
  }

  #checkContext({ word, node, path, owner }: ContextUse): void {
    const { sourceOf, dropped, lendsAwait } = this.#arrival;
    const [source, holder, waits] = [sourceOf(node), owner?.node, word === 'await' || word === 'yield'];
    const isAllowed =
      !waits ||
      (holder
        ? isFunction(holder) && (word === 'await' ? holder.async : holder.generator)
        : word === 'await');
    if (!source) {
      if (isAllowed || lendsAwait) return;
      throw this.#refuse(
        node,
        'misplaced',
        `The new code has \`${word}\`, but this function is not ${word === 'await' ? 'async' : 'a generator'}. Change the function first.`,
      );
    }
    const before = ownerOf(word, this.#tree.pathOf(source), (source as t.BreakStatement).label?.name)?.node;
    if (before === holder || (before && holder && before === sourceOf(holder))) return;
    // New code may stand in for the functions or loops that the edit takes away, one for one.
    const depthOf = (path: NodePath, counts: (owner: t.Node) => boolean): number => {
      const next = ownerOf(word, path, (source as t.BreakStatement).label?.name);
      return next && counts(next.node) ? 1 + depthOf(next.path, counts) : 0;
    };
    const made = depthOf(path, (each) => !sourceOf(each));
    const isSuccessor =
      made > 0 &&
      ((waits && lendsAwait) || made <= depthOf(this.#tree.pathOf(source), (each) => dropped.has(each)));
    if (isSuccessor && isAllowed) return;
    const remedy =
      word === 'this' || word === 'arguments'
        ? 'Use an arrow function'
        : 'Keep it in its own function or loop';
    throw this.#refuse(
      node,
      'misplaced',
      `In its new place, \`${word}\` would mean something else. ${remedy}, or put that part in a constant first.`,
    );
  }

  check(): void {
    const { bindings, contextUses, references } = this.region;
    for (const use of contextUses) this.#checkContext(use);
    for (const binding of bindings) {
      this.#checkClashes(binding);
      this.#checkReach(binding);
    }
    const inRegion = new Set(bindings);
    for (const reference of references) this.#checkReference(reference, inRegion);
  }
}

/** Gives the analysis of the code, once every name in it means what it should. `region` is one that is at hand. */
export function keepApart(arrival: Arrival, region?: Region): Region {
  const hygiene = new Hygiene(arrival, region);
  hygiene.renameCaptors();
  hygiene.check();
  return hygiene.region;
}
