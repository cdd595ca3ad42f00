// Makers for the nodes of TypeScript's types.
import type * as t from '@babel/types';
import { babelMajor, globalName, n } from '@jswright/core';

export const keyword = (name: string): t.TSType =>
  ({ type: `TS${name[0].toUpperCase()}${name.slice(1)}Keyword`.replace('Bigint', 'BigInt') }) as t.TSType;

export const literal = (value: t.Expression): t.TSType => ({
  type: 'TSLiteralType',
  literal: value as t.StringLiteral,
});

export const union = (types: t.TSType[]): t.TSType =>
  types.length === 1 ? types[0] : { type: 'TSUnionType', types };

export const readonly = (typeAnnotation: t.TSType): t.TSType => ({
  type: 'TSTypeOperator',
  operator: 'readonly',
  typeAnnotation,
});

export const annotation = (typeAnnotation: t.TSType): t.TSTypeAnnotation => ({
  type: 'TSTypeAnnotation',
  typeAnnotation,
});

/** `A.B` as the name of a type, from the expression of that spelling. */
export const entityName = (node: t.Node): t.TSEntityName =>
  node.type === 'MemberExpression'
    ? { type: 'TSQualifiedName', left: entityName(node.object), right: node.property as t.Identifier }
    : (node as t.Identifier);

/** The field that gives a name or a call its type arguments. */
export const typeArguments = (params: t.TSType[]): object => ({
  [babelMajor() === 7 ? 'typeParameters' : 'typeArguments']: { type: 'TSTypeParameterInstantiation', params },
});

/** A type by its name. Text, such as `Temporal.Instant`, starts with a global. */
export function reference(name: string | t.Node, params: t.TSType[] = []): t.TSType {
  if (typeof name === 'string') {
    const [first, second] = name.split('.');
    name = second ? n.member(first, second) : globalName(first);
  }
  return {
    type: 'TSTypeReference',
    typeName: entityName(name),
    ...(params.length > 0 && typeArguments(params)),
  };
}

export const alias = (id: t.Identifier, typeAnnotation: t.TSType): t.Statement => ({
  type: 'TSTypeAliasDeclaration',
  id,
  typeAnnotation,
});

/** The types that `typeOf` gave, and whether each is literal. */
export const dataTypes = new WeakMap<t.Node, boolean>();
