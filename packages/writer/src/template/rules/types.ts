// Holes among TypeScript's types, and after `extends` and `implements`.
import type * as t from '@babel/types';
import { bindingOf, fieldsOf, isCode, misplaced, nodeOf, withCommentsOf } from '@jswright/core';
import { asConst, fitToType } from '@jswright/dumper';
import type { Rule, Rules } from '../fill/compile.js';
import { itemIn, itemsFor, leavesOf } from '../parts/items.js';
import { TUPLE_MEMBERS } from '../syntax/lists.js';
import { isPart } from '../parts/part.js';
import * as convert from '../values/convert.js';
import { contextIn } from '../syntax/hole-context.js';
import { dumped, typeBinding, typeFor, typesFor } from '../values/types.js';
import { openRun } from '../values/slots.js';

const memberPath = (name: t.TSEntityName): t.Expression =>
  name.type === 'TSQualifiedName'
    ? { type: 'MemberExpression', object: memberPath(name.left), property: name.right, computed: false }
    : name;

/** A name, or a type such as `A.B<C>`, as a node of the given type. */
function baseFor(type: t.Node['type'], value: unknown): t.Node {
  if (!isCode(value)) return { type, expression: bindingOf(value) } as t.Node;
  const node = nodeOf(value);
  if (node.type === type) return node;
  const reference = typeFor(value);
  if (reference.type !== 'TSTypeReference') {
    throw misplaced(
      `Only a named type, such as A or A<B>, can be extended or implemented, not a ${reference.type}. Give it a name first, or join the types with '&'.`,
    );
  }
  const { typeName, ...rest } = reference;
  const expression = type === 'TSExpressionWithTypeArguments' ? typeName : memberPath(typeName);
  return { ...rest, type, expression } as t.Node;
}

const heritage: Rule = (node, context, compiler) =>
  compiler.replace(node, compiler.source.wholeHoles.get(node), context, (value) =>
    leavesOf(value).map((leaf) => baseFor(node.type, leaf)),
  );

/** A class has one base, so an array there has one or none. */
const superClass: convert.Converter = (value, handover) => {
  if (!Array.isArray(value)) return handover.expression(value);
  const bases = leavesOf(value);
  if (!bases.every(isCode)) throw misplaced('The base of a class must be Code, such as ident() gives.');
  if (bases.length <= 1) return bases.map((base) => handover.expression(base));
  throw misplaced(`A class can extend one class, not ${bases.length}. Use implements for types.`);
};

const classWithBases: Rule<t.ClassDeclaration | t.ClassExpression> = (node, context, compiler) => {
  const hole = compiler.holeIn(node.superClass);
  if (hole === undefined && !node.implements) return undefined;
  const base = compiler.replace(node.superClass!, hole, contextIn(node, 'superClass', context), superClass);
  const rest = compiler.children(base ? { ...node, superClass: null } : node, context);
  if (!base && !rest) return undefined;
  return (values, handover) => {
    const [extended = null] = [base?.(values, handover)].flat();
    const made = { ...(rest?.(values, handover) ?? node) };
    if (base) made.superClass = extended as t.Expression | null;
    // Babel's generator would print the word before an empty list.
    if (made.implements?.length === 0) made.implements = null;
    return made;
  };
};

/** `<>` is no valid code, so the brackets go with their last item. */
const inAngleBrackets: Rule<t.TSTypeParameterDeclaration | t.TSTypeParameterInstantiation> = (
  node,
  context,
  compiler,
) => compiler.changing(node, context, (made) => (made.params.length > 0 ? made : null));

/** After `...` in a tuple type. */
const tupleMembers: convert.Converter = (value, handover) => {
  if (!Array.isArray(openRun(value)) && !isPart(value))
    return { type: 'TSRestType', typeAnnotation: typeFor(value, handover) };
  return leavesOf(value).some((leaf) => isPart(leaf) || itemIn(TUPLE_MEMBERS, leaf))
    ? itemsFor(TUPLE_MEMBERS, value, handover, (leaf) => isCode(leaf) && typeFor(leaf))
    : typesFor(value, handover);
};

const isConst = (type: t.Node): boolean =>
  type.type === 'TSTypeReference' && (type.typeName as t.Identifier).name === 'const';

/** For a value and its type that are both holes: data that shares its parts needs help to pass as its `typeOf`. */
const typed =
  <T extends t.Node>(field: 'init' | 'expression', typeIn: (node: T) => t.TSType | undefined): Rule<T> =>
  (node, context, compiler) => {
    const type = typeIn(node);
    const valueIn = (holder: T): t.Expression => fieldsOf(holder)[field] as t.Expression;
    if (!type || !compiler.source.wholeHoles.has(type) || compiler.holeIn(valueIn(node)) === undefined)
      return undefined;
    return compiler.changing(node, context, (made) => ({
      ...made,
      [field]: fitToType(valueIn(made), typeIn(made)!),
    }));
  };

const typedExpression = typed(
  'expression',
  (node: t.TSAsExpression | t.TSSatisfiesExpression) => node.typeAnnotation,
);

export const TYPE_RULES: Rules & Record<string, unknown> = {
  ClassDeclaration: classWithBases,
  ClassExpression: classWithBases,
  TSExpressionWithTypeArguments: heritage,
  TSClassImplements: heritage,
  TSInterfaceHeritage: heritage,
  TSTypeParameterDeclaration: inAngleBrackets,
  TSTypeParameterInstantiation: inAngleBrackets,

  TSTypeReference(node, context, compiler) {
    const hole = compiler.holeIn(node.typeName);
    // Babel 7 has the first of these fields, and Babel 8 the second.
    const { typeParameters, typeArguments } = fieldsOf(node);
    if (hole === undefined || typeParameters || typeArguments) return undefined;
    return compiler.replace(node, hole, context, compiler.source.spread.has(hole) ? typesFor : typeFor);
  },

  TSRestType: (node, context, compiler) =>
    compiler.replace(node, compiler.source.wholeHoles.get(node.typeAnnotation), context, tupleMembers),

  // Babel 7 keeps this name as a string, so the node itself carries the name's mark.
  TSTypeParameter(node, context, compiler) {
    const hole = typeof node.name === 'string' ? compiler.source.holeOf(node.name) : undefined;
    if (hole === undefined) return undefined;
    const fillName = compiler.hole(hole, context, (value) => typeBinding(value));
    const rest = compiler.rest(node, context);
    return (values, handover) => {
      const { name, extra } = fillName(values, handover);
      return { ...rest(values, handover), name, extra };
    };
  },

  VariableDeclarator: typed(
    'init',
    (node: t.VariableDeclarator) =>
      ((node.id as t.Identifier).typeAnnotation as t.TSTypeAnnotation | undefined)?.typeAnnotation,
  ),
  TSSatisfiesExpression: typedExpression,

  // TypeScript takes `as const` only after a literal, and not every value is dumped as one.
  TSAsExpression(node, context, compiler) {
    const hole = compiler.holeIn(node.expression);
    if (hole === undefined || !isConst(node.typeAnnotation)) return typedExpression(node, context, compiler);
    return compiler.changing(node, context, (made, { [hole]: value }) =>
      isCode(value) && !dumped.has(nodeOf(value)) ? made : withCommentsOf(node, asConst(made.expression)),
    );
  },
};
