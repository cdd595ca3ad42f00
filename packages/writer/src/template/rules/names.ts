// Holes that stand where a name would: as an expression, a binding, a key and so on.
import type * as t from '@babel/types';
import { fieldsOf, isCode, n, nodeOf, withCommentsOf } from '@jswright/core';
import type { Compiler, Rule, Rules } from '../fill/compile.js';
import * as places from '../values/places.js';
import type { Position } from '../syntax/position.js';
import { entityName } from '../values/types.js';

const ENTITY_FIELDS = new Set(['typeName', 'exprName', 'parameterName']);
const ENTITY_HOLDERS = new Set<string | undefined>([
  'TSClassImplements',
  'TSExpressionWithTypeArguments',
  'TSInterfaceHeritage',
  'TSQualifiedName',
]);
const TAG_HOLDERS = new Set<t.Node['type']>(['JSXOpeningElement', 'JSXClosingElement']);

const entity: places.Place = (value, handover) =>
  (isCode(value) && entityName(nodeOf(value))) || places.name(value, handover);

/** Whether any text will do here, since the grammar lets it be quoted. */
function canBeQuoted({ parent, field, role, above }: Position): boolean {
  if (parent?.type === 'ExportSpecifier' && (above!.parent as t.ExportNamedDeclaration).source) return true;
  if (field === 'imported' || field === 'exported') return true;
  return role !== 'reference' && parent?.type === 'ImportAttribute';
}

function placeAt(position: Position): places.Place {
  const { parent, field, role, isTarget } = position;
  if (canBeQuoted(position)) return places.exported;
  if (parent?.type === 'TSEnumMember' && field === 'id') return places.enumMember;
  if (role === 'key') return places.word;
  if (parent?.type === 'TSModuleDeclaration' && parent.declare && parent.kind === 'module')
    return places.modulePath;
  if (role === 'label' || role === 'binding') return places.binding;
  if (parent?.type === 'ExportSpecifier') return places.name;
  if (ENTITY_FIELDS.has(field) || ENTITY_HOLDERS.has(parent?.type)) return entity;
  if (isTarget) return places.target;
  return parent?.type === 'ObjectProperty' && parent.shorthand ? places.variable : places.expression;
}

function holeOf(node: t.Identifier | t.JSXIdentifier, compiler: Compiler): number | undefined {
  const hole = compiler.holeIn(node);
  if (hole === undefined)
    compiler.refuseInside(node.name, 'a name', "Make the whole name one hole: ${ident('get' + name)}");
  return hole;
}

export const NAME_RULES: Rules = {
  Identifier(node, position, compiler) {
    const hole = holeOf(node, compiler);
    if (hole === undefined) return undefined;
    const fill = compiler.replace(node, hole, position, placeAt(position));
    if (!node.typeAnnotation && !node.optional && !node.decorators) return fill;
    const rest = compiler.rest(node, position);
    return (values, handover) => {
      const name = fill(values, handover) as t.Identifier;
      return { ...rest(values, handover), name: name.name, extra: name.extra };
    };
  },

  JSXIdentifier(node, position, compiler) {
    const hole = holeOf(node, compiler);
    if (hole === undefined) return undefined;
    const isTag = position.field === 'object' || TAG_HOLDERS.has(position.parent!.type);
    return compiler.replace(node, hole, position, isTag ? places.jsxTag : places.jsxWord);
  },
};

/** The nodes whose key may be put in brackets, and the field that holds it. */
const KEYS: { [Type in t.Node['type']]?: 'key' | 'property' } = {
  ClassAccessorProperty: 'key',
  ClassMethod: 'key',
  ClassProperty: 'key',
  MemberExpression: 'property',
  ObjectMethod: 'key',
  ObjectProperty: 'key',
  OptionalMemberExpression: 'property',
  TSDeclareMethod: 'key',
  TSMethodSignature: 'key',
  TSPropertySignature: 'key',
};

/** A member, property or method whose key is a hole. */
export const key: Rule = (node, position, compiler) => {
  const field = KEYS[node.type];
  if (!field || (node as t.ObjectProperty).computed) return undefined;
  const standIn = fieldsOf(node)[field] as t.Node;
  const hole = compiler.holeIn(standIn);
  if (hole === undefined) return undefined;
  const fillKey = compiler.hole(hole, position, (value, handover) => places.keyFor(node, value, handover));
  const bare = { ...node, [field]: n.identifier('key'), computed: false } as t.ObjectProperty;
  const copy = compiler.children(bare, position) ?? (() => ({ ...bare }));
  return (values, handover) => {
    const filled = copy(values, handover);
    const [made, computed] = fillKey(values, handover);
    fieldsOf(filled)[field] = withCommentsOf(standIn, made);
    filled.computed = computed;
    if (filled.shorthand) filled.shorthand = !computed && made.type === 'Identifier';
    return filled;
  };
};
