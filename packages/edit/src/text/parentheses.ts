// Whether a text needs parentheses in a place. Babel's generator cannot say, since it sees only one of the two.
import type * as t from '@babel/types';
import { fieldsOf, firstField, isExpression, isType, leftEdge, type NodePath } from '@jswright/core';
import { TRIVIA } from './output.js';

const OPERATORS = [
  '?? ||',
  '&&',
  '|',
  '^',
  '&',
  '== != === !==',
  '< > <= >= in instanceof',
  '<< >> >>>',
  '+ -',
  '* / %',
  '**',
];
const [ANY, ASSIGNMENT, CONDITIONAL, BINARY, RELATIONAL, UNARY, UPDATE, CALL] = [0, 1, 2, 3, 9, 14, 15, 17];

const PRECEDENCES: Record<string, number | undefined> = {
  SequenceExpression: ANY,
  AssignmentExpression: ASSIGNMENT,
  ArrowFunctionExpression: ASSIGNMENT,
  YieldExpression: ASSIGNMENT,
  ConditionalExpression: CONDITIONAL,
  TSAsExpression: RELATIONAL,
  TSSatisfiesExpression: RELATIONAL,
  UnaryExpression: UNARY,
  AwaitExpression: UNARY,
  TSTypeAssertion: UNARY,
  UpdateExpression: UPDATE,
  JSXElement: CALL - 1,
  JSXFragment: CALL - 1,
  TSInstantiationExpression: CALL - 1,
  TSFunctionType: ANY,
  TSConstructorType: ANY,
  TSConditionalType: ANY,
  TSUnionType: BINARY,
  TSIntersectionType: BINARY + 1,
  TSTypeOperator: UNARY,
  TSInferType: UNARY,
};

const isBinary = (node: t.Node): node is t.BinaryExpression | t.LogicalExpression =>
  node.type === 'BinaryExpression' || node.type === 'LogicalExpression';

const precedenceOf = (node: t.Node): number =>
  isBinary(node)
    ? BINARY + OPERATORS.findIndex((level) => level.split(' ').includes(node.operator))
    : (PRECEDENCES[node.type] ?? CALL);

const TIGHT =
  /^(object|callee|tag|superClass|elementType|objectType)$|^(TSNonNullExpression|TSInstantiationExpression|TSOptionalType|Decorator)$/;

/** The lowest precedence that a field takes without parentheses. */
function precedenceAt(parent: t.Node, field: string): number {
  if (parent.type !== 'WithStatement' && (TIGHT.test(field) || TIGHT.test(parent.type))) return CALL;
  if (isBinary(parent)) {
    if (parent.operator === '**') return field === 'left' ? UPDATE : precedenceOf(parent);
    return precedenceOf(parent) + Number(field === 'right');
  }
  if (field === 'checkType' || field === 'extendsType') return BINARY;
  if (field === 'test' && parent.type === 'ConditionalExpression') return BINARY;
  if (parent.type === 'TSAsExpression' || parent.type === 'TSSatisfiesExpression')
    return field === 'expression' ? RELATIONAL : ANY;
  if (isType(parent)) return precedenceOf(parent) === CALL ? ANY : precedenceOf(parent);
  if (precedenceOf(parent) === UNARY || precedenceOf(parent) === UPDATE)
    return field === 'typeAnnotation' ? ANY : precedenceOf(parent);
  const takesAny =
    /Statement$|^Parenthesized|^TS(TypeAnnotation|TypeAlias|TypeParameter|Named)/.test(parent.type) &&
    parent.type !== 'ForOfStatement';
  return takesAny ? ANY : ASSIGNMENT;
}

/** Whether `new` would take the arguments of a call in this for its own. */
const startsWithCall = (node: t.Node): boolean =>
  leftEdge(node).some(({ type }) => type === 'CallExpression' || type === 'ImportExpression');

/** The path of the outermost code that starts where `node` does. */
function outermostStart(node: t.Node, path: NodePath): NodePath {
  const starts = ({ parent, field }: NodePath): boolean =>
    parent!.type !== 'ExpressionStatement' &&
    firstField(parent!) === field &&
    [fieldsOf(parent!)[field]].flat()[0] === node;
  for (; path.parent && starts(path); path = path.above!) node = path.parent;
  return path;
}

function isInForHead(path: NodePath): boolean {
  while (path.parent && !path.parent.type.endsWith('Statement')) path = path.above!;
  return path.field === 'init';
}

/** `text` is that of `node`. */
export function needsParentheses(node: t.Node, path: NodePath, text: string): boolean {
  const { parent, field } = path;
  if (!parent || (!isExpression(node) && !isType(node)) || node.type === 'ParenthesizedExpression')
    return false;
  if (precedenceOf(node) < precedenceAt(parent, field)) return true;
  if (isType(node) && !isExpression(node)) return false;
  const isTight = precedenceAt(parent, field) === CALL;
  if (isTight && node.type.startsWith('Optional') && !parent.type.startsWith('Optional')) return true;
  if (isTight && ((node.type === 'NewExpression' && !text.endsWith(')')) || node.type === 'NumericLiteral'))
    return true;
  if (isBinary(parent) && /^TS(As|Satisfies)/.test(node.type)) return true;
  if (
    isBinary(parent) &&
    node.type === 'LogicalExpression' &&
    (node.operator === '??') !== (parent.operator === '??')
  )
    return true;
  if (parent.type === 'Decorator')
    return (
      !/^[\w$.]+(\(.*\))?$/s.test(text) || (node.type === 'CallExpression' && startsWithCall(node.callee))
    );
  if (/\bin\b/.test(text) && isInForHead(path)) return true;

  const start = outermostStart(node, path);
  const holder = start.parent?.type;
  if (holder === 'NewExpression' && start.field === 'callee') return startsWithCall(node);
  // A line break in a comment would end a `return`.
  if (/^\/(\/|\*(?:(?!\*\/).)*(\n|\*\/\s*\n))/.test(text) && /^(Return|Throw|Yield)/.test(holder ?? ''))
    return true;
  const code = text.replace(TRIVIA, '');
  if (holder === 'ArrowFunctionExpression' && start.field === 'body') return code.startsWith('{');
  const startsAsDeclaration = /^(function|class|async\s+function)(?![\w$])|^@/.test(code);
  if (holder === 'ExportDefaultDeclaration')
    return startsAsDeclaration && (start !== path || Boolean((node as t.FunctionExpression).id));
  return holder === 'ExpressionStatement' && (startsAsDeclaration || /^(\{|let\s*\[)/.test(code));
}

const ATOM = /^(Identifier|(String|Boolean|Null)Literal|ArrayExpression|ParenthesizedExpression)$/;
const OPERAND = /^((Numeric|BigInt)Literal|(Object|Call|New|Member|Unary)Expression)$/;
const OPEN_FIELD =
  /^(ArrayExpression\.elements|AssignmentExpression\.right|(Call|New)Expression\.arguments|JSXExpressionContainer\.expression|ObjectProperty\.value|ReturnStatement\.argument|VariableDeclarator\.init)$/;

/** Text for a compiler may stand in the markup of a component, so only the plainest goes without parentheses. */
export const isPlainAt = (node: t.Node, { parent, field }: NodePath): boolean =>
  !isExpression(node) ||
  ATOM.test(node.type) ||
  (OPERAND.test(node.type) && OPEN_FIELD.test(`${parent?.type}.${field}`));
