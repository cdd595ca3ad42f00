// TypeScript reads `f(a < b, c > (d))` as `f(a<b, c>(d))`: one call with type arguments. Parentheses
// around the first comparison keep it one.
import type * as t from '@babel/types';
import { eachChild, isStatement } from '../tree/babel.js';
import { hasComments } from '../tree/comments.js';
import { leftEdge, SIMPLE_OPERANDS } from '../tree/edges.js';
import { parenthesized } from '../tree/nodes.js';
import { type Change, mapChildren, ROOT } from '../tree/path.js';

const opens = (node: t.Node): boolean =>
  node.type === 'BinaryExpression' && (node.operator === '<' || node.operator === '<<');

const closes = (node: t.Node): node is t.BinaryExpression =>
  node.type === 'BinaryExpression' && ['>', '>>', '>>>'].includes(node.operator);

/** What never gets parentheses after a `>`, and starts with nothing that may follow type arguments. */
const PLAIN_STARTS = new Set([...SIMPLE_OPERANDS, 'MemberExpression', 'CallExpression']);

/** Type arguments end only before `(`, a template, an operator or a line break. */
function mayEndTypeArguments({ right }: t.BinaryExpression): boolean {
  const edge = leftEdge(right);
  const arithmetic = edge.findIndex(
    (node) => node.type !== 'BinaryExpression' || !/^[-+*/%]+$/.test(node.operator),
  );
  const isPlain = (node: t.Node, at: number): boolean =>
    at < arithmetic || PLAIN_STARTS.has(node.type) || (node.type === 'UnaryExpression' && at === arithmetic);
  return arithmetic > 1 || !edge.every(isPlain) || edge.some(hasComments);
}

/** The comparisons by `<` that a later `>` of the same statement could close. */
function misread(root: t.Node): Set<t.Node> {
  const found = new Set<t.Node>();
  let open: t.Node[] = [];
  function visit(node: t.Node, field: string, parent?: t.Node): void {
    const outer = open;
    if (isStatement(node)) open = [];
    // No type goes on past `&&`, `||`, `??`, `?` or the end of a condition.
    const inLogic = parent?.type === 'LogicalExpression';
    eachChild(node, (child, inner) => {
      const mayClose = inner === 'right' && closes(node) && open.length > 0;
      const isCutOff = mayClose && inLogic && field === 'right' && !leftEdge(node).some(opens);
      if (mayClose && !isCutOff && mayEndTypeArguments(node))
        for (const each of open.splice(0)) found.add(each);
      if (inner === 'right' && opens(node) && field !== 'test' && !(inLogic && field === 'left'))
        open.push(node);
      visit(child, inner, node);
    });
    open = outer;
  }
  visit(root, '');
  return found;
}

/** Every comparison by `<` that is not a whole condition, if there is any by `>`. */
function all(root: t.Node): Set<t.Node> {
  const found = new Set<t.Node>();
  let isClosed = false;
  (function visit(node: t.Node, field: string): void {
    if (opens(node) && field !== 'test') found.add(node);
    isClosed ||= closes(node);
    eachChild(node, visit);
  })(root, '');
  return isClosed ? found : new Set();
}

/** Code with no TypeScript in it may still be read as such, but gets parentheses only where it needs them. */
export function separateComparisons<T extends t.Node>(root: T, hasTypeScript: boolean): T {
  const found = hasTypeScript ? all(root) : misread(root);
  const separate: Change = (source, path) => {
    const node = mapChildren(source, path, separate);
    if (!found.has(source)) return node;
    const { leadingComments, trailingComments, ...bare } = node;
    return {
      ...parenthesized(bare as t.Expression),
      ...(hasComments(node) && { leadingComments, trailingComments }),
    };
  };
  return found.size === 0 ? root : (separate(root, ROOT) as T);
}
