// What the edits so far have done. A Selection may be older than some of them, and catches up through this.
import type * as t from '@babel/types';
import { append, childFields, type Code, fieldsOf, markOf } from '@jswright/core';
import { slotOf } from '@jswright/writer';
import { walk } from '../match/analyzed-tree.js';
import { markerIn } from '../match/markers.js';
import { contentOf, haveSameAttributes } from '../match/shape.js';
import type { UserTree } from '../match/user-tree.js';
import { goneError, type Pieces } from './pieces.js';
import type { EditRequest, Piece } from './request.js';

/** No real plugin rewrites its own results this often. */
const MAX_GENERATIONS = 100;

/** One edit, as the maker of new nodes. `earlier` made or changed the code that it was applied to. */
interface Lineage {
  time: number;
  /** The unfinished code that it put in. */
  items: t.Node[];
  pattern: Code | undefined;
  earlier: Lineage | undefined;
}

/** A second use of the user's code. Unless `standsFor`, it was copied from elsewhere, and outlives its original. */
interface Twin {
  node: t.Node;
  time: number;
  standsFor: boolean;
}

/** Whether a node is a hole, or only the statement or braces that a template gave to what filled one. */
function isHole(node: t.Node | null | undefined): boolean {
  if (!node) return false;
  if (slotOf(node) || markerIn(node)) return true;
  if (node.type === 'BlockStatement') return node.body.length === 1 && isHole(node.body[0]);
  return (
    /^(ExpressionStatement|JSXExpressionContainer)$/.test(node.type) &&
    isHole((node as t.ExpressionStatement).expression)
  );
}

/**
 * Whether two trees were filled from one template. Their data may differ if they share a node, as all
 * fillings of a template share what stands between its holes.
 */
function isSameTemplate(first: t.Node[], second: t.Node[]): boolean {
  let [isShared, dataDiffers] = [false, false];
  const areAlike = (a: (t.Node | null | undefined)[], b: typeof a): boolean => {
    dataDiffers ||= a.length !== b.length;
    return a.slice(0, b.length).every((node, index) => isAlike(node, b[index]));
  };
  function isAlike(a: t.Node | null | undefined, b: t.Node | null | undefined): boolean {
    if (!a || !b) return !a && !b;
    if (isHole(a) && isHole(b)) return true;
    if (a === b) return (isShared = true);
    if (/Literal$/.test(a.type) && /Literal$/.test(b.type) && contentOf(a) !== contentOf(b))
      return (dataDiffers = true);
    return (
      haveSameAttributes(a, b) &&
      markOf(a)?.kind === markOf(b)?.kind &&
      (childFields(a.type) ?? []).every((field) =>
        areAlike([fieldsOf(a)[field]].flat(), [fieldsOf(b)[field]].flat()),
      )
    );
  }
  return areAlike(first, second) && (isShared || !dataDiffers);
}

export class History {
  /** How many edits there have been. */
  clock = 0;
  /** The nodes that are new code, and the edit that made each. */
  readonly made = new Map<t.Node, Lineage>();
  /** The same for the user's nodes that were wrapped in new code, and for the helpers that it brought. */
  readonly #wrapped = new Map<t.Node, Lineage>();
  /** The last edit that was asked of each node. */
  readonly #asked = new Map<t.Node, Lineage>();
  /** When each node that an edit gave as its result was put there. */
  readonly #placed = new Map<t.Node, number>();
  readonly #twins = new Map<t.Node, Twin[]>();
  readonly #successors = new Map<t.Node, { time: number; nodes: t.Node[] }[]>();

  constructor(private readonly tree: UserTree) {}

  /** The edits that `node` is a result of, the last one first. */
  ancestry(node: t.Node): Lineage[] {
    const all: Lineage[] = [];
    for (let at = this.#wrapped.get(node) ?? this.made.get(node); at; at = at.earlier) all.push(at);
    return all;
  }

  /** Whether an edit would be applied to its own result. */
  isRepeat(items: t.Node[], { anchor, time, isGuarded }: EditRequest): boolean {
    const earlier = this.ancestry(anchor);
    if (isGuarded && earlier.some((each) => each.time <= time && isSameTemplate(each.items, items)))
      return true;
    if (earlier.length < MAX_GENERATIONS) return false;
    const remedy = 'Select the code with match(), which skips those.';
    throw this.tree.unclear(anchor, 'The plugin keeps changing its own results here', remedy);
  }

  /** Refuses to drop the result of an edit that the Selection cannot know of. */
  checkConflicts({ dropped, sources }: Pieces, { anchor, time }: EditRequest): void {
    const copied = new Set(sources.values());
    for (const node of dropped) {
      if ((this.#placed.get(node) ?? 0) <= time || copied.has(node) || this.#twins.has(node)) continue;
      const what = 'Two edits conflict: this one would undo an earlier one in the same code';
      throw this.tree.unclear(
        anchor,
        what,
        'Make one edit of the two, or select the code again after the first.',
      );
    }
  }

  /** Counts an edit that is about to happen. `nodes` are all that its `items` have become. */
  record(
    items: t.Node[],
    nodes: Iterable<t.Node>,
    old: t.Node[],
    pieces: Pieces,
    request: EditRequest,
  ): void {
    const { anchor, pattern, isMirror } = request;
    const { copies } = this.tree;
    const earlier = this.#asked.get(anchor) ?? this.#wrapped.get(anchor) ?? this.made.get(anchor);
    const lineage = { time: ++this.clock, items, pattern, earlier };
    this.#asked.set(anchor, lineage);
    for (const node of nodes) {
      const source = pieces.sourceOf(node);
      if (source === node) continue;
      const maker = source ? this.made.get(source) : lineage;
      if (maker) this.made.set(node, maker);
      if (!source || !pieces.sources.has(node)) continue;
      if (source === anchor) this.#wrapped.set(node, lineage);
      append(this.#twins, source, {
        node,
        time: this.clock,
        standsFor: isMirror || !pieces.borrowed.has(node),
      });
      copies.set(node, copies.get(source) ?? source);
    }
    for (const node of [...old, anchor]) if (pieces.moved.has(node)) this.#wrapped.set(node, lineage);
  }

  /** Helpers count as results of the edit that brought them, so that it is not applied to them too. */
  noteHelpers(statements: t.Node[], { anchor }: EditRequest): void {
    walk(statements, (node) => void this.#wrapped.set(node, this.#asked.get(anchor)!));
  }

  /** The copies of a node that were made after `time`, and the copies of those. */
  twinsSince(source: t.Node, time: number, mustStandFor: boolean): t.Node[] {
    const twins = this.#twins
      .get(source)
      ?.filter((twin) => twin.time > time && twin.time < this.clock && (twin.standsFor || !mustStandFor));
    return twins?.flatMap(({ node }) => [node, ...this.twinsSince(node, time, mustStandFor)]) ?? [];
  }

  noteReplaced(old: t.Node[], nodes: t.Node[]): void {
    for (const node of nodes) this.#placed.set(node, this.clock);
    old.forEach((node, index) =>
      append(this.#successors, node, { time: this.clock, nodes: index === 0 ? nodes : [] }),
    );
  }

  /** What stands now where `nodes` stood at `time`. */
  current(nodes: t.Node[], time: number): t.Node[] {
    if (time === this.clock) return nodes;
    return nodes.flatMap((node) => {
      const next = this.#successors.get(node)?.find((entry) => entry.time > time);
      return next ? this.current(next.nodes, next.time) : node;
    });
  }

  /** The same for a Selection's or a slot's code, which must still be in the tree. */
  existing({ nodes, time, list }: Omit<Piece, 'tree'>): t.Node[] {
    const now = this.current(nodes, time);
    const gone = now.length === 0 && !list ? nodes[0] : now.find((node) => !this.tree.standingOf(node));
    if (!gone) return now;
    throw goneError(this.tree, gone, 'Test `exists` first, or keep this code in the edit that took it out.');
  }
}
