// Members of an enum that Babel's parser takes, and that TypeScript refuses or loses.
import type * as t from '@babel/types';
import { nameIn } from '../../scope/modules.js';
import { describe, invalidName, misplaced, nameClash } from '../../text/errors.js';
import { isErased } from '../../tree/meaning.js';
import { unwrapped } from '../../tree/wrappers.js';
import type { Repair, Repairs } from './repair.js';

/** What is certain to be neither a number nor a string. */
const NO_VALUES = new Set<t.Node['type']>([
  'ArrayExpression',
  'ArrowFunctionExpression',
  'BigIntLiteral',
  'BooleanLiteral',
  'ClassExpression',
  'FunctionExpression',
  'NewExpression',
  'NullLiteral',
  'ObjectExpression',
  'RegExpLiteral',
]);

function isNoValue(node: t.Node): boolean {
  if (node.type === 'ParenthesizedExpression') return isNoValue(node.expression);
  if (node.type === 'UnaryExpression')
    return (
      node.operator === 'void' || (node.operator === '-' && unwrapped(node.argument).type === 'BigIntLiteral')
    );
  if (node.type === 'MemberExpression') return (node.object as t.Identifier).name === 'Symbol';
  if (node.type === 'CallExpression')
    return isNoValue(node.callee) && node.callee.type === 'MemberExpression';
  return NO_VALUES.has(node.type) || (node.type === 'Identifier' && node.name === 'undefined');
}

const member: Repair<t.TSEnumMember> = (node, _options, path) => {
  const name = nameIn(node.id);
  if (node.id.type !== 'Identifier' && String(Number(name)) === name && Number.isFinite(Number(name))) {
    throw invalidName(
      `TypeScript allows no number as the name of an enum's member. Put a letter or _ before ${describe(name)}.`,
    );
  }
  if (name === '__proto__' && !isErased(path)) {
    throw invalidName(
      'An enum loses a member named __proto__ when it runs. Give the member another name, or use an object.',
    );
  }
  if (!node.initializer || !isNoValue(node.initializer)) return node;
  throw misplaced(
    `The enum's member ${describe(name)} must be a number or a string. For other values, use a union or an object.`,
  );
};

/** Babel 7 keeps the members in the declaration, and Babel 8 in a body. */
function members<T extends t.Node>(node: T): T {
  const seen = new Set<string>();
  for (const { id } of (node as { members?: t.TSEnumMember[] }).members ?? []) {
    // A slot for members is a bare name.
    if (!id) continue;
    const name = nameIn(id);
    if (seen.has(name))
      throw nameClash(`An enum has two members named ${describe(name)}. Give each a name of its own.`);
    seen.add(name);
  }
  return node;
}

export const ENUMS: Repairs = { TSEnumMember: member, TSEnumDeclaration: members, TSEnumBody: members };
