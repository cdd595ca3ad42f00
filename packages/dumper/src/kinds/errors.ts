import type * as t from '@babel/types';
import { n } from '@jswright/core';
import { isIndex, type Key, type Kind } from './item.js';

/** An error is these, though they are not enumerable. Its stack is never kept: it names the build machine's files. */
const ESSENTIAL = new Set<Key>(['name', 'message', 'cause', 'errors']);

const error = (name: string): Kind => ({
  name,
  read({ source }) {
    if (Object.prototype.toString.call(source) !== '[object Error]')
      throw new TypeError('it is not an error');
  },
  keys(item, listed) {
    const { source } = item;
    const kept = new Set(listed());
    const keys = Reflect.ownKeys(source).filter(
      (key) => key !== 'stack' && (kept.has(key) || ESSENTIAL.has(key)),
    );
    // An index is listed before all names, whenever it was added.
    const names = keys.filter((key) => !isIndex(key));
    let born = 0;
    for (const key of name === 'AggregateError' ? ['message', 'cause', 'errors'] : ['message', 'cause']) {
      if (names[born] === key && !Object.getOwnPropertyDescriptor(source, key)!.enumerable) born++;
    }
    item.note({ born });
    return [...names.slice(0, born), ...keys.filter(isIndex), ...names.slice(born)];
  },
  create(item, parts) {
    const born = item.keys.slice(0, item.details.born);
    const later: t.ObjectProperty[] = [];
    /** The constructor converts these two arguments, so any other value has to be assigned afterwards. */
    const argument = (
      key: string,
      fits: (node: t.Expression) => boolean,
      standIn: t.Expression,
    ): t.Expression => {
      const node = born.includes(key) ? parts.born(item, key) : undefined;
      if (node && fits(node)) return node;
      if (node) later.push(n.property(key, node));
      return standIn;
    };
    const args: t.Expression[] = [];
    if (born.includes('message'))
      args.push(argument('message', ({ type }) => type === 'StringLiteral', n.string('')));
    if (born.includes('cause')) {
      args[0] ??= n.unary('void', n.number(0));
      args.push(n.object([n.property('cause', parts.born(item, 'cause') ?? n.nullLiteral())]));
    }
    if (name === 'AggregateError') {
      args.unshift(
        argument(
          'errors',
          (node) => node.type === 'ArrayExpression' && !node.elements.includes(null),
          n.array([]),
        ),
      );
    }
    const made = n.construct(name, args);
    return later.length > 0 ? n.call(n.member('Object', 'assign'), [made, n.object(later)]) : made;
  },
});

export const ERRORS = ['', 'Eval', 'Range', 'Reference', 'Syntax', 'Type', 'URI', 'Aggregate'].map((prefix) =>
  error(`${prefix}Error`),
);
