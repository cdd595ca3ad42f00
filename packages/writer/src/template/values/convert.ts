// What a value becomes in each kind of place that a hole can have.
import type * as t from '@babel/types';
import {
  bindingOf,
  checkExportName,
  checkText,
  describe,
  exportName,
  GenerationError,
  isCode,
  isIdentifierName,
  markOf,
  n,
  nodeOf,
} from '@jswright/core';
import type { Handover } from '../calls/handover.js';
import { dumped } from './types.js';

export type Converter = (value: unknown, handover: Handover) => t.Node | t.Node[];

const misplaced = (message: string): GenerationError => new GenerationError('misplaced', message);

export const found = (value: unknown): string =>
  isCode(value) ? `Code of type ${nodeOf(value).type}` : describe(value);

export const expression: Converter = (value, handover) => handover.expression(value);

export const binding: Converter = (value) => bindingOf(value);

/** A variable that is read, as in `{ name }`. A string here would let data pick the variable. */
export const variable: Converter = (value) => {
  if (isCode(value) && nodeOf(value).type === 'Identifier') return nodeOf(value);
  throw misplaced(
    `A shorthand property needs Code of a name, such as ident() gives, not ${found(value)}. Write { key: \${value} }.`,
  );
};

/** A variable that is named in an export list, or in a type. */
export const name: Converter = (value) =>
  isCode(value) && nodeOf(value).type === 'Identifier' ? nodeOf(value) : bindingOf(value);

const ASSIGNABLE = new Set<t.Node['type']>([
  'Identifier',
  'MemberExpression',
  'TSAsExpression',
  'TSNonNullExpression',
  'TSSatisfiesExpression',
]);

export const target: Converter = (value, handover) => {
  const node = isCode(value) ? handover.expression(value) : undefined;
  if (node && ASSIGNABLE.has(node.type)) return node;
  throw misplaced(
    `Cannot assign to ${found(value)}. Give Code of a variable or a member, such as ident() gives.`,
  );
};

export const modulePath: Converter = (value) => {
  checkText('A module path or import attribute', value);
  return n.string(value);
};

/** The text of a key. Code is refused: `o.${variable}` could mean its name or its value. */
function keyText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  const advice = Array.isArray(value)
    ? 'An array of parts needs a hole that stands alone, with a comma or semicolon after it'
    : 'For a computed key, write [${key}]';
  throw misplaced(`A key must be a string, not ${found(value)}. ${advice}.`);
}

/** The same where only a name can be meant, as in `{ name }` or `export { name }`. */
function nameText(value: unknown): string {
  const node = isCode(value) ? nodeOf(value) : undefined;
  return node?.type === 'Identifier' ? node.name : keyText(value);
}

export const exported: Converter = (value) => {
  const text = nameText(value);
  checkExportName(text);
  return exportName(text);
};

export const enumMember: Converter = (value) => exportName(nameText(value));

/** A name where the grammar has no quoted form, as after `#`. */
export const word: Converter = (value) => {
  const text = nameText(value);
  if (isIdentifierName(text)) return n.identifier(text);
  throw new GenerationError('invalid-name', `${describe(text)} is not a name, and cannot be quoted here.`);
};

/** The key for a member, property or method, and whether it needs brackets. */
export function keyFor(holder: t.Node, value: unknown, handover: Handover): [t.Expression, boolean] {
  if (typeof value === 'symbol') return [handover.expression(value), true];
  const text = holder.type === 'ObjectProperty' && holder.shorthand ? nameText(value) : keyText(value);
  // Bare, this would be a construct signature.
  if (text === 'new' && holder.type === 'TSMethodSignature') return [n.string(text), false];
  const key = n.keyNode(text);
  if (holder.type.endsWith('MemberExpression')) return [key, key.type !== 'Identifier'];
  // Written plainly, these would set the prototype or define the constructor.
  const isSpecial =
    text === '__proto__' || (text === 'constructor' && /^(Class|TSDeclareMethod)/.test(holder.type));
  return isSpecial ? [n.string(text), true] : [key, false];
}

/** After `...`, the items of an array or object are written in place. */
export function spread(inObject: boolean): Converter {
  return (value, handover) => {
    const argument = handover.expression(value);
    const rest: t.Node = { type: 'SpreadElement', argument };
    if (isCode(value) && !dumped.has(argument)) return rest;
    if (
      typeof value !== 'object' ||
      value === null ||
      (inObject ? Array.isArray(value) : argument.type === 'ObjectExpression')
    ) {
      throw misplaced(
        `After ... here, expected ${inObject ? 'an object' : 'an array'} or Code, not ${describe(value)}.`,
      );
    }
    if (argument.type === 'ArrayExpression' && !inObject && !argument.elements.includes(null))
      return argument.elements as t.Node[];
    if (argument.type !== 'ObjectExpression') return rest;
    // Spreading an object without a prototype must not take away the prototype of this one.
    return argument.properties.filter(
      (property) =>
        property.type !== 'ObjectProperty' ||
        property.computed ||
        (property.key as t.Identifier).name !== '__proto__',
    );
  };
}

const isJsx = ({ type }: t.Node): boolean => type === 'JSXElement' || type === 'JSXFragment';

export const jsxValue: Converter = (value, handover) => ({
  type: 'JSXExpressionContainer',
  expression: handover.expression(value),
});

export const asJsxChild = (expression: t.Expression): t.Node =>
  isJsx(expression) ? expression : { type: 'JSXExpressionContainer', expression };

export const jsxChild: Converter = (value, handover) => asJsxChild(handover.expression(value));

export const JSX_NAME = /^[A-Za-z_$][\w$-]*$/;

export const jsxWord: Converter = (value) => {
  const parts = typeof value === 'string' ? value.split(':') : [];
  if (parts.length === 0 || parts.length > 2 || !parts.every((part) => JSX_NAME.test(part))) {
    throw new GenerationError('invalid-name', `${found(value)} is not a JSX name.`);
  }
  const [first, second] = parts.map((name): t.JSXIdentifier => ({ type: 'JSXIdentifier', name }));
  return second ? { type: 'JSXNamespacedName', namespace: first, name: second } : first;
};

function jsxPath(node: t.Node): t.JSXIdentifier | t.JSXMemberExpression {
  if (node.type === 'Identifier') return { type: 'JSXIdentifier', name: node.name, extra: node.extra };
  if (node.type !== 'MemberExpression' || node.computed)
    throw misplaced(`A JSX tag must be a name or a path, not a ${node.type}.`);
  return {
    type: 'JSXMemberExpression',
    object: jsxPath(node.object),
    property: jsxPath(node.property) as t.JSXIdentifier,
  };
}

export const jsxTag: Converter = (value, handover) => {
  if (!isCode(value)) return jsxWord(value, handover);
  const node = nodeOf(value);
  if (node.type !== 'Identifier' || markOf(node) || !/^[a-z]/.test(node.name)) return jsxPath(node);
  throw misplaced(
    `JSX would read <${node.name}> as an HTML tag. Give the variable a capital, or pass a string for the tag.`,
  );
};
