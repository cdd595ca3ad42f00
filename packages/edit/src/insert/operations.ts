// Where each operation of a Selection takes effect: the list that `add` means, the statement that `before`
// goes around, and how much `remove` takes with it.
import type * as t from '@babel/types';
import {
  fieldsOf,
  isExpression,
  isFunction,
  isStatement,
  isWrapper,
  n,
  STATEMENT_LISTS,
} from '@jswright/core';
import { gapAt, isList, listAt, type Span } from '../match/span.js';
import type { UserTree } from '../match/user-tree.js';
import { placeKindOf, precedesElse, takesStatements } from './places.js';

const LISTS: Record<string, string | undefined> = {
  ArrayExpression: 'elements',
  ArrayPattern: 'elements',
  ObjectExpression: 'properties',
  ObjectPattern: 'properties',
  ClassBody: 'body',
  TSInterfaceBody: 'body',
  TSTypeLiteral: 'members',
  TSEnumBody: 'members',
  TSEnumDeclaration: 'members',
  TSTupleType: 'elementTypes',
  TSUnionType: 'types',
  TSIntersectionType: 'types',
  SwitchStatement: 'cases',
  VariableDeclaration: 'declarations',
  JSXElement: 'children',
  JSXFragment: 'children',
  JSXOpeningElement: 'attributes',
};

/** The field that leads from a node to the one that has its list. */
function fieldToList(node: t.Node, forParts: boolean): string | undefined {
  if (node.type === 'JSXElement' && forParts) return 'openingElement';
  if (node.type === 'TSTypeAliasDeclaration') return 'typeAnnotation';
  if (/^Export(Named|Default)/.test(node.type)) return 'declaration';
  if (node.type === 'TSEnumDeclaration' && fieldsOf(node).members) return undefined;
  return /^(Class(Decl|Expr)|TS(Interface|Module|Enum)Decl)/.test(node.type) ? 'body' : undefined;
}

/** The end of the list that a node has. */
export function listOf(tree: UserTree, node: t.Node, forParts: boolean): Span | undefined {
  const inner = fieldToList(node, forParts);
  if (inner) return tree.children(node, inner).map((child) => listOf(tree, child, forParts))[0];
  const field = STATEMENT_LISTS.get(node.type) ?? LISTS[node.type];
  const list = field && (fieldsOf(node)[field] as t.Node[]);
  return list ? gapAt(node, field, list.length) : undefined;
}

/** Whether a span is in a list whose items can come and go on their own. */
const isInOpenList = (span: Span): boolean => isList(span) && !span.parent.type.includes('Template');

/** The fields in which a node has all that it is there for. */
const SOLE_FIELD =
  /^((ObjectProperty|JSXAttribute)\.value|VariableDeclarator\.id|LabeledStatement\.body|\w+\.declaration)$/;
const MERE_HOLDER =
  /^(ExportSpecifier|ExpressionStatement|JSXExpressionContainer|SpreadElement|JSXSpreadAttribute|Decorator)$/;

/** Whether a node's parent is nothing but a holder of it. */
function isHeldAlone(tree: UserTree, node: t.Node): boolean {
  const { parent, field } = tree.pathOf(node);
  if (isWrapper(parent!)) return field === 'expression';
  return MERE_HOLDER.test(parent!.type) || SOLE_FIELD.test(`${parent!.type}.${field}`);
}

/** The item that a node makes up: its property, statement, export and so on. */
export function itemOf(tree: UserTree, node: t.Node): t.Node {
  while (isHeldAlone(tree, node)) node = tree.pathOf(node).parent!;
  return node;
}

/** Lists that cannot be empty, so that their holder goes with their last item. */
const NEVER_EMPTY =
  /^(VariableDeclaration|ImportDeclaration|ExportNamedDeclaration|SequenceExpression|TSTypeParameter\w+)$/;

const OPTIONAL =
  /^(IfStatement\.alternate|(ReturnStatement|YieldExpression)\.argument|ForStatement\.(init|test|update)|\w+\.(returnType|type(Parameters|Arguments)))$/;

/** The span that goes when `node` is removed, and what must stand there instead. */
export function removalOf(tree: UserTree, node: t.Node): [Span, t.Node[]] {
  const span = tree.spanOf(itemOf(tree, node));
  const { parent, field } = span;
  if (isInOpenList(span)) {
    const isLast = listAt(span).length === 1 && field !== 'attributes';
    return isLast && NEVER_EMPTY.test(parent.type) ? removalOf(tree, parent) : [span, []];
  }
  if (OPTIONAL.test(`${parent.type}.${field}`) && !precedesElse(tree, parent, field)) return [span, []];
  const kind = placeKindOf(parent, field);
  if (kind === 'arrow body' || takesStatements(kind)) return [span, [n.block([])]];
  const isDiscarded =
    parent.type === 'AwaitExpression' || (parent.type === 'UnaryExpression' && parent.operator === 'void');
  if (isDiscarded && itemOf(tree, parent).type === 'ExpressionStatement') return removalOf(tree, parent);
  throw tree.unclear(
    node,
    'This code cannot be removed, since the code around it needs a value',
    'Use replace().',
  );
}

/** The node beside which `before` and `after` put their items: in its list, or else its statement. */
export function neighbourOf(tree: UserTree, node: t.Node, wantsStatement: boolean): t.Node {
  const item = itemOf(tree, node);
  if (isInOpenList(tree.spanOf(item)) && (!wantsStatement || isStatement(item))) return item;
  for (let at = item; ;) {
    const { parent, field } = tree.pathOf(at);
    const kind = placeKindOf(parent!, field);
    const isOwn =
      kind === 'statements' || kind === 'statement' || (kind === 'arrow body' && isExpression(at));
    if (isOwn && parent!.type !== 'LabeledStatement') return at;
    // Code around the function or class would run at another time.
    const runsLater = isFunction(parent!)
      ? field !== 'key' && field !== 'id'
      : /^Class\w*Property$/.test(parent!.type) && field === 'value';
    const remedy =
      at.type === 'BlockStatement' ? 'Use add(), or before() on one of its items.' : 'Use replace().';
    if (runsLater) throw tree.unclear(node, 'This code is in no list and no statement of its own', remedy);
    at = parent!;
  }
}
