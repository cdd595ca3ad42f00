// Holes that stand for statements, or for the cases of a switch, which look the same after a `case`.
import type * as t from '@babel/types';
import { fieldsOf, misplaced } from '@jswright/core';
import type { Rules } from '../fill/compile.js';
import { itemsFor, leavesOf } from '../parts/items.js';
import { CASES } from '../syntax/lists.js';
import { isPart } from '../parts/part.js';
import type { Converter } from '../values/convert.js';
import { contextIn } from '../syntax/hole-context.js';
import { asSingleStatement, statementsFor } from '../values/statements.js';
import { nodeIn } from '../values/slots.js';

const cases: Converter = (value, handover) => itemsFor(CASES, value, handover);

const single: Converter = (value, handover) => asSingleStatement(statementsFor(value, handover));

const isCase = (value: unknown): boolean => isPart(value) || nodeIn(value)?.type === 'SwitchCase';

const statementsOrCases: Converter = (value, handover) => {
  const leaves = leavesOf(value);
  if (!leaves.some(isCase))
    return statementsFor(Array.isArray(value) || leaves.length === 0 ? leaves : value, handover);
  return leaves.flatMap((leaf) =>
    isCase(leaf) ? itemsFor(CASES, leaf, handover) : statementsFor(leaf, handover),
  );
};

/** Gives each statement to the case before it, as it would belong if it were typed there. */
function regroup(nodes: t.Node[]): t.SwitchCase[] {
  const grouped: t.SwitchCase[] = [];
  let own: t.SwitchCase | undefined;
  for (const node of nodes) {
    const last = grouped.at(-1);
    // A bare name is a slot for cases.
    if (node.type === 'SwitchCase' || node.type === 'Identifier') grouped.push(node as t.SwitchCase);
    else if (last?.consequent) {
      if (own !== last) grouped[grouped.length - 1] = own = { ...last, consequent: [...last.consequent] };
      own.consequent.push(node as t.Statement);
    } else if (node.type !== 'Program' || node.body.length > 0) {
      throw misplaced('A statement in a switch needs a case before it');
    }
  }
  return grouped;
}

export const STATEMENT_RULES: Rules = {
  ExpressionStatement(node, context, compiler) {
    const { parent, field } = context;
    const hole = node.expression.extra?.parenthesized ? undefined : compiler.holeIn(node.expression);
    if (hole === undefined) return undefined;
    const inList = Array.isArray(fieldsOf(parent!)[field]);
    const converter = parent!.type === 'SwitchCase' ? statementsOrCases : inList ? statementsFor : single;
    return compiler.replace(node, hole, context, converter, true);
  },

  SwitchCase(node, context, compiler) {
    const hole = compiler.holeIn(node.test);
    if (hole === undefined || compiler.source.formOf(hole) !== 'case') {
      return compiler.changing(node, context, (made) => {
        const hasCases = (made.consequent as t.Node[]).some(({ type }) => type === 'SwitchCase');
        return hasCases ? regroup([{ ...made, consequent: [] }, ...made.consequent]) : made;
      });
    }
    // The hole was given a `case` of its own, for the parser's sake. All that follows hangs on that.
    const head = compiler.replace({ ...node, consequent: [] }, hole, context, cases, true)!;
    const after = node.consequent.filter(({ type }) => type !== 'EmptyStatement');
    const tail = compiler.list(after, contextIn(node, 'consequent', context)) ?? (() => after);
    return (values, handover) => {
      try {
        return regroup([head(values, handover), tail(values, handover)].flat());
      } catch (error) {
        throw compiler.pointingAt(hole, error);
      }
    };
  },
};
