// What a value becomes in a type's place.
import type * as t from '@babel/types';
import {
  bindingOf,
  describe,
  type GenerationError,
  invalidName,
  isCode,
  isType,
  markOf,
  misplaced,
  n,
  nodeOf,
  TYPE_KEYWORDS,
  withinLimits,
} from '@jswright/core';
import { dataNode } from '@jswright/dumper';
import { orThrow } from '../syntax/attempt.js';
import type { Handover } from '../calls/handover.js';
import { openRun, slotIn } from './slots.js';

/** The trees that `data` made, which count as the values that they were made from. */
export const dumped = new WeakSet<t.Node>();

/** In a type's place these start an operator, so a type of such a name could never be used. */
const PREFIXES = ['infer', 'keyof', 'readonly', 'unique'];

/** Whether TypeScript refuses to declare a type of this name. */
export const isPredefinedType = (name: string): boolean => TYPE_KEYWORDS.has(name) || name === 'undefined';

/** The name that a declaration gives to a type. A class or enum is a value too. */
export function typeBinding(value: unknown, isValueToo = false): t.Identifier {
  const node = bindingOf(value);
  const isReserved = isPredefinedType(node.name) || (!isValueToo && PREFIXES.includes(node.name));
  if (!isReserved || markOf(node) || slotIn(value)) return node;
  throw invalidName(
    `${describe(node.name)} means something else in a type's place, so it cannot name a type. Let named() with a \`case\`, or unique(), make the name.`,
  );
}

/** `A.B.C`, from the expression of the same spelling. */
export function entityName(node: t.Node): t.TSEntityName | undefined {
  if (node.type === 'Identifier') return node;
  if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier')
    return undefined;
  const left = entityName(node.object);
  return left && { type: 'TSQualifiedName', left, right: node.property };
}

const NUMBERS = new Set<t.Node['type']>(['NumericLiteral', 'BigIntLiteral']);

const isLiteral = (node: t.Node): boolean =>
  node.type === 'StringLiteral' ||
  node.type === 'BooleanLiteral' ||
  NUMBERS.has(node.type === 'UnaryExpression' && node.operator === '-' ? node.argument.type : node.type);

const tuple = (elementTypes: t.TSType[]): t.TSType => ({ type: 'TSTupleType', elementTypes });

const member = (key: t.Expression, typeAnnotation: t.TSType): t.TSPropertySignature =>
  ({
    type: 'TSPropertySignature',
    key,
    computed: false,
    typeAnnotation: { type: 'TSTypeAnnotation', typeAnnotation },
  }) as t.TSPropertySignature;

const notAType = (what: string): GenerationError =>
  misplaced(`Cannot use ${what} as a type. Give a literal value, or make the type with expr.ts\`…\`.`);

/** The type that Code of this node is, if it is one. */
function typeOfNode(node: t.Node): t.TSType | undefined {
  if (isType(node)) return node;
  // `expr.ts` keeps both readings of text that is an expression and a type, such as `A | B`.
  if (node.extra?.asType) return node.extra.asType as t.TSType;
  if (node.type === 'NullLiteral') return { type: 'TSNullKeyword' };
  if (isLiteral(node)) return { type: 'TSLiteralType', literal: node as t.StringLiteral };
  const typeName = entityName(node);
  return typeName && { type: 'TSTypeReference', typeName };
}

function fromDumped(node: t.Node | null): t.TSType {
  if (node?.type === 'ArrayExpression') return tuple(node.elements.map(fromDumped));
  if (node?.type === 'ObjectExpression') {
    const properties = (node.properties as t.ObjectProperty[]).filter(
      ({ key, computed }) => computed || (key as t.Identifier).name !== '__proto__',
    );
    if (properties.every(({ key, computed }) => !computed || key.type === 'StringLiteral')) {
      const members = properties.map(({ key, value }) => member(key as t.Expression, fromDumped(value)));
      return { type: 'TSTypeLiteral', members };
    }
  }
  const type = node && typeOfNode(node);
  if (type) return type;
  throw notAType('data that is not made of literals');
}

const isPlainObject = (value: object): boolean => !Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {});

/** An object that is met twice gives the same node, so that sharing cannot multiply the work. */
function fromValue(value: unknown, known?: Map<unknown, t.TSType>): t.TSType {
  if (isCode(value)) {
    const node = nodeOf(value);
    const type = typeOfNode(node) ?? (dumped.has(node) ? fromDumped(node) : undefined);
    if (type) return type;
    throw notAType(`Code of type ${node.type}`);
  }
  if (value === undefined) return { type: 'TSUndefinedKeyword' };
  if (value === null) return { type: 'TSNullKeyword' };
  if (typeof value !== 'object') {
    const node = typeof value === 'string' ? n.string(value) : typeof value !== 'function' && dataNode(value);
    if (node && isLiteral(node)) return { type: 'TSLiteralType', literal: node as t.StringLiteral };
    throw notAType(describe(value));
  }
  known ??= new Map();
  if (!known.has(value)) known.set(value, fromObject(value, known));
  return known.get(value)!;
}

function fromObject(value: object, known: Map<unknown, t.TSType>): t.TSType {
  if (Array.isArray(value)) return tuple(Array.from(value, (held) => fromValue(held, known)));
  if (!isPlainObject(value)) throw notAType(`an instance of ${value.constructor?.name || 'a class'}`);
  if (Object.getOwnPropertySymbols(value).length > 0)
    throw misplaced('An object type cannot have a symbol as a key.');
  const members = Object.entries(value).map(([key, held]) => member(n.keyNode(key), fromValue(held, known)));
  return { type: 'TSTypeLiteral', members };
}

export function typeFor(value: unknown, handover?: Handover): t.TSType {
  const captured = handover?.captured?.get(value);
  return captured ? orThrow(captured.type) : withinLimits(() => fromValue(value));
}

/** After `...`, the types in an array. */
export function typesFor(given: unknown, handover: Handover): t.Node[] {
  const value = openRun(given);
  if (slotIn(value)) return [{ type: 'TSRestType', typeAnnotation: typeFor(value) }];
  const type = Array.isArray(value) || isCode(value) ? typeFor(value, handover) : undefined;
  if (type?.type === 'TSTupleType' && (!isCode(value) || dumped.has(nodeOf(value)))) return type.elementTypes;
  throw misplaced(
    `After ... here, expected an array of types, not ${isCode(value) ? 'Code' : describe(value)}.`,
  );
}
