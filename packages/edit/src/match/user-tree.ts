// The tree of a user's file while it is edited: where each node stands, and what each name means there.
// The file is analysed once, and after that only the code that an edit puts in.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  type Binding,
  type Declaration,
  eachChild,
  fieldsOf,
  GenerationError,
  type GenerationErrorCode,
  lookUp,
  type Major,
  type NodePath,
  pathIn,
  type Reference,
  type Scope,
  type ScopeAnalysis,
  type Space,
  withinLimits,
} from '@jswright/core';

export type NameUse = Declaration | Reference;

export interface Standing {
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

/** `count` children of `parent` from `index` on. A field that holds no list has one child, or none. */
export interface Span {
  parent: t.Node;
  field: string;
  index: number;
  count: number;
}

/** These fields stay outside the scope that their node opens. */
const OUTSIDE = new Set(['id', 'key', 'decorators', 'discriminant', 'object']);

/** A region's top scope only stands for the scope around the region. */
const isRegionTop = ({ kind, parent }: Scope): boolean => kind === 'program' && parent !== undefined;

export function nodesIn({ parent, field, index, count }: Span): t.Node[] {
  const held = fieldsOf(parent)[field];
  return (Array.isArray(held) ? held.slice(index, index + count) : [held]).filter((node) => !!node);
}

export const isList = ({ parent, field }: Pick<Span, 'parent' | 'field'>): boolean =>
  Array.isArray(fieldsOf(parent)[field]);

/** Changes the tree itself, as `splice` must in the end. */
export function spliceNodes({ parent, field, index, count }: Span, nodes: t.Node[]): void {
  const held = fieldsOf(parent)[field];
  if (!Array.isArray(held)) fieldsOf(parent)[field] = nodes[0] ?? null;
  else if (nodes.length < 10_000) held.splice(index, count, ...nodes);
  else fieldsOf(parent)[field] = [...held.slice(0, index), ...nodes, ...held.slice(index + count)];
}

export const isDeclaring = (use: NameUse): use is Declaration => 'kind' in use;

export function realScope(scope: Scope): Scope {
  while (isRegionTop(scope)) scope = scope.parent!;
  return scope;
}

/** The scope of the file that gets what a region declares at its top. */
export function homeOf({ scope, declarations }: Binding): Scope {
  const isVar = declarations[0].kind === 'var';
  while (isRegionTop(scope) || scope.kind === 'label') scope = isVar ? scope.parent!.varScope : scope.parent!;
  return scope;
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

const framed = new WeakSet<Error>();

export abstract class UserTree {
  /** The spellings that the file has or had for a variable, a type or a label. */
  readonly #spellings = new Set<string>();
  readonly #opened = new Map<t.Node, Scope>();
  #known: Map<t.Node, Standing> | undefined;

  /** `major` is that of the Babel whose nodes the tree has. */
  constructor(
    readonly program: t.Program,
    readonly major: Major,
    readonly filename: string | undefined,
  ) {}

  /** Whether new code is visited again, so that an edit could be applied to its own result. */
  readonly revisits: boolean = false;
  /** Whether the file is known not to be a module. */
  readonly isScript: boolean = false;

  /** Another name for a declaration of new code, where the host has its own way to make one. */
  freshName?(name: string): string;
  /** Lays out new code for the host's printer. */
  layOut?(node: t.Node): void;
  /** New code inside `parent` uses this import. */
  noteUse?(name: string, parent: t.Node): void;
  /** Only where people read the result. A compiler is as well served by a second import. */
  setImportKind?(node: t.ImportDeclaration | t.ImportSpecifier, kind: 'type' | 'value'): void;
  /** A function's body now stands in plain blocks inside a new body. */
  noteWrapped?(body: t.BlockStatement): void;
  /** The tree is about to change. */
  beforeEdit?(): void;

  /** The node that each copy was first made from. */
  readonly copies = new Map<t.Node, t.Node>();
  /** The node of the file as it was given in whose place each result of an edit stands. */
  readonly replaced = new Map<t.Node, t.Node>();

  /** The nodes that hold an edit, whose source text no longer says what they do. */
  protected readonly changed = new Set<t.Node>();

  protected noteChanged(parent: t.Node): void {
    for (let at: t.Node | undefined = parent; at; at = this.pathOf(at).parent) this.changed.add(at);
  }

  noteReplaced(old: t.Node | undefined, nodes: t.Node[]): void {
    const original = old && (this.replaced.get(old) ?? this.copies.get(old) ?? old);
    // If it is wrapped, it stands somewhere else now.
    if (old) this.replaced.delete(old);
    for (const node of nodes) {
      if (original) this.replaced.set(node, original);
      else this.replaced.delete(node);
      node.loc ??= old?.loc;
    }
  }

  protected abstract frame(node: t.Node, code: GenerationErrorCode, summary: string): GenerationError;

  /** The node, or the nearest one around it that has a position. */
  located(node: t.Node): t.Node {
    let at: t.Node | undefined = node;
    while (at && !at.loc) at = this.standingOf(at)?.path.parent;
    return at ?? node;
  }

  /** An error with the code frame of `node`. What follows the first line of the message goes below that. */
  errorAt(node: t.Node, code: GenerationErrorCode, message: string): GenerationError {
    const [summary, ...rest] = message.split('\n');
    const error = this.frame(this.located(node), code, summary);
    if (rest.length > 0) error.message += `\n${rest.join('\n')}`;
    framed.add(error);
    return error;
  }

  /** Runs work that knows nothing of the user's file, and points its errors at `node`. */
  blaming<T>(node: t.Node, work: () => T): T {
    try {
      return withinLimits(work);
    } catch (error) {
      if (!(error instanceof GenerationError) || framed.has(error)) throw error;
      // The last frame of a template's error shows a template of ours, which the user has never seen.
      const message =
        error.line === undefined
          ? error.message
          : error.message.replace(/(\n\nIt was placed here)? \(\d+:\d+\)\n(\n[ >]+\d* \|.*)+$/, '');
      throw Object.assign(this.errorAt(node, error.code, message), error.path && { path: error.path });
    }
  }

  /** The comments inside an empty block. */
  abstract commentsIn(block: t.Node): t.Comment[];

  /** The text of neighbouring nodes, with the edits so far. */
  abstract textOf(nodes: t.Node[]): string;

  /** Puts `nodes` in the place of a span. */
  abstract splice(span: Span, nodes: t.Node[], leans?: 'previous' | 'next'): void;

  get #standings(): Map<t.Node, Standing> {
    if (!this.#known) this.learn(this.analyze([this.program]));
    return this.#known!;
  }

  /** Analyses the whole file, or nodes that are to stand at `path`, but not the inside of those that are `closed`. */
  analyze(roots: t.Node[], path?: NodePath, closed?: Set<t.Node>): Region {
    const standings = new Map<t.Node, Standing>();
    const analysis = analyzeScopes(path ? roots : roots[0], {
      ...(path && { path, parent: this.scopeAt(path) }),
      enter(node, path, scope) {
        standings.set(node, { path, scope, use: undefined, index: 0 });
        return !closed?.has(node);
      },
    });
    const uses = [analysis.references, ...analysis.bindings.map(({ declarations }) => declarations)];
    for (const list of uses) {
      for (const use of list) {
        const standing = standings.get(use.node);
        if (standing) standing.use = use;
      }
    }
    return { ...analysis, standings };
  }

  /** Takes note of a region that now stands in the tree. */
  learn({ standings, scopes, top, references, bindings }: Region): void {
    if (!this.#known) this.#known = standings;
    else for (const [node, standing] of standings) this.#known.set(node, standing);
    for (const scope of scopes) if (!isRegionTop(scope)) this.#opened.set(scope.node, scope);
    for (const { node } of references) this.#spellings.add(node.name);
    for (const { key } of bindings) this.#spellings.add(key as string);
    if (!isRegionTop(top)) return;
    for (const [key, binding] of top.bindings ?? []) {
      const home = (homeOf(binding).bindings ??= new Map());
      const joined: Binding = home.get(key) ?? {
        ...binding,
        scope: homeOf(binding),
        declarations: [],
        references: [],
      };
      joined.declarations.push(...binding.declarations);
      for (const reference of binding.references) joined.references.push(reference);
      joined.isValue ||= binding.isValue;
      joined.isType ||= binding.isType;
      home.set(key, joined);
    }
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
  holds(node: t.Node): boolean {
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
    const space = !isDeclaring(use)
      ? use.space
      : use.kind === 'label' || use.kind === 'private'
        ? use.kind
        : 'any';
    return this.lookUp(use.scope, use.node.name, space);
  }
}
