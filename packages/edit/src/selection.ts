// The interface that `edit` and `at` share, and its one implementation.
import type * as t from '@babel/types';
import {
  adopt,
  checkText,
  Code,
  describe,
  fieldsOf,
  GenerationError,
  isCode,
  isExpression,
  isFunction,
  isStatement,
  n,
  NODE,
  nodeOf,
  type PrintOptions,
  wrap,
} from '@jswright/core';
import { isPart, part, slotOf } from '@jswright/writer';
import type { Editor, EditRequest } from './insert/editor.js';
import { itemOf, listOf, neighbourOf, removalOf } from './insert/operations.js';
import { holdsParts, holdsStatements, itemsFor, placeKindOf, takesStatements } from './insert/places.js';
import type { Piece } from './insert/pieces.js';
import { Presence } from './insert/presence.js';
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
} from './match/configuration.js';
import { Matcher } from './match/matcher.js';
import { keyOf } from './match/modules.js';
import { type Match, Pattern } from './match/pattern.js';
import { read, Unknown } from './match/read.js';
import { isLayout } from './match/shape.js';
import { isList, nodesIn, type Span } from './match/user-tree.js';

/** Some of the user's code. In a template's hole it stands for that code, which keeps its bytes or nodes. */
export interface Selection extends Code {
  /** All matches inside it, in source order, nested ones too. */
  find(pattern: Code): Selection[];
  /** The only match inside it. None or several is an error that shows them. */
  one(pattern: Code): Selection;
  /** This code, if it matches the pattern. */
  match(pattern: Code): Selection | undefined;
  /** The value of a property or element, or what a slot matched. A missing key gives one that does not exist yet. */
  get(keyOrSlot: string | number | Code): Selection;
  /** The items of a list, or of a slot that matched a run. */
  readonly items: Selection[];
  /** False for a missing key, and for code that an edit has taken out. */
  readonly exists: boolean;
  /** Whether `read` can tell its value without running it. */
  readonly known: boolean;
  /** Its value, or undefined if it does not exist. One that is not known is an `unclear-edit` error. */
  read(): unknown;
  /** Puts a value or `Code` in its place. A slot there stands for what it matched. */
  replace(valueOrCode: unknown): void;
  /** Gives an object's property, or an array's element, this value. */
  set(key: string | number, valueOrCode: unknown): this;
  /** Adds to the end of its list. Under `edit`, an item that is already there is skipped. */
  add(...items: unknown[]): this;
  /** Inserts before it in its list, or else before its statement. */
  before(...items: unknown[]): this;
  /** Inserts after it in its list, or else after its statement. */
  after(...items: unknown[]): this;
  /** Removes it, together with the property, statement or export that held only this. */
  remove(): void;
  /** Throws an error of your own, with this code's frame. */
  fail(message: string): never;
  /** Its source text, with the edits so far. */
  readonly text: string;
  /** Where it starts in the file as that was given, counted from 1. */
  readonly line: number;
  /** Where in that line it starts, counted from 1. */
  readonly column: number;
}

/** What a Selection stands for. */
export interface Target extends Omit<Piece, 'tree'> {
  /** The code that led here through constants: what `remove`, `before` and `after` mean. */
  entry?: t.Node;
  mutations?: Mutation[];
  /** For a key that was missing. It is looked up again at each use. */
  missing?: { owner: Selected | undefined; key: string };
  /** The match whose slots it can use. */
  origin?: { pattern: Pattern; match: Match; time: number; outer: Target['origin'] };
}

const MAX_SHOWN = 5;

export class Selected extends Code implements Selection {
  readonly #editor: Editor;
  #target: Target;

  constructor(editor: Editor, target: Target) {
    super(undefined as never);
    this.#editor = editor;
    this.#target = target;
  }

  get #tree(): Editor['tree'] {
    return this.#editor.tree;
  }

  /** A Selection that is made now, with the slots of this one. */
  protected derived(target: Partial<Target>): Selected {
    const { origin } = this.#target;
    return new Selected(this.#editor, { nodes: [], time: this.#editor.history.clock, origin, ...target });
  }

  protected reaching(start: Reached): Selected {
    const { node, mutations } = follow(this.#tree, start);
    return this.derived({ nodes: [node], entry: start.node, mutations });
  }

  /** The key that is still missing, if one is. */
  get #missing(): Target['missing'] {
    const { missing } = this.#target;
    if (missing?.owner?.exists) this.#target = missing.owner.#member(missing.key).#target;
    return this.#target.missing;
  }

  /** The nearest code that exists or existed. */
  get #anchor(): t.Node {
    const { missing, nodes, list, time } = this.#target;
    if (missing) return missing.owner ? missing.owner.#anchor : this.#tree.program;
    return this.#editor.history.current(nodes, time)[0] ?? nodes[0] ?? list!.parent;
  }

  get #nodes(): t.Node[] {
    const missing = this.#missing;
    if (!missing) return this.#editor.current(this.#target);
    const what = missing.owner
      ? `There is no \`${missing.key}\` here`
      : `The file has no export \`${missing.key}\``;
    throw unclear(this.#tree, this.#anchor, what, 'Test `exists` first.');
  }

  get #reached(): Reached {
    const nodes = this.#nodes;
    if (nodes.length === 1) return { node: nodes[0], mutations: this.#target.mutations ?? [] };
    throw unclear(
      this.#tree,
      this.#anchor,
      `This is a run of ${nodes.length} items`,
      'Take one of its `items`.',
    );
  }

  /** What the slots stand for. Edits since the match may have changed the runs, so it is matched again. */
  #captures(origin = this.#target.origin): Map<object, Piece> {
    if (!origin) return new Map();
    const { history, tree, names } = this.#editor;
    const [first] = origin.match.nodes;
    const hasRuns = [...origin.match.captures.values()].some(({ list }) => list);
    const again =
      hasRuns && history.clock > origin.time && tree.standingOf(first)
        ? origin.pattern.matchAt(tree, names, first)
        : undefined;
    const own = [...origin.match.captures].map(([slot, capture]): [object, Piece] =>
      again && capture.list
        ? [slot, { ...again.captures.get(slot)!, tree, time: history.clock }]
        : [slot, { ...capture, tree, time: origin.time }],
    );
    return new Map([...(origin.outer ? this.#captures(origin.outer) : []), ...own]);
  }

  #request(anchor: t.Node, more?: Partial<EditRequest>): EditRequest {
    const { time, origin } = this.#target;
    return {
      anchor,
      time,
      captures: this.#captures(),
      pattern: origin?.pattern.code,
      isGuarded: true,
      ...more,
    };
  }

  #put(span: Span, values: unknown[], request: EditRequest, beside = nodesIn(span)[0]): t.Node[] {
    const path = this.#tree.pathIn(span.parent, span.field);
    const items = this.#tree.blaming(request.anchor, () =>
      values.flatMap((value) => itemsFor(value, path, beside)),
    );
    return this.#editor.put(span, items, request);
  }

  #matched(pattern: Pattern, match: Match): Selected {
    const time = this.#editor.history.clock;
    const { parent, field } = this.#tree.pathOf(match.nodes[0]);
    const list = match.nodes.length > 1 ? { parent: parent!, field, previous: undefined } : undefined;
    return this.derived({
      nodes: match.nodes,
      list,
      origin: { pattern, match, time, outer: this.#target.origin },
    });
  }

  override get [NODE](): t.Node {
    const { tree, history } = this.#editor;
    const viewOf = (node: t.Node): t.Node => {
      const { leadingComments: _leading, trailingComments: _trailing, ...bare } = node;
      return {
        ...bare,
        extra: { ...node.extra, slot: { tree, nodes: [node], time: history.clock } satisfies Piece },
      } as t.Node;
    };
    const nodes = this.#nodes;
    if (nodes.length === 1 && !this.#target.list && nodes[0] !== tree.program) return viewOf(nodes[0]);
    const items = (nodes[0] === tree.program ? tree.program.body : nodes).map(viewOf);
    return { ...n.program(items as t.Statement[]), extra: { slot: { nodes: [] } } };
  }

  override toAst<N extends t.Node = t.Node>(this: Code<N>): N {
    const nodes = (this as unknown as Selected).#nodes;
    return wrap(adopt(nodes.length === 1 ? nodes[0] : n.program(nodes as t.Statement[]))).toAst() as N;
  }

  override toString(options?: PrintOptions): string {
    return options ? wrap(this.toAst()).toString(options) : this.text;
  }

  find(code: Code): Selection[] {
    const pattern = Pattern.of(code);
    if (this.#missing) return [];
    return pattern
      .findIn(this.#tree, this.#editor.names, this.#nodes)
      .map((match) => this.#matched(pattern, match));
  }

  one(pattern: Code): Selection {
    const found = this.find(pattern) as Selected[];
    if (found.length === 1) return found[0];
    const shown = describePattern(pattern);
    if (found.length === 0)
      throw unclear(
        this.#tree,
        this.#anchor,
        `Nothing here matches ${shown}`,
        'Use find() where there may be no match.',
      );
    const others = found
      .slice(1, MAX_SHOWN)
      .map((each) => this.#tree.errorAt(each.#anchor, 'unclear-edit', 'Another match').message);
    const advice = ['Narrow the pattern, or use find().', ...others].join('\n\n');
    throw unclear(this.#tree, found[0].#anchor, `${found.length} places match ${shown}`, advice);
  }

  match(code: Code): Selection | undefined {
    const pattern = Pattern.of(code);
    const nodes = this.#missing ? [] : this.#nodes;
    const { tree, names, history } = this.#editor;
    const match = nodes[0] && nodes[0] !== tree.program ? pattern.matchAt(tree, names, nodes[0]) : undefined;
    if (!match || match.nodes.length < nodes.length) return undefined;
    // Babel visits a replacement too, which may hold its own match.
    if (tree.revisits && history.ancestry(nodes[0]).some((each) => each.pattern === code)) return undefined;
    const matched = this.#matched(pattern, match);
    if (match.nodes.length === 1)
      Object.assign(matched.#target, { entry: this.#entry, mutations: this.#target.mutations });
    return matched;
  }

  get(keyOrSlot: string | number | Code): Selection {
    if (!isCode(keyOrSlot)) return this.#member(keyFrom(keyOrSlot));
    const capture = isPart(keyOrSlot) ? undefined : this.#captures().get(slotOf(nodeOf(keyOrSlot)) as object);
    if (capture) return this.derived(capture);
    throw this.#tree.errorAt(
      this.#anchor,
      'invalid-argument',
      'get() takes a key, or a slot of the pattern that this code matched.',
    );
  }

  /** The object or array that this code is or leads to, or a call without arguments. */
  #container(key: string): Reached {
    const reached = enter(this.#tree, this.#reached);
    const { node } = reached;
    const isIndexed = node.type === 'ArrayExpression' && /^\d+$/.test(key);
    if (node.type === 'ObjectExpression' || isIndexed || isBareCall(node)) return reached;
    throw unclear(
      this.#tree,
      node,
      `Cannot reach \`${key}\`, since this ${kindOf(this.#tree, node)}`,
      BY_HAND,
    );
  }

  /** The element of an array, or the member of an object, that has a key. */
  #holderOf({ node }: Reached, key: string, mayAppend = false): t.Node | undefined {
    const tree = this.#tree;
    if (isCall(node)) return undefined;
    const elements = node.type === 'ArrayExpression' ? node.elements.slice(0, Number(key) + 1) : undefined;
    const { member, hiding } = elements
      ? {
          member: elements[Number(key)],
          hiding: tree
            .children(node, 'elements')
            .find((each) => each.type === 'SpreadElement' && elements.includes(each)),
        }
      : memberOf(tree, node, key);
    if (!hiding) return member ?? undefined;
    // A key that is added at the end wins over any spread.
    if (
      mayAppend &&
      !elements &&
      !(node as t.ObjectExpression).properties.some((each) => keyOf(each) === key)
    )
      return undefined;
    throw unclear(tree, hiding, `Cannot tell what \`${key}\` holds, since this may give it`, BY_HAND);
  }

  #member(key: string): Selected {
    const missing = { missing: { owner: this, key } };
    if (this.#missing) return this.derived(missing);
    if (this.#target.list && /^\d+$/.test(key))
      return (this.items[Number(key)] as Selected) ?? this.derived(missing);
    const container = this.#container(key);
    const mutations = mutationsUnder(this.#tree, container, key);
    const holder = this.#holderOf(container, key);
    if (!holder) return this.derived(missing);
    return this.reaching({
      node: holder.type === 'ObjectProperty' ? this.#tree.children(holder, 'value')[0] : holder,
      mutations,
    });
  }

  /** The list that `add` and `items` mean. */
  #list(values: unknown[]): Span {
    const tree = this.#tree;
    const [forParts, forStatements] = [values.some(holdsParts), values.some(holdsStatements)];
    const { node: own } = follow(tree, this.#reached);
    const body =
      isFunction(own) && (forStatements || values.length === 0) ? tree.children(own, 'body')[0] : undefined;
    if (body && forStatements && isExpression(body))
      this.#editor.put(
        tree.spanOf(body),
        [n.block([this.derived({ nodes: [body] })[NODE] as t.Statement])],
        this.#request(body, { isGuarded: false }),
      );
    const { node } =
      body && (forStatements || !isExpression(body))
        ? { node: (own as t.Function).body }
        : enter(tree, this.#reached);
    const list = listOf(tree, node, forParts);
    if (list) return list;
    throw unclear(tree, node, `Cannot reach a list, since this ${kindOf(tree, node)}`, BY_HAND);
  }

  get items(): Selection[] {
    if (this.#missing) return [];
    const list = this.#target.list ? undefined : this.#list([]);
    const nodes = list ? this.#tree.children(list.parent, list.field) : this.#nodes;
    return nodes.filter((node) => !isLayout(node)).map((node) => this.derived({ nodes: [node] }));
  }

  get exists(): boolean {
    if (this.#missing) return false;
    const { nodes, time, list } = this.#target;
    const now = this.#editor.history.current(nodes, time);
    return (now.length > 0 ? now : list ? [list.parent] : [undefined]).every(
      (node) => node && this.#tree.standingOf(node),
    );
  }

  #value(): unknown {
    if (this.#missing) return undefined;
    if (!this.#target.list) return read(this.#tree, this.#reached);
    return this.items.map((item) => (item as Selected).#value());
  }

  get known(): boolean {
    try {
      this.#value();
      return true;
    } catch (error) {
      if (error instanceof Unknown) return false;
      throw error;
    }
  }

  read(): unknown {
    try {
      return this.#value();
    } catch (error) {
      if (!(error instanceof Unknown)) throw error;
      throw unclear(
        this.#tree,
        error.node,
        'This value is known only when the program runs',
        'Test `known` first, or take `text`.',
      );
    }
  }

  /** Gives a key that is missing its first value. */
  #create(value: unknown): void {
    const { owner } = this.#target.missing!;
    // An export cannot be guessed, and asking for its nodes says so.
    if (!owner) void this.#nodes;
    owner!.set(this.#target.missing!.key, value);
  }

  /** The span that this code takes up, which for an empty run is a place in its list. */
  get #span(): Span {
    const { tree, history } = this.#editor;
    const nodes = this.#nodes;
    if (nodes[0] === tree.program)
      return { parent: tree.program, field: 'body', index: 0, count: tree.program.body.length };
    if (nodes.length > 0) {
      const span = tree.spanOf(nodes[0]);
      return { ...span, count: tree.spanOf(nodes.at(-1)!).index - span.index + 1 };
    }
    const { parent, field, previous } = this.#target.list!;
    this.#editor.current({ nodes: [parent], time: history.clock });
    const last = previous && history.current([previous], this.#target.time).at(-1);
    return { parent, field, index: last ? tree.spanOf(last).index + 1 : 0, count: 0 };
  }

  replace(value: unknown): void {
    if (this.#missing) return this.#create(value);
    const tree = this.#tree;
    const { origin, list, time } = this.#target;
    let span = this.#span;
    const [node = span.parent] = this.#nodes;
    const own = isCode(value) && !isPart(value) ? (slotOf(nodeOf(value)) as Piece | undefined) : undefined;
    const same = own && (own.nodes ? own : this.#captures().get(own));
    const isPattern = value === origin?.pattern.code && origin?.match.nodes[0] === node;
    if (
      value === this ||
      isPattern ||
      (same && !list && same.nodes.length === 1 && this.#editor.current(same)[0] === node)
    )
      return;

    // Statements take the place of an expression's statement, and parts that of a value's member.
    const item = span.count === 1 && node !== tree.program ? itemOf(tree, node) : node;
    const isWhole =
      isExpression(node) && span.parent.type === 'ExpressionStatement' && holdsStatements(value);
    if (isWhole || (holdsParts(value) && !isList(span))) span = tree.spanOf(isWhole ? span.parent : item);
    const takesMany =
      list !== undefined && Array.isArray(value) && !takesStatements(placeKindOf(span.parent, span.field));
    const roots = this.#put(span, takesMany ? value : [value], this.#request(node));
    if (isWhole && !tree.standingOf(node)) this.#editor.history.noteReplaced([node], roots);
    if (span.count === 0)
      this.#target = { ...this.#target, nodes: roots, time: Math.max(time, this.#editor.history.clock) };
    if (roots.length === 1) this.#closeTag(roots[0]);
  }

  /** An element's closing tag follows its opening one. */
  #closeTag(node: t.Node): void {
    const tree = this.#tree;
    let path = tree.pathOf(node);
    while (path.parent?.type === 'JSXMemberExpression') path = path.above!;
    const { closingElement, openingElement } =
      ((path.field === 'name' ? path.above!.parent : undefined) as t.JSXElement) ?? {};
    if (!closingElement || openingElement !== path.parent) return;
    const request = { anchor: closingElement, time: Infinity };
    this.#editor.put(
      tree.spanOf(closingElement.name),
      [this.derived({ nodes: [openingElement.name] })[NODE]],
      request,
    );
  }

  set(name: string | number, value: unknown): this {
    const key = keyFrom(name);
    if (this.#missing) this.#create({});
    const tree = this.#tree;
    const container = this.#container(key);
    const { node } = container;
    mutationsUnder(tree, container, key);
    const holder = this.#holderOf(container, key, true);
    const request = this.#request(node, { isGuarded: false, time: this.#editor.history.clock });
    const member = (): Code => this.#tree.blaming(node, () => part`${key}: ${value}`);
    if (isCall(node))
      this.#put({ parent: node, field: 'arguments', index: 0, count: 0 }, [{ [key]: value }], request);
    else if (node.type === 'ArrayExpression' && !holder && Number(key) !== node.elements.length)
      throw unclear(tree, node, `This array has no element ${key}`, 'Use add().');
    // A member that a spread gives belongs to another object, which others may use too.
    else if (!holder || tree.pathOf(holder).parent !== node)
      this.#put(listOf(tree, node, true)!, [node.type === 'ArrayExpression' ? value : member()], request);
    else if (holder.type === 'ObjectMethod') this.#put(tree.spanOf(holder), [member()], request);
    else {
      const old = holder.type === 'ObjectProperty' ? tree.children(holder, 'value')[0] : holder;
      const span = tree.spanOf(old);
      const items = this.#tree.blaming(old, () => itemsFor(value, tree.pathOf(old), old));
      const matcher = new Matcher(tree, this.#editor.names, request.captures);
      const isSame = matcher.matchesAmong(items, [old, follow(tree, { node: old, mutations: [] }).node]);
      if (!isSame) this.#editor.put(span, items, request);
    }
    return this;
  }

  add(...values: unknown[]): this {
    if (values.length === 0) return this;
    if (this.#missing) this.#create(values.some(holdsParts) ? {} : []);
    const { tree, history } = this.#editor;
    const run = this.#target.list && this.#span;
    const own = run ? undefined : enter(tree, this.#reached).node;
    if (own && isBareCall(own) && values.some(holdsParts))
      this.#put({ parent: own, field: 'arguments', index: 0, count: 0 }, [{}], this.#request(own));
    const list = run ? { ...run, index: run.index + run.count, count: 0 } : this.#list(values);
    const { parent, field } = list;
    const path = tree.pathIn(parent, field);
    const request = this.#request(parent, { liftsImports: true });
    const beside = nodesIn({ ...list, index: 0, count: 1 })[0];
    const all = values.map((value) => this.#tree.blaming(parent, () => itemsFor(value, path, beside)));
    const length = (): number => (fieldsOf(parent)[field] as t.Node[]).length;
    const following = length() - list.index;
    for (const wanted of all) {
      const items = tree.revisits
        ? wanted
        : new Presence(this.#editor, list, request.captures).missing(wanted);
      if (items.length === 0) continue;
      const before = run && this.#nodes;
      const added = this.#editor.put({ ...list, index: length() - following }, items, request);
      if (before) this.#target = { ...this.#target, nodes: [...before, ...added], time: history.clock };
    }
    return this;
  }

  /** The code that led here, if it is still there. */
  get #entry(): t.Node | undefined {
    const { entry, time } = this.#target;
    return entry && this.#editor.current({ nodes: [entry], time })[0];
  }

  #insert(values: unknown[], isBefore: boolean): this {
    const tree = this.#tree;
    const nodes = this.#nodes;
    if (values.length === 0) return this;
    if (nodes.length === 0 || nodes[0] === tree.program) {
      const span = this.#span;
      this.#put(
        { ...span, index: isBefore ? span.index : span.index + span.count, count: 0 },
        values,
        this.#request(span.parent),
      );
      return this;
    }
    const node = this.#entry ?? nodes.at(isBefore ? 0 : -1)!;
    const neighbour = neighbourOf(tree, node, values.some(holdsStatements));
    const span = tree.spanOf(neighbour);
    const request = this.#request(node, { leans: isBefore ? 'next' : 'previous' });
    if (isList(span))
      this.#put(
        { ...span, index: isBefore ? span.index : span.index + 1, count: 0 },
        values,
        request,
        neighbour,
      );
    else if (!isBefore && !isStatement(neighbour))
      throw unclear(
        tree,
        node,
        'Nothing can follow the value that an arrow function gives',
        'Use replace().',
      );
    else {
      // It gets braces first, and is then in a list.
      const own = this.derived({ nodes: [neighbour] })[NODE];
      if (neighbour.type === 'BlockStatement')
        this.#editor.put(
          { parent: neighbour, field: 'body', index: isBefore ? 0 : neighbour.body.length, count: 0 },
          this.#statements(values),
          request,
        );
      else
        this.#editor.put(
          span,
          [
            n.block(
              isBefore
                ? [...this.#statements(values), own as t.Statement]
                : [own as t.Statement, ...this.#statements(values)],
            ),
          ],
          { ...request, isFiller: true },
        );
    }
    return this;
  }

  #statements(values: unknown[]): t.Statement[] {
    const path = this.#tree.pathIn(this.#tree.program, 'body');
    return this.#tree.blaming(this.#anchor, () =>
      values.flatMap((value) => itemsFor(value, path, undefined) as t.Statement[]),
    );
  }

  before(...items: unknown[]): this {
    return this.#insert(items, true);
  }

  after(...items: unknown[]): this {
    return this.#insert(items, false);
  }

  remove(): void {
    // A key that is not there is what was asked for, so a second run changes nothing.
    if (this.#missing?.owner) return;
    const tree = this.#tree;
    const nodes = this.#nodes;
    const entry = this.#entry;
    for (const node of entry ? [entry] : nodes[0] === tree.program ? [...tree.program.body] : nodes) {
      const [span, instead] = removalOf(tree, node);
      this.#editor.put(span, instead, { anchor: node, time: this.#target.time, isFiller: true });
    }
    if (entry) this.#target = { ...this.#target, nodes: [entry] };
  }

  fail(message: string): never {
    checkText('The message for fail()', message);
    throw this.#tree.errorAt(this.#anchor, 'unclear-edit', message);
  }

  get text(): string {
    return this.#tree.textOf(this.#nodes);
  }

  get #start(): { line: number; column: number } {
    void this.#missing;
    let node: t.Node | undefined = this.#target.nodes[0] ?? this.#anchor;
    while (node && !node.loc) node = this.#tree.standingOf(node)?.path.parent;
    return node?.loc!.start ?? { line: 1, column: 0 };
  }

  get line(): number {
    return this.#start.line;
  }

  get column(): number {
    return this.#start.column + 1;
  }
}

const isBareCall = (node: t.Node): boolean => isCall(node) && node.arguments.length === 0;

function keyFrom(key: unknown): string {
  if (typeof key === 'string' || (Number.isSafeInteger(key) && (key as number) >= 0)) return String(key);
  throw new GenerationError('invalid-argument', `A key must be a string or an index, not ${describe(key)}.`);
}

function describePattern(pattern: Code): string {
  try {
    const text = pattern.toString().replaceAll('$slot', '${…}').replace(/\s+/g, ' ');
    return `\`${text.length > 70 ? `${text.slice(0, 70)}…` : text}\``;
  } catch {
    // Code with an import has no text of its own.
    return 'the pattern';
  }
}
