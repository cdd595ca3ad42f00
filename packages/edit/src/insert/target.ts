// What a Selection stands for, as edits go on around it and inside it.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import {
  BY_HAND,
  enter,
  follow,
  isCall,
  kindOf,
  memberOf,
  type Mutation,
  mutationsUnder,
  type Reached,
  unclear,
} from '../match/configuration.js';
import { keyOf } from '../match/modules.js';
import type { Match, Pattern } from '../match/pattern.js';
import { isLayout } from '../match/shape.js';
import type { Span, UserTree } from '../match/user-tree.js';
import type { Editor, EditRequest } from './editor.js';
import type { Piece } from './pieces.js';

interface MatchOrigin {
  pattern: Pattern;
  match: Match;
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

export const isBareCall = (node: t.Node): boolean => isCall(node) && node.arguments.length === 0;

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
    return new SelectionTarget(this.editor, {
      nodes: [],
      time: this.editor.history.clock,
      origin: this.state.origin,
      ...state,
    });
  }

  reaching(start: Reached): SelectionTarget {
    const { node, mutations } = follow(this.tree, start);
    return this.derived({ nodes: [node], entry: start.node, mutations });
  }

  matched(pattern: Pattern, match: Match): SelectionTarget {
    const { nodes } = match;
    const { parent, field } = this.tree.pathOf(nodes[0]);
    const origin = { pattern, match, time: this.editor.history.clock, outer: this.state.origin };
    return this.derived({
      nodes,
      origin,
      list: nodes.length > 1 ? { parent: parent!, field, previous: undefined } : undefined,
    });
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
    if (!missing) return this.editor.current(this.state);
    if (missing.owner) void missing.owner.nodes;
    const what = missing.owner
      ? `There is no \`${missing.key}\` here`
      : `The file has no export \`${missing.key}\``;
    throw unclear(this.tree, this.anchor, what, 'Test `exists` first.');
  }

  get isFile(): boolean {
    return this.state.nodes[0] === this.tree.program;
  }

  get reached(): Reached {
    const { nodes } = this;
    if (nodes.length === 1) return { node: nodes[0], mutations: this.state.mutations ?? [] };
    throw unclear(
      this.tree,
      this.anchor,
      `This is a run of ${nodes.length} items`,
      'Take one of its `items`.',
    );
  }

  get entry(): t.Node | undefined {
    const { entry, time } = this.state;
    return entry && this.editor.current({ nodes: [entry], time })[0];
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
    editor.current({ nodes: [parent], time: editor.history.clock });
    const last = previous && editor.history.current([previous], this.state.time).at(-1);
    return { parent, field, index: last ? tree.spanOf(last).index + 1 : 0, count: 0 };
  }

  /** What stands for a node of the user's in a template: the node itself, but marked. */
  viewOf(node: t.Node, more?: Pick<Piece, 'selected' | 'list'>): t.Node {
    const { leadingComments: _leading, trailingComments: _trailing, ...bare } = node;
    const slot: Piece = { tree: this.tree, nodes: [node], time: this.editor.history.clock, ...more };
    return { ...bare, extra: { ...node.extra, slot } } as t.Node;
  }

  /** The same for all of it. A run is a Program. */
  get view(): t.Node {
    const nodes = this.isFile ? this.tree.program.body : this.nodes;
    if (nodes.length === 1 && !this.state.list && !this.isFile)
      return this.viewOf(nodes[0], { selected: this.state.nodes[0] });
    const list = this.state.list ?? { parent: this.tree.program, field: 'body', previous: undefined };
    return {
      ...n.program(
        nodes.map((node) => this.viewOf(node, node.type === 'BlockStatement' ? { list } : {}) as t.Statement),
      ),
      extra: { slot: { nodes: [] } },
    };
  }

  /** What the slots stand for. Edits since the match may have changed its runs, so it is matched again. */
  captures(origin = this.state.origin): Map<object, Piece> {
    if (!origin) return new Map();
    const { history, tree, names } = this.editor;
    const { nodes, captures } = origin.match;
    const mayDiffer = history.clock > origin.time && [...captures.values()].some(({ list }) => list);
    const again =
      mayDiffer && tree.standingOf(nodes[0]) ? origin.pattern.matchAt(tree, names, nodes[0]) : undefined;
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
    return {
      anchor,
      time,
      captures: this.captures(),
      pattern: origin?.pattern.code,
      isGuarded: true,
      ...more,
    };
  }

  /** The object or array that it is or leads to, or a call without arguments. */
  container(key: string): Reached {
    const reached = enter(this.tree, this.reached);
    const { node } = reached;
    const isIndexed = node.type === 'ArrayExpression' && /^\d+$/.test(key);
    if (node.type === 'ObjectExpression' || isIndexed || isBareCall(node)) return reached;
    throw unclear(this.tree, node, `Cannot reach \`${key}\`, since this ${kindOf(this.tree, node)}`, BY_HAND);
  }

  /** The element or member that has a key. `mayAppend` says that a new member at the end would do. */
  holderOf({ node }: Reached, key: string, mayAppend = false): t.Node | undefined {
    const { tree } = this;
    if (isCall(node)) return undefined;
    let found: { member?: t.Node | null; hiding?: t.Node | null };
    if (node.type === 'ArrayExpression') {
      tree.children(node, 'elements');
      const elements = node.elements.slice(0, Number(key) + 1);
      found = {
        member: elements[Number(key)],
        hiding: elements.find((each) => each?.type === 'SpreadElement'),
      };
    } else {
      found = memberOf(tree, node, key);
      // The last member wins over any spread.
      if (found.hiding && mayAppend && !tree.children(node, 'properties').some((each) => keyOf(each) === key))
        return undefined;
    }
    if (!found.hiding) return found.member ?? undefined;
    throw unclear(tree, found.hiding, `Cannot tell what \`${key}\` holds, since this may give it`, BY_HAND);
  }

  member(key: string): SelectionTarget {
    const { tree } = this;
    const missing = (): SelectionTarget => this.derived({ missing: { owner: this, key } });
    if (this.missing) return missing();
    if (this.state.list && /^\d+$/.test(key)) {
      const node = this.nodes.filter((each) => !isLayout(each))[Number(key)];
      return node ? this.derived({ nodes: [node] }) : missing();
    }
    const container = this.container(key);
    const mutations = mutationsUnder(tree, container, key);
    const holder = this.holderOf(container, key);
    if (!holder) return missing();
    const node = holder.type === 'ObjectProperty' ? tree.children(holder, 'value')[0] : holder;
    const target = this.reaching({ node, mutations });
    if (container.node.type === 'ObjectExpression') target.state.object = container.node;
    return target;
  }
}
