// A pattern, and the search for it.
import type * as t from '@babel/types';
import {
  babelMajor,
  childFields,
  type Code,
  describe,
  GenerationError,
  inMajor,
  invalidArgument,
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
import { isDeclaring } from './analyzed-tree.js';
import { markerIn } from './markers.js';
import { type Capture, type FileNames, Matcher } from './matcher.js';
import { stringIn } from './modules.js';
import { itemsIn, withoutParentheses } from './shape.js';
import { listAt } from './span.js';
import type { UserTree } from './user-tree.js';

export interface Match {
  pattern: Code;
  nodes: t.Node[];
  captures: Map<object, Capture>;
}

/** Babel lists the children of these in another order than the text has. */
const OUT_OF_ORDER =
  /^(Template|TSTemplate|DoWhile|Class(?!Body)|Function|Object(Method|Property)|TSDeclare)/;

/** Each way to read a pattern, as the items that it has then. */
type Readings = t.Node[][];

/** By major of Babel. A part has its own for each kind of list. */
const knownReadings = new WeakMap<Code, Map<string, Readings>>();

export function checkPattern(code: unknown): void {
  if (isCode(code)) return;
  const message = `A pattern must be Code, such as expr\`f(\${slot()})\` gives, not ${describe(code)}.`;
  throw invalidArgument(message);
}

function readPart(pattern: Code, path: NodePath): Readings {
  try {
    const items = itemsAt(pattern, path);
    return items ? [items] : [];
  } catch (error) {
    if (error instanceof GenerationError) return [];
    throw error;
  }
}

function readTree(node: t.Node): Readings {
  const items =
    node.type === 'Program' ? [...node.directives, ...itemsIn(node.body)] : [withoutParentheses(node)];
  if (items.length === 0) throw invalidArgument('An empty pattern matches nothing.');
  return node.extra?.asType ? [items, [node.extra.asType as t.Node]] : [items];
}

function readingsAt(pattern: Code, path: NodePath, major: Major): Readings {
  if (!knownReadings.has(pattern)) knownReadings.set(pattern, new Map());
  const known = knownReadings.get(pattern)!;
  const key = isPart(pattern) ? `${major} ${path.parent?.type} ${path.field} ${path.role}` : String(major);
  if (!known.has(key)) {
    const readings = isPart(pattern) ? readPart(pattern, path) : readTree(nodeOf(pattern));
    const converted = (items: t.Node[]): t.Node[] => items.map((item) => inMajor(item, major));
    known.set(key, major === babelMajor() ? readings : readings.map(converted));
  }
  return known.get(key)!;
}

/** The match that starts at `node`. A pattern of several statements or items takes its next siblings too. */
export function matchAt(tree: UserTree, names: FileNames, pattern: Code, node: t.Node): Match | undefined {
  for (const items of readingsAt(pattern, tree.pathOf(node), tree.major)) {
    if (items.length === 1 && !mayMatch(tree, items[0], node)) continue;
    for (const nodes of items.length === 1 ? [[node]] : runsFrom(tree, node, items)) {
      const matcher = new Matcher(tree, names);
      if (withinLimits(() => matcher.matches(items, nodes)))
        return { pattern, nodes, captures: matcher.captures };
    }
  }
  return undefined;
}

/** All matches in and below `roots`, in source order. */
export function findIn(tree: UserTree, names: FileNames, pattern: Code, roots: t.Node[]): Match[] {
  const matches: Match[] = [];
  const stack = roots.toReversed();
  for (let node = stack.pop(); node; node = stack.pop()) {
    const match = node.type === 'Program' ? undefined : matchAt(tree, names, pattern, node);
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
  const list = listAt({ parent, field });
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
