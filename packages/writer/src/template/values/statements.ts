// What a value becomes in a statement's place.
import type * as t from '@babel/types';
import {
  adviceOnNodes,
  asDeclaration,
  describe,
  isCode,
  isDeclaration,
  isExpression,
  isStatement,
  isWriter,
  misplaced,
  n,
  nodeOf,
  statementsOf,
  withinLimits,
} from '@jswright/core';
import type { Handover } from '../calls/handover.js';
import { aroundSlot } from './slots.js';

function statementFor(node: t.Node): t.Statement | t.Program {
  if (node.type === 'Program' || isStatement(node)) return node;
  if (isExpression(node)) return asDeclaration(node) ?? aroundSlot(n.statement(node), node);
  throw misplaced(`Code of type ${node.type} cannot be a statement.`);
}

/** So that `condition && code` can stand in a list. */
export const isSkipped = (value: unknown): boolean => value === false || value === null;

/** An array that is met twice gives the same node, so that sharing cannot multiply the work. Calls must be seen each time. */
function programFor(array: unknown[], handover: Handover, known: Map<unknown, t.Program>): t.Program {
  if (known.has(array)) return known.get(array)!;
  const before = handover.callCount;
  const program = n.program(
    Array.from(array, (item) =>
      Array.isArray(item) ? programFor(item, handover, known) : statementsFor(item, handover),
    ),
  );
  if (handover.callCount === before) known.set(array, program);
  return program;
}

/** `Code`, a `Writer`, or an array of them, as one node for a list of statements. */
export function statementsFor(value: unknown, handover: Handover): t.Statement | t.Program {
  if (isCode(value)) {
    handover.take(value);
    return statementFor(nodeOf(value));
  }
  if (isWriter(value)) return statementsOf(value);
  if (isSkipped(value)) return n.program([]);
  if (Array.isArray(value)) return withinLimits(() => programFor(value, handover, new Map()));
  throw misplaced(
    `A statement must be Code, a Writer or an array of them, not ${describe(value)}. ${adviceOnNodes(value) ?? 'Write stmt`…`, or stmt.parse() for trusted source text.'}`,
  );
}

/** The same where the grammar takes one statement that is no declaration, as after `if (…)`. */
export const asSingleStatement = (node: t.Statement | t.Program): t.Statement =>
  node.type === 'Program' || isDeclaration(node) ? n.block([node]) : node;
