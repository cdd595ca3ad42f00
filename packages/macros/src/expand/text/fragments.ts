// The text of a new node, for a place in text that stays as it is.
import type { types as t } from '@babel/core';
import { BABEL_MAJOR, inMajor, n, print } from '@jswright/core';

type Type = t.Node['type'];

/** These mean the same wherever a name or a call can stand. */
const ATOMS = new Set<Type>([
  'Identifier',
  'StringLiteral',
  'BooleanLiteral',
  'NullLiteral',
  'ArrayExpression',
]);

/** These need no parentheses where any assignment expression can stand. */
const OPERANDS = new Set<Type>([
  'NumericLiteral',
  'BigIntLiteral',
  'ObjectExpression',
  'CallExpression',
  'NewExpression',
  'MemberExpression',
  'UnaryExpression',
]);
const OPEN_FIELDS: { [Parent in Type]?: string } = {
  ArrayExpression: 'elements',
  AssignmentExpression: 'right',
  CallExpression: 'arguments',
  JSXExpressionContainer: 'expression',
  NewExpression: 'arguments',
  ObjectProperty: 'value',
  ReturnStatement: 'argument',
  VariableDeclarator: 'init',
};

/** Babel moves the comments of a node that goes onto its neighbours, but in the text they never left. */
function dropParsedComments(node: t.Node): void {
  for (const field of ['leadingComments', 'innerComments', 'trailingComments'] as const) {
    const kept = node[field]?.filter(({ start }) => start === undefined);
    node[field] = kept?.length ? kept : undefined;
  }
}

/** The tree is in the shape of the Babel that parsed the file. */
const printed = (node: t.Node): string => print(inMajor(node, BABEL_MAJOR), {});

/** A statement or other whole item. Code may follow it on the same line. */
export function nodeText(node: t.Node): string {
  dropParsedComments(node);
  const text = printed(node);
  return node.trailingComments || /\/\/.*$/.test(text) ? `${text}\n` : text;
}

/** An expression in place of a name, member or call that `parent` held in `field`. */
export function expressionText(node: t.Node, parent: t.Node, field: string): string {
  dropParsedComments(node);
  const enclosed = printed(n.parenthesized(node as t.Expression));
  const bare = enclosed.slice(1, -1);
  const fits = ATOMS.has(node.type)
    ? parent.type !== 'Decorator'
    : OPERANDS.has(node.type) && OPEN_FIELDS[parent.type] === field;
  // A comment at either end may bring a line break, which `return` and its like would take for the end.
  return fits && !/^[\s/]|[\s/]$/.test(bare) ? bare : enclosed;
}
