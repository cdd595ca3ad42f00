// The literal form: one expression.
import type * as t from '@babel/types';
import { finishAlone, layOut, print, suspends, withinLimits } from '@jswright/core';
import { Builder, MAX_HEIGHT, plan } from './builder.js';
import { Analysis, type Context, type Graph } from './graph.js';
import { isItem, type Primitive } from './item.js';
import { JSON_THRESHOLD, jsonParse, usesJson } from './json.js';
import type { Backing } from './kinds/backing.js';
import { CODE } from './kinds/index.js';
import type { DumpOptions } from './options.js';
import { plainNode, plainSize } from './plain.js';
import { primitive } from './primitives.js';
import { Variables } from './scope.js';

function sharesBuffers({ items }: Graph): boolean {
  return items.some(
    ({ details: { state } }) => (state as { backing?: Backing } | undefined)?.backing?.isShared,
  );
}

function expressionFor(graph: Graph, options: DumpOptions): t.Expression {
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
  const builder = new Builder(graph, options, variables);
  builder.declare(named, variables);
  return variables.around(builder.expression(graph.root), parameters);
}

/** The tree for a value, and whether it holds Code. */
function treeFor(value: unknown, options: DumpOptions, context?: Context): [t.Expression, boolean] {
  const { replace, descriptors, sortKeys, maxDepth } = options;
  if (replace === undefined && !descriptors && !sortKeys && maxDepth === undefined) {
    const size = plainSize(value, MAX_HEIGHT);
    if (size >= JSON_THRESHOLD && usesJson(options)) return [jsonParse(value), false];
    if (size >= 0) return [plainNode(value as never), false];
  }
  const graph = new Analysis(value, options, context);
  return [expressionFor(graph, options), graph.hasCode];
}

/** The unfinished tree for a value, to be placed in other code. */
export function dataNode(value: unknown, options: DumpOptions = {}, context?: Context): t.Expression {
  return withinLimits(() => treeFor(value, options, context))[0];
}

function finished(value: unknown, options: DumpOptions): t.Expression {
  const [node, hasCode] = withinLimits(() => treeFor(value, options));
  // Without Code or `ascii`, the tree is already fresh, safe and named.
  return hasCode || options.ascii ? finishAlone(node, options) : node;
}

/** A Babel expression that evaluates to a value equal to this one. */
export function toAst(value: unknown, options: DumpOptions = {}): t.Expression {
  const node = finished(value, options);
  if (!options.compact) withinLimits(() => layOut(node, false));
  return node;
}

/** The source of one expression that evaluates to a value equal to this one. */
export function dump(value: unknown, options: DumpOptions = {}): string {
  return print(finished(value, options), options);
}
