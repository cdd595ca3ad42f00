// Parentheses that expressions need and the generator leaves out.
import type * as t from '@babel/types';
import { leftEdge, leftmost, rightEdge } from '../../tree/edges.js';
import type { Place } from '../../tree/place.js';
import { isPureMark, PURE } from '../../tree/tool-comments.js';
import { guard, type Repairs } from './repair.js';

/** Whether code would spell markup after a `<`, as in `i<scripts.length` or `a<!--b`. */
function completesMarkup(node: t.Node): boolean {
  const first = leftmost(node);
  if (first.type === 'Identifier') return /^script/i.test(first.name);
  if (first.type === 'RegExpLiteral') return /^script/i.test(first.pattern);
  return (
    first.type === 'UnaryExpression' &&
    first.operator === '!' &&
    leftmost(first.argument).type === 'UpdateExpression'
  );
}

/** A PURE mark goes to the outermost call that starts where it stands, which must not be the one around it. */
const isMarkedPure = (node: t.Node): boolean => node.leadingComments?.some(isPureMark) === true;

const isJsx = ({ type }: t.Node): boolean => type === 'JSXElement' || type === 'JSXFragment';

/** What cannot be followed by `.`, `(` and their like. TypeScript takes nothing after JSX. */
const endsEarly = (node: t.Node): boolean => isMarkedPure(node) || isJsx(node);

const object = guard('object', endsEarly);

/** As in `new Uint8Array(…).buffer`. The dumper's mark needs no parentheses there, unless a call follows. */
const isDumpedMember = (node: t.MemberExpression): boolean =>
  node.object.leadingComments?.[0]?.value === PURE;

const isCalled = ({ field, above }: Place): boolean =>
  field === 'callee' || field === 'tag' || (field === 'object' && isCalled(above!));

const isAnonymous = (node: t.Node): boolean =>
  node.type === 'ArrowFunctionExpression' ||
  ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id);

/** Assigned to a bare name, a function would take that name. */
const staysNameless = (left: t.Node, { right }: t.AssignmentExpression | t.AssignmentPattern): boolean =>
  left.type === 'Identifier' && left.extra?.parenthesized === true && isAnonymous(right);

/** Followed by `as` or `satisfies`, these would start a declaration. */
const DECLARING = new Set(
  'abstract async declare global interface let module namespace type using'.split(' '),
);

function startsAsDeclaration(node: t.Node): boolean {
  if (node.type === 'CallExpression' || node.type === 'MemberExpression') return false;
  const [parent, first] = leftEdge(node).slice(-2);
  const isBeforeWord = parent.type === 'TSAsExpression' || parent.type === 'TSSatisfiesExpression';
  return isBeforeWord && first.type === 'Identifier' && DECLARING.has(first.name);
}

const endsInType = (node: t.Node): boolean =>
  rightEdge(node).some(({ type }) => type === 'TSAsExpression' || type === 'TSSatisfiesExpression');

/** TypeScript reads a `?` after a type as part of it, unless another type could follow. */
const takesQuestionMark = (test: t.Node, { consequent }: t.ConditionalExpression): boolean =>
  endsInType(test) && !startsLikeAType(leftmost(consequent));

const startsLikeAType = (node: t.Node): boolean =>
  LIKE_TYPES.has(node.type) ||
  (node.type === 'UnaryExpression' && ['!', 'typeof', 'void'].includes(node.operator));

const LIKE_TYPES = new Set<t.Node['type']>([
  'Identifier',
  'ThisExpression',
  'StringLiteral',
  'NumericLiteral',
  'BigIntLiteral',
  'BooleanLiteral',
  'NullLiteral',
  'TemplateLiteral',
  'ArrayExpression',
  'ObjectExpression',
  'NewExpression',
]);

/** TypeScript takes a `{` after `extends` for the class's body. */
const startsWithBrace = (node: t.Node): boolean =>
  node.type !== 'ObjectExpression' && leftmost(node).type === 'ObjectExpression';

const superClass = guard<t.Class>('superClass', (node) => startsWithBrace(node) || isJsx(node));

export const PARENTHESES: Repairs = {
  MemberExpression: (node, options, place) =>
    isDumpedMember(node) && !isCalled(place) ? node : object(node, options, place),
  OptionalMemberExpression: object,
  CallExpression: guard('callee', endsEarly),
  OptionalCallExpression: guard('callee', endsEarly),
  NewExpression: guard('callee', isJsx),
  TaggedTemplateExpression: guard('tag', endsEarly),
  TSNonNullExpression: guard('expression', endsEarly),
  TSInstantiationExpression: guard('expression', endsEarly),
  AssignmentExpression: guard('left', staysNameless),
  AssignmentPattern: guard('left', staysNameless),
  BinaryExpression: guard('right', (right, { operator }) => operator.endsWith('<') && completesMarkup(right)),
  ConditionalExpression: guard('test', takesQuestionMark),
  ExpressionStatement: guard('expression', startsAsDeclaration),
  ExportDefaultDeclaration: guard('declaration', startsAsDeclaration),
  ClassDeclaration: superClass,
  ClassExpression: superClass,
};
