// Literals, whose text Babel's generator prints unchecked.
import type * as t from '@babel/types';
import { describe } from '../../text/errors.js';
import { escapeJsx, escapeTemplate, isUnsafe, quote, unescapeTemplate } from '../../text/escape.js';
import { babelMajor } from '../../tree/babel.js';
import { nodeInMajor } from '../../tree/compatibility.js';
import { withCommentsOf } from '../../tree/comments.js';
import * as n from '../../tree/nodes.js';
import type { NodePath } from '../../tree/path.js';
import { refuse, type Repairs, type TextOptions } from './repair.js';

/** The source text that a literal came with, if it still stands for its value. */
function rawOf(node: t.StringLiteral | t.DirectiveLiteral | t.JSXText): string | undefined {
  const { extra } = node;
  return extra?.rawValue === node.value && typeof extra.raw === 'string' ? extra.raw : undefined;
}

/** `Infinity` names no type, but a literal that is too large has that value. */
function numberInType(value: number): t.Expression {
  if (Number.isNaN(value)) refuse('A literal type holds NaN');
  if (Number.isFinite(value)) return n.number(value);
  const huge: t.Expression = {
    type: 'NumericLiteral',
    value: Infinity,
    extra: { raw: '1e999', rawValue: Infinity },
  };
  return value > 0 ? huge : n.unary('-', huge);
}

function repairTemplate(
  node: t.TemplateLiteral | t.TSTemplateLiteralType,
  { ascii, oneLine }: TextOptions,
  { field }: NodePath,
): t.Node {
  if (node.quasis.length !== ('types' in node ? node.types : node.expressions).length + 1)
    refuse('A template literal needs one more text than holes');
  const quasis = node.quasis.map((quasi) => {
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
    return { ...quasi, value: { raw, cooked } };
  });
  return { ...node, quasis };
}

export const LITERALS: Repairs = {
  NumericLiteral(node, _options, path) {
    if (typeof node.value !== 'number') refuse(`A NumericLiteral holds ${describe(node.value)}`);
    const plain = node.value > 0 ? node.value < Infinity : Object.is(node.value, 0);
    if (plain) return node;
    // `{ -1: x }` needs quotes.
    if (path.role === 'key') return withCommentsOf(node, n.string(String(node.value)));
    const isType = [path.parent, path.above?.parent].some((holder) => holder?.type === 'TSLiteralType');
    return withCommentsOf(node, isType ? numberInType(node.value) : n.number(node.value));
  },

  BigIntLiteral(node) {
    const digits = /^(-?)(\d+|0[xX][\da-fA-F]+|0[oO][0-7]+|0[bB][01]+)$/.exec(String(node.value));
    if (!digits) refuse(`A BigIntLiteral holds ${describe(node.value)}`);
    const literal = nodeInMajor(n.bigint(BigInt(digits[2])), babelMajor()) as t.Expression;
    return withCommentsOf(node, digits[1] && BigInt(digits[2]) > 0n ? n.unary('-', literal) : literal);
  },

  StringLiteral(node, { ascii }, { parent }) {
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
  TSTemplateLiteralType: repairTemplate,

  JSXText(node, { ascii }) {
    const raw = rawOf(node);
    if (raw !== undefined && !isUnsafe(raw, ascii)) return node;
    // Entities in the source have to stay: white space written as one is not folded.
    return {
      ...node,
      extra: { raw: escapeJsx(raw ?? node.value.replaceAll('&', '&amp;'), ascii), rawValue: node.value },
    };
  },

  InterpreterDirective(node) {
    if (/[\n\r\u2028\u2029]/.test(node.value)) refuse('A #! line holds a line break');
    return node;
  },
};
