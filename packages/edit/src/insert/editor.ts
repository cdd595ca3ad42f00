// The one way in which a user's tree is changed. New code is finished for its place, the user's code is put
// into its holes, and the names of both are checked. Only then does the tree change, so a refused edit
// leaves it as it was.
import type * as t from '@babel/types';
import {
  GenerationError,
  isFunction,
  isImport,
  mapChildren,
  misplaced,
  n,
  type PrintOptions,
  ROOT,
  type Scope,
} from '@jswright/core';
import { spelledKey } from '../match/modules.js';
import { gapAt, nodesIn, type Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';
import { Assembly, notesOf } from './assembly.js';
import { noticeBelow, noticeChildren } from './foreign-code.js';
import { History } from './history.js';
import { keepApart } from './hygiene.js';
import { type FinishedCode, type Linking, Names } from './names.js';
import { markerFor, Pieces, withMarkers } from './pieces.js';
import { placeKindOf, takesStatements } from './places.js';
import type { EditRequest, Piece } from './request.js';
import { wrappedBody } from './wrapped-body.js';

/** `{ a }` and `<a />` are short forms, which have no room for new code. */
function makeRoom(tree: UserTree, { parent, field }: Span): void {
  if (parent.type === 'AssignmentPattern' && field === 'left') return makeRoom(tree, tree.spanOf(parent));
  if (parent.type === 'JSXElement' && !parent.closingElement) {
    const copy = (node: t.Node): t.Node => mapChildren({ ...node, start: undefined }, ROOT, copy);
    parent.openingElement.selfClosing = false;
    const name = copy(parent.openingElement.name) as t.JSXIdentifier;
    parent.closingElement = { type: 'JSXClosingElement', name };
  }
  if (parent.type !== 'ObjectProperty' || !parent.shorthand) return;
  parent.shorthand = false;
  // `{ __proto__ }` makes a property, but `{ __proto__: value }` sets the prototype.
  if (field === 'value' && spelledKey(parent) === '__proto__')
    Object.assign(parent, { key: n.string('__proto__'), computed: true });
}

/** Refuses exports and directives where the language has none. */
function checkLevel(tree: UserTree, parent: t.Node, roots: t.Node[], directives: t.Directive[]): void {
  const isTop = parent.type === 'Program' || parent.type === 'TSModuleBlock';
  const nested = roots.flatMap((node): t.Node[] =>
    node.type === 'BlockStatement' ? node.body : isTop ? [] : [node],
  );
  if (nested.some(({ type }) => /^Export\w+Declaration$/.test(type)))
    throw misplaced("The code has exports, so it must be at the file's top level.");
  if (directives.length > 0 && parent.type !== 'Program' && tree.pathOf(parent).role !== 'body')
    throw misplaced('The code has a directive, so it must be directly in a file or function.');
}

/** The imports among new statements that go to the top of the file. */
function liftedImports(tree: UserTree, parent: t.Node, nodes: t.Node[], request: EditRequest): t.Node[] {
  if (parent.type === 'Program' ? !request.liftsImports : parent.type === 'TSModuleBlock') return [];
  const imports = nodes.filter((node) => node.type === 'ImportDeclaration');
  const taken = imports
    .flatMap((node) => node.specifiers)
    .find(({ local }) => tree.topDeclaration(local.name));
  if (!taken) return imports;
  const what = `The code declares \`${taken.local.name}\`, which is declared here already`;
  throw new GenerationError('name-clash', `${what}. Make the name with imported().`);
}

function addDirectives(tree: UserTree, parent: t.Node, directives: t.Directive[]): void {
  const present = (parent as t.Program).directives;
  const missing = directives.filter(({ value }) => !present.some((each) => each.value.value === value.value));
  if (missing.length > 0) tree.place(gapAt(parent, 'directives', present.length), missing);
}

export class Editor<Tree extends UserTree = UserTree> {
  readonly history: History;
  readonly names: Names;

  constructor(
    readonly tree: Tree,
    linking: Linking = {},
  ) {
    this.history = new History(tree);
    this.names = new Names(tree, linking);
  }

  /** An expression that is right at `node`. Only its imports and helpers are added. */
  expressionFor(node: t.Node, source: t.Expression, { ascii, compact }: PrintOptions): t.Expression {
    const { tree, names } = this;
    const span = node === tree.program ? names.imports.topSpan(Infinity) : tree.spanOf(node);
    const finished = names.finish(source, span, [tree.scopeAt(tree.pathIn(node, 'body'))], { ascii });
    names.commit(finished, node, { ascii });
    return tree.forHost(finished.node, compact);
  }

  /** Puts unfinished `items` in the place of a span, and gives the nodes that stand there then. */
  put(span: Span, items: t.Node[], request: EditRequest): t.Node[] {
    const { tree, history } = this;
    const old = nodesIn(span);
    if (tree.revisits && history.isRepeat(items, request)) return old;
    const roots = tree.blaming(request.anchor, () => this.#put(span, items, request));
    // The user's code that was used twice gets each edit in both places.
    const isReplaced = old.length === 1 && roots.length > 0;
    for (const node of history.twinsSince(isReplaced ? old[0] : span.parent, request.time, isReplaced)) {
      if (!tree.standingOf(node)) continue;
      const marker = markerFor({ tree, nodes: isReplaced ? roots : [span.parent], time: history.clock });
      this.#put(tree.spanOf(node), [marker], { anchor: node, time: Infinity, isMirror: true });
    }
    return roots;
  }

  #resolve(slot: object, { captures }: EditRequest): Piece {
    const piece = 'nodes' in slot ? (slot as Piece) : captures?.get(slot);
    if (piece) return { selected: piece.nodes[0], ...piece, nodes: this.history.existing(piece) };
    throw misplaced(
      "The new code has a slot that this Selection's pattern has not. Use the same slot() in both.",
    );
  }

  #finish(span: Span, items: t.Node[], request: EditRequest): FinishedCode {
    const { tree } = this;
    const isRun = items.length !== 1 || takesStatements(placeKindOf(span.parent, span.field));
    const scopes = new Set<Scope>();
    const source = withMarkers(isRun ? n.program(items as t.Statement[]) : items[0], tree, (slot) => {
      const [node] = this.#resolve(slot, request).nodes;
      if (!node) return;
      scopes.add(
        tree.scopeAt(node.type === 'BlockStatement' ? tree.pathIn(node, 'body') : tree.pathOf(node)),
      );
    });
    return this.names.finish(source, span, scopes, request.result);
  }

  #put(span: Span, items: t.Node[], request: EditRequest): t.Node[] {
    const { tree, names, history } = this;
    const { result, isFiller } = request;
    const { parent, field } = span;
    const old = nodesIn(span);
    const finished = this.#finish(span, items, request);
    const code = tree.forHost(result?.adapt?.(finished.node) ?? finished.node);
    const [body, directives] = code.type === 'Program' ? [code.body, code.directives] : [[code], []];
    if (body.length === 0) body.push(...notesOf(code.innerComments));

    const pieces = new Pieces(tree, old, request);
    // A body that only gets wrapped is not searched, since that would be done again for each function in it.
    const oldBody = isFunction(parent) && old[0]?.type === 'BlockStatement' ? old[0] : undefined;
    const resolve = (slot: object): Piece => {
      const piece = this.#resolve(slot, request);
      for (const node of piece.nodes) {
        if (node === oldBody) noticeChildren(tree, node);
        else noticeBelow(tree, [node]);
      }
      return piece;
    };
    const assembly = new Assembly(tree, span, pieces, resolve, Boolean(result));
    const all = items.length === 0 && isFiller ? [] : assembly.assemble(body, directives);
    history.checkConflicts(pieces, request);
    checkLevel(tree, parent, all, directives);
    const lifted = liftedImports(tree, parent, all, request);
    const roots = lifted.length > 0 ? all.filter((node) => !isImport(node)) : all;

    const path = tree.pathIn(parent, field);
    // Whether a function's body is a block decides its role.
    if (isFunction(parent) && field === 'body')
      Object.assign(path, { role: all[0].type === 'BlockStatement' ? 'body' : 'reference' });
    const arrival = { tree, names, history, roots: all, path, pieces, finished, result };
    let wrapped = lifted.length === 0 ? wrappedBody(arrival) : undefined;
    const mayCapture = wrapped?.region.bindings.some(({ key }) => !names.isFixed(key as string, finished));
    if (oldBody && (!wrapped || mayCapture) && noticeBelow(tree, [oldBody])) wrapped = undefined;
    let region = all[0] && keepApart(arrival, wrapped?.region);
    if (lifted.length > 0) region = roots[0] && tree.analyze(roots, path);

    // Nothing has changed up to here, and nothing is refused from here on.
    names.imports.noteEdit(pieces.dropped, all);
    history.record(items, region?.standings.keys() ?? [], old, pieces, request);
    if (!isFiller || roots.length === 0) history.noteReplaced(old, roots);
    tree.noteReplaced(old[0], roots, request.leansOnNext);
    tree.beforeEdit?.();
    makeRoom(tree, span);
    tree.splice(span, roots);
    for (const node of pieces.dropped) tree.forget(node);
    if (region) tree.learn(region);
    wrapped?.attach();
    addDirectives(tree, parent, directives);
    if (lifted.length > 0) tree.place(names.imports.topSpan(), lifted);
    history.noteHelpers(names.commit(finished, roots[0] ?? tree.program, result), request);
    return roots;
  }
}
