// Prints plain data in the compact form, to the byte as Babel's generator does. For each node the
// generator looks for comments, positions and parentheses, and so takes five times as long.
import type * as t from '@babel/types';

/** The text of a tree that `nodes.ts` made of JSON's kinds of value alone. */
export function printLiteral(node: t.Node): string {
  switch (node.type) {
    case 'Identifier':
      return node.name;
    case 'StringLiteral':
      return node.extra!.raw as string;
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return String(node.value);
    case 'NullLiteral':
      return 'null';
    case 'UnaryExpression':
      return node.operator + printLiteral(node.argument);
    case 'ArrayExpression':
      return `[${printList(node.elements as t.Node[])}]`;
    case 'ObjectExpression':
      return `{${printList(node.properties)}}`;
    default: {
      const { key, value, computed } = node as t.ObjectProperty;
      return `${computed ? `[${printLiteral(key)}]` : printLiteral(key)}:${printLiteral(value)}`;
    }
  }
}

function printList(nodes: t.Node[]): string {
  let text = '';
  for (let at = 0; at < nodes.length; at++) text += (at > 0 ? ',' : '') + printLiteral(nodes[at]);
  return text;
}
