// Marks dumped data with the names that it spells, so that a template or a Writer need not walk it again.
import type * as t from '@babel/types';
import { type DataMark, eachHeld, markOf, n } from '@jswright/core';

const NO_NAMES: DataMark = { globals: [], names: [] };

/** Visits the variables, strings and patterns in dumped data. Its usual nodes have cases of their own, for speed. */
export function eachLeaf(
  root: t.Node,
  visit: (leaf: t.Identifier | t.StringLiteral | t.RegExpLiteral) => void,
): void {
  (function walk(node: t.Node | null): void {
    switch (node?.type) {
      case undefined:
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return;
      case 'Identifier':
      case 'StringLiteral':
      case 'RegExpLiteral':
        return visit(node);
      case 'ObjectExpression':
        return node.properties.forEach(walk);
      case 'ArrayExpression':
        return node.elements.forEach(walk);
      case 'ObjectProperty':
        if (node.computed) walk(node.key);
        return walk(node.value);
      case 'MemberExpression':
        walk(node.object);
        return walk(node.computed ? node.property : null);
      case 'NewExpression':
      case 'CallExpression':
        walk(node.callee);
        return node.arguments.forEach(walk);
      case 'ExportSpecifier':
        return walk(node.local);
      default:
        eachHeld(node!, walk);
    }
  })(root);
}

/** Printed in ASCII, a pattern may have to call its constructor. */
export const needsConstructor = ({ pattern, flags }: t.RegExpLiteral): boolean =>
  n.regExp(pattern, flags, true).type !== 'RegExpLiteral';

function namesIn(root: t.Node): DataMark {
  const [globals, names] = [new Set<string>(), new Set<string>()];
  eachLeaf(root, (leaf) => {
    if (leaf.type === 'Identifier') (markOf(leaf) ? globals : names).add(leaf.name);
    else if (leaf.type === 'RegExpLiteral' && needsConstructor(leaf)) globals.add('RegExp');
  });
  return { globals: [...globals], names: [...names] };
}

/** Marks a tree that holds no Code, unless it is too small to gain. `isPlain` spares a literal the walk. */
export function markAsData(node: t.Expression, isPlain: boolean): t.Expression {
  const isLiteral = node.type === 'ObjectExpression' || node.type === 'ArrayExpression';
  if (isLiteral || node.type === 'CallExpression' || node.type === 'NewExpression')
    node.extra = { data: isLiteral && isPlain ? NO_NAMES : namesIn(node) };
  return node;
}
