// Most nodes of most programs declare nothing and depend on nothing around them. A plain walk vouches
// for those in a fraction of the time that the scope analysis would take.
import type * as t from '@babel/types';
import { dataMarkOf, hasComments } from '@jswright/core';
import { LOCAL_BY_TYPE, MAX_DEPTH, SPECIAL_NAMES } from './node-rules.js';

/** With more parameters, comparing each with each would be slow. */
const FEW = 8;

/** Whether its parameters are distinct names, which cannot clash with a body that declares nothing. */
const hasPlainParameters = ({ params }: t.Function): boolean =>
  params.length < FEW &&
  (params as t.Identifier[]).every(
    ({ type, name }, at, all) =>
      type === 'Identifier' && all.findIndex((other) => other.name === name) === at,
  );

export class SelfContained {
  /** The nodes that were found to hold something else, so that none is searched twice. */
  readonly #others = new Set<t.Node>();

  /** Whether a tree is sound wherever it stands. */
  has(node: t.Node, depth: number, mayReturn: boolean): boolean {
    return !this.#others.has(node) && this.#check(node, depth, mayReturn);
  }

  /** The same for a function, but for the name that it may declare. */
  hasFunction(node: t.Function, depth: number): boolean {
    return hasPlainParameters(node) && this.#checkFields(node, depth, true);
  }

  #check(node: t.Node, depth: number, mayReturn: boolean): boolean {
    const { type } = node;
    if (type === 'ArrowFunctionExpression' || type === 'FunctionExpression')
      return this.hasFunction(node, depth);
    if (type === 'Identifier') return !SPECIAL_NAMES.has(node.name) && this.#checkFields(node, depth, false);
    const rule = LOCAL_BY_TYPE.get(type);
    if (!rule || (type === 'ReturnStatement' && !mayReturn)) return false;
    return (rule === true || rule(node as never)) && this.#checkFields(node, depth, mayReturn);
  }

  /** One loop over all fields is quicker than asking for each. Comments fail as nodes that have no rule. */
  #checkFields(node: t.Node, depth: number, mayReturn: boolean): boolean {
    if (depth >= MAX_DEPTH) return false;
    if (node.extra && dataMarkOf(node)) return !hasComments(node);
    for (const field in node) {
      const held: unknown = node[field as keyof t.Node];
      if (field === 'loc') return false;
      if (typeof held !== 'object' || held === null || field === 'extra') continue;
      let isSound = true;
      if (Array.isArray(held)) {
        for (let at = 0; isSound && at < held.length; at++)
          isSound = held[at] === null || this.#check(held[at], depth + 1, mayReturn);
      } else if (node.type !== 'TemplateElement') isSound = this.#check(held as t.Node, depth + 1, mayReturn);
      if (isSound) continue;
      this.#others.add(node);
      return false;
    }
    return true;
  }
}
