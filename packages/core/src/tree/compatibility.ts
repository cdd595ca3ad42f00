// Babel 7 and 8 give bigints and much of TypeScript different nodes, and each prints the other's
// wrongly without complaint. These tables turn either shape into the other. An entry looks at the
// node itself, so it leaves alone a node that is right already, and a tree may be of mixed origin.
import type * as t from '@babel/types';
import { COMMENT_FIELDS, withCommentsOf, withoutComments } from './comments.js';

export type Major = 7 | 8;

/** The installed types describe one major only, so here a node is any fields. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
type Loose = { type: string } & Record<string, any>;

/** Reshapes one node, but not its children. It returns the same node if that needs no change. */
type Step = (node: Loose) => Loose;

const positionOf = ({ start, end, loc }: Loose): object => (loc ? { start, end, loc } : {});

/** `node`, with the comments of one that it swallows. */
const keepingComments = (lost: Loose, node: Loose): Loose => withCommentsOf(lost as t.Node, node as t.Node);

/** `inner` inside a new node, which takes over the comments around it. */
function enclose(inner: Loose, outer: (bare: Loose) => Loose): Loose {
  return keepingComments(inner, { ...positionOf(inner), ...outer(withoutComments(inner as t.Node)) });
}

function rename(node: Loose, from: string, to: string): Loose {
  if (!node[from]) return node;
  const { [from]: held, ...rest } = node;
  return { ...rest, [to]: held } as Loose;
}

const TYPE_ARGUMENTS = { typeParameters: 'typeArguments' };
const SIGNATURE = { parameters: 'params', typeAnnotation: 'returnType' };
const SUPER_ARGUMENTS = { superTypeParameters: 'superTypeArguments' };

/** Fields that have one name in Babel 7, and another in 8. */
const RENAMED: Record<string, Record<string, string> | undefined> = {
  CallExpression: TYPE_ARGUMENTS,
  OptionalCallExpression: TYPE_ARGUMENTS,
  NewExpression: TYPE_ARGUMENTS,
  TaggedTemplateExpression: TYPE_ARGUMENTS,
  JSXOpeningElement: TYPE_ARGUMENTS,
  TSInstantiationExpression: TYPE_ARGUMENTS,
  TSTypeReference: TYPE_ARGUMENTS,
  TSTypeQuery: TYPE_ARGUMENTS,
  TSImportType: { ...TYPE_ARGUMENTS, argument: 'source' },
  ClassDeclaration: SUPER_ARGUMENTS,
  ClassExpression: SUPER_ARGUMENTS,
  TSCallSignatureDeclaration: SIGNATURE,
  TSConstructSignatureDeclaration: SIGNATURE,
  TSMethodSignature: SIGNATURE,
  TSFunctionType: SIGNATURE,
  TSConstructorType: SIGNATURE,
};

/** For each type of node whose children differ between the majors, the fields that hold them in either. */
export const differingFields = (): [type: string, fields: string[]][] => [
  ...Object.entries(RENAMED).map(([type, names]): [string, string[]] => [
    type,
    Object.entries(names!).flat(),
  ]),
  ['TSMappedType', ['typeParameter', 'key', 'constraint']],
  ['TSEnumDeclaration', ['members', 'body']],
  ['TSEnumBody', ['members']],
  ['TSExpressionWithTypeArguments', ['expression', 'typeParameters']],
  ['TSClassImplements', ['expression', 'typeArguments']],
  ['TSInterfaceHeritage', ['expression', 'typeArguments']],
];

function withFieldsOf(major: Major, node: Loose): Loose {
  const fields = RENAMED[node.type];
  for (const in7 in fields) {
    const in8 = fields[in7];
    if (major === 8) node = rename(node, in7, in8);
    // Flow's type arguments have the new name in Babel 7 too.
    else if (in8 !== 'typeArguments' || node[in8]?.type !== 'TypeParameterInstantiation')
      node = rename(node, in8, in7);
  }
  return node;
}

function withBigInt(node: Loose, value: string | bigint): Loose {
  const isRawCurrent = node.extra?.rawValue === node.value;
  return { ...node, value, ...(isRawCurrent && { extra: { ...node.extra, rawValue: value } }) };
}

/** Changes the first name of `a.b.c` after `typeof`. */
function withFirstName(query: Loose, change: Step): Loose {
  function visit(name: Loose): Loose {
    if (name.type !== 'TSQualifiedName') return change(name);
    const left = visit(name.left);
    return left === name.left ? name : { ...name, left };
  }
  const exprName = query.exprName && visit(query.exprName);
  return exprName === query.exprName ? query : { ...query, exprName };
}

function asMember(name: Loose): Loose {
  if (name.type !== 'TSQualifiedName') return name;
  const { left, right, ...rest } = name;
  return { ...rest, type: 'MemberExpression', object: asMember(left), property: right, computed: false };
}

function asQualifiedName(member: Loose): Loose {
  if (member.type !== 'MemberExpression' || member.computed) return member;
  const { object, property, computed: _computed, ...rest } = member;
  return { ...rest, type: 'TSQualifiedName', left: asQualifiedName(object), right: property };
}

/** Babel 8 names the items of `implements` and of an interface's `extends` after their list. */
const heritageTo8 =
  (field: string, type: string): Step =>
  (node) => {
    const isOld = (item: Loose): boolean => item?.type === 'TSExpressionWithTypeArguments';
    if (!node[field]?.some(isOld)) return node;
    const renew = (item: Loose): Loose =>
      rename({ ...item, type, expression: asMember(item.expression) }, 'typeParameters', 'typeArguments');
    return { ...node, [field]: node[field].map((item: Loose) => (isOld(item) ? renew(item) : item)) };
  };

const heritageTo7: Step = (node) =>
  rename(
    { ...node, type: 'TSExpressionWithTypeArguments', expression: asQualifiedName(node.expression) },
    'typeArguments',
    'typeParameters',
  );

const assertionsTo8: Step = (node) =>
  node.assertions?.length ? rename(node, 'assertions', 'attributes') : node;

const INTEGER = /^(-?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;

const TO_8: Record<string, Step> = {
  // Text that is no integer stays, for finishing to refuse.
  BigIntLiteral: (node) =>
    typeof node.value === 'string' && INTEGER.test(node.value) ? withBigInt(node, BigInt(node.value)) : node,

  ClassDeclaration: heritageTo8('implements', 'TSClassImplements'),
  ClassExpression: heritageTo8('implements', 'TSClassImplements'),
  TSInterfaceDeclaration: heritageTo8('extends', 'TSInterfaceHeritage'),

  ImportDeclaration: assertionsTo8,
  ExportNamedDeclaration: assertionsTo8,
  ExportAllDeclaration: assertionsTo8,

  TSTypeParameter: (node) =>
    typeof node.name === 'string'
      ? { ...node, name: { type: 'Identifier', ...positionOf(node), name: node.name } }
      : node,

  TSMappedType(node) {
    if (!node.typeParameter) return node;
    const { typeParameter, ...rest } = node;
    const { name, constraint } = TO_8.TSTypeParameter(typeParameter);
    return { ...rest, key: keepingComments(typeParameter, name), constraint };
  },

  TSEnumDeclaration(node) {
    if (!node.members) return node;
    const { members, innerComments, ...rest } = node;
    const body = {
      type: 'TSEnumBody',
      ...positionOf(node),
      members,
      ...(innerComments && { innerComments }),
    };
    return { ...rest, body };
  },

  // Babel 7 makes `namespace A.B {}` one namespace inside another.
  TSModuleDeclaration(node) {
    if (node.kind && !node.global && node.body?.type !== 'TSModuleDeclaration') return node;
    const { global, ...rest } = node;
    let { id, body } = node;
    for (; body?.type === 'TSModuleDeclaration'; body = body.body)
      id = { type: 'TSQualifiedName', ...positionOf(id), left: id, right: keepingComments(body, body.id) };
    const kind = global ? 'global' : (node.kind ?? (id.type === 'StringLiteral' ? 'module' : 'namespace'));
    return { ...rest, kind, id, body };
  },

  TSImportEqualsDeclaration(node) {
    if (!node.isExport) return node;
    return enclose(node, ({ isExport: _isExport, ...declaration }) => ({
      type: 'ExportNamedDeclaration',
      declaration,
      exportKind: 'value',
      specifiers: [],
      attributes: [],
      source: null,
    }));
  },

  TSLiteralType(node) {
    const { literal } = node;
    if (literal?.type !== 'TemplateLiteral' || literal.expressions.length === 0) return node;
    const { literal: _literal, ...rest } = node;
    return { ...rest, type: 'TSTemplateLiteralType', quasis: literal.quasis, types: literal.expressions };
  },

  TSTypeQuery: (node) =>
    withFirstName(node, (first) => {
      if (first.name !== 'this') return first;
      const { name: _name, ...rest } = first;
      return { ...rest, type: 'ThisExpression' };
    }),
};

/** Babel 7 has a node for a type's parentheses, and does not always add those that are missing. */
const parenthesesTo7: Step = (node) =>
  node.extra?.parenthesized
    ? enclose(node, ({ extra: { parenthesized: _is, parenStart: _start, ...extra }, ...bare }) => ({
        type: 'TSParenthesizedType',
        typeAnnotation: { ...bare, extra },
      }))
    : node;

const TO_7: Record<string, Step> = {
  BigIntLiteral: (node) => (typeof node.value === 'bigint' ? withBigInt(node, String(node.value)) : node),

  TSClassImplements: heritageTo7,
  TSInterfaceHeritage: heritageTo7,

  TSTypeParameter: (node) =>
    node.name?.type === 'Identifier' ? keepingComments(node.name, { ...node, name: node.name.name }) : node,

  TSMappedType(node) {
    if (!node.key) return node;
    const { key, constraint, ...rest } = node;
    return { ...rest, typeParameter: { type: 'TSTypeParameter', ...positionOf(key), name: key, constraint } };
  },

  TSEnumDeclaration(node) {
    if (!node.body) return node;
    const { body, ...rest } = node;
    const innerComments = COMMENT_FIELDS.flatMap((field) => body[field] ?? []);
    return { ...rest, members: body.members, ...(innerComments.length > 0 && { innerComments }) };
  },

  TSModuleDeclaration(node) {
    if (node.kind === 'global' && !node.global) return { ...node, global: true };
    let { id, body } = node;
    for (; id?.type === 'TSQualifiedName'; id = id.left)
      body = { type: 'TSModuleDeclaration', ...positionOf(node), id: id.right, body };
    return id === node.id ? node : { ...node, id, body };
  },

  ExportNamedDeclaration: (node) =>
    node.declaration?.type === 'TSImportEqualsDeclaration'
      ? keepingComments(node, { ...node.declaration, isExport: true })
      : node,

  TSTemplateLiteralType({ quasis, types, ...rest }) {
    const literal = { type: 'TemplateLiteral', ...positionOf(rest), quasis, expressions: types };
    return { ...rest, type: 'TSLiteralType', literal };
  },

  TSTypeQuery: (node) =>
    parenthesesTo7(
      withFirstName(node, (first) =>
        first.type === 'ThisExpression' ? { ...first, type: 'Identifier', name: 'this' } : first,
      ),
    ),
  TSUnionType: parenthesesTo7,
  TSIntersectionType: parenthesesTo7,
  TSConditionalType: parenthesesTo7,
  TSFunctionType: parenthesesTo7,
  TSConstructorType: parenthesesTo7,
  TSTypeOperator: parenthesesTo7,
  TSInferType: parenthesesTo7,
};

/** One node in the shape of `major`. Its children are as they were. */
export function nodeInMajor(node: t.Node, major: Major): t.Node {
  const steps = major === 8 ? TO_8 : TO_7;
  const renamed = withFieldsOf(major, node);
  return (Object.hasOwn(steps, node.type) ? steps[node.type](renamed) : renamed) as t.Node;
}

/** Fields that hold objects, but no children. */
const NOT_CHILDREN = new Set(['extra', 'loc', 'comments', 'tokens', 'errors', ...COMMENT_FIELDS]);

/** A tree in the shape of `major`. The input is not changed, and shares whatever needed no change. */
export function inMajor<T extends t.Node>(tree: T, major: Major): T {
  // An unfinished tree may hold one node in very many places.
  const done = new Map<object, unknown>();

  // The children are found by looking, as each major lists only those of its own shape.
  function visit(held: unknown): unknown {
    if (Array.isArray(held)) {
      const items = held.map(visit);
      return items.some((item, index) => item !== held[index]) ? items : held;
    }
    if (typeof (held as Loose | null)?.type !== 'string') return held;
    const source = held as t.Node;
    if (done.has(source)) return done.get(source);
    let node: Loose = nodeInMajor(source, major);
    for (const field in node) {
      if (typeof node[field] !== 'object' || NOT_CHILDREN.has(field)) continue;
      const child = visit(node[field]);
      if (child !== node[field]) node = { ...node, [field]: child };
    }
    done.set(source, node);
    return node;
  }

  return visit(tree) as T;
}

/** The major of the Babel that made a NodePath, which has a test for each type of node that it knows. */
export const majorOf = (path: object): Major => ('isTSExpressionWithTypeArguments' in path ? 7 : 8);
