// What makes a node certain to parse where it stands, given that it came from a template or from us.
// A type of node that is not listed here is never certain.
import type * as t from '@babel/types';
import {
  hasComments,
  isDeclaration,
  isForeign,
  isTarget,
  type NodePath,
  takesALine,
  TYPE_KEYWORDS,
  TYPE_OPERATORS,
  unwrapped,
} from '@jswright/core';

type NodeRule<T = t.Node> = (node: T, path: NodePath, isModule: boolean) => boolean;

/** Well below the depth at which the parser overflows. */
export const MAX_DEPTH = 120;

/** The names that some code cannot use, or that may start something else. */
const DOUBTFUL = new Set(
  `arguments async await const enum eval implements interface let package private protected public static this using yield`.split(
    ' ',
  ),
);

const NO_TYPE_NAMES = new Set([...TYPE_KEYWORDS, ...TYPE_OPERATORS, 'undefined']);

export const SPECIAL_NAMES = new Set([...DOUBTFUL, ...NO_TYPE_NAMES]);

function name({ name }: { name: string }, { role, parent, field }: NodePath): boolean {
  if (role === 'key') return parent!.type !== 'PrivateName' || name !== 'constructor';
  if (DOUBTFUL.has(name))
    return (name === 'arguments' && field === 'object') || (name === 'const' && field === 'typeName');
  return !NO_TYPE_NAMES.has(name) || !/^(TS|Class)/.test(parent!.type);
}

const rawOf = ({ extra }: t.Node): string => (extra?.raw as string | undefined) ?? '';

/** Strict code has no octal escapes. */
const text = (node: t.Node): boolean => !/\\(?:[1-9]|0\d)/.test(rawOf(node));

/** Such as a cast, which is a target only around a variable or member. */
const notAssigned: NodeRule = (_, path) => !isTarget(path);

const notOptional: NodeRule<t.ObjectPattern | t.ArrayPattern> = ({ optional }) => !optional;

const isPlain = ({ type }: t.Node): boolean => type === 'Identifier';

/** An accessor has a fixed number of parameters, and only plain ones can come before `use strict`. */
function parameters(node: t.Function | t.TSMethodSignature): boolean {
  const { kind, body, params = (node as { parameters: t.Node[] }).parameters } = node as t.ObjectMethod;
  if (kind === 'get') return params.length === 0;
  if (kind === 'set' && (params.length !== 1 || !isPlain(params[0]) || (params[0] as t.Identifier).optional))
    return false;
  return !body?.directives?.length || params.every(isPlain);
}

function keyOf(node: t.Node): unknown {
  const { key, computed } = node as t.ObjectProperty;
  return key && !computed && ((key as t.Identifier).name ?? (key as t.StringLiteral).value);
}

function classBody({ body }: t.ClassBody, { parent }: NodePath): boolean {
  const { abstract: isAbstract, superClass } = parent as t.ClassDeclaration;
  const constructors = body.filter((member) => keyOf(member) === 'constructor') as t.ClassMethod[];
  return (
    constructors.every(({ kind }, at) => kind === 'constructor' && at === 0) &&
    (body as t.ClassProperty[]).every(
      (member) =>
        keyOf(member) !== 'prototype' &&
        !member.declare &&
        (!member.abstract || (isAbstract && !member.static)) &&
        (!member.override || superClass),
    )
  );
}

function variables({ kind, declarations }: t.VariableDeclaration, { field }: NodePath): boolean {
  if (kind !== 'var' && kind !== 'let' && kind !== 'const') return false;
  if (field === 'left') return declarations.length === 1 && !declarations[0].init;
  return declarations.every(({ id, init }) => init || (kind !== 'const' && isPlain(id)));
}

const atTop: NodeRule = (_, { parent }, isModule) => isModule && parent!.type === 'Program';

/** An import, or an export of a list. `import type { type A }` says it twice. */
const moduleItem: NodeRule = (node, path, isModule) => {
  const {
    attributes,
    specifiers = [],
    importKind,
    exportKind,
  } = node as t.ImportDeclaration & { exportKind?: string };
  const isType = (item: object): boolean => Object.values(item).includes('type');
  return (
    atTop(node, path, isModule) &&
    (attributes?.length ?? 0) < 2 &&
    ((importKind ?? exportKind) !== 'type' || !specifiers.some(isType))
  );
};

const isOptionalMember = (node: t.Node): boolean =>
  node.type === 'TSOptionalType' || (node.type === 'TSNamedTupleMember' && node.optional);

const isJsxWord = (node: t.Node): boolean => node.type === 'JSXIdentifier' && !node.name.includes('-');

/** The rules that look at a node alone. */
const LOCAL_RULES: { [Type in t.Node['type']]?: (node: Extract<t.Node, { type: Type }>) => boolean } = {
  StringLiteral: text,
  NumericLiteral: (node) => !/^0\d/.test(rawOf(node)),
  UnaryExpression: ({ operator, argument }) => {
    if (operator !== 'delete') return true;
    const { property } = unwrapped(argument) as t.MemberExpression;
    return property !== undefined && property.type !== 'PrivateName';
  },
  ObjectExpression: ({ properties }) => properties.filter((item) => keyOf(item) === '__proto__').length < 2,
  JSXExpressionContainer: ({ expression }) => expression.type !== 'SequenceExpression',
  JSXMemberExpression: ({ object, property }) =>
    isJsxWord(property) && (object.type === 'JSXMemberExpression' || isJsxWord(object)),
};

const RULES: { [Type in t.Node['type']]?: NodeRule<Extract<t.Node, { type: Type }>> } = {
  Identifier: name,
  StringLiteral: (node, path) =>
    text(node) &&
    (path.field !== 'local' || Boolean((path.above!.parent as t.ExportNamedDeclaration).source)),
  DirectiveLiteral: text,
  MetaProperty: ({ meta }, _, isModule) => isModule || meta.name === 'new',
  ParenthesizedExpression: notAssigned,
  ObjectPattern: notOptional,
  ArrayPattern: notOptional,
  VariableDeclaration: variables,
  SwitchStatement: ({ cases }) => cases.filter(({ test }) => !test).length < 2,

  FunctionDeclaration: parameters,
  FunctionExpression: parameters,
  ArrowFunctionExpression: parameters,
  ObjectMethod: parameters,
  ClassMethod: parameters,
  ClassPrivateMethod: parameters,
  ClassBody: classBody,

  ImportDeclaration: moduleItem,
  // After `export type` and a line break, the parser takes an expression.
  ExportNamedDeclaration: (node, path, isModule) =>
    moduleItem(node, path, isModule) && (!node.declaration || isDeclaration(node.declaration)),
  ExportAllDeclaration: moduleItem,
  ExportDefaultDeclaration: atTop,

  JSXNamespacedName: ({ namespace, name }) => isJsxWord(namespace) && name.type === 'JSXIdentifier',

  TSAsExpression: notAssigned,
  TSSatisfiesExpression: notAssigned,
  TSNonNullExpression: notAssigned,
  TSMethodSignature: parameters,
  TSParameterProperty: ({ override }, { parent }) => !override && parent!.type === 'ClassMethod',
  TSTupleType: ({ elementTypes: types }) =>
    types.every((type, at) => at === 0 || isOptionalMember(type) || !isOptionalMember(types[at - 1])),
  TSTypeOperator: ({ operator, typeAnnotation: { type } }) =>
    operator !== 'readonly' || type === 'TSArrayType' || type === 'TSTupleType',
  // Babel 7 has no node for the name.
  TSTypeParameter: (node) =>
    !node.in &&
    !node.out &&
    !node.const &&
    (typeof node.name !== 'string' || !(DOUBTFUL.has(node.name) || NO_TYPE_NAMES.has(node.name))),
  TSTypePredicate: ({ parameterName }) => (parameterName as t.Node).type !== 'TSQualifiedName',
};

/** These need no rule, beside what the scope analysis finds. */
const SCOPED = `
  Program CatchClause SwitchCase ForStatement ForInStatement ForOfStatement BreakStatement
  ContinueStatement LabeledStatement DebuggerStatement Directive VariableDeclarator AwaitExpression Import
  ImportExpression Super YieldExpression RestElement AssignmentPattern ClassDeclaration ClassExpression
  ClassProperty ClassPrivateProperty StaticBlock PrivateName ImportSpecifier ImportDefaultSpecifier
  ImportNamespaceSpecifier ImportAttribute ExportSpecifier ExportNamespaceSpecifier TSQualifiedName
  TSTemplateLiteralType TSIndexSignature TSCallSignatureDeclaration TSConstructSignatureDeclaration
  TSFunctionType TSConstructorType TSNamedTupleMember TSOptionalType TSRestType TSConditionalType
  TSInferType TSMappedType TSTypeQuery TSThisType TSTypeParameterDeclaration TSTypeAliasDeclaration
  TSInterfaceDeclaration TSExpressionWithTypeArguments TSInterfaceHeritage TSClassImplements
  TSEnumDeclaration TSEnumBody TSEnumMember`;

/** These need none either, and neither declare a name nor depend on the code around them, but for `return`. */
const LOCAL = `
  BlockStatement EmptyStatement ExpressionStatement IfStatement ReturnStatement ThrowStatement
  TryStatement WhileStatement DoWhileStatement ArrayExpression AssignmentExpression BinaryExpression
  CallExpression ConditionalExpression LogicalExpression MemberExpression NewExpression
  OptionalCallExpression OptionalMemberExpression SequenceExpression TaggedTemplateExpression
  ThisExpression UpdateExpression BigIntLiteral BooleanLiteral NullLiteral RegExpLiteral TemplateLiteral
  TemplateElement ObjectProperty SpreadElement JSXElement JSXFragment JSXOpeningElement JSXClosingElement
  JSXOpeningFragment JSXClosingFragment JSXAttribute JSXSpreadAttribute JSXIdentifier JSXText
  JSXEmptyExpression TSTypeAnnotation TSTypeReference TSLiteralType TSTypeLiteral TSPropertySignature
  TSUnionType TSIntersectionType TSArrayType TSIndexedAccessType TSParenthesizedType
  TSTypeParameterInstantiation TSInterfaceBody TSAnyKeyword TSBigIntKeyword TSBooleanKeyword
  TSNeverKeyword TSNullKeyword TSNumberKeyword TSObjectKeyword TSStringKeyword TSSymbolKeyword
  TSUndefinedKeyword TSUnknownKeyword TSVoidKeyword`;

const typesIn = (list: string): [string, true][] =>
  list
    .trim()
    .split(/\s+/)
    .map((type) => [type, true]);

export const LOCAL_BY_TYPE = new Map<string, ((node: never) => boolean) | true>([
  ...typesIn(LOCAL),
  ...Object.entries(LOCAL_RULES),
]);

const BY_TYPE = new Map([...LOCAL_BY_TYPE, ...typesIn(SCOPED), ...Object.entries(RULES)] as [
  string,
  NodeRule | true,
][]);

const breaksLine = ({ type, value }: t.Comment): boolean => type === 'CommentLine' || value.includes('\n');

/** Only between statements and members is a line break certain to be harmless. */
const hasSoundComments = (node: t.Node, path: NodePath): boolean =>
  (takesALine(path) ||
    ![...(node.leadingComments ?? []), ...(node.trailingComments ?? [])].some(breaksLine)) &&
  (/^Program$|Block|Body$|^ObjectExpression$/.test(node.type) || !node.innerComments?.some(breaksLine));

/** A declaration needs a list of statements, an export or the head of a loop. */
const isSoundDeclaration = (node: t.Node, path: NodePath): boolean =>
  !(node as t.ClassDeclaration).declare &&
  (takesALine(path) || !['body', 'consequent', 'alternate'].includes(path.field));

export function isSound(node: t.Node, path: NodePath, isModule: boolean): boolean {
  const rule = BY_TYPE.get(node.type);
  return (
    rule !== undefined &&
    path.depth < MAX_DEPTH &&
    !isForeign(node) &&
    (!hasComments(node) || hasSoundComments(node, path)) &&
    (!isDeclaration(node) || isSoundDeclaration(node, path)) &&
    (rule === true || rule(node, path, isModule))
  );
}
