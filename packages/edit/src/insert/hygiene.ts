// A name means the declaration that it was made for. What new code declares is renamed where it would
// capture one of the user's names. The user's own code is never renamed, so a move that would change its
// meaning is refused.
import type * as t from '@babel/types';
import {
  type Binding,
  type Declaration,
  type GenerationError,
  isExported,
  type NodePath,
  type Reference,
  type Scope,
} from '@jswright/core';
import { homeOf, isDeclaring, isVar, realScope, type Region, walk } from '../match/analyzed-tree.js';
import type { UserTree } from '../match/user-tree.js';
import { clash, interferes } from './clashes.js';
import { checkContext } from './context.js';
import { noticeChildren } from './foreign-code.js';
import type { History } from './history.js';
import type { FinishedCode, Names } from './names.js';
import type { Pieces } from './pieces.js';
import type { ResultOptions } from './request.js';

/** New code with the user's code in it, before it goes into the tree. */
export interface Arrival {
  tree: UserTree;
  names: Names;
  history: History;
  roots: t.Node[];
  path: NodePath;
  pieces: Pieces;
  finished: FinishedCode;
  result: ResultOptions | undefined;
}

const hasParameters = ({ kind, node, parent }: Scope): boolean =>
  (kind === 'body' || kind === 'block') &&
  node.type === 'BlockStatement' &&
  /^(function|catch)$/.test(realScope(parent!).kind);

/** The declarations in the blocks that a `var` leaves on its way to its function. */
function passedBy({ kind, scope, binding }: Declaration): Declaration[] {
  const passed: Declaration[] = [];
  for (; kind === 'var' && scope !== scope.varScope; scope = scope.parent!)
    if (scope.kind === 'block') passed.push(...(scope.bindings?.get(binding.key)?.declarations ?? []));
  return passed;
}

class Hygiene {
  readonly #tree: UserTree;
  readonly #pieces: Pieces;
  /** The names that renaming gave. Babel counts them as taken from then on. */
  readonly #given = new Set<unknown>();
  region: Region;

  constructor(
    private readonly arrival: Arrival,
    region: Region | undefined,
  ) {
    this.#tree = arrival.tree;
    this.#pieces = arrival.pieces;
    this.region = region ?? this.#tree.analyze(arrival.roots, arrival.path);
  }

  readonly #isNew = ({ node }: { node: t.Node }): boolean => !this.#pieces.sourceOf(node);

  /** Whether a node of the tree stays where it is. */
  #stays(node: t.Node): boolean {
    return !this.#pieces.dropped.has(node) && !this.region.standings.has(node);
  }

  /** The declarations of a binding of the tree that the edit leaves somewhere. */
  #surviving(binding: Binding | undefined): Declaration[] {
    return this.#tree.declarationsOf(binding).filter(({ node }) => !this.#pieces.dropped.has(node));
  }

  /** What a name of the user's must go on meaning: these declarations, or a global if there are none. */
  #meaningOf(source: t.Node | undefined): Declaration[] | undefined {
    if (!source || !this.#tree.standingOf(source)?.use) return undefined;
    const binding = this.#tree.bindingOf(source);
    // A plain name in new code means whatever is there, and so does one whose declaration goes.
    if (!binding)
      return this.arrival.history.made.has(source) || (source as t.Identifier).name === 'arguments'
        ? undefined
        : [];
    const surviving = this.#surviving(binding);
    return surviving.length > 0 ? surviving : undefined;
  }

  /** The declarations outside the region that share a scope with a binding, or that its `var` passes on its way. */
  #rivalsOf(binding: Binding): Declaration[] {
    const { top, standings } = this.region;
    const around = realScope(top);
    const home = binding.scope === top ? homeOf(top, isVar(binding)) : binding.scope;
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
    const [home, name] = [homeOf(this.region.top, isVar(binding)), binding.key as string];
    let found: t.Node | undefined;
    walk([home.node], (node) => {
      if (found || !this.#stays(node)) return false;
      noticeChildren(this.#tree, node);
      const use = (node as t.Identifier).name === name ? this.#tree.standingOf(node)?.use : undefined;
      if (!use || isDeclaring(use)) return true;
      const isHidden = use.space === 'type' ? binding.isType : use.space !== 'value' || binding.isValue;
      const looksOut = this.#tree.bindingOf(node) === this.#tree.lookUp(home, name, use.space);
      if (isHidden && looksOut && this.#meaningOf(node)) found = node;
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
    if (isVariable && this.arrival.result?.avoids?.(binding.key as string, binding.scope === this.region.top))
      return true;
    if (!this.#tree.isTaken(binding.key as string)) return false;
    const others = [...binding.declarations.filter((each) => !this.#isNew(each)), ...this.#rivalsOf(binding)];
    if (others.length > 0) return others.some((other) => own.some((each) => interferes(each, other)));
    return (
      binding.references.some(({ node }) => this.#meaningOf(this.#pieces.sourceOf(node))) ||
      this.#neighbourHiddenBy(binding) !== undefined
    );
  }

  #rename(binding: Binding): boolean {
    const { names, finished, result } = this.arrival;
    if ((result && !result.avoids) || names.isFixed(binding.key as string, finished)) return false;
    const name = names.another(binding.key as string);
    this.#given.add(name);
    const own = binding.declarations.filter(this.#isNew);
    if (own.some((each) => isExported(each) || each.kind === 'enum-member')) {
      const reason = `The new code exports \`${binding.key}\`, which has a meaning here already`;
      const { node } = this.#rivalsOf(binding)[0] ?? own[0];
      throw this.#clash(node, reason, 'Choose another name, or replace that declaration.');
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
    for (;;) {
      const captors = this.region.bindings.filter((each) => this.#captures(each));
      if (captors.filter((each) => this.#rename(each)).length === 0) return;
      this.region = this.#tree.analyze(this.arrival.roots, this.arrival.path);
    }
  }

  #clash(node: t.Node, reason: string, remedy: string): GenerationError {
    return this.#pieces.errorAt(node, 'name-clash', `${reason}. ${remedy}`);
  }

  #checkReference({ binding, node, space }: Reference, inRegion: Set<Binding | undefined>): void {
    const wanted = space === 'label' ? undefined : this.#meaningOf(this.#pieces.sourceOf(node));
    if (!wanted) return;
    const found = inRegion.has(binding)
      ? binding!.declarations.map((each) => this.#pieces.sourceOf(each.node))
      : this.#surviving(this.#tree.lookUp(this.region.top.parent, node.name, space)).map((each) => each.node);
    // Where the user's own name was made a parameter, it is meant to capture.
    if (inRegion.has(binding) && found.some((each) => each && !this.#wasDeclaring(each))) return;
    if (wanted.length === 0 ? found.length === 0 : wanted.some((each) => found.includes(each.node))) return;
    const reason = `In its new place, \`${node.name}\` would mean something else`;
    throw this.#clash(node, reason, 'Move its declaration with it, or rename one of them first.');
  }

  #wasDeclaring(source: t.Node): boolean {
    const use = this.#tree.standingOf(source)?.use;
    return use !== undefined && isDeclaring(use);
  }

  #checkClashes(binding: Binding): void {
    const { declarations, key } = binding;
    // A copy may stand beside its original until a later edit removes that.
    const rivals = this.#rivalsOf(binding).filter(
      ({ node }) => !declarations.some((each) => this.#pieces.sourceOf(each.node) === node),
    );
    declarations.forEach((declaration, index) => {
      const others = [...declarations.slice(0, index), ...rivals, ...passedBy(declaration)];
      const rival = others.find((other) => other !== declaration && clash(declaration, other));
      if (!rival) return;
      const [one, another] = [declaration, rival].map(({ node }) => this.#pieces.sourceOf(node));
      const shared = one && another && one !== another && this.#tree.bindingOf(one);
      if (shared && shared === this.#tree.bindingOf(another)) {
        const reason = `\`${key}\` is declared here already, and the edit would move both declarations to where only one is allowed`;
        throw this.#clash(declaration.node, reason, 'Rename one of them first, or keep them out of a block.');
      }
      const remedy = 'Put one of them in a block of its own, or make the name with unique().';
      throw this.#clash(
        declaration.node,
        `The edit declares \`${key}\`, which is declared here already`,
        remedy,
      );
    });
  }

  /** The names that stay behind must still reach a declaration that moves, and no others may. */
  #checkReach(binding: Binding): void {
    const [tree, name, { standings, top }] = [this.#tree, binding.key as string, this.region];
    const source = binding.declarations
      .map(({ node }) => this.#pieces.sourceOf(node))
      .find((node) => node && this.#wasDeclaring(node));
    const old = source && tree.bindingOf(source);
    if (!old) return;
    if (binding.scope === top) {
      const hidden =
        tree.lookUp(homeOf(top, isVar(binding)), name, 'any') !== old && this.#neighbourHiddenBy(binding);
      const reason = `The moved declaration of \`${name}\` would capture this name`;
      if (hidden) throw this.#clash(hidden, reason, 'Rename one of them first.');
    } else if (this.#surviving(old).every(({ node }) => standings.has(node))) {
      const left = old.references.find((use) => tree.isCurrent(use) && this.#stays(use.node));
      const reason = `The edit would move the declaration of \`${name}\` out of reach of this use`;
      if (left) throw this.#clash(left.node, reason, 'Move the use with it.');
    }
  }

  check(): void {
    const { bindings, contextUses, references } = this.region;
    for (const use of contextUses) checkContext(use, this.#tree, this.#pieces, Boolean(this.arrival.result));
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
