// The user's code in the holes of new code. What the edit takes out of the tree is moved, and all else is copied.
import type * as t from '@babel/types';
import {
  adopt,
  dataMarkOf,
  type GenerationError,
  type GenerationErrorCode,
  mapChildren,
  type NodePath,
  ROOT,
  shallowCopy,
  withCommentsOf,
} from '@jswright/core';
import { slotOf } from '@jswright/writer';
import { walk } from '../match/analyzed-tree.js';
import { markerIn } from '../match/markers.js';
import type { UserTree } from '../match/user-tree.js';
import type { EditRequest, Piece } from './request.js';

export const goneError = (tree: UserTree, node: t.Node, remedy: string): GenerationError =>
  tree.unclear(node, 'This code was removed or replaced by an earlier edit', remedy);

export const markerFor = (piece: Piece): t.Identifier => ({
  type: 'Identifier',
  name: '$slot',
  extra: { slot: piece },
});

/** A template has made a statement of an expression that was selected, but what that becomes is not known yet. */
const asStatementHole = (node: t.Node): t.Node =>
  node.type === 'ExpressionStatement' && slotOf(node.expression)
    ? { ...node, extra: { ...node.extra, slot: slotOf(node.expression) } }
    : node;

/** New code with a bare marker for each Selection, so that finishing leaves the user's code alone. */
export function withMarkers(root: t.Node, tree: UserTree, onSlot: (slot: object) => void): t.Node {
  const known = new Map<t.Node, t.Node>();
  function visit(node: t.Node, path: NodePath): t.Node {
    // A run is only the holder of its items, and so is the statement or JSX child around a marker.
    const isHolder = node.type === 'Program' || (markerIn(node) && !node.type.endsWith('Identifier'));
    const piece = isHolder ? undefined : (slotOf(node) as Piece | undefined);
    if (!piece) {
      if (!known.has(node))
        known.set(node, dataMarkOf(node) ? node : asStatementHole(mapChildren(node, path, visit)));
      return known.get(node)!;
    }
    // Code from another file is new code here.
    if (piece.nodes && piece.tree !== tree)
      return adopt({ ...node, extra: { ...node.extra, slot: undefined } });
    onSlot(piece);
    if (!piece.nodes) return node;
    // The template may have given a name a type.
    const { typeAnnotation } = node as t.Identifier;
    const isTyped =
      node.type === 'Identifier' && typeAnnotation !== (piece.nodes[0] as t.Identifier).typeAnnotation;
    const type = node.type === 'JSXIdentifier' ? node.type : 'Identifier';
    return withCommentsOf(node, { ...markerFor(piece), type, ...(isTyped && { typeAnnotation }) } as t.Node);
  }
  return visit(root, ROOT);
}

export class Pieces {
  /** The roots of the user's code that moves. */
  readonly moved = new Set<t.Node>();
  /** The user's node behind each copy. */
  readonly sources = new Map<t.Node, t.Node>();
  /** The roots of the copies of code that stays where it is. */
  readonly borrowed = new Set<t.Node>();
  readonly #tree: UserTree;
  readonly #old: Set<t.Node>;
  readonly #request: EditRequest;
  #dropped: Set<t.Node> | undefined;
  /** The ancestors of what moves. */
  readonly #holders = new Set<t.Node>();

  /** `old` are the nodes that the edit replaces. */
  constructor(tree: UserTree, old: t.Node[], request: EditRequest) {
    this.#request = request;
    this.#tree = tree;
    this.#old = new Set(old);
  }

  isUsers(node: t.Node): boolean {
    return this.#tree.standingOf(node) !== undefined;
  }

  /** The node of the tree that a node is, or is a copy of. New code has none. */
  sourceOf(node: t.Node): t.Node | undefined {
    return this.isUsers(node) ? node : (this.sources.get(node) ?? this.#request.result?.sourceOf?.(node));
  }

  /** An error that points at the user's code behind a node, or else at the edit. */
  errorAt(node: t.Node, code: GenerationErrorCode, message: string): GenerationError {
    return this.#tree.errorAt(this.sourceOf(node) ?? this.#request.anchor, code, message);
  }

  /** The nodes that leave the tree, once all pieces are taken. */
  get dropped(): Set<t.Node> {
    if (this.#dropped) return this.#dropped;
    const dropped = new Set<t.Node>();
    walk([...this.#old], (node) => !this.moved.has(node) && Boolean(dropped.add(node)));
    return (this.#dropped = dropped);
  }

  /** The way up from a node to the replaced one that holds it, if one does. */
  #wayUp(node: t.Node): t.Node[] | undefined {
    const way: t.Node[] = [];
    for (let at: t.Node | undefined = node; at; at = this.#tree.pathOf(at).parent) {
      way.push(at);
      if (this.#old.has(at)) return way;
    }
    return undefined;
  }

  isReplaced(node: t.Node): boolean {
    return this.isUsers(node) && this.#wayUp(node) !== undefined;
  }

  /** What has replaced a piece moves in its stead. But whoever copies a piece, as in a swap, means the code that is gone. */
  checkCopyable({ selected, nodes, list }: Piece): void {
    if (!selected || list || this.isUsers(selected) || this.isReplaced(nodes[0])) return;
    throw goneError(
      this.#tree,
      selected,
      'To swap code, match both pieces with one pattern, and replace that.',
    );
  }

  /** A node for the new tree: itself if it is new or free to move, or else a copy. */
  take<T extends t.Node>(node: T): T {
    if (!this.isUsers(node)) return node;
    const way = this.#wayUp(node);
    if (!way || this.#holders.has(node) || way.some((each) => this.moved.has(each))) {
      const copy = this.#copy(node);
      if (!way) this.borrowed.add(copy);
      return copy;
    }
    this.moved.add(node);
    for (const holder of way.slice(1)) this.#holders.add(holder);
    return node;
  }

  #copy<T extends t.Node>(node: T): T {
    const copy = mapChildren(node, ROOT, (child) => this.#copy(child), true);
    this.sources.set(copy, node);
    return copy;
  }

  /** A copy of one node with other fields, such as a declaration as an expression. Its children are taken. */
  changed(node: t.Node, fields: object): t.Node {
    const own = Object.assign(shallowCopy(node), fields);
    const copy = mapChildren(own, ROOT, (child) => this.take(child), true);
    if (this.isUsers(node)) this.sources.set(copy, node);
    return copy;
  }
}
