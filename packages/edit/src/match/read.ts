// The value of code that needs no running to tell.
import type * as t from '@babel/types';
import { follow, memberKey, type Reached } from './configuration.js';
import { jsxTextOf } from './shape.js';
import type { UserTree } from './user-tree.js';

/** Thrown for the code whose value is known only when the program runs. */
export class Unknown {
  constructor(readonly node: t.Node) {}
}

const GLOBALS = new Map<string, unknown>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

type Operand = number & string;

const UNARY: Record<string, ((value: Operand) => unknown) | undefined> = {
  '-': (value) => -value,
  '+': (value) => Number(value),
  '!': (value) => !value,
  '~': (value) => ~value,
  void: () => undefined,
};

const BINARY: Record<string, ((left: Operand, right: Operand) => unknown) | undefined> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '**': (left, right) => left ** right,
};

export function read(tree: UserTree, start: Reached, around: t.Node[] = []): unknown {
  const { node, mutations } = follow(tree, start.node, start.mutations);
  if (mutations.length > 0) throw new Unknown(mutations[0].node);
  if (around.includes(node)) throw new Unknown(start.node);
  const inner = [...around, node];
  const valueOf = (node: t.Node): unknown => read(tree, { node, mutations }, inner);
  const child = (holder: t.Node, field: string): unknown => valueOf(tree.child(holder, field));

  function primitive(node: t.Node): Operand {
    const value = valueOf(node);
    if (Object(value) === value || typeof value === 'bigint') throw new Unknown(node);
    return value as Operand;
  }

  function entriesOf(member: t.Node): [string, unknown][] {
    if (member.type === 'SpreadElement') return Object.entries(child(member, 'argument') ?? {});
    const key = memberKey(tree, member);
    // Written plainly, this key sets the prototype.
    if (member.type !== 'ObjectProperty' || key === undefined || (key === '__proto__' && !member.computed))
      throw new Unknown(member);
    return [[key, child(member, 'value')]];
  }

  function elementsOf(element: t.Node | null): unknown[] {
    if (element?.type !== 'SpreadElement') return element ? [valueOf(element)] : new Array(1);
    const spread = child(element, 'argument');
    if (Array.isArray(spread)) return [...spread];
    throw new Unknown(element);
  }

  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'BigIntLiteral':
      return BigInt(node.value);
    case 'RegExpLiteral':
      return new RegExp(node.pattern, node.flags);
    case 'JSXText':
      return jsxTextOf(node);
    case 'JSXExpressionContainer':
      return child(node, 'expression');
    case 'TemplateLiteral': {
      const values = tree.children(node, 'expressions').map(primitive);
      return node.quasis
        .map(({ value, tail }, index) => value.cooked + (tail ? '' : String(values[index])))
        .join('');
    }
    case 'ArrayExpression':
      tree.children(node, 'elements');
      return node.elements.reduce((all: unknown[], element) => all.concat(elementsOf(element)), []);
    case 'ObjectExpression':
      return Object.fromEntries(tree.children(node, 'properties').flatMap(entriesOf));
    case 'Identifier':
      if (GLOBALS.has(node.name) && !tree.bindingOf(node)) return GLOBALS.get(node.name);
      break;
    case 'UnaryExpression':
      if (node.operator === '-' && node.argument.type === 'BigIntLiteral')
        return -BigInt(node.argument.value);
      if (UNARY[node.operator]) return UNARY[node.operator]!(primitive(node.argument));
      break;
    case 'BinaryExpression':
      if (BINARY[node.operator]) return BINARY[node.operator]!(primitive(node.left), primitive(node.right));
  }
  throw new Unknown(node);
}
