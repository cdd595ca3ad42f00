// Holes in strings, patterns and template literals.
import type * as t from '@babel/types';
import { fieldsOf } from '@jswright/core';
import type { Made, Rule, Rules } from '../fill/compile.js';
import type { Fill } from '../calls/handover.js';
import * as convert from '../values/convert.js';
import { jsxValue } from '../values/jsx.js';
import { contextIn } from '../syntax/hole-context.js';
import { typeFor } from '../values/types.js';

const string: Rule<t.StringLiteral | t.DirectiveLiteral> = (node, context, compiler) => {
  const hole = compiler.source.holeOf(node.value);
  if (hole !== undefined && compiler.source.formOf(hole) === 'string') {
    const converter = context.parent?.type === 'JSXAttribute' ? jsxValue : convert.quoted;
    return compiler.replace(node, hole, context, converter);
  }
  compiler.refuseInside(
    node.value,
    'a string',
    "Leave out the quotes, since a string value brings its own: ${'Hello, ' + name}",
  );
  return undefined;
};

/** Each hole in a template literal's text becomes one of that literal's own holes. */
const template: Rule<t.TemplateLiteral | t.TSTemplateLiteralType> = (node, context, compiler) => {
  const { source } = compiler;
  if (node.quasis.every(({ value }) => source.split(value.raw).length === 1)) return undefined;
  const field = 'expressions' in node ? 'expressions' : 'types';
  const converter =
    field === 'types' || context.parent?.type === 'TSLiteralType' ? typeFor : convert.expression;
  const quasis: t.TemplateElement[] = [];
  const fills: Fill<Made>[] = [];
  node.quasis.forEach(({ value }, at) => {
    const cooked = typeof value.cooked === 'string' ? source.split(value.cooked) : [];
    source.split(value.raw).forEach((raw, index) => {
      if (index % 2 === 1) fills.push(compiler.hole<Made>(Number(raw), context, converter));
      else quasis.push({ type: 'TemplateElement', value: { raw, cooked: cooked[index] }, tail: false });
    });
    const own = (fieldsOf(node)[field] as t.Node[])[at];
    if (own) fills.push(compiler.node(own, contextIn(node, field, context)) ?? (() => own));
  });
  quasis.at(-1)!.tail = true;
  return (values, handover) => ({ ...node, quasis, [field]: fills.map((fill) => fill(values, handover)) });
};

export const TEXT_RULES: Rules = {
  StringLiteral: string,
  DirectiveLiteral: string,
  TemplateLiteral: template,
  TSTemplateLiteralType: template,

  RegExpLiteral(node, _context, compiler) {
    compiler.refuseInside(node.pattern, 'a regular expression', 'Pass a whole one: ${new RegExp(pattern)}');
    return undefined;
  },
};
