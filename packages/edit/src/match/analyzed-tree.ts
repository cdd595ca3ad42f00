// Where each node of a user's file stands, and what each name means there. The file is analysed once, and
// after that only the code that an edit puts in.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Binding,
  type Declaration,
  eachChild,
  fieldsOf,
  lookUp,
  type NodePath,
  pathIn,
  type Reference,
  type Scope,
  type ScopeAnalysis,
  type Space,
} from '@jswright/core';
import type { Span } from './span.js';

type NameUse = Declaration | Reference;

interface Standing {
  path: NodePath;
  scope: Scope;
  /** Set if the node declares a name or refers to one. */
  use: NameUse | undefined;
  /** Where it was last seen in its list. */
  index: number;
}

/** Code that is analysed for a place in the tree, whether or not it stands there yet. */
export interface Region extends ScopeAnalysis {
  standings: Map<t.Node, Standing>;
}

/** These fields stay outside the scope that their node opens. */
const OUTSIDE = new Set(['id', 'key', 'decorators', 'discriminant', 'object']);

/** A region's top scope only stands for the scope around the region. */
const isRegionTop = ({ kind, parent }: Scope): boolean => kind === 'program' && parent !== undefined;

export const isDeclaring = (use: NameUse): use is Declaration => 'kind' in use;

export function realScope(scope: Scope): Scope {
  while (isRegionTop(scope)) scope = scope.parent!;
  return scope;
}

/** The scope of the file that gets what a region declares at its top. */
export function homeOf(top: Scope, isVar: boolean): Scope {
  let scope = top;
  while (isRegionTop(scope) || scope.kind === 'label') scope = isVar ? scope.parent!.varScope : scope.parent!;
  return scope;
}

export const isVar = ({ declarations }: Binding): boolean => declarations[0].kind === 'var';

/** Adds a binding at the top of a region to the file's scope. */
function join(binding: Binding, top: Scope): void {
  // In sloppy code, a function in a block is seen outside it too, where nothing else has its name.
  const isHoisted = binding.scope !== top;
  const scope = homeOf(top, isHoisted || isVar(binding));
  const bindings = (scope.bindings ??= new Map());
  const known: Binding | undefined = bindings.get(binding.key);
  if (!known) bindings.set(binding.key, isHoisted ? binding : { ...binding, scope });
  if (!known || isHoisted) return;
  known.declarations.push(...binding.declarations);
  for (const reference of binding.references) known.references.push(reference);
  known.isValue ||= binding.isValue;
  known.isType ||= binding.isType;
}

/** Visits `roots` and all below them in source order, without recursion. `false` leaves out a node's children. */
export function walk(roots: readonly t.Node[], visit: (node: t.Node) => boolean | void): void {
  const stack = roots.toReversed();
  const children: t.Node[] = [];
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (visit(node) === false) continue;
    eachChild(node, (child) => children.push(child));
    while (children.length > 0) stack.push(children.pop()!);
  }
}

export class AnalyzedTree {
  /** The spellings that the file has or had for a variable, a type or a label. */
  readonly #spellings = new Set<string>();
  readonly #opened = new Map<t.Node, Scope>();
  #known: Map<t.Node, Standing> | undefined;

  constructor(readonly program: t.Program) {}

  get #standings(): Map<t.Node, Standing> {
    if (!this.#known) this.learn(this.analyze([this.program]));
    return this.#known!;
  }

  /** Analyses the whole file, or nodes that are to stand at `path`, but not the inside of those that are `closed`. */
  analyze(roots: t.Node[], path?: NodePath, closed?: Set<t.Node>): Region {
    const standings = new Map<t.Node, Standing>();
    const analysis = analyzeScopes(path ? roots : roots[0], {
      path,
      parent: path && this.scopeAt(path),
      enter(node, path, scope) {
        standings.set(node, { path, scope, use: undefined, index: 0 });
        return !closed?.has(node);
      },
    });
    const note = (use: NameUse): void => {
      const standing = standings.get(use.node);
      if (standing) standing.use = use;
    };
    analysis.references.forEach(note);
    for (const binding of analysis.bindings) binding.declarations.forEach(note);
    return Object.assign(analysis, { standings });
  }

  /** Takes note of a region that now stands in the tree. */
  learn({ standings, scopes, top, references, bindings }: Region): void {
    if (!this.#known) this.#known = standings;
    else for (const [node, standing] of standings) this.#known.set(node, standing);
    for (const scope of scopes) if (!isRegionTop(scope)) this.#opened.set(scope.node, scope);
    for (const { node } of references) this.#spellings.add(node.name);
    for (const { key } of bindings) this.#spellings.add(key as string);
    if (!isRegionTop(top)) return;
    for (const binding of top.bindings?.values() ?? []) join(binding, top);
    top.bindings = undefined;
  }

  /** The scope of a block, or of a function's parameters. */
  scopeOpenedBy(node: t.Node): Scope | undefined {
    return this.#opened.get(node);
  }

  forget(node: t.Node): void {
    this.#standings.delete(node);
  }

  /** Undefined for a node that is not in the tree. */
  standingOf(node: t.Node): Standing | undefined {
    return this.#standings.get(node);
  }

  pathOf(node: t.Node): NodePath {
    return this.#standings.get(node)!.path;
  }

  pathIn(parent: t.Node, field: string): NodePath {
    return pathIn(parent, field, this.pathOf(parent));
  }

  /** Makes sure that `node` is known as a child of `parent`: under Babel, other plugins change the tree too. */
  notice(node: t.Node, parent: t.Node, field: string): void {
    const path = this.#standings.get(node)?.path;
    if (path?.parent !== parent || path.field !== field)
      this.learn(this.analyze([node], this.pathIn(parent, field)));
  }

  /** What `parent` holds in `field`, without the holes of an array. */
  children(parent: t.Node, field: string): t.Node[] {
    const held = fieldsOf(parent)[field];
    const nodes = Array.isArray(held) ? held.filter((node) => node !== null) : held ? [held] : [];
    for (const node of nodes) this.notice(node, parent, field);
    return nodes;
  }

  /** The first or only one of them. */
  child(parent: t.Node, field: string): t.Node {
    return this.children(parent, field)[0];
  }

  /** The index is -1 for a node that its parent no longer holds. */
  spanOf(node: t.Node): Span {
    const standing = this.#standings.get(node)!;
    const { parent, field } = standing.path;
    const held = fieldsOf(parent!)[field];
    if (!Array.isArray(held)) return { parent: parent!, field, index: held === node ? 0 : -1, count: 1 };
    const later = held.indexOf(node, standing.index);
    const index = later === -1 ? held.indexOf(node) : later;
    // Edits mostly go down a list, so the next one starts its search here.
    const next = held[index + 1] && this.#standings.get(held[index + 1]!);
    if (next) next.index = index;
    standing.index = Math.max(index, 0);
    return { parent: parent!, field, index, count: 1 };
  }

  /** Whether `node` still stands in the tree, whoever has changed that. */
  contains(node: t.Node): boolean {
    for (; node !== this.program; node = this.pathOf(node).parent!)
      if (!this.#standings.has(node) || this.spanOf(node).index === -1) return false;
    return true;
  }

  get topScope(): Scope {
    return this.#standings.get(this.program)!.scope;
  }

  /** The index of the top-level statement that holds a span. */
  topIndexOf(span: Span): number {
    while (span.parent !== this.program) span = this.spanOf(span.parent);
    return span.index;
  }

  scopeAt({ parent, field }: NodePath): Scope {
    const { scope } = this.#standings.get(parent!)!;
    return (!OUTSIDE.has(field) && this.#opened.get(parent!)) || scope;
  }

  /** Whether a new name must avoid this spelling. */
  isTaken(name: string): boolean {
    return this.#standings && this.#spellings.has(name);
  }

  /** The analysis keeps what edits have moved or removed, so a binding's lists need this test. */
  readonly isCurrent = (use: NameUse): boolean => this.#standings.get(use.node)?.use === use;

  declarationsOf(binding: Binding | undefined): Declaration[] {
    return binding?.declarations.filter(this.isCurrent) ?? [];
  }

  /** The first declaration of a name at the top of the file. */
  topDeclaration(name: string): Declaration | undefined {
    return this.declarationsOf(this.lookUp(this.topScope, name, 'any'))[0];
  }

  /** The first declaration of each. */
  topDeclarations(): Declaration[] {
    return [...(this.topScope.bindings?.values() ?? [])].flatMap(
      (binding) => this.declarationsOf(binding)[0] ?? [],
    );
  }

  /** The binding that `name` means in `scope`, if the file declares it. */
  lookUp(scope: Scope | undefined, name: string, space: Space = 'value'): Binding | undefined {
    while (scope) {
      const binding = lookUp(scope, name, space);
      if (!binding || binding.declarations.some(this.isCurrent)) return binding;
      scope = binding.scope.parent;
    }
    return undefined;
  }

  /** The binding that a name declares or refers to. */
  bindingOf(node: t.Node): Binding | undefined {
    const use = this.#standings.get(node)?.use;
    if (!use) return undefined;
    // Another Babel plugin has renamed it, together with its declaration.
    if (use.binding && use.binding.key !== use.node.name) return use.binding;
    if (!isDeclaring(use)) return this.lookUp(use.scope, use.node.name, use.space);
    const space = use.kind === 'label' || use.kind === 'private' ? use.kind : 'any';
    return this.lookUp(use.scope, use.node.name, space);
  }

  /** Whether `node` is a use of the global `name`. */
  isGlobal(node: t.Node, name: string): boolean {
    return this.standingOf(node)?.use?.node.name === name && !this.bindingOf(node);
  }
}
