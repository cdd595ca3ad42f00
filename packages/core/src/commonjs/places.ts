// A node together with where it stands, and what that place does with it.
import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';

export interface Place<T extends t.Node = t.Node> {
  node: T;
  /** Undefined for the program. */
  parent: Place | undefined;
  /** The field of the parent that holds the node. */
  field: string;
}

/** Nodes that leave nothing of themselves when the code runs. */
const WRAPPERS = new Set<t.Node['type']>([
  'ParenthesizedExpression',
  'TSAsExpression',
  'TSSatisfiesExpression',
  'TSTypeAssertion',
  'TSNonNullExpression',
  'TSInstantiationExpression',
]);

/** The field in which each type of node holds what it assigns to. */
const TARGETS: { [Type in t.Node['type']]?: string } = {
  AssignmentExpression: 'left',
  AssignmentPattern: 'left',
  ForInStatement: 'left',
  ForOfStatement: 'left',
  UpdateExpression: 'argument',
  RestElement: 'argument',
  ArrayPattern: 'elements',
};

export function unwrapped(node: t.Node): t.Node {
  while (WRAPPERS.has(node.type)) node = (node as t.ParenthesizedExpression).expression;
  return node;
}

/** The place of an expression with its parentheses and type assertions. */
export function outermost(place: Place): Place {
  while (place.field === 'expression' && WRAPPERS.has(place.parent!.node.type)) place = place.parent!;
  return place;
}

export function isTarget(place: Place): boolean {
  const { parent, field } = outermost(place);
  if (parent!.node.type === 'ObjectProperty')
    return field === 'value' && parent!.parent!.node.type === 'ObjectPattern';
  return TARGETS[parent!.node.type] === field;
}

export function isOperandOf(operator: t.UnaryExpression['operator'], place: Place): boolean {
  const { node } = outermost(place).parent!;
  return node.type === 'UnaryExpression' && node.operator === operator;
}

/** Whether a member in this place would be called with its object as `this`. */
export function isCalled(place: Place): boolean {
  const { parent, field } = outermost(place);
  return field === 'tag' || (field === 'callee' && parent!.node.type !== 'NewExpression');
}

/** The key that is read straight from this place, as in `place.key`. */
export function keyReadFrom({ parent, field }: Place): string | undefined {
  if (field !== 'object' || isTarget(parent!) || isOperandOf('delete', parent!)) return undefined;
  const { property, computed } = parent!.node as t.MemberExpression;
  if (property.type === 'StringLiteral') return property.value;
  return !computed && 'name' in property ? property.name : undefined;
}

/** Makes a node into another where it stands. It keeps its comments and its origin. */
export function turnInto(node: t.Node, other: t.Node): void {
  const fields = withCommentsOf(node, other);
  for (const field of Object.keys(node)) delete fieldsOf(node)[field];
  Object.assign(node, fields);
}

/** Writes `{ a }` as `{ a: a }`, for a value that is about to change. */
export function spellOut(place: Place): void {
  const { parent, field } =
    place.parent!.node.type === 'AssignmentPattern' && place.field === 'left' ? place.parent! : place;
  const property = parent!.node;
  if (property.type !== 'ObjectProperty' || field !== 'value' || !property.shorthand) return;
  property.shorthand = false;
  // `{ __proto__ }` makes a property, but `{ __proto__: other }` sets the prototype.
  if ((property.key as t.Identifier).name === '__proto__')
    Object.assign(property, { key: n.string('__proto__'), computed: true });
}
