// The one way in which a user's tree is changed. New code is finished for its place, the user's code is put
// into its holes, and the names of both are checked. Only then does the tree change, so a refused edit
// leaves it as it was.
import type * as t from '@babel/types';
import {
  babelMajor,
  type Code,
  GenerationError,
  inMajor,
  isFunction,
  mapChildren,
  n,
  ROOT,
  type Scope,
} from '@jswright/core';

import { keyOf } from '../match/modules.js';
import { nodesIn, type Region, type Span, type UserTree, walk } from '../match/user-tree.js';
import { Assembly, noteOf } from './assembly.js';
import { History, isSameTemplate, type Lineage } from './history.js';
import { keepApart } from './hygiene.js';
import { type FinishedCode, type Linking, Names, type ResultOptions } from './names.js';
import { markerFor, type Piece, type Pieces, withMarkers } from './pieces.js';
import { placeKindOf, takesStatements } from './places.js';
import { wrappedBody } from './wrapped-body.js';

export interface EditRequest {
  /** The node that the edit was asked of. */
  anchor: t.Node;
  /** When that was selected. */
  time: number;
  /** What the slots stand for. */
  captures?: Map<object, Piece>;
  pattern?: Code;
  /** The edit is skipped where it would be applied to its own result. */
  isGuarded?: boolean;
  /** Its imports go to the top of the file, even if it stands at that level. */
  liftsImports?: boolean;
  /** Which of its neighbours in a list the new code belongs with. */
  leans?: 'previous' | 'next';
  /** The new code only makes room or fills a gap, so it does not stand for what it replaces. */
  isFiller?: boolean;
  /** It repeats an edit in a second use of the user's code. */
  isMirror?: boolean;
  result?: ResultOptions;
}

/** No real plugin rewrites its own results this often. */
const MAX_GENERATIONS = 100;

/** `{ a }` and `<a />` are short forms, which have no room for new code. */
function makeRoom(tree: UserTree, { parent, field }: Span): void {
  if (parent.type === 'AssignmentPattern' && field === 'left') return makeRoom(tree, tree.spanOf(parent));
  if (parent.type === 'JSXElement' && !parent.closingElement) {
    const copy = (node: t.Node): t.Node => mapChildren({ ...node, start: undefined }, ROOT, copy);
    parent.openingElement.selfClosing = false;
    parent.closingElement = {
      type: 'JSXClosingElement',
      name: copy(parent.openingElement.name) as t.JSXIdentifier,
    };
  }
  if (parent.type !== 'ObjectProperty' || !parent.shorthand) return;
  parent.shorthand = false;
  // `{ __proto__ }` makes a property, but `{ __proto__: value }` sets the prototype.
  if (field === 'value' && keyOf(parent) === '__proto__')
    Object.assign(parent, { key: n.string('__proto__'), computed: true });
}

export class Editor {
  readonly history = new History();
  readonly names: Names;
  /** The imports and helpers that edits have added. */
  readonly supplied: t.Node[] = [];

  constructor(
    readonly tree: UserTree,
    linking: Linking = {},
  ) {
    this.names = new Names(tree, (span, nodes) => this.#supply(this.place(span, nodes)), linking);
  }

  /** What stands now where a Selection's or a slot's code stood. */
  current({ nodes, time, list }: Omit<Piece, 'tree'>): t.Node[] {
    const now = this.history.current(nodes, time);
    const gone = now.length === 0 && !list ? nodes[0] : now.find((node) => !this.tree.standingOf(node));
    if (!gone) return now;
    const advice = 'Test `exists` first, or keep this code in the edit that took it out.';
    throw this.tree.errorAt(
      gone,
      'unclear-edit',
      `This code was removed or replaced by an earlier edit. ${advice}`,
    );
  }

  /** Finished code, in the nodes and the layout of the Babel that has the file. */
  #forHost<T extends t.Node>(node: T, isCompact = false): T {
    if (!isCompact) this.tree.layOut?.(node);
    return this.tree.major === babelMajor() ? node : inMajor(node, this.tree.major);
  }

  /** Puts in finished code that needs no checks. */
  place(span: Span, finished: t.Node[]): t.Node[] {
    const { tree } = this;
    const nodes = finished.map((node) => this.#forHost(node));
    const region = tree.analyze(nodes, tree.pathIn(span.parent, span.field));
    tree.splice(span, nodes);
    tree.learn(region);
    return nodes;
  }

  #supply(nodes: t.Node[]): t.Node[] {
    this.supplied.push(...nodes);
    return nodes;
  }

  /** An expression that is right at `node`. Only its imports and helpers are added. */
  expressionFor(
    node: t.Node,
    source: t.Expression,
    options: ResultOptions & { compact?: boolean },
  ): t.Expression {
    const { tree, names } = this;
    const span = node === tree.program ? names.imports.topSpan(Infinity) : tree.spanOf(node);
    const finished = names.finish(source, span, [tree.scopeAt(tree.pathIn(node, 'body'))], options);
    names.supply(finished, node, options);
    return this.#forHost(finished.node, options.compact);
  }

  /** Puts unfinished `items` in the place of a span, and gives the nodes that stand there then. */
  put(span: Span, items: t.Node[], request: EditRequest): t.Node[] {
    const old = nodesIn(span);
    if (this.tree.revisits && this.#isRepeat(items, request)) return old;
    const roots = this.tree.blaming(request.anchor, () => this.#put(span, items, request));
    // The user's code that was used twice gets each edit in both places.
    const isReplaced = old.length === 1 && roots.length > 0;
    for (const node of this.history.twinsSince(isReplaced ? old[0] : span.parent, request.time, isReplaced)) {
      if (!this.tree.standingOf(node)) continue;
      const marker = markerFor({
        tree: this.tree,
        nodes: isReplaced ? roots : [span.parent],
        time: this.history.clock,
      });
      this.#put(this.tree.spanOf(node), [marker], { anchor: node, time: Infinity, isMirror: true });
    }
    return roots;
  }

  #isRepeat(items: t.Node[], { anchor, time, isGuarded }: EditRequest): boolean {
    const earlier = this.history.ancestry(anchor);
    if (isGuarded && earlier.some((each) => each.time <= time && isSameTemplate(each.items, items)))
      return true;
    if (earlier.length < MAX_GENERATIONS) return false;
    const advice = 'Select the code with match(), which passes those by.';
    throw this.tree.errorAt(
      anchor,
      'unclear-edit',
      `The plugin keeps changing its own results here. ${advice}`,
    );
  }

  #resolve(slot: object, { captures }: EditRequest): Piece {
    const piece = 'nodes' in slot ? (slot as Piece) : captures?.get(slot);
    if (piece) return { selected: piece.nodes[0], ...piece, nodes: this.current(piece) };
    throw new GenerationError(
      'misplaced',
      "The new code has a slot that this Selection's pattern has not. Use the same slot() in both.",
    );
  }

  #finish(span: Span, items: t.Node[], request: EditRequest): FinishedCode {
    const { tree } = this;
    const isRun = items.length !== 1 || takesStatements(placeKindOf(span.parent, span.field));
    const scopes = new Set<Scope>();
    const source = withMarkers(isRun ? n.program(items as t.Statement[]) : items[0], tree, (slot) => {
      const [node] = this.#resolve(slot, request).nodes;
      if (node)
        scopes.add(
          tree.scopeAt(node.type === 'BlockStatement' ? tree.pathIn(node, 'body') : tree.pathOf(node)),
        );
    });
    return this.names.finish(source, span, scopes, request.result);
  }

  #put(span: Span, items: t.Node[], request: EditRequest): t.Node[] {
    const { tree, names, history } = this;
    const { anchor, result } = request;
    const { parent, field } = span;
    const finished = this.#finish(span, items, request);
    const code = this.#forHost(result?.adapt?.(finished.node) ?? finished.node);
    const [body, directives] = code.type === 'Program' ? [code.body, code.directives] : [[code], []];
    if (code.innerComments && body.length === 0) body.push(noteOf(code.innerComments));

    const assembly = new Assembly(tree, span, (slot) => this.#resolve(slot, request), Boolean(result));
    const { pieces } = assembly;
    const all = items.length === 0 && request.isFiller ? [] : assembly.assemble(body, directives);
    const dropped = this.#dropped(span, pieces, request);
    const path = tree.pathIn(parent, field);
    // Whether a function's body is a block decides its role.
    if (isFunction(parent) && field === 'body')
      Object.assign(path, { role: all[0].type === 'BlockStatement' ? 'body' : 'reference' });
    const lifts = parent.type === 'Program' ? request.liftsImports : parent.type !== 'TSModuleBlock';
    const lifted = all.filter(
      (node): node is t.ImportDeclaration => Boolean(lifts) && node.type === 'ImportDeclaration',
    );
    const roots = lifted.length > 0 ? all.filter(({ type }) => type !== 'ImportDeclaration') : all;
    this.#checkLevel(parent, roots, directives, lifted);

    const sourceOf = (node: t.Node): t.Node | undefined =>
      tree.standingOf(node) ? node : (pieces.sources.get(node) ?? result?.sourceOf?.(node));
    const isMade = (node: t.Node): boolean => history.made.has(node);
    const rename = (name: string): string | undefined =>
      result && !result.avoids ? undefined : names.renamed(name, finished);
    const keepsName = (name: string): boolean => !tree.isTaken(name) || names.isFixed(name, finished);
    const wrapped = lifted.length === 0 ? wrappedBody(tree, span, roots, path, pieces, keepsName) : undefined;
    const arrival = {
      tree,
      roots: all,
      path,
      anchor,
      dropped,
      sourceOf,
      isMade,
      rename,
      avoids: result?.avoids,
      lendsAwait: Boolean(result),
    };
    let region = all[0] && keepApart(arrival, wrapped?.region);
    if (lifted.length > 0) region = roots[0] && tree.analyze(roots, path);

    names.imports.noteEdit(dropped, all);
    this.#record(
      history.begin(anchor, items, request.pattern),
      nodesIn(span),
      roots,
      region,
      pieces,
      request,
    );
    tree.beforeEdit?.();
    makeRoom(tree, span);
    tree.splice(span, roots, request.leans);
    for (const node of dropped) tree.forget(node);
    if (region) tree.learn(region);
    wrapped?.attach();

    const present = (parent as t.Program).directives;
    const missing = directives.filter(
      ({ value }) => !present.some((each) => each.value.value === value.value),
    );
    if (missing.length > 0)
      this.place({ parent, field: 'directives', index: present.length, count: 0 }, missing);
    if (lifted.length > 0) this.place(names.imports.topSpan(), lifted);
    names.supply(finished, roots[0] ?? tree.program, result);
    return roots;
  }

  /** The nodes that leave the tree. An edit among them that the Selection cannot know of would be lost. */
  #dropped(span: Span, { moved, sources }: Pieces, { anchor, time }: EditRequest): Set<t.Node> {
    const { placed, twins } = this.history;
    const dropped = new Set<t.Node>();
    const copied = new Set(sources.values());
    walk(nodesIn(span), (node) => {
      if (moved.has(node)) return false;
      dropped.add(node);
      if ((placed.get(node) ?? 0) <= time || copied.has(node) || twins.has(node)) return true;
      const advice = 'Make one edit of the two, or select the code again after the first.';
      throw this.tree.errorAt(
        anchor,
        'unclear-edit',
        `Two edits conflict: this one would undo an earlier one in the same code. ${advice}`,
      );
    });
    return dropped;
  }

  #checkLevel(
    parent: t.Node,
    roots: t.Node[],
    directives: t.Directive[],
    lifted: t.ImportDeclaration[],
  ): void {
    const { tree } = this;
    const isTop = parent.type === 'Program' || parent.type === 'TSModuleBlock';
    const nested = roots.flatMap((node): t.Node[] =>
      node.type === 'BlockStatement' ? node.body : isTop ? [] : [node],
    );
    if (nested.some(({ type }) => /^Export\w+Declaration$/.test(type)))
      throw new GenerationError('misplaced', "The code has exports, so it must be at the file's top level.");
    if (directives.length > 0 && parent.type !== 'Program' && tree.pathOf(parent).role !== 'body')
      throw new GenerationError(
        'misplaced',
        'The code has a directive, so it must be directly in a file or function.',
      );
    const taken = lifted
      .flatMap(({ specifiers }) => specifiers)
      .find(({ local }) => tree.lookUp(tree.topScope, local.name, 'any'));
    if (taken)
      throw new GenerationError(
        'name-clash',
        `The code declares \`${taken.local.name}\`, which is declared here already. Make the name with imported().`,
      );
  }

  #record(
    lineage: Lineage,
    old: t.Node[],
    roots: t.Node[],
    region: Region | undefined,
    pieces: Pieces,
    request: EditRequest,
  ): void {
    const { tree, history } = this;
    for (const node of region?.standings.keys() ?? []) {
      if (tree.standingOf(node)) continue;
      const copied = pieces.sources.get(node);
      const source = copied ?? request.result?.sourceOf?.(node);
      const maker = source ? history.made.get(source) : lineage;
      if (maker) history.made.set(node, maker);
      if (!copied) continue;
      if (copied === request.anchor) history.wrapped.set(node, lineage);
      history.noteTwin(copied, node, request.isMirror || !pieces.borrowed.has(node));
      tree.copies.set(node, tree.copies.get(copied) ?? copied);
    }
    tree.noteReplaced(old[0], roots);
    for (const node of [...old, request.anchor])
      if (pieces.moved.has(node)) history.wrapped.set(node, lineage);
    if (request.isFiller && roots.length > 0) return;
    for (const node of roots) history.placed.set(node, lineage.time);
    history.noteReplaced(old, roots);
  }
}
