// Holes that stand for any number of items: parts, decorators, and arrays after `...`.
import type * as t from '@babel/types';
import { bindingOf, isCode, isTarget, misplaced } from '@jswright/core';
import { attempt, orThrow } from '../syntax/attempt.js';
import { stripped } from '../fill/comments.js';
import type { Rule, Rules } from '../fill/compile.js';
import type { Fill, Handover } from '../calls/handover.js';
import { isName, itemIn, itemsFor, leavesOf } from '../parts/items.js';
import { listAt, TUPLE_MEMBERS } from '../syntax/lists.js';
import { isPart } from '../parts/part.js';
import * as convert from '../values/convert.js';
import { nodeIn, openRun } from '../values/slots.js';

/** Fills a node whose only hole is `hole` with any one value. */
const withOne = (fill: Fill<unknown>, hole: number, value: unknown, handover: Handover): t.Node =>
  fill(Object.assign([], { [hole]: value }), handover) as t.Node;

/** These take one name, and never a list. */
const SINGLE = new Set<t.Node['type']>(['ImportDefaultSpecifier', 'ImportNamespaceSpecifier']);

/** An item of a list that is nothing but a hole. It takes parts, or a name for the one item that it looks like. */
export const item: Rule = (node, context, compiler) => {
  const hole = compiler.source.wholeHoles.get(node);
  const list = hole === undefined || SINGLE.has(node.type) ? undefined : listAt(context);
  // There an array is one member, itself a tuple.
  if (hole === undefined || !list || list === TUPLE_MEMBERS) return undefined;
  // Its comments go around all the items, not around each.
  const named = attempt(() => compiler.node(stripped(node), context)!);
  // What is assigned to may also be a member, as in `[a.b] = c`.
  const takesMembers = context.role !== 'binding' && isTarget(context);
  const isOne = (value: unknown): boolean =>
    isName(value) || (takesMembers && isCode(value) && !isPart(value));
  const converter: convert.Converter = (value, handover) => {
    if (isOne(value) && !itemIn(list, value)) return withOne(orThrow(named), hole, value, handover);
    return itemsFor(
      list,
      value,
      handover,
      (leaf) => list.takesNames && isOne(leaf) && withOne(orThrow(named), hole, leaf, handover),
    );
  };
  return compiler.replace(node, hole, context, converter, true);
};

const decorators: convert.Converter = (value, handover) =>
  leavesOf(value).map((leaf): t.Decorator => {
    const node = nodeIn(leaf);
    if (node?.type === 'Decorator') return node;
    if (isCode(leaf)) return { type: 'Decorator', expression: handover.expression(leaf) };
    throw misplaced(`A decorator must be Code, such as expr\`Inject()\` gives, not ${convert.found(leaf)}.`);
  });

export const LIST_RULES: Rules = {
  SpreadElement(node, context, compiler) {
    const hole = compiler.holeIn(node.argument);
    return compiler.replace(node, hole, context, convert.spread(context.parent!.type === 'ObjectExpression'));
  },

  RestElement(node, context, compiler) {
    const [hole, list] = [compiler.holeIn(node.argument), listAt(context)];
    if (hole === undefined || !list || node.typeAnnotation || node.decorators?.length) return undefined;
    const name: convert.Converter = context.role === 'binding' ? bindingOf : convert.target;
    const isProperty = context.field === 'properties';
    return compiler.replace(node, hole, context, (value, handover) =>
      Array.isArray(openRun(value))
        ? itemsFor(list, value, handover, (leaf) => !isProperty && name(leaf, handover))
        : ({ type: 'RestElement', argument: name(value, handover) } as t.RestElement),
    );
  },

  Decorator: (node, context, compiler) =>
    compiler.replace(node, compiler.holeIn(node.expression), context, decorators),
};
