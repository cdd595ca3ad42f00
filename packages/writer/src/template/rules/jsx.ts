// Holes in JSX.
import type * as t from '@babel/types';
import { n } from '@jswright/core';
import type { Rules } from '../fill/compile.js';
import type { Fill } from '../calls/handover.js';
import { itemsFor } from '../parts/items.js';
import { JSX_ATTRIBUTES } from '../syntax/lists.js';
import { isPart } from '../parts/part.js';
import * as convert from '../values/convert.js';
import { JSX_NAME, asJsxChild, jsxChild } from '../values/jsx.js';
import { openRun } from '../values/slots.js';

const children: convert.Converter = (given, handover) => {
  const value = openRun(given);
  // React has no spread among children, so each item is dumped by itself, even if they share objects.
  if (Array.isArray(value) && !handover.captured?.has(value))
    return Array.from(value, (child) => jsxChild(child, handover) as t.Node);
  const made = convert.spread(false)(value, handover);
  if (Array.isArray(made)) return made.map((node) => asJsxChild(node as t.Expression));
  return { type: 'JSXSpreadChild', expression: (made as t.SpreadElement).argument };
};

/** Compilers refuse a name with a colon, or take it for a namespace, so such an entry stays in an object. */
function attributeFor(property: t.Node): t.JSXAttribute | t.JSXSpreadAttribute {
  const { key, value, computed } = property as t.ObjectProperty;
  const name = (key as t.Identifier).name ?? (key as t.StringLiteral).value;
  if (property.type !== 'ObjectProperty' || computed || !JSX_NAME.test(name))
    return { type: 'JSXSpreadAttribute', argument: n.object([property as t.ObjectProperty]) };
  return {
    type: 'JSXAttribute',
    name: { type: 'JSXIdentifier', name },
    // Given no source text, finishing puts a string in braces if it would mean anything else in quotes.
    value:
      value.type === 'StringLiteral'
        ? { type: 'StringLiteral', value: value.value }
        : { type: 'JSXExpressionContainer', expression: value as t.Expression },
  };
}

const attributes: convert.Converter = (value, handover) => {
  if (Array.isArray(openRun(value)) || isPart(value)) return itemsFor(JSX_ATTRIBUTES, value, handover);
  if (typeof value !== 'object' || value === null)
    return { type: 'JSXSpreadAttribute', argument: handover.expression(value) };
  const made = convert.spread(true)(value, handover);
  if (Array.isArray(made)) return made.map(attributeFor);
  return { type: 'JSXSpreadAttribute', argument: (made as t.SpreadElement).argument };
};

export const JSX_RULES: Rules = {
  JSXSpreadChild: (node, context, compiler) =>
    compiler.replace(node, compiler.holeIn(node.expression), context, children),

  JSXSpreadAttribute: (node, context, compiler) =>
    compiler.replace(node, compiler.holeIn(node.argument), context, attributes),

  JSXText(node, context, compiler) {
    const [texts, raws] = [node.value, node.extra!.raw as string].map((text) => compiler.source.split(text));
    if (texts.length === 1) return undefined;
    const fills = texts.flatMap((value, index): Fill[] => {
      if (index % 2 === 1) return [compiler.hole(Number(value), context, jsxChild)];
      const text: t.JSXText = { type: 'JSXText', value, extra: { raw: raws[index], rawValue: value } };
      return value === '' ? [] : [() => text];
    });
    return (values, handover) => fills.flatMap((fill) => fill(values, handover));
  },

  JSXElement(node, context, compiler) {
    const holesIn = (name: t.Node | undefined): number[] =>
      name?.type === 'JSXMemberExpression'
        ? [...holesIn(name.object), ...holesIn(name.property)]
        : [compiler.holeIn(name)].filter((hole) => hole !== undefined);
    const [closing] = holesIn(node.closingElement?.name);
    if (closing === undefined) return undefined;
    return compiler.changing(node, context, (made) => {
      const { openingElement, closingElement } = made;
      if (JSON.stringify(openingElement.name) !== JSON.stringify(closingElement!.name)) {
        throw compiler.source.errorAt(closing, 'syntax', 'This closing tag differs from its opening tag');
      }
      return { ...made, closingElement: { ...closingElement!, name: openingElement.name } };
    });
  },
};
