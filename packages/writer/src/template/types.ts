// What a value becomes in a type's place.
import type * as t from '@babel/types';
import { describe, GenerationError, isCode, isType, n, nodeOf, withinLimits } from '@jswright/core';
import { dataNode } from '@jswright/dumper';

/** `A.B.C`, from the expression of the same spelling. */
export function entityName(node: t.Node): t.TSEntityName | undefined {
  if (node.type === 'Identifier') return node;
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier')
    return undefined;
  const left = entityName(node.object);
  return left && { type: 'TSQualifiedName', left, right: node.property };
}

const isLiteral = (node: t.Node): boolean =>
  /^(String|Numeric|Boolean|BigInt)Literal$/.test(node.type) ||
  (node.type === 'UnaryExpression' &&
    node.operator === '-' &&
    /^(Numeric|BigInt)Literal$/.test(node.argument.type));

function fromNode(node: t.Node): t.TSType | undefined {
  if (isType(node)) return node;
  // `expr.ts` keeps both readings of text that is an expression and a type, such as `A | B`.
  if (node.extra?.asType) return node.extra.asType as t.TSType;
  if (node.type === 'NullLiteral') return { type: 'TSNullKeyword' };
  if (isLiteral(node)) return { type: 'TSLiteralType', literal: node as t.StringLiteral };
  const typeName = entityName(node);
  return typeName && { type: 'TSTypeReference', typeName };
}

function fromValue(value: unknown): t.TSType {
  if (value === undefined) return { type: 'TSUndefinedKeyword' };
  if (Array.isArray(value)) return { type: 'TSTupleType', elementTypes: Array.from(value, fromValue) };
  if (
    typeof value === 'object' &&
    value !== null &&
    !isCode(value) &&
    !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {})
  ) {
    if (Object.getOwnPropertySymbols(value).length > 0)
      throw new GenerationError('misplaced', 'An object type cannot have a symbol as a key.');
    const members = Object.entries(value).map(([key, held]) => ({
      type: 'TSPropertySignature',
      key: n.keyNode(key),
      computed: false,
      typeAnnotation: { type: 'TSTypeAnnotation', typeAnnotation: fromValue(held) },
    }));
    return { type: 'TSTypeLiteral', members: members as t.TSPropertySignature[] };
  }
  const node = isCode(value) ? nodeOf(value) : dataNode(value);
  const type = isCode(value) || node.type.endsWith('Literal') || isLiteral(node) ? fromNode(node) : undefined;
  if (type) return type;
  const what = isCode(value) ? `Code of type ${node.type}` : describe(value);
  throw new GenerationError(
    'misplaced',
    `Cannot use ${what} as a type. Give a literal value, or make the type with expr.ts\`…\`.`,
  );
}

export const typeFor = (value: unknown): t.TSType => withinLimits(() => fromValue(value));
