// Holes that stand for statements, or for the cases of a switch, which look the same after a `case`.
import type * as t from '@babel/types';
import { fieldsOf, GenerationError } from '@jswright/core';
import type { Rules } from '../fill/compile.js';
import { itemsFor, leavesOf } from '../values/items.js';
import { CASES } from '../syntax/lists.js';
import { isPart } from '../values/part.js';
import type { Place } from '../values/places.js';
import { positionIn } from '../syntax/position.js';
import { asSingleStatement, statementsFor } from '../values/statements.js';

const cases: Place = (value, handover) => itemsFor(CASES, value, handover);

const single: Place = (value, handover) => asSingleStatement(statementsFor(value, handover));

const statementsOrCases: Place = (value, handover) => {
  const leaves = leavesOf(value);
  if (!leaves.some(isPart))
    return statementsFor(Array.isArray(value) || leaves.length === 0 ? leaves : value, handover);
  return itemsFor(CASES, leaves, handover, (leaf) => statementsFor(leaf, handover));
};

/** Gives each statement to the case before it, as it would belong if it were typed there. */
function regroup(nodes: t.Node[]): t.SwitchCase[] {
  const grouped: t.SwitchCase[] = [];
  let own: t.SwitchCase | undefined;
  for (const node of nodes) {
    const last = grouped.at(-1);
    if (node.type === 'SwitchCase') grouped.push(node);
    else if (last) {
      if (own !== last) grouped[grouped.length - 1] = own = { ...last, consequent: [...last.consequent] };
      own.consequent.push(node as t.Statement);
    } else if (node.type !== 'Program' || node.body.length > 0) {
      throw new GenerationError('misplaced', 'A statement in a switch needs a case before it');
    }
  }
  return grouped;
}

export const STATEMENT_RULES: Rules = {
  ExpressionStatement(node, position, compiler) {
    const { parent, field } = position;
    const hole = node.expression.extra?.parenthesized ? undefined : compiler.holeIn(node.expression);
    if (hole === undefined) return undefined;
    const inList = Array.isArray(fieldsOf(parent!)[field]);
    const place = parent!.type === 'SwitchCase' ? statementsOrCases : inList ? statementsFor : single;
    return compiler.replace(node, hole, position, place, true);
  },

  SwitchCase(node, position, compiler) {
    const hole = compiler.holeIn(node.test);
    if (hole === undefined || compiler.source.formOf(hole) !== 'case') {
      const fill = compiler.children(node, position);
      if (!fill) return undefined;
      return (values, handover) => {
        const made = fill(values, handover);
        const hasCases = (made.consequent as t.Node[]).some(({ type }) => type === 'SwitchCase');
        return hasCases ? regroup([{ ...made, consequent: [] }, ...made.consequent]) : made;
      };
    }
    // The hole was given a `case` of its own, for the parser's sake. All that follows hangs on that.
    const head = compiler.replace({ ...node, consequent: [] }, hole, position, cases, true);
    const after = node.consequent.filter(({ type }) => type !== 'EmptyStatement');
    const tail = compiler.list(after, positionIn(node, 'consequent', position)) ?? (() => after);
    return (values, handover) => {
      try {
        return regroup([head(values, handover), tail(values, handover)].flat());
      } catch (error) {
        throw compiler.pointingAt(hole, error);
      }
    };
  },
};
