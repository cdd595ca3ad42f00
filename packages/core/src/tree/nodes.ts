// Node makers that are right for every input. They are object literals, because Babel's builders
// validate each field and are ten times slower.
import type * as t from '@babel/types';
import { isUnsafe, quote } from '../text/escape.js';
import { globalName } from './marks.js';

/** ASCII only: which other letters a name may hold depends on the engine's Unicode version. */
export function isPlainKey(key: string): boolean {
  // Keys are short, and for those a loop is quicker than a pattern.
  for (let at = 0; at < key.length; at++) {
    const unit = key.charCodeAt(at);
    const isLetter = ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a) || unit === 0x5f || unit === 0x24;
    if (!isLetter && (at === 0 || unit < 0x30 || unit > 0x39)) return false;
  }
  return key.length > 0;
}

/** Whether `key` is how a whole number is written, so that the number names the same property. */
export const isNumericKey = (key: string): boolean => /^(?:0|[1-9]\d{0,14})$/.test(key);

export const identifier = (name: string): t.Identifier => ({ type: 'Identifier', name });

/** The generator prints `extra.raw` as it is, in place of its own escaping. */
export const string = (value: string, raw = quote(value)): t.StringLiteral => ({
  type: 'StringLiteral',
  value,
  extra: { raw, rawValue: value },
});

/** The same for a node that is made after the walk that applies `ascii`. */
export const escapedString = (value: string, ascii?: boolean): t.StringLiteral =>
  string(value, quote(value, ascii));

export const boolean = (value: boolean): t.BooleanLiteral => ({ type: 'BooleanLiteral', value });

export const nullLiteral = (): t.NullLiteral => ({ type: 'NullLiteral' });

export const unary = (operator: t.UnaryExpression['operator'], argument: t.Expression): t.Expression => ({
  type: 'UnaryExpression',
  operator,
  argument,
  prefix: true,
});

export const voidZero = (): t.Expression => unary('void', number(0));

/** A NumericLiteral has no sign: given one, the generator prints `--1`, `-2 ** 2`, and `0` for -0. */
export function number(value: number): t.Expression {
  if (value < 0 || Object.is(value, -0)) return unary('-', number(-value));
  return Number.isFinite(value) ? { type: 'NumericLiteral', value } : globalName(String(value));
}

/** In Babel 7's shape, since asking for the major would load Babel. Finishing converts it. */
export function bigint(value: bigint): t.Expression {
  if (value < 0n) return unary('-', bigint(-value));
  return { type: 'BigIntLiteral', value: String(value) };
}

/** Escaping inside a pattern would change its `source`, so an unsafe one is given as a string. */
export function regExp(pattern: string, flags: string, ascii = false): t.Expression {
  if (!isUnsafe(pattern, ascii)) return { type: 'RegExpLiteral', pattern, flags };
  const texts = flags ? [pattern, flags] : [pattern];
  return construct(
    'RegExp',
    texts.map((text) => escapedString(text, ascii)),
  );
}

export const array = (elements: t.ArrayExpression['elements']): t.ArrayExpression => ({
  type: 'ArrayExpression',
  elements,
});

export const object = (properties: t.ObjectExpression['properties']): t.ObjectExpression => ({
  type: 'ObjectExpression',
  properties,
});

/** A key as it stands before a colon. */
export function keyNode(key: string): t.Expression {
  if (isPlainKey(key)) return identifier(key);
  return isNumericKey(key) ? number(Number(key)) : string(key);
}

/** An own property. An expression as the key is computed. */
export function property(key: string | t.Expression, value: t.ObjectProperty['value']): t.ObjectProperty {
  // Written plainly, this key would set the prototype instead of a property.
  if (key === '__proto__') key = string(key);
  const computed = typeof key !== 'string';
  const shorthand = value.type === 'Identifier' && value.name === key && isPlainKey(key);
  return {
    type: 'ObjectProperty',
    key: typeof key === 'string' ? keyNode(key) : key,
    value,
    computed,
    shorthand,
  };
}

/** `object.key`, or `object[key]` where it must be. A string as the object names a global. */
export function member(object: string | t.Expression, key: string | t.Expression): t.MemberExpression {
  const property = typeof key === 'string' ? keyNode(key) : key;
  return {
    type: 'MemberExpression',
    object: typeof object === 'string' ? globalName(object) : object,
    property,
    computed: typeof key !== 'string' || property.type !== 'Identifier',
  };
}

export const call = (callee: t.Expression, args: t.Expression[]): t.CallExpression => ({
  type: 'CallExpression',
  callee,
  arguments: args,
});

/** `new Name(…)`. A string names a global. */
export const construct = (callee: string | t.Expression, args: t.Expression[]): t.NewExpression =>
  ({
    type: 'NewExpression',
    callee: typeof callee === 'string' ? globalName(callee) : callee,
    arguments: args,
  }) as t.NewExpression;

export const assign = (left: t.Expression, right: t.Expression): t.AssignmentExpression => ({
  type: 'AssignmentExpression',
  operator: '=',
  left: left as t.MemberExpression,
  right,
});

export const parenthesized = (expression: t.Expression): t.ParenthesizedExpression => ({
  type: 'ParenthesizedExpression',
  expression,
});

export const arrow = (
  params: t.Identifier[],
  body: t.Expression | t.BlockStatement,
): t.ArrowFunctionExpression => ({
  type: 'ArrowFunctionExpression',
  params,
  body,
  async: false,
  expression: body.type !== 'BlockStatement',
});

export const functionExpression = (params: t.Identifier[], body: t.BlockStatement): t.FunctionExpression => ({
  type: 'FunctionExpression',
  id: null,
  params,
  body,
  async: false,
  generator: false,
});

export const statement = (expression: t.Expression): t.ExpressionStatement => ({
  type: 'ExpressionStatement',
  expression,
});

export const returnStatement = (argument: t.Expression | null): t.ReturnStatement => ({
  type: 'ReturnStatement',
  argument,
});

export const declare = (
  kind: 'var' | 'let' | 'const',
  id: t.Identifier | t.ObjectPattern,
  init: t.Expression | null,
): t.VariableDeclaration => ({
  type: 'VariableDeclaration',
  kind,
  declarations: [{ type: 'VariableDeclarator', id, init }],
});

export const exportSpecifier = (
  local: t.Identifier,
  exported: t.Identifier | t.StringLiteral,
): t.ExportSpecifier => ({ type: 'ExportSpecifier', local, exported });

export const exportList = (specifiers: t.ExportSpecifier[]): t.ExportNamedDeclaration => ({
  type: 'ExportNamedDeclaration',
  specifiers,
});

export const exportDefault = (
  declaration: t.ExportDefaultDeclaration['declaration'],
): t.ExportDefaultDeclaration => ({ type: 'ExportDefaultDeclaration', declaration });

/**
 * A Program inside a list of statements stands for its own statements. Joining lists this way
 * copies nothing; they are flattened once, when the code is finished.
 */
export type Statements = (t.Statement | t.Program)[];

export const program = (body: Statements, directives: t.Directive[] = []): t.Program => ({
  type: 'Program',
  body: body as t.Statement[],
  directives,
  sourceType: 'script',
});

export const block = (body: Statements): t.BlockStatement => ({
  type: 'BlockStatement',
  body: body as t.Statement[],
  directives: [],
});

/** A DirectiveLiteral's value is its source between the quotes, escapes and all. */
export function directive(text: string, ascii = false): t.Directive {
  const raw = quote(text, ascii);
  const value = raw.slice(1, -1);
  return {
    type: 'Directive',
    value: { type: 'DirectiveLiteral', value, extra: { raw, rawValue: value, expressionValue: text } },
  };
}

/** Text of several lines gets a star before each, as people write them. */
export function blockComment(text: string): t.Comment {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/);
  const value =
    lines.length === 1 ? ` ${text} ` : `\n${lines.map((line) => ` * ${line}`.trimEnd()).join('\n')}\n `;
  return { type: 'CommentBlock', value };
}

export const lineComment = (text: string): t.Comment => ({ type: 'CommentLine', value: text && ` ${text}` });
