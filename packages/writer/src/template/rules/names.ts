// Holes that stand where a name would: as an expression, a binding, a key and so on.
import type * as t from '@babel/types';
import { fieldsOf, isCode, isTarget, n, nodeOf, withCommentsOf, withFields } from '@jswright/core';
import type { Compiler, Rule, Rules } from '../fill/compile.js';
import * as convert from '../values/convert.js';
import * as keys from '../values/keys.js';
import { jsxTag, jsxWord } from '../values/jsx.js';
import type { HoleContext } from '../syntax/hole-context.js';
import { type NodeTypes, PATTERNS } from '../syntax/lists.js';
import { entityName, typeBinding } from '../values/types.js';

const ENTITY_FIELDS = new Set(['typeName', 'exprName', 'parameterName']);
const ENTITY_HOLDERS = new Set<string | undefined>([
  'TSClassImplements',
  'TSExpressionWithTypeArguments',
  'TSInterfaceHeritage',
  'TSQualifiedName',
]);
const TAG_HOLDERS = new Set<t.Node['type']>(['JSXOpeningElement', 'JSXClosingElement']);

const entity: convert.Converter = (value, handover) =>
  (isCode(value) && entityName(nodeOf(value))) || convert.name(value, handover);

/** Whether any text will do here, since the grammar lets it be quoted. */
function canBeQuoted({ parent, field, above }: HoleContext): boolean {
  if (parent?.type === 'ExportSpecifier' && (above!.parent as t.ExportNamedDeclaration).source) return true;
  return field === 'imported' || field === 'exported';
}

/** What else than an expression can stand in a field. */
const ALSO_FITS: Record<string, NodeTypes | undefined> = {
  'ArrowFunctionExpression.body': ['BlockStatement'],
  'ForInStatement.left': [...PATTERNS, 'VariableDeclaration'],
  'ForOfStatement.left': [...PATTERNS, 'VariableDeclaration'],
  'ForStatement.init': ['VariableDeclaration'],
};

/** Whether a variable that is declared or assigned here may be a pattern too. */
function takesPattern({ parent, field }: HoleContext): boolean {
  if (parent!.type === 'AssignmentExpression') return parent!.operator === '=';
  if (parent!.type === 'ObjectProperty') return !parent!.shorthand;
  return parent!.type === 'VariableDeclarator' || ['param', 'params', 'left', 'elements'].includes(field);
}

/** The nodes that declare a type, and whether that is a value too. */
const TYPE_DECLARATIONS = new Map<string | undefined, boolean>([
  ['ClassDeclaration', true],
  ['ClassExpression', true],
  ['TSEnumDeclaration', true],
  ['TSInterfaceDeclaration', false],
  ['TSMappedType', false],
  ['TSTypeAliasDeclaration', false],
  ['TSTypeParameter', false],
]);

function converterAt(context: HoleContext, typescript: boolean): convert.Converter {
  const { parent, field, role } = context;
  if (canBeQuoted(context)) return keys.exported;
  if (parent?.type === 'TSEnumMember' && field === 'id') return keys.plainOrQuoted;
  if (parent?.type === 'ImportAttribute' && role !== 'reference') return keys.plainOrQuoted;
  if (role === 'key') return parent?.type === 'PrivateName' ? keys.privateName : keys.word;
  if (parent?.type === 'TSModuleDeclaration' && parent.declare && parent.kind === 'module')
    return convert.quoted;
  if (role === 'binding' && typescript && TYPE_DECLARATIONS.has(parent?.type))
    return (value) => typeBinding(value, TYPE_DECLARATIONS.get(parent?.type));
  if (role === 'binding' && takesPattern(context)) return convert.orAsItIs(PATTERNS, convert.binding);
  if (role === 'label' || role === 'binding') return convert.binding;
  if (parent?.type === 'ExportSpecifier') return convert.name;
  if (ENTITY_FIELDS.has(field) || ENTITY_HOLDERS.has(parent?.type)) return entity;
  if (field === 'arguments' || parent?.type === 'ArrayExpression') return convert.listed;
  const others = ALSO_FITS[`${parent?.type}.${field}`];
  if (others) return convert.orAsItIs(others, isTarget(context) ? convert.target : convert.expression);
  if (isTarget(context))
    return takesPattern(context) ? convert.orAsItIs(PATTERNS, convert.target) : convert.target;
  return parent?.type === 'ObjectProperty' && parent.shorthand ? convert.variable : convert.expression;
}

function holeOf(node: t.Identifier | t.JSXIdentifier, compiler: Compiler): number | undefined {
  const hole = compiler.holeIn(node);
  if (hole === undefined)
    compiler.refuseInside(node.name, 'a name', "Make the whole name one hole: ${ident('get' + name)}");
  return hole;
}

export const NAME_RULES: Rules = {
  Identifier(node, context, compiler) {
    const hole = holeOf(node, compiler);
    if (hole === undefined) return undefined;
    const fill = compiler.replace(node, hole, context, converterAt(context, compiler.source.typescript))!;
    if (!node.typeAnnotation && !node.optional && !node.decorators) return fill;
    const rest = compiler.rest(node, context);
    return (values, handover) => {
      const made = fill(values, handover) as t.Identifier;
      const typed = rest(values, handover);
      if (made.type === 'Identifier') return withFields(typed, { name: made.name, extra: made.extra });
      const { typeAnnotation, optional, decorators } = typed;
      return withFields(made, { typeAnnotation, optional, decorators });
    };
  },

  JSXIdentifier(node, context, compiler) {
    const isTag = context.field === 'object' || TAG_HOLDERS.has(context.parent!.type);
    return compiler.replace(node, holeOf(node, compiler), context, isTag ? jsxTag : jsxWord);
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
export const key: Rule = (node, context, compiler) => {
  const field = KEYS[node.type];
  if (!field || (node as t.ObjectProperty).computed) return undefined;
  const placeholder = fieldsOf(node)[field] as t.Node;
  const hole = compiler.holeIn(placeholder);
  if (hole === undefined) return undefined;
  const fillKey = compiler.hole(hole, context, (value, handover) =>
    keys.keyFor(node, value, handover, context.parent?.type === 'ObjectPattern'),
  );
  const bare = { ...node, [field]: n.identifier('key'), computed: false } as t.ObjectProperty;
  const copy = compiler.children(bare, context) ?? (() => ({ ...bare }));
  return (values, handover) => {
    const filled = copy(values, handover);
    const [made, computed] = fillKey(values, handover);
    fieldsOf(filled)[field] = withCommentsOf(placeholder, made);
    filled.computed = computed;
    if (filled.shorthand) filled.shorthand = !computed && made.type === 'Identifier';
    return filled;
  };
};
