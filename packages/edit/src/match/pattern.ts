// A pattern, and the search for it.
import type * as t from '@babel/types';
import {
  babelMajor,
  childFields,
  type Code,
  describe,
  fieldsOf,
  GenerationError,
  inMajor,
  isCode,
  isExpression,
  isName,
  type Major,
  markOf,
  nodeOf,
  type NodePath,
  withinLimits,
} from '@jswright/core';
import { isPart, itemsAt, slotOf } from '@jswright/writer';
import { type Capture, type FileNames, markerIn, Matcher } from './matcher.js';
import { stringIn } from './modules.js';
import { itemsIn, withoutParentheses } from './shape.js';
import { isDeclaring, type UserTree } from './user-tree.js';

export interface Match {
  nodes: t.Node[];
  captures: Map<object, Capture>;
}

/** Babel lists the children of these in another order than the text has. */
const OUT_OF_ORDER =
  /^(Template|TSTemplate|DoWhile|Class(?!Body)|Function|Object(Method|Property)|TSDeclare)/;

const patterns = new WeakMap<Code, Pattern>();

export class Pattern {
  /** Each way to read it, as the items that it has then. A part has its own for each kind of list. */
  readonly #readings = new Map<string, t.Node[][]>();

  private constructor(readonly code: Code) {}

  static of(code: unknown): Pattern {
    if (!isCode(code)) {
      throw new GenerationError(
        'invalid-argument',
        `A pattern must be Code, such as expr\`f(\${slot()})\` gives, not ${describe(code)}.`,
      );
    }
    if (!patterns.has(code)) patterns.set(code, new Pattern(code));
    return patterns.get(code)!;
  }

  #read(path: NodePath): t.Node[][] {
    if (!isPart(this.code)) {
      const node = nodeOf(this.code);
      const items =
        node.type === 'Program' ? [...node.directives, ...itemsIn(node.body)] : [withoutParentheses(node)];
      if (items.length === 0)
        throw new GenerationError('invalid-argument', 'An empty pattern matches nothing.');
      return node.extra?.asType ? [items, [node.extra.asType as t.Node]] : [items];
    }
    try {
      const items = itemsAt(this.code, path);
      return items ? [items] : [];
    } catch (error) {
      if (error instanceof GenerationError) return [];
      throw error;
    }
  }

  #readingsAt(path: NodePath, major: Major): t.Node[][] {
    const key = isPart(this.code)
      ? `${major} ${path.parent?.type} ${path.field} ${path.role}`
      : String(major);
    let readings = this.#readings.get(key);
    if (!readings) {
      readings = this.#read(path);
      if (major !== babelMajor())
        readings = readings.map((items) => items.map((item) => inMajor(item, major)));
      this.#readings.set(key, readings);
    }
    return readings;
  }

  /** The match that starts at `node`. A pattern of several statements or items takes its next siblings too. */
  matchAt(tree: UserTree, names: FileNames, node: t.Node): Match | undefined {
    const path = tree.pathOf(node);
    for (const items of this.#readingsAt(path, tree.major)) {
      if (items.length === 1 && !mayMatch(tree, items[0], node)) continue;
      for (const nodes of items.length === 1 ? [[node]] : runsFrom(tree, node, items)) {
        const matcher = new Matcher(tree, names);
        if (withinLimits(() => matcher.matches(items, nodes))) return { nodes, captures: matcher.captures };
      }
    }
    return undefined;
  }

  /** All matches in and below `roots`, in source order. */
  findIn(tree: UserTree, names: FileNames, roots: t.Node[]): Match[] {
    const matches: Match[] = [];
    const stack = roots.toReversed();
    for (let node = stack.pop(); node; node = stack.pop()) {
      const match = node.type === 'Program' ? undefined : this.matchAt(tree, names, node);
      if (match) matches.push(match);
      const children = (childFields(node.type) ?? []).flatMap((field) =>
        field === 'closingElement' ? [] : tree.children(node, field),
      );
      if (OUT_OF_ORDER.test(node.type) && children.every(({ start }) => typeof start === 'number'))
        children.sort((a, b) => a.start! - b.start!);
      while (children.length > 0) stack.push(children.pop()!);
    }
    return matches;
  }
}

/** A quick test that spares most nodes a comparison, and keeps an expression from matching a key or a declared name. */
function mayMatch(tree: UserTree, pattern: t.Node, node: t.Node): boolean {
  const { use, path } = tree.standingOf(node)!;
  if (!isName(pattern)) {
    if (pattern.type === 'ExpressionStatement' && markerIn(pattern))
      return /Statement$|Declaration$/.test(node.type);
    if (stringIn(pattern) === undefined) return pattern.type === node.type;
    return stringIn(node) !== undefined && path.role !== 'key' && path.field !== 'quasi';
  }
  if (isName(node))
    return use !== undefined && !isDeclaring(use) && use.space !== 'label' && use.space !== 'private';
  if (node.type === 'ParenthesizedExpression') return false;
  return slotOf(pattern) ? isExpression(node) && path.role !== 'key' : markOf(pattern) !== undefined;
}

/** The runs that start at `node` and that `items` could match, shortest first. */
function* runsFrom(tree: UserTree, node: t.Node, items: t.Node[]): Generator<t.Node[]> {
  const { parent, field, index } = tree.spanOf(node);
  const list = fieldsOf(parent)[field] as t.Node[];
  const fixed = items.filter((item) => !markerIn(item));
  if (!Array.isArray(list) || (fixed[0] === items[0] && fixed[0].type !== node.type)) return;
  // A slot at either end takes all that there is.
  if (markerIn(items[0]) && index > 0) return;
  const shortest = markerIn(items.at(-1)!) ? list.length : index + Math.max(fixed.length, 1);
  const longest = fixed.length === items.length ? Math.min(shortest, list.length) : list.length;
  for (let end = shortest; end <= longest; end++) {
    const run = list.slice(index, end);
    if (run.includes(null as never)) return;
    for (const item of run) tree.notice(item, parent, field);
    yield run;
  }
}
