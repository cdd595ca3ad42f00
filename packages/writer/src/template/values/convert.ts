// What a value becomes in each kind of hole for an expression or a name.
import type * as t from '@babel/types';
import {
  bindingOf,
  checkText,
  type Code,
  describe,
  isCode,
  isProjectPath,
  misplaced,
  n,
  nodeOf,
  unwrapped,
  wrap,
} from '@jswright/core';
import type { Handover } from '../calls/handover.js';
import type { NodeTypes } from '../syntax/lists.js';
import { nodeIn, openRun, slotIn } from './slots.js';
import { dumped } from './types.js';

export type Converter = (value: unknown, handover: Handover) => t.Node | t.Node[];

export const found = (value: unknown): string =>
  isCode(value) ? `Code of type ${nodeOf(value).type}` : describe(value);

export const expression: Converter = (value, handover) => handover.expression(value);

const forValues = new WeakSet<object>([expression]);

/** Whether a converter is for a hole that is an expression. */
export const takesValue = (converter: object): boolean => forValues.has(converter);

/** `Code` of one of these types, which only a parser or another tool can have made, fits as it is. */
export function orAsItIs(types: NodeTypes, otherwise: Converter, isInList = false): Converter {
  const converter: Converter = (value, handover) => {
    const node = nodeIn(value);
    const run = isInList && node?.type === 'Program' && openRun(value);
    if (Array.isArray(run)) return run.map((item) => converter(item, handover) as t.Node);
    if (!node || !types.includes(node.type)) return otherwise(value, handover);
    handover.take(value as Code);
    return node;
  };
  if (otherwise === expression) forValues.add(converter);
  return converter;
}

export const orSlot =
  (otherwise: Converter): Converter =>
  (value, handover) =>
    slotIn(value) ?? otherwise(value, handover);

export const binding: Converter = (value) => bindingOf(value);

export function identifierIn(value: unknown): t.Identifier | undefined {
  const node = isCode(value) ? nodeOf(value) : undefined;
  return node?.type === 'Identifier' ? node : undefined;
}

/** A variable that is read, as in `{ name }`. A string here would let data pick the variable. */
export const variable: Converter = (value) => {
  const node = identifierIn(value);
  if (node) return node;
  throw misplaced(
    `A shorthand property needs Code of a name, such as ident() gives, not ${found(value)}. Write { key: \${value} }.`,
  );
};

/** A variable that is named in an export list, or in a type. */
export const name: Converter = (value) => identifierIn(value) ?? bindingOf(value);

export const target: Converter = (value, handover) => {
  const node = isCode(value) ? handover.expression(value) : undefined;
  if (node && ['Identifier', 'MemberExpression'].includes(unwrapped(node).type)) return node;
  throw misplaced(
    `Cannot assign to ${found(value)}. Give Code of a variable or a member, such as ident() gives.`,
  );
};

export function modulePath(value: unknown, what = 'A module path'): t.StringLiteral {
  const node = nodeIn(value);
  if (node && (isProjectPath(node) || slotIn(value))) return node as t.StringLiteral;
  checkText(what, value);
  return n.string(value);
}

export const quoted: Converter = (value) => modulePath(value, 'A module path or import attribute');

const isSpread = (value: unknown): boolean => nodeIn(value)?.type === 'SpreadElement';

/** A spread is no value, so what it spreads takes its place while the items are dumped. */
function withSpreads(items: unknown[], handover: Handover): t.Node[] {
  const array = handover.expression(
    items.map((item) => (isSpread(item) ? wrap((nodeIn(item) as t.SpreadElement).argument) : item)),
  );
  if (array.type !== 'ArrayExpression' || array.elements.includes(null))
    throw misplaced('Beside a spread, items cannot share objects or be missing. Put those in a variable.');
  return array.elements.map((element, at) => (isSpread(items[at]) ? nodeIn(items[at])! : element!));
}

/** An argument of a call, or an element of an array. */
export const listed = orAsItIs(['SpreadElement'], expression, true);

/** After `...`, the items of an array or object are written in place. */
export function spread(inObject: boolean): Converter {
  return (given, handover) => {
    const value = openRun(given);
    if (inObject && value !== given) return (nodeOf(given as Code) as t.Program).body;
    if (!inObject && Array.isArray(value) && value.some(isSpread)) return withSpreads(value, handover);
    const argument = handover.expression(value);
    const rest: t.Node = { type: 'SpreadElement', argument };
    if (isCode(value) && !dumped.has(argument)) return rest;
    if (
      typeof value !== 'object' ||
      value === null ||
      (inObject ? Array.isArray(value) : argument.type === 'ObjectExpression')
    ) {
      throw misplaced(
        `After ... here, expected ${inObject ? 'an object' : 'an array'} or Code, not ${describe(value)}.`,
      );
    }
    if (argument.type === 'ArrayExpression' && !inObject && !argument.elements.includes(null))
      return argument.elements as t.Node[];
    if (argument.type !== 'ObjectExpression') return rest;
    // Spreading an object without a prototype must not take away the prototype of this one.
    return argument.properties.filter(
      (property) =>
        property.type !== 'ObjectProperty' ||
        property.computed ||
        (property.key as t.Identifier).name !== '__proto__',
    );
  };
}
