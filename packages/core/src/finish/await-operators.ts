// Outside an async function, the parser reads `await (a)` as a call and `await [a]` as an index. Once `modify` has
// made the function async, those print as the operator. A tree that is handed out must have the operator itself.
import type * as t from '@babel/types';
import { ownerOf } from '../scope/owners.js';
import { misplaced } from '../text/errors.js';
import { fieldsOf } from '../tree/babel.js';
import { withCommentsOf, withoutComments } from '../tree/comments.js';
import { firstField } from '../tree/edges.js';
import * as n from '../tree/nodes.js';
import { mapChildren, type NodePath, ROOT } from '../tree/path.js';

/** What follows the word, in a node that starts with it. */
function operandIn(node: t.Node): t.Expression | undefined {
  if (node.type === 'TaggedTemplateExpression') return node.quasi;
  if (node.type === 'CallExpression') {
    const expressions = node.arguments as t.Expression[];
    if (node.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
    return expressions.length > 1 ? { type: 'SequenceExpression', expressions } : expressions[0];
  }
  if (node.type === 'MemberExpression' && node.computed) {
    const index = node.property as t.Expression;
    return n.array(index.type === 'SequenceExpression' ? index.expressions : [index]);
  }
  if (node.type !== 'BinaryExpression' || node.right.type === 'BinaryExpression') return undefined;
  return node.operator === '-' || node.operator === '+' ? n.unary(node.operator, node.right) : undefined;
}

/** The nodes that bind tighter than the operator, and so belong to its operand. */
const POSTFIX = /^(Optional)?(Member|Call)Expression$|^(TaggedTemplate|Update|TSNonNull)Expression$/;

export function withAwaitOperators(root: t.Node): t.Node {
  const made = new Set<t.Node | undefined>();

  function awaiting(node: t.Node, argument: t.Expression): t.Node {
    const operator = withCommentsOf(node, { type: 'AwaitExpression', argument });
    made.add(operator);
    return operator;
  }

  function visit(source: t.Node, path: NodePath): t.Node {
    const isWord = source.type === 'Identifier' && source.name === 'await' && path.role === 'reference';
    if (isWord && (ownerOf('await', path)?.node as t.Function | undefined)?.async) {
      if (path.field === firstField(path.parent!) && operandIn(path.parent!)) {
        made.add(source);
        return source;
      }
      throw misplaced(
        'This `await` was read as a name, since its function was not async yet. Type `async` in the template, or put the operator in a hole: ${expr`await value`}.',
      );
    }
    const node = mapChildren(source, path, visit);
    const field = firstField(node);
    const head = field === undefined ? undefined : (fieldsOf(node)[field] as t.Node);
    if (!made.has(head)) return node;
    if (head!.type !== 'AwaitExpression') return awaiting(node, operandIn(node)!);
    if (!POSTFIX.test(node.type)) return node;
    const operand = { ...withoutComments(node), [field!]: withCommentsOf(head!, head!.argument) };
    return awaiting(node, operand as t.Expression);
  }

  return visit(root, ROOT);
}
