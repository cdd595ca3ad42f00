// The generator trusts its input, and prints some nodes as code that means something else. Each
// repair here gets a node whose children are done, and returns it, or another that prints right.
import type * as t from '@babel/types';
import { isValidIdentifier } from '../tree/babel.js';
import { hasComments, withCommentsOf } from '../tree/comments.js';
import { describe, GenerationError } from '../text/errors.js';
import { escapeJsx, escapeTemplate, isUnsafe, quote, unescapeTemplate } from '../text/escape.js';
import * as n from '../tree/nodes.js';

export interface TextOptions {
  ascii?: boolean;
  /** Drop comments and escape line breaks, so that a statement can take one line. */
  oneLine?: boolean;
}

/** Engines refuse a call with more. */
export const MAX_ARGUMENTS = 65_534;

function refuse(problem: string): never {
  throw new GenerationError('invalid-node', `${problem}, so it cannot be printed as JavaScript.`);
}

/** The source text that a literal came with, if it still stands for its value. */
function rawOf(node: t.StringLiteral | t.DirectiveLiteral | t.JSXText): string | undefined {
  const { extra } = node;
  return extra?.rawValue === node.value && typeof extra.raw === 'string' ? extra.raw : undefined;
}

export const isIdentifierName = (name: unknown): boolean =>
  typeof name === 'string' && (n.isPlainKey(name) || isValidIdentifier(name, false));

/** `a?.b` followed by `.c` or `()` stays one chain, so that it short-circuits as a whole. */
function continueChain(node: t.MemberExpression | t.CallExpression, head: t.Node): t.Node {
  while (head.type === 'TSNonNullExpression' && !head.extra?.parenthesized) head = head.expression;
  if (!head.type.startsWith('Optional') || head.extra?.parenthesized) return node;
  return {
    ...node,
    type: `Optional${node.type}`,
    optional: false,
    extra: { ...node.extra, joined: true },
  } as t.Node;
}

/** Only a name can follow a dot. */
function withBrackets<T extends t.MemberExpression | t.OptionalMemberExpression>(node: T): T {
  const { type } = node.property;
  return node.computed || type === 'Identifier' || type === 'PrivateName'
    ? node
    : { ...node, computed: true };
}

/** An optional chain cannot be assigned to, so there it ends before the last step. */
export function endChain(target: t.Node): t.Node {
  if (target.type !== 'OptionalMemberExpression' || !target.extra?.joined) return target;
  return { ...target, type: 'MemberExpression', optional: null };
}

function checkArguments({ arguments: { length } }: { arguments: unknown[] }): void {
  if (length <= MAX_ARGUMENTS) return;
  throw new GenerationError(
    'too-large',
    `A call takes at most ${MAX_ARGUMENTS} arguments, not ${length}. Pass an array.`,
  );
}

function leftmost(node: t.Node): t.Node {
  for (;;) {
    const { left, object, callee, tag, argument, expression } = node as unknown as Record<
      string,
      t.Node | undefined
    >;
    if (node.type === 'NewExpression' || node.type === 'ParenthesizedExpression') return node;
    const postfix = node.type === 'UpdateExpression' && !node.prefix ? argument : undefined;
    const next =
      left ?? object ?? callee ?? tag ?? postfix ?? (node.type.startsWith('TS') ? expression : undefined);
    if (!next) return node;
    node = next;
  }
}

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

function repairTemplate(node: t.TemplateLiteral, { ascii, oneLine }: TextOptions, field: string): t.Node {
  if (node.quasis.length !== node.expressions.length + 1)
    refuse('A template literal needs one more text than holes');
  for (const quasi of node.quasis) {
    let { raw, cooked } = quasi.value;
    const wellFormed =
      typeof raw === 'string' && !/[`\\]|\$\{/.test(raw.replace(/\\[^]/g, '_')) && !raw.includes('\r');
    if (field === 'quasi') {
      // A tag sees the source itself, so there is no other way to write it.
      if (!wellFormed) refuse(`${describe(raw)} is not the source of a tagged template's text`);
    } else {
      cooked ??= unescapeTemplate(raw);
      const exact = wellFormed && !/\\[1-9]|\\0\d/.test(raw) && unescapeTemplate(raw) === cooked;
      if (!exact || isUnsafe(raw, ascii)) raw = escapeTemplate(cooked, ascii);
      if (oneLine && raw.includes('\n')) raw = escapeTemplate(cooked, ascii).replaceAll('\n', '\\n');
    }
    quasi.value = { raw, cooked };
  }
  return node;
}

/** Among JSX children, a comment outside braces would be text. */
function containCommented(node: t.JSXElement | t.JSXFragment, _options: TextOptions, field: string): t.Node {
  return field === 'children' && hasComments(node)
    ? { type: 'JSXExpressionContainer', expression: node }
    : node;
}

type Repairs = {
  [Type in t.Node['type']]?: (
    node: Extract<t.Node, { type: Type }>,
    options: TextOptions,
    field: string,
    parent?: t.Node,
  ) => t.Node;
};

const table: Repairs = {
  NumericLiteral(node) {
    if (typeof node.value !== 'number') refuse(`A NumericLiteral holds ${describe(node.value)}`);
    const plain = node.value > 0 ? node.value < Infinity : Object.is(node.value, 0);
    return plain ? node : withCommentsOf(node, n.number(node.value));
  },

  BigIntLiteral(node) {
    const digits = /^(-?)(\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/.exec(String(node.value));
    if (!digits) refuse(`A BigIntLiteral holds ${describe(node.value)}`);
    return withCommentsOf(node, n.bigint(digits[1] ? -BigInt(digits[2]) : BigInt(digits[2])));
  },

  StringLiteral(node, { ascii }, _field, parent) {
    if (typeof node.value !== 'string') refuse(`A StringLiteral holds ${describe(node.value)}`);
    const raw = rawOf(node);
    if (parent?.type === 'JSXAttribute') {
      // JSX attributes have entities in place of backslashes, and tools fold their line breaks.
      const text = raw ?? node.value;
      const plain = !isUnsafe(text, ascii) && (raw ? !raw.includes('\\') : !/["&\n]/.test(text));
      if (plain) return { ...node, extra: { raw: raw ?? `"${text}"`, rawValue: node.value } };
      return { type: 'JSXExpressionContainer', expression: n.escapedString(node.value, ascii) };
    }
    // Single quotes stay only where they spare backslashes, as around JSON text.
    const mark = raw?.[0] === "'" && node.value.includes('"') ? "'" : '"';
    if (raw?.[0] === mark && !isUnsafe(raw, ascii) && !raw.includes('\n')) return node;
    return { ...node, extra: { raw: quote(node.value, ascii, mark), rawValue: node.value } };
  },

  DirectiveLiteral(node, { ascii }) {
    const raw = rawOf(node);
    if (raw?.[0] === '"' && !isUnsafe(raw, ascii)) return node;
    // An escape is what keeps 'use\x20strict' from being that directive, so it has to stay.
    if (raw?.includes('\\') && !isUnsafe(raw, ascii)) return node;
    return withCommentsOf(
      node,
      n.directive((node.extra?.expressionValue as string | undefined) ?? node.value, ascii).value,
    );
  },

  RegExpLiteral(node, { ascii }) {
    let pattern: string;
    try {
      pattern = new RegExp(node.pattern, node.flags).source;
    } catch (error) {
      refuse((error as Error).message);
    }
    return withCommentsOf(node, n.regExp(pattern, node.flags ?? '', ascii));
  },

  TemplateLiteral: repairTemplate,

  JSXText(node, { ascii }) {
    const raw = rawOf(node);
    if (raw !== undefined && !isUnsafe(raw, ascii)) return node;
    // Entities in the source have to stay: white space written as one is not folded.
    return {
      ...node,
      extra: { raw: escapeJsx(raw ?? node.value.replaceAll('&', '&amp;'), ascii), rawValue: node.value },
    };
  },

  JSXElement: containCommented,
  JSXFragment: containCommented,

  JSXIdentifier(node) {
    if (!isIdentifierName(node.name.replace(/(?!^)-/g, '_')))
      refuse(`${describe(node.name)} is not a JSX name`);
    return node;
  },

  InterpreterDirective(node) {
    if (/[\n\r\u2028\u2029]/.test(node.value)) refuse('A #! line holds a line break');
    return node;
  },

  ObjectProperty(node) {
    if (!node.shorthand) return node;
    const { key, value } = node;
    const target = value.type === 'AssignmentPattern' ? value.left : value;
    if (key.type === 'Identifier' && target.type === 'Identifier' && key.name === target.name) return node;
    // `{ __proto__ }` makes a property, but `{ __proto__: other }` sets the prototype.
    const isProto = key.type === 'Identifier' && key.name === '__proto__';
    return { ...node, shorthand: false, ...(isProto && { key: n.string(key.name), computed: true }) };
  },

  MemberExpression: (node) => continueChain(withBrackets(node), node.object),
  OptionalMemberExpression: withBrackets,
  CallExpression: (node) => (checkArguments(node), continueChain(node, node.callee)),
  OptionalCallExpression: (node) => (checkArguments(node), node),
  NewExpression: (node) => (checkArguments(node), node),

  // Changed in place: the copier always makes its own copy of a comparison, and remembers it.
  BinaryExpression(node) {
    if (node.operator.endsWith('<') && completesMarkup(node.right)) node.right = n.parenthesized(node.right);
    return node;
  },
};

export type Repair = (node: t.Node, options: TextOptions, field: string, parent?: t.Node) => t.Node;

export const REPAIRS = new Map(Object.entries(table) as [string, Repair][]);

/** Mends a key or member name, before it is copied: `o.a-b` must be `o["a-b"]`, and `{ -1: x }` needs quotes. */
export function repairKey(field: string, key: t.Node): t.Node {
  let text: string | undefined;
  if (key.type === 'Identifier' && !isIdentifierName(key.name)) text = key.name;
  if (key.type === 'NumericLiteral' && n.number(key.value).type !== 'NumericLiteral')
    text = String(key.value);
  return text !== undefined && /^(key|property|imported|exported)$/.test(field)
    ? withCommentsOf(key, n.string(text))
    : key;
}

/** The generator prints specifiers in the order given, and only one order is valid. */
export function repairImport(node: t.ImportDeclaration): t.ImportDeclaration[] {
  const [defaults, namespaces, named] = [
    'ImportDefaultSpecifier',
    'ImportNamespaceSpecifier',
    'ImportSpecifier',
  ].map((type) => node.specifiers.filter((specifier) => specifier.type === type));
  const groups = [...namespaces.map((specifier) => [specifier]), ...(named.length > 0 ? [named] : [])];
  defaults.forEach((specifier, index) => (groups[index] = [specifier, ...(groups[index] ?? [])]));
  if (groups.length === 0) return [node];
  const { leadingComments: _leading, trailingComments: _trailing, ...bare } = node;
  return groups.map((specifiers, index) => ({ ...(index === 0 ? node : bare), specifiers }));
}
