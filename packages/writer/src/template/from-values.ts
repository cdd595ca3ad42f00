// Code from values without a template: one value dumped, or a list with an operator or text between its items.
import type * as t from '@babel/types';
import {
  asExpression,
  type Code,
  describe,
  escapeTemplate,
  invalidArgument,
  isCode,
  n,
  nodeOf,
  withExtra,
  wrap,
} from '@jswright/core';
import { dataNode, type DumpOptions } from '@jswright/dumper';
import { trial } from './syntax/attempt.js';
import { Handover } from './calls/handover.js';
import { dumped, typeFor } from './values/types.js';

/** What `join` can put between its items. */
export type Operator = '&&' | '||' | '??' | '+' | '|' | '&' | ',';

interface Joiner {
  /** The expression for two items or more. */
  value(operands: t.Expression[]): t.Expression;
  /** The node that lists types, where the operator has that meaning too. */
  type?: 'TSUnionType' | 'TSIntersectionType';
  /** What no items come to, where that has a meaning. */
  empty?: t.Node;
}

const chain =
  (type: 'LogicalExpression' | 'BinaryExpression', operator: Operator) =>
  (operands: t.Expression[]): t.Expression =>
    operands.reduce((left, right) => ({ type, operator, left, right }) as t.Expression);

/** Parsers and printers go one level deeper for each operand, and overflow after a few thousand. */
const GROUP = 100;

/** For an operator whose result does not depend on parentheses: a long chain is split into groups. */
const grouped = (join: Joiner['value']): Joiner['value'] =>
  function joinGroups(operands) {
    if (operands.length <= GROUP) return join(operands);
    const groups: t.Expression[] = [];
    for (let at = 0; at < operands.length; at += GROUP)
      groups.push(n.parenthesized(join(operands.slice(at, at + GROUP))));
    return joinGroups(groups);
  };

const JOINERS: Record<Operator, Joiner> = {
  '&&': { value: grouped(chain('LogicalExpression', '&&')), empty: n.boolean(true) },
  '||': { value: grouped(chain('LogicalExpression', '||')), empty: n.boolean(false) },
  '??': { value: grouped(chain('LogicalExpression', '??')) },
  // Never in groups: `'a' + 1 + 2` is not `'a' + (1 + 2)`.
  '+': { value: chain('BinaryExpression', '+') },
  '|': {
    value: grouped(chain('BinaryExpression', '|')),
    type: 'TSUnionType',
    empty: { type: 'TSNeverKeyword' },
  },
  '&': {
    value: grouped(chain('BinaryExpression', '&')),
    type: 'TSIntersectionType',
    empty: { type: 'TSUnknownKeyword' },
  },
  ',': { value: (expressions) => ({ type: 'SequenceExpression', expressions }) },
};

function arrayOf(what: string, items: Iterable<unknown>): unknown[] {
  if (typeof items === 'object' && items !== null && Symbol.iterator in items) return Array.from(items);
  throw invalidArgument(
    `${what} takes an array of values or Code, not ${isCode(items) ? 'Code' : describe(items)}.`,
  );
}

const isOnlyType = (item: unknown): boolean => isCode(item) && !asExpression(nodeOf(item));

/** Code that is a value, a type, or whichever of the two its place needs. */
function valueOrType(
  items: unknown[],
  value: (handover: Handover) => t.Expression,
  type?: () => t.Node,
): Code {
  const handover = new Handover();
  if (type && items.some(isOnlyType)) return handover.toCode(type());
  const asType = type && trial(type);
  if (!asType) return handover.toCode(value(handover));
  const node = trial(() => value(handover));
  return handover.toCode(node ? withExtra(node, { asType }) : asType);
}

/**
 * The items with an operator between them. With `|` and `&` they may be types.
 *
 * @example
 * ```js
 * import { expr, join } from 'jswright';
 *
 * const checks = ['id', 'name'].map((key) => expr`${key} in user`);
 * console.log(String(join(checks, '&&'))); // "id" in user && "name" in user
 * ```
 */
export function join(items: Iterable<unknown>, operator: Operator): Code {
  const all = arrayOf('join()', items);
  if (typeof operator !== 'string' || !Object.hasOwn(JOINERS, operator)) {
    throw invalidArgument(
      `join() takes one of the operators ${Object.keys(JOINERS).join(' ')} after its items, not ${describe(operator)}.`,
    );
  }
  const { value, type, empty } = JOINERS[operator];
  if (all.length === 0) {
    if (empty) return wrap(empty);
    throw invalidArgument(
      `join() needs an item to join with ${operator}, since no value stands for none. Start the list with one.`,
    );
  }
  const one = all.length === 1;
  return valueOrType(
    all,
    (handover) => (one ? handover.expression(all[0]) : value(all.map((item) => handover.expression(item)))),
    type && (() => (one ? typeFor(all[0]) : { type, types: all.map((item) => typeFor(item)) })),
  );
}

/** A template literal, or such a type. A string is its text, and any other value fills a hole. */
export function interpolate(items: Iterable<unknown>): Code {
  const texts = [''];
  const holes: unknown[] = [];
  for (const item of arrayOf('interpolate()', items)) {
    if (typeof item === 'string') texts[holes.length] += item;
    else texts[holes.push(item)] = '';
  }
  const quasis = texts.map((cooked, at): t.TemplateElement => ({
    type: 'TemplateElement',
    value: { raw: escapeTemplate(cooked), cooked },
    tail: at === holes.length,
  }));
  const literal = (expressions: t.TemplateLiteral['expressions']): t.TemplateLiteral => ({
    type: 'TemplateLiteral',
    quasis,
    expressions,
  });
  return valueOrType(
    holes,
    (handover) => literal(holes.map((hole) => handover.expression(hole))),
    () => ({ type: 'TSLiteralType', literal: literal(holes.map((hole) => typeFor(hole))) }),
  );
}

/** A value dumped with options, as `Code` for any hole, `Writer` or macro. The value is read at once. */
export function data(value: unknown, options: DumpOptions = {}): Code {
  if (typeof options !== 'object' || options === null) {
    throw invalidArgument(`data() takes options after its value, not ${describe(options)}.`);
  }
  if (isCode(value)) return value;
  const handover = new Handover();
  const node = dataNode(value, options, { onCode: (code) => handover.take(code) });
  dumped.add(node);
  return handover.toCode(node);
}
