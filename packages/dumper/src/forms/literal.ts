// The literal form: one expression.
import type * as t from '@babel/types';
import {
  checkStyle,
  type CodeTools,
  printData,
  printedAhead,
  type PrintOptions,
  withinLimits,
} from '@jswright/core';
import { Builder, plan, type Shrink } from '../build/builder.js';
import { Analysis, codeItems, type ReadContext, type Graph } from '../read/analysis.js';
import { isItem, type Item, type Primitive } from '../kinds/item.js';
import type { Backing } from '../kinds/backing.js';
import type { DumpOptions } from '../options.js';
import { type Leaves, Shared } from '../build/leaves.js';
import { plainNode } from '../build/plain-tree.js';
import { primitive } from '../kinds/primitives.js';
import { Variables } from '../build/variables.js';

const sharesBuffers = ({ items }: Graph): boolean =>
  items.some(({ details: { state } }) => (state as { backing?: Backing } | undefined)?.backing?.isShared);

/** These give the same whenever they run. */
const INERT = /^((String|Numeric|Boolean|Null|BigInt|RegExp)Literal|(Arrow)?FunctionExpression)$/;

function expressionFor(graph: Graph, options: DumpOptions, shrink?: Shrink): t.Expression {
  if (!isItem(graph.root)) return primitive(graph.root as Primitive);
  const named = plan(graph.items, options);
  const { codeTools } = graph;
  const variables = new Variables({ readable: !options.compact, late: codeTools !== undefined });
  const parameters: [t.Identifier, t.Expression][] = [];
  if (codeTools && (named.length > 0 || sharesBuffers(graph))) {
    // Variables need a function around them, where `await` and `yield` would change their meaning,
    // and calls their order. Such code is passed in as arguments, and so is what must run before it.
    const items = codeItems(graph);
    const mustBePassed = ({ details }: Item): boolean =>
      details.inOrder || codeTools.suspends(details.state as t.Expression);
    for (const item of items.slice(0, items.findLastIndex(mustBePassed) + 1)) {
      const node = item.details.state as t.Expression;
      const isInert = item.slot < 0 || INERT.test(node.type);
      if (isInert && !mustBePassed(item)) continue;
      const name = variables.name('argument');
      parameters.push([name(), node]);
      item.details = { state: name() };
    }
  }
  const builder = new Builder(graph, options, variables, codeTools ? undefined : shrink);
  builder.declare(named, variables);
  return variables.around(builder.expression(graph.root), parameters);
}

interface Tree {
  node: t.Expression;
  /** Whether it holds only what JSON can say. */
  isPlain?: boolean;
  /** There if it holds Code. */
  codeTools?: CodeTools;
}

/** What differs with the use that a tree is made for. */
interface Purpose {
  leaves: Leaves;
  context?: ReadContext;
  shrink?: Shrink;
}

export function treeFor(value: unknown, options: DumpOptions, { leaves, context, shrink }: Purpose): Tree {
  return withinLimits(() => {
    const node = plainNode(value, options, leaves);
    if (node) return { node, isPlain: true };
    const graph = new Analysis(value, options, context);
    return { node: expressionFor(graph, options, shrink), codeTools: graph.codeTools };
  });
}

/** For data that holds Code, which goes through the style stage: of a style, data takes the quotes and the indent. */
export function inDataStyle<T extends PrintOptions>(options: T): T {
  if (!checkStyle(options.style)) return options;
  return { ...options, style: { ...options.style, width: Infinity, semicolons: true } };
}

/**
 * The source of one expression that evaluates to a value equal to this one.
 *
 * @example
 * ```js
 * import { dump } from 'jswright/dumper';
 *
 * console.log(dump({ tags: new Set(['new']), id: 1n })); // { tags: new Set(["new"]), id: 1n }
 * ```
 */
export function dump(value: unknown, options: DumpOptions = {}): string {
  const shrink: Shrink | undefined = options.compact ? (run) => printedAhead(run, options) : undefined;
  const { node, codeTools } = treeFor(value, options, { leaves: new Shared(), shrink });
  if (codeTools) return codeTools.printAlone(node, inDataStyle(options));
  return withinLimits(() => printData(node, options));
}
