// In a script, `await` and `yield` are names outside the functions that make them operators. So
// `await (a || b)` parses there, as a call, and throws when it runs.
import type * as t from '@babel/types';
import { analyzeScopes, firstField, isTarget, ownerOf, type Reference } from '@jswright/core';

/** Whether the text after this name could be an operand. */
function hasOperand({ path: { parent, field } }: Reference): boolean {
  if (field !== firstField(parent!)) return false;
  if (parent!.type === 'BinaryExpression') return ['+', '-', '*', '/', '<'].includes(parent!.operator);
  return field === 'callee' || field === 'tag' || (parent!.type === 'MemberExpression' && parent!.computed);
}

const NEEDS_OPERAND = /^(Unary|Binary|Logical|Member|OptionalMember)Expression$/;

const looksLikeOperator = (use: Reference): boolean =>
  hasOperand(use) || (use.node.name === 'yield' && !NEEDS_OPERAND.test(use.path.parent!.type));

/** The uses of those words as names that were most likely meant as operators, since the script has no such variable. */
export function misreadOperators(script: t.Program): { word: string; at: number; isTopLevel: boolean }[] {
  const { free } = analyzeScopes(script);
  return ['await', 'yield'].flatMap((word) => {
    const uses = free.get(word) ?? [];
    if (uses.some(({ path }) => isTarget(path))) return [];
    return uses
      .filter(looksLikeOperator)
      .map(({ node, path }) => ({ word, at: node.start!, isTopLevel: !ownerOf('await', path) }));
  });
}
