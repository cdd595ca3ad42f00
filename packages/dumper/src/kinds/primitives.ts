import type * as t from '@babel/types';
import { globalName, n } from '@jswright/core';
import type { Key, Primitive } from './item.js';

const WELL_KNOWN = new Map(
  Object.getOwnPropertyNames(Symbol).map((name) => [Reflect.get(Symbol, name), name]),
);

export const isWellKnown = (symbol: symbol): boolean => WELL_KNOWN.has(symbol);

/** Whether code can reach this very symbol. */
export const canName = (symbol: symbol): boolean =>
  isWellKnown(symbol) || Symbol.keyFor(symbol) !== undefined;

export function primitive(value: Primitive): t.Expression {
  switch (typeof value) {
    case 'string':
      return n.string(value);
    case 'number':
      return n.number(value);
    case 'boolean':
      return n.boolean(value);
    case 'bigint':
      return n.bigint(value);
    case 'symbol': {
      const name = WELL_KNOWN.get(value);
      return name
        ? n.member('Symbol', name)
        : n.call(n.member('Symbol', 'for'), [n.string(Symbol.keyFor(value)!)]);
    }
    default:
      return value === null ? n.nullLiteral() : globalName('undefined');
  }
}

/** A key in the form that `n.property` and `n.member` take. */
export const propertyKey = (key: Key): string | t.Expression =>
  typeof key === 'string' ? key : primitive(key);
