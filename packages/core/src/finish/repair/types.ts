// Parentheses that types need. Babel's generator knows only some of these rules.
import type * as t from '@babel/types';
import { withCommentsOf } from '../../tree/comments.js';
import { leftmost, rightEdge } from '../../tree/edges.js';
import type { NodePath } from '../../tree/path.js';
import { guard, inTurn, type Repair, type Repairs } from './repair.js';

const [WHOLE, UNION, INTERSECTION, PREFIX, POSTFIX] = [0, 1, 2, 3, 4];

/** How tightly each type holds together. Those that are not listed hold under any operator. */
const BINDING: { [Type in t.Node['type']]?: number } = {
  TSConditionalType: WHOLE,
  TSFunctionType: WHOLE,
  TSConstructorType: WHOLE,
  TSUnionType: UNION,
  TSIntersectionType: INTERSECTION,
  TSTypeOperator: PREFIX,
  TSInferType: PREFIX,
};

const isLooserThan = (level: number, { type }: t.Node): boolean => (BINDING[type] ?? POSTFIX) < level;

/** In `infer T extends A`, the constraint would take in whatever follows. */
function endsOpen(node: t.Node): boolean {
  const last = rightEdge(node).at(-1)!;
  return last.type === 'TSInferType' && Boolean(last.typeParameter.constraint);
}

/** For an operand that more of the same type follows. */
const before =
  (level: number) =>
  (node: t.Node): boolean =>
    isLooserThan(level, node) || endsOpen(node);

const members = (level: number): Repair<t.TSUnionType | t.TSIntersectionType> =>
  guard(
    'types',
    (node, { type, types }, index) =>
      isLooserThan(level, node) || node.type === type || (index < types.length - 1 && endsOpen(node)),
  );

const checkType = guard<t.TSConditionalType>('checkType', before(UNION));
const extendsType = guard<t.TSConditionalType>('extendsType', (node) => isLooserThan(UNION, node));
const constraint = guard<t.TSTypeParameter>('constraint', (node) => node.type === 'TSConditionalType');

/** After a `<`, a generic function's own would make the operator `<<`. */
function startsWithAngle(node: t.Node, _parent: t.Node, index: number): boolean {
  const first = leftmost(node);
  return index === 0 && first.type === 'TSFunctionType' && Boolean(first.typeParameters);
}
const typeArguments = guard('params', startsWithAngle);

/** Right before an arrow function's `=>`, parentheses would be read as the parameters of a function type. */
function endsArrowHead(node: t.Node, path: NodePath): boolean {
  let at = path;
  while (at.parent?.type.startsWith('TS')) at = at.above!;
  const { parent, field } = at;
  return (
    parent?.type === 'ArrowFunctionExpression' &&
    field === 'returnType' &&
    rightEdge(parent.returnType!).at(-1)!.type === node.type
  );
}

export const TYPES: Repairs = {
  TSUnionType: members(UNION),
  TSIntersectionType: members(INTERSECTION),
  TSTypeOperator: guard('typeAnnotation', (node) => isLooserThan(PREFIX, node)),
  TSArrayType: guard('elementType', before(POSTFIX)),
  TSIndexedAccessType: guard('objectType', before(POSTFIX)),
  TSOptionalType: guard('typeAnnotation', before(POSTFIX)),
  TSConditionalType: inTurn(checkType, extendsType),
  TSParenthesizedType: (node, _options, path) =>
    endsArrowHead(node, path) && !isLooserThan(POSTFIX, node.typeAnnotation)
      ? withCommentsOf(node, node.typeAnnotation)
      : node,
  TSTypeParameter: (node, options, path) =>
    path.parent?.type === 'TSInferType' ? constraint(node, options, path) : node,
  // TypeScript splits that operator again only after a type's name or a callee.
  TSTypeParameterInstantiation: (node, options, path) =>
    SPLIT_AGAIN.has(path.parent?.type) ? node : typeArguments(node, options, path),
  TSTypeAssertion: guard('typeAnnotation', startsWithAngle),
};

const SPLIT_AGAIN = new Set<t.Node['type'] | undefined>([
  'TSTypeReference',
  'TSImportType',
  'CallExpression',
  'NewExpression',
]);
