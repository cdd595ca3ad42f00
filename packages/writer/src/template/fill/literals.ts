// The commonest nodes above a hole are made anew as object literals. That takes half the time of
// copying them, since the engine knows a literal's shape beforehand.
import type * as t from '@babel/types';
import { fieldsOf, childFields } from '@jswright/core';
import type { Fill } from '../calls/handover.js';

/** For each field of a node, the function that gives its value. */
type Fills<Node> = { [Field in keyof Node]-?: Fill<Node[Field]> };

type Literals = { [Node in t.Node as Node['type']]?: (node: Node, fills: Fills<Node>) => Fill<Node> };

// Children are filled in the order of the source, which is the order in which their calls run.
// prettier-ignore
const LITERALS: Literals = {
  BlockStatement: ({ type, extra }, { directives, body }) =>
    (v, h) => ({ type, extra, directives: directives(v, h), body: body(v, h) }),
  ExpressionStatement: ({ type, extra }, { expression }) =>
    (v, h) => ({ type, extra, expression: expression(v, h) }),
  ReturnStatement: ({ type, extra }, { argument }) =>
    (v, h) => ({ type, extra, argument: argument(v, h) }),
  IfStatement: ({ type, extra }, { test, consequent, alternate }) =>
    (v, h) => ({ type, extra, test: test(v, h), consequent: consequent(v, h), alternate: alternate(v, h) }),
  VariableDeclaration: ({ type, extra, kind }, { declarations }) =>
    (v, h) => ({ type, extra, kind, declarations: declarations(v, h) }),
  VariableDeclarator: ({ type, extra }, { id, init }) =>
    (v, h) => ({ type, extra, id: id(v, h), init: init(v, h) }),
  FunctionDeclaration: ({ type, extra, async, generator }, { id, params, body }) =>
    (v, h) => ({ type, extra, async, generator, id: id(v, h), params: params(v, h), body: body(v, h) }),
  CallExpression: ({ type, extra }, { callee, arguments: args }) =>
    (v, h) => ({ type, extra, callee: callee(v, h), arguments: args(v, h) }),
  MemberExpression: ({ type, extra, computed }, { object, property }) =>
    (v, h) => ({ type, extra, computed, object: object(v, h), property: property(v, h) }) as t.MemberExpression,
  BinaryExpression: ({ type, extra, operator }, { left, right }) =>
    (v, h) => ({ type, extra, operator, left: left(v, h), right: right(v, h) }) as t.BinaryExpression,
  ObjectExpression: ({ type, extra }, { properties }) =>
    (v, h) => ({ type, extra, properties: properties(v, h) }),
  ObjectProperty: ({ type, extra, computed, shorthand }, { key, value }) =>
    (v, h) => ({ type, extra, computed, shorthand, key: key(v, h), value: value(v, h) }) as t.ObjectProperty,
};

/** Fills a node as a literal, if there is one that has all its fields. `fills` are for those that hold holes. */
export function asLiteral<T extends t.Node>(
  node: T,
  fills: Record<string, Fill<unknown>>,
): Fill<T> | undefined {
  const literal = LITERALS[node.type] as ((node: T, fills: object) => Fill<T>) | undefined;
  if (!literal) return undefined;
  const constants = Object.fromEntries(
    childFields(node.type).map((field) => [field, () => fieldsOf(node)[field]]),
  );
  const made = literal(node, constants)([], undefined as never);
  if (Object.entries(node).some(([field, value]) => value && !(field in made))) return undefined;
  return literal(node, { ...constants, ...fills });
}
