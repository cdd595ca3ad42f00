// Marks dumped data with the names that it spells, so that a template or a Writer need not walk it again.
import type * as t from '@babel/types';
import { type DataMark, eachChild, markOf, n } from '@jswright/core';

const NO_NAMES: DataMark = { globals: [], names: [] };

function namesIn(root: t.Node): DataMark {
  const globals = new Set<string>();
  const names = new Set<string>();
  const visit = (node: t.Node): void => {
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
      case 'NullLiteral':
        return;
      case 'ObjectExpression':
        for (const property of node.properties) visit(property);
        return;
      case 'ArrayExpression':
        for (const element of node.elements) if (element) visit(element);
        return;
      case 'Identifier':
        return void (markOf(node) ? globals : names).add(node.name);
      case 'ObjectProperty':
        if (node.computed) visit(node.key);
        return visit(node.value);
      case 'MemberExpression':
        if (node.computed) visit(node.property);
        return visit(node.object);
      case 'RegExpLiteral':
        // Printed in ASCII, it may have to call the constructor.
        if (n.regExp(node.pattern, node.flags, true).type !== node.type) globals.add('RegExp');
        return;
      default:
        eachChild(node, visit);
    }
  };
  visit(root);
  return { globals: [...globals], names: [...names] };
}

/** Marks a tree that holds no Code, unless it is too small to gain. `isPlain` spares a literal the walk. */
export function markAsData(node: t.Expression, isPlain: boolean): t.Expression {
  const isLiteral = node.type === 'ObjectExpression' || node.type === 'ArrayExpression';
  if (isLiteral || node.type === 'CallExpression' || node.type === 'NewExpression')
    node.extra = { data: isLiteral && isPlain ? NO_NAMES : namesIn(node) };
  return node;
}
