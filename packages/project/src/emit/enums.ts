// oxc takes each member of an enum whose value it cannot work out for a number. It may be a string from
// a constant, which must get no reverse mapping, and whose declaration must not say that it is a number.
import type * as t from '@babel/types';
import { GenerationError, n, nameIn, unwrapped, withCommentsOf } from '@jswright/core';

const isConstantName = (node: t.Node): boolean =>
  node.type === 'Identifier' || (node.type === 'MemberExpression' && isConstantName(node.object));

/** Whether TypeScript may find that an initializer is a string. */
function mayBeString(value: t.Node): boolean {
  const node = unwrapped(value);
  if (node.type === 'BinaryExpression')
    return node.operator === '+' && [node.left, node.right].some(mayBeString);
  return node.type === 'StringLiteral' || node.type === 'TemplateLiteral' || isConstantName(node);
}

/** `E[E.a = value] = "a"` as `if (typeof (E.a = value) !== "string") E[E.a] = "a"`, unless that is known. */
function withCheckedReverse(statement: t.ExpressionStatement): t.Statement {
  const reverse = statement.expression as t.AssignmentExpression;
  const target = reverse.left as t.MemberExpression;
  if (target?.property?.type !== 'AssignmentExpression' || !mayBeString(target.property.right))
    return statement;
  const [left, right] = [n.unary('typeof', target.property), n.string('string')];
  return withCommentsOf(statement, {
    type: 'IfStatement',
    test: { type: 'BinaryExpression', operator: '!==', left, right },
    consequent: n.statement({
      ...reverse,
      left: { ...target, property: target.property.left as t.Expression },
    }),
  });
}

/** What oxc made of a member, in JavaScript or in declarations, mended or refused. */
export function checkedMember(member: t.TSEnumMember, output: t.Node): t.Node {
  if (output.type === 'ExpressionStatement') return withCheckedReverse(output);
  const isLost = output.type === 'TSEnumMember' && !output.initializer;
  if (!isLost || !member.initializer || !mayBeString(member.initializer)) return output;
  throw new GenerationError(
    'missing-type',
    `The declarations need the value of the enum's member \`${nameIn(member.id)}\`, which comes from outside its enum. Write the value itself, or set \`declarations: false\`.`,
  );
}
