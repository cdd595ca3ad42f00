// Terse node makers for code that is the same in every module. A string is a path of names, such
// as `Object.keys` or `m?.default`, and never comes from a user.
import type * as t from '@babel/types';
import * as n from '../tree/nodes.js';

type Term = string | t.Expression;
type Operator = t.BinaryExpression['operator'] | t.LogicalExpression['operator'];

export type Sketcher = ReturnType<typeof sketcher>;

/** `global` makes the node for a path's first name, if that is `globalThis` or starts with a capital. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The members declare it.
export function sketcher(global: (name: string) => t.Expression) {
  function read(term: Term): t.Expression {
    if (typeof term !== 'string') return term;
    const [first, key] = term.split(/\??\./);
    const object = /^[A-Z]|^globalThis$/.test(first) ? global(first) : n.identifier(first);
    if (key === undefined) return object;
    const member = n.member(object, key);
    return term.includes('?')
      ? ({ ...member, type: 'OptionalMemberExpression', optional: true } as t.Expression)
      : member;
  }

  return {
    read,
    at: (object: Term, key: Term): t.Expression => n.member(read(object), read(key)),
    call: (callee: Term, ...args: Term[]): t.Expression => n.call(read(callee), args.map(read)),
    method: (object: Term, key: string, ...args: Term[]): t.Expression =>
      n.call(n.member(read(object), key), args.map(read)),
    construct: (callee: Term, ...args: Term[]): t.Expression => n.construct(read(callee), args.map(read)),
    proxy: (target: Term, traps: Term): t.Expression =>
      n.construct(read('Proxy'), [read(target), read(traps)]),
    not: (term: Term): t.Expression => n.unary('!', read(term)),
    op: (left: Term, operator: Operator, right: Term): t.Expression =>
      ({
        type: ['&&', '||', '??'].includes(operator) ? 'LogicalExpression' : 'BinaryExpression',
        operator,
        left: read(left),
        right: read(right),
      }) as t.Expression,
    choose: (test: Term, yes: Term, no: Term): t.Expression => ({
      type: 'ConditionalExpression',
      test: read(test),
      consequent: read(yes),
      alternate: read(no),
    }),
    object: (members: Record<string, Term>): t.Expression =>
      n.object(Object.entries(members).map(([key, value]) => n.property(key, read(value)))),
    arrow: (params: string[], body: t.Expression | t.Statement[]): t.Expression =>
      n.arrow(params.map(n.identifier), Array.isArray(body) ? n.block(body) : body),

    run: (term: Term): t.Statement => n.statement(read(term)),
    give: (term: Term): t.Statement => n.returnStatement(read(term)),
    constant: (name: string, value: Term): t.Statement => n.declare('const', n.identifier(name), read(value)),
    when: (test: Term, ...body: t.Statement[]): t.Statement => ({
      type: 'IfStatement',
      test: read(test),
      consequent: body.length === 1 ? body[0] : n.block(body),
    }),
    attempt: (statement: t.Statement): t.Statement => ({
      type: 'TryStatement',
      block: n.block([statement]),
      handler: { type: 'CatchClause', body: n.block([]) },
    }),
  };
}

/** For code that names no global. */
export const plain = sketcher(n.identifier);
