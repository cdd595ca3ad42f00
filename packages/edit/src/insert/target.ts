// What a Selection stands for, as edits go on around it and inside it.
import type * as t from '@babel/types';
import { n, withFields } from '@jswright/core';
import { follow, lookUpKey, type Mutation, type Reached, valueIn } from '../match/configuration.js';
import { type Match, matchAt } from '../match/pattern.js';
import { isLayout } from '../match/shape.js';
import { gapAt, type Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';
import type { Editor } from './editor.js';
import type { EditRequest, Piece } from './request.js';

interface MatchOrigin extends Match {
  time: number;
  /** The match in which this one was found. */
  outer: MatchOrigin | undefined;
}

interface TargetState extends Omit<Piece, 'tree'> {
  /** The code that led here through constants: what `remove`, `before` and `after` mean. */
  entry?: t.Node;
  mutations?: Mutation[];
  /** The object that it was asked of by its key. */
  object?: t.Node;
  /** For a key that was missing. It is looked up again at each use. An export has no owner. */
  missing?: { owner: SelectionTarget | undefined; key: string };
  /** The match whose slots it can use. */
  origin?: MatchOrigin;
}

export class SelectionTarget {
  readonly tree: UserTree;

  constructor(
    readonly editor: Editor,
    public state: TargetState,
  ) {
    this.tree = editor.tree;
  }

  /** One that is made now, with the slots of this one. */
  derived(state: Partial<TargetState>): SelectionTarget {
    const now = { nodes: [], time: this.editor.history.clock, origin: this.state.origin };
    return new SelectionTarget(this.editor, { ...now, ...state });
  }

  reaching(start: Reached, object?: t.Node): SelectionTarget {
    const { node, mutations } = follow(this.tree, start.node, start.mutations);
    return this.derived({ nodes: [node], entry: start.node, mutations, object });
  }

  matched(match: Match): SelectionTarget {
    const { nodes } = match;
    const { parent, field } = this.tree.pathOf(nodes[0]);
    const origin = { ...match, time: this.editor.history.clock, outer: this.state.origin };
    const list = nodes.length > 1 ? { parent: parent!, field, previous: undefined } : undefined;
    return this.derived({ nodes, origin, list });
  }

  /** Makes it stand for other nodes from now on. */
  moveTo(nodes: t.Node[]): void {
    this.state = { ...this.state, nodes, time: this.editor.history.clock };
  }

  /** The key that is still missing, if one is. */
  get missing(): TargetState['missing'] {
    const { missing } = this.state;
    if (missing?.owner?.exists) this.state = missing.owner.member(missing.key).state;
    return this.state.missing;
  }

  get exists(): boolean {
    if (this.missing) return false;
    const { nodes, time, list } = this.state;
    const now = this.editor.history.current(nodes, time);
    return (now.length > 0 ? now : [list?.parent]).every((node) => node && this.tree.standingOf(node));
  }

  /** The nearest code that exists or existed. */
  get anchor(): t.Node {
    const { missing, nodes, list, time } = this.state;
    if (missing) return missing.owner?.anchor ?? this.tree.program;
    return this.editor.history.current(nodes, time)[0] ?? nodes[0] ?? list!.parent;
  }

  /** Throws if it does not exist. */
  get nodes(): t.Node[] {
    const { missing } = this;
    if (!missing) return this.editor.history.existing(this.state);
    const { owner, key } = missing;
    if (owner) void owner.nodes;
    const what = owner ? `There is no \`${key}\` here` : `The file has no export \`${key}\``;
    throw this.tree.unclear(this.anchor, what, 'Test `exists` first.');
  }

  get isFile(): boolean {
    return this.state.nodes[0] === this.tree.program;
  }

  get reached(): Reached {
    const { nodes } = this;
    if (nodes.length === 1) return { node: nodes[0], mutations: this.state.mutations ?? [] };
    throw this.tree.unclear(
      this.anchor,
      `This is a run of ${nodes.length} items`,
      'Take one of its `items`.',
    );
  }

  get entry(): t.Node | undefined {
    const { entry, time } = this.state;
    return entry && this.editor.history.existing({ nodes: [entry], time })[0];
  }

  /** The span that it takes up, which for an empty run is a place in its list. */
  get span(): Span {
    const { tree, nodes, editor } = this;
    if (this.isFile)
      return { parent: tree.program, field: 'body', index: 0, count: tree.program.body.length };
    if (nodes.length > 0) {
      const span = tree.spanOf(nodes[0]);
      return { ...span, count: tree.spanOf(nodes.at(-1)!).index - span.index + 1 };
    }
    const { parent, field, previous } = this.state.list!;
    editor.history.existing({ nodes: [parent], time: editor.history.clock });
    const last = previous && editor.history.current([previous], this.state.time).at(-1);
    return gapAt(parent, field, last ? tree.spanOf(last).index + 1 : 0);
  }

  /** What stands for a node of the user's in a template: the node itself, but marked. */
  viewOf(node: t.Node, more?: Pick<Piece, 'selected' | 'list'>): t.Node {
    const slot: Piece = { tree: this.tree, nodes: [node], time: this.editor.history.clock, ...more };
    const extra = { ...node.extra, slot };
    return withFields(node, { leadingComments: undefined, trailingComments: undefined, extra });
  }

  /** The same for all of it. A run is a Program. */
  get view(): t.Node {
    const nodes = this.isFile ? this.tree.program.body : this.nodes;
    if (nodes.length === 1 && !this.state.list && !this.isFile)
      return this.viewOf(nodes[0], { selected: this.state.nodes[0] });
    const list = this.state.list ?? { parent: this.tree.program, field: 'body', previous: undefined };
    const views = nodes.map((node) => this.viewOf(node, node.type === 'BlockStatement' ? { list } : {}));
    return { ...n.program(views as t.Statement[]), extra: { slot: { nodes: [] } } };
  }

  /** What the slots stand for. Edits since the match may have changed its runs, so it is matched again. */
  captures(origin = this.state.origin): Map<object, Piece> {
    if (!origin) return new Map();
    const { history, tree, names } = this.editor;
    const { pattern, nodes, captures } = origin;
    const mayDiffer = history.clock > origin.time && [...captures.values()].some(({ list }) => list);
    const again =
      mayDiffer && tree.standingOf(nodes[0]) ? matchAt(tree, names, pattern, nodes[0]) : undefined;
    const own = [...captures].map(([slot, capture]): [object, Piece] => [
      slot,
      again && capture.list
        ? { ...again.captures.get(slot)!, tree, time: history.clock }
        : { ...capture, tree, time: origin.time },
    ]);
    return new Map([...(origin.outer ? this.captures(origin.outer) : []), ...own]);
  }

  request(anchor: t.Node, more?: Partial<EditRequest>): EditRequest {
    const { time, origin } = this.state;
    return { anchor, time, captures: this.captures(), pattern: origin?.pattern, isGuarded: true, ...more };
  }

  member(key: string): SelectionTarget {
    const { tree } = this;
    const missing = (): SelectionTarget => this.derived({ missing: { owner: this, key } });
    if (this.missing) return missing();
    if (this.state.list && /^\d+$/.test(key)) {
      const node = this.nodes.filter((each) => !isLayout(each))[Number(key)];
      return node ? this.derived({ nodes: [node] }) : missing();
    }
    const { container, member, mutations } = lookUpKey(tree, this.reached, key);
    const object = container.type === 'ObjectExpression' ? container : undefined;
    return member ? this.reaching({ node: valueIn(tree, member), mutations }, object) : missing();
  }
}
