// Holes in strings, patterns and template literals.
import type * as t from '@babel/types';
import { fieldsOf } from '@jswright/core';
import type { Made, Rule, Rules } from '../fill/compile.js';
import type { Fill } from '../values/handover.js';
import * as places from '../values/places.js';
import { positionIn } from '../syntax/position.js';
import { typeFor } from '../values/types.js';

const string: Rule<t.StringLiteral | t.DirectiveLiteral> = (node, position, compiler) => {
  const hole = compiler.source.holeOf(node.value);
  if (hole !== undefined && compiler.source.formOf(hole) === 'string') {
    const place = position.parent?.type === 'JSXAttribute' ? places.jsxValue : places.modulePath;
    return compiler.replace(node, hole, position, place);
  }
  compiler.refuseInside(
    node.value,
    'a string',
    "Leave out the quotes, since a string value brings its own: ${'Hello, ' + name}",
  );
  return undefined;
};

/** Each hole in a template literal's text becomes one of that literal's own holes. */
const template: Rule<t.TemplateLiteral | t.TSTemplateLiteralType> = (node, position, compiler) => {
  const { source } = compiler;
  if (node.quasis.every(({ value }) => source.split(value.raw).length === 1)) return undefined;
  const field = 'expressions' in node ? 'expressions' : 'types';
  const place = field === 'types' || position.parent?.type === 'TSLiteralType' ? typeFor : places.expression;
  const quasis: t.TemplateElement[] = [];
  const fills: Fill<Made>[] = [];
  node.quasis.forEach(({ value }, at) => {
    const cooked = typeof value.cooked === 'string' ? source.split(value.cooked) : [];
    source.split(value.raw).forEach((raw, index) => {
      if (index % 2 === 1) fills.push(compiler.hole<Made>(Number(raw), position, place));
      else quasis.push({ type: 'TemplateElement', value: { raw, cooked: cooked[index] }, tail: false });
    });
    const own = (fieldsOf(node)[field] as t.Node[])[at];
    if (own) fills.push(compiler.node(own, positionIn(node, field, position)) ?? (() => own));
  });
  quasis.at(-1)!.tail = true;
  return (values, handover) => ({ ...node, quasis, [field]: fills.map((fill) => fill(values, handover)) });
};

export const TEXT_RULES: Rules = {
  StringLiteral: string,
  DirectiveLiteral: string,
  TemplateLiteral: template,
  TSTemplateLiteralType: template,

  RegExpLiteral(node, _position, compiler) {
    compiler.refuseInside(node.pattern, 'a regular expression', 'Pass a whole one: ${new RegExp(pattern)}');
    return undefined;
  },
};
