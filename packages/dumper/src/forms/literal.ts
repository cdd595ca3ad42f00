// The literal form: one expression.
import type * as t from '@babel/types';
import { finishAlone, layOut, print, printData, printedAhead, suspends, withinLimits } from '@jswright/core';
import { Builder, plan, type Shrink } from '../build/builder.js';
import { Analysis, type ReadContext, type Graph } from '../read/analysis.js';
import { isItem, type Primitive } from '../kinds/item.js';
import { markAsData } from '../build/data-mark.js';
import type { Backing } from '../kinds/backing.js';
import { CODE } from '../kinds/table.js';
import type { DumpOptions } from '../options.js';
import { FRESH, type Leaves, Shared } from '../build/leaves.js';
import { plainNode } from '../build/plain-tree.js';
import { primitive } from '../kinds/primitives.js';
import { Variables } from '../build/variables.js';

function sharesBuffers({ items }: Graph): boolean {
  return items.some(
    ({ details: { state } }) => (state as { backing?: Backing } | undefined)?.backing?.isShared,
  );
}

function expressionFor(graph: Graph, options: DumpOptions, shrink?: Shrink): t.Expression {
  if (!isItem(graph.root)) return primitive(graph.root as Primitive);
  const named = plan(graph.items, options);
  const variables = new Variables({ readable: !options.compact, late: graph.hasCode });
  const parameters: [t.Identifier, t.Expression][] = [];
  if (graph.hasCode && (named.length > 0 || sharesBuffers(graph))) {
    // Variables need a function around them, where `await` and `yield` would change their meaning,
    // and calls their order. Such code is passed in as arguments.
    for (const item of graph.items) {
      if (item.kind !== CODE || !(item.details.inOrder || suspends(item.details.state as t.Expression)))
        continue;
      const name = variables.name('argument');
      parameters.push([name(), item.details.state as t.Expression]);
      item.details = { state: name() };
    }
  }
  const builder = new Builder(graph, options, variables, graph.hasCode ? undefined : shrink);
  builder.declare(named, variables);
  return variables.around(builder.expression(graph.root), parameters);
}

interface Tree {
  node: t.Expression;
  /** Only what JSON can say, any data, or also Code. */
  holds: 'plain' | 'data' | 'code';
}

/** What differs with the use that a tree is made for. */
interface Purpose {
  leaves: Leaves;
  context?: ReadContext;
  shrink?: Shrink;
}

function treeFor(
  value: unknown,
  options: DumpOptions,

  { leaves, context, shrink }: Purpose,
): Tree {
  return withinLimits(() => {
    const node = plainNode(value, options, leaves);
    if (node) return { node, holds: 'plain' };
    const graph = new Analysis(value, options, context);
    return { node: expressionFor(graph, options, shrink), holds: graph.hasCode ? 'code' : 'data' };
  });
}

/** The unfinished tree for a value, to be placed in other code. */
export function dataNode(value: unknown, options: DumpOptions = {}, context?: ReadContext): t.Expression {
  const { node, holds } = treeFor(value, options, { leaves: new Shared(), context });
  return holds === 'code' ? node : markAsData(node, holds === 'plain');
}

/** A Babel expression that evaluates to a value equal to this one. */
export function toAst(value: unknown, options: DumpOptions = {}): t.Expression {
  const tree = treeFor(value, options, { leaves: FRESH });
  // Without Code or `ascii`, a tree is already fresh, safe and named.
  const node = tree.holds === 'code' || options.ascii ? finishAlone(tree.node, options).node : tree.node;
  if (!options.compact) layOut(node);
  return node;
}

/** The source of one expression that evaluates to a value equal to this one. */
export function dump(value: unknown, options: DumpOptions = {}): string {
  const shrink: Shrink | undefined = options.compact ? (run) => printedAhead(run, options) : undefined;
  const { node, holds } = treeFor(value, options, { leaves: new Shared(), shrink });
  if (holds === 'code') return print(finishAlone(node, options).node, options);
  return withinLimits(() => printData(node, options));
}
