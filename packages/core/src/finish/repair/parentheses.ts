// Parentheses that expressions need and Babel's generator leaves out.
import type * as t from '@babel/types';
import { fieldsOf, isJsx } from '../../tree/babel.js';
import { firstField, leftEdge, leftmost, rightEdge, SIMPLE_OPERANDS } from '../../tree/edges.js';
import type { NodePath } from '../../tree/path.js';
import { isPureMark, PURE } from '../../tree/tool-comments.js';
import { guard, inTurn, type Repairs } from './repair.js';

/** Whether code would spell markup after a `<`, as in `i<scripts.length`, `a</b/` or `a<!--b`. */
function completesMarkup(node: t.Node): boolean {
  const first = leftmost(node);
  if (first.type === 'Identifier') return /^script/i.test(first.name);
  if (first.type === 'RegExpLiteral') return true;
  return (
    first.type === 'UnaryExpression' &&
    first.operator === '!' &&
    leftmost(first.argument).type === 'UpdateExpression'
  );
}

/** A PURE mark goes to the outermost call that starts where it stands, which must not be the one around it. */
const isMarkedPure = (node: t.Node): boolean => node.leadingComments?.some(isPureMark) === true;

/** What cannot be followed by `.`, `(` and their like. TypeScript takes nothing after JSX. */
const endsEarly = (node: t.Node): boolean => isMarkedPure(node) || isJsx(node);

const isGroupedChain = (node: t.Node): boolean =>
  wasGrouped(node) && (node.type === 'OptionalMemberExpression' || node.type === 'OptionalCallExpression');

const object = guard('object', (node) => endsEarly(node) || isGroupedChain(node));

/** As in `new Uint8Array(…).buffer`. The dumper's mark needs no parentheses there, unless a call follows. */
const isDumpedMember = (node: t.MemberExpression): boolean =>
  node.object.leadingComments?.[0]?.value === PURE;

const startsCallee = ({ field, above }: NodePath): boolean =>
  field === 'callee' || field === 'tag' || (field === 'object' && startsCallee(above!));

const wasGrouped = (node: t.Node): boolean => node.extra?.parenthesized === true;

const isAnonymous = (node: t.Node): boolean =>
  node.type === 'ArrowFunctionExpression' ||
  ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id);

/** Assigned to a bare name, a function would take that name. */
const staysNameless = (left: t.Node, { right }: t.AssignmentExpression | t.AssignmentPattern): boolean =>
  left.type === 'Identifier' && wasGrouped(left) && isAnonymous(right);

const isWordCast = ({ type }: t.Node): boolean =>
  type === 'TSAsExpression' || type === 'TSSatisfiesExpression';

const isAssertion = (node: t.Node): boolean => isWordCast(node) || node.type === 'TSTypeAssertion';

/** Followed by `as` or `satisfies`, these would start a declaration. */
const DECLARING = new Set(
  'abstract async declare global interface let module namespace type using'.split(' '),
);

/** After an opening parenthesis and before `satisfies`, these would start an arrow function's parameter. */
const MODIFIERS = new Set('abstract accessor declare out override readonly'.split(' '));

function startsAsDeclaration(node: t.Node): boolean {
  if (node.type === 'CallExpression' || node.type === 'MemberExpression' || !firstField(node)) return false;
  const [parent, first] = leftEdge(node).slice(-2);
  return isWordCast(parent) && first.type === 'Identifier' && DECLARING.has(first.name);
}

const LIKE_TYPES = new Set([...SIMPLE_OPERANDS, 'TemplateLiteral', 'ObjectExpression']);

const startsLikeAType = (node: t.Node): boolean =>
  LIKE_TYPES.has(node.type) ||
  (node.type === 'UnaryExpression' && ['!', 'typeof', 'void'].includes(node.operator));

/** TypeScript reads a `?` after a type as part of it, unless another type could follow. */
const takesQuestionMark = (test: t.Node, { consequent }: t.ConditionalExpression): boolean =>
  rightEdge(test).some(isWordCast) && !startsLikeAType(leftmost(consequent));

/** TypeScript takes a `{` after `extends` for the class's body, and type arguments for those of the base. */
function isMisreadAsBase(node: t.Node, holder: t.Class): boolean {
  const { superTypeParameters, superTypeArguments } = fieldsOf(holder);
  const hasArguments = Boolean(superTypeParameters ?? superTypeArguments);
  if (node.type === 'TSInstantiationExpression' && (hasArguments || wasGrouped(node))) return true;
  return (hasArguments || node.type !== 'ObjectExpression') && leftmost(node).type === 'ObjectExpression';
}

const superClass = guard<t.Class>(
  'superClass',
  (node, holder) => isMisreadAsBase(node, holder) || isJsx(node),
);

const isNamed = (node: t.Node, name: string): boolean => node.type === 'Identifier' && node.name === name;

const isTypedInstance = (node: t.Node): boolean =>
  node.type === 'TSInstantiationExpression' && wasGrouped(node);

/** TypeScript may take `async<A, B>(…)` for the head of an arrow function. */
const startsAsArrow = (callee: t.Node, call: t.CallExpression): boolean =>
  isNamed(callee, 'async') && Boolean(call.typeParameters ?? call.typeArguments);

/** To TypeScript, a bracket in a class that is followed by a modifier and a name starts an index signature. */
const computedKey = guard<t.ClassProperty | t.ClassAccessorProperty | t.ClassMethod>(
  'key',
  (key, { computed }) =>
    computed === true && ((key.type === 'ArrowFunctionExpression' && key.async) || startsAsDeclaration(key)),
);

const LOOSER_THAN_UNARY = new Set<t.Node['type']>([
  'ArrowFunctionExpression',
  'AssignmentExpression',
  'BinaryExpression',
  'ConditionalExpression',
  'LogicalExpression',
  'SequenceExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'YieldExpression',
]);

export const PARENTHESES: Repairs = {
  MemberExpression: (node, options, path) =>
    isDumpedMember(node) && !startsCallee(path) ? node : object(node, options, path),
  OptionalMemberExpression: object,
  CallExpression: guard(
    'callee',
    (node, call) => endsEarly(node) || isTypedInstance(node) || startsAsArrow(node, call),
  ),
  OptionalCallExpression: guard(
    'callee',
    (node) => endsEarly(node) || isGroupedChain(node) || isTypedInstance(node),
  ),
  NewExpression: guard('callee', (node) => isJsx(node) || isTypedInstance(node)),
  TaggedTemplateExpression: guard('tag', (node) => endsEarly(node) || isTypedInstance(node)),
  TSSatisfiesExpression: guard(
    'expression',
    (node) => node.type === 'Identifier' && MODIFIERS.has(node.name),
  ),
  TSTypeAssertion: guard('expression', ({ type }) => LOOSER_THAN_UNARY.has(type)),
  TSNonNullExpression: guard('expression', endsEarly),
  TSInstantiationExpression: guard('expression', endsEarly),
  AssignmentExpression: guard('left', staysNameless),
  AssignmentPattern: guard('left', staysNameless),
  BinaryExpression: inTurn(
    guard(
      'left',
      (left, { operator }) =>
        operator === '>=' && rightEdge(left).at(-1)!.type === 'TSInstantiationExpression',
    ),
    guard('right', (right, { operator }) => operator.endsWith('<') && completesMarkup(right)),
  ),
  // Regrouped, these would do the same, but they stay as they were typed.
  LogicalExpression: guard(
    'right',
    (right, { operator }) =>
      wasGrouped(right) && right.type === 'LogicalExpression' && right.operator === operator,
  ),
  SequenceExpression: guard('expressions', (node) => wasGrouped(node) && node.type === 'SequenceExpression'),
  TSExportAssignment: guard('expression', ({ type }) => type === 'SequenceExpression'),
  ForStatement: guard('init', (node) => isNamed(leftmost(node), 'let')),
  ClassProperty: computedKey,
  ClassAccessorProperty: computedKey,
  ClassMethod: computedKey,
  UpdateExpression: guard('argument', isAssertion),
  ForInStatement: guard('left', isAssertion),
  ForOfStatement: guard('left', isAssertion),
  ConditionalExpression: guard('test', takesQuestionMark),
  ExpressionStatement: guard('expression', startsAsDeclaration),
  ExportDefaultDeclaration: guard('declaration', startsAsDeclaration),
  ClassDeclaration: superClass,
  ClassExpression: superClass,
};
