// Names, keys, members and calls.
import type * as t from '@babel/types';
import { describe, GenerationError, invalidName } from '../../text/errors.js';
import { isValidIdentifier } from '../../text/identifiers.js';
import { hasComments, withCommentsOf } from '../../tree/comments.js';
import * as n from '../../tree/nodes.js';
import type { NodePath } from '../../tree/path.js';
import { isTarget } from '../../tree/wrappers.js';
import { refuse, type Repair, type Repairs } from './repair.js';

/** Engines refuse a call with more. */
export const MAX_ARGUMENTS = 65_534;

export const isIdentifierName = (name: unknown): boolean =>
  typeof name === 'string' && (n.isPlainKey(name) || isValidIdentifier(name, false));

/** The fields whose name may be a string instead. */
const QUOTABLE = new Set(['key', 'property', 'imported', 'exported']);

/** `o.a-b` must be `o["a-b"]`. Where no quotes can stand, what is no name is refused. */
export function repairName(node: t.Identifier | t.JSXIdentifier, { role, field }: NodePath): t.Node {
  if (node.type === 'JSXIdentifier') {
    if (isIdentifierName(node.name.replace(/(?!^)-/g, '_'))) return node;
    refuse(`${describe(node.name)} is not a JSX name`);
  }
  if (isIdentifierName(node.name)) return node;
  if (role === 'key' && QUOTABLE.has(field)) return withCommentsOf(node, n.string(node.name));
  throw invalidName(`${describe(node.name)} is not a name, so it cannot be an Identifier.`);
}

/** `a?.b` followed by `.c` or `()` stays one chain, so that it short-circuits as a whole. */
function continueChain(node: t.MemberExpression | t.CallExpression, head: t.Node): t.Node {
  while (head.type === 'TSNonNullExpression' && !head.extra?.parenthesized) head = head.expression;
  if (!head.type.startsWith('Optional') || head.extra?.parenthesized) return node;
  return {
    ...node,
    type: `Optional${node.type}`,
    optional: false,
  } as t.Node;
}

/** Only a name can follow a dot. */
function withBrackets<T extends t.MemberExpression | t.OptionalMemberExpression>(node: T): T {
  const { type } = node.property;
  return node.computed || type === 'Identifier' || type === 'PrivateName'
    ? node
    : { ...node, computed: true };
}

function checkArguments({ arguments: { length } }: { arguments: unknown[] }): void {
  if (length <= MAX_ARGUMENTS) return;
  throw new GenerationError(
    'too-large',
    `A call takes at most ${MAX_ARGUMENTS} arguments, not ${length}. Pass an array.`,
  );
}

/** Among JSX children, a comment outside braces would be text. */
const containCommented: Repair<t.JSXElement | t.JSXFragment> = (node, _options, { field }) =>
  field === 'children' && hasComments(node) ? { type: 'JSXExpressionContainer', expression: node } : node;

export const MEMBERS: Repairs = {
  JSXElement: containCommented,
  JSXFragment: containCommented,

  ObjectProperty(node) {
    if (!node.shorthand) return node;
    const { key, value } = node;
    const target = value.type === 'AssignmentPattern' ? value.left : value;
    if (key.type === 'Identifier' && target.type === 'Identifier' && key.name === target.name) return node;
    // `{ __proto__ }` makes a property, but `{ __proto__: other }` sets the prototype.
    const isProto = key.type === 'Identifier' && key.name === '__proto__';
    return { ...node, shorthand: false, ...(isProto && { key: n.string(key.name), computed: true }) };
  },

  // An optional chain cannot be assigned to, so there it ends before the last step.
  MemberExpression: (node, _options, path) =>
    isTarget(path) ? withBrackets(node) : continueChain(withBrackets(node), node.object),
  OptionalMemberExpression: withBrackets,
  CallExpression: (node) => (checkArguments(node), continueChain(node, node.callee)),
  OptionalCallExpression: (node) => (checkArguments(node), node),
  NewExpression: (node) => (checkArguments(node), node),
};
