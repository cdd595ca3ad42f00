// What makes a node certain to parse where it stands, given that it came from a template or from us.
// A type of node that is not listed here is never certain.
import type * as t from '@babel/types';
import {
  isDeclaration,
  isFunction,
  isLoop,
  isTarget,
  type Located,
  type NodePath,
  ownerOf,
  takesALine,
  TYPE_KEYWORDS,
  TYPE_OPERATORS,
  unwrapped,
} from '@jswright/core';

type NodeRule<T = t.Node> = (node: T, path: NodePath, isModule: boolean) => boolean;

/** The names that some code cannot use, or that may start something else. */
const DOUBTFUL = new Set(
  `arguments async await const enum eval implements interface let package private protected public static this using yield`.split(
    ' ',
  ),
);

const NO_TYPE_NAMES = new Set([...TYPE_KEYWORDS, ...TYPE_OPERATORS, 'undefined']);

const SPECIAL_NAMES = new Set([...DOUBTFUL, ...NO_TYPE_NAMES]);

function name({ name }: { name: string }, path: NodePath): boolean {
  const { role, parent, field } = path;
  if (role === 'key') return name !== 'constructor' || parent!.type !== 'PrivateName';
  if (!SPECIAL_NAMES.has(name)) return true;
  if (NO_TYPE_NAMES.has(name)) return !/^(TS|Class)/.test(parent!.type);
  if (name !== 'arguments' || field !== 'object') return name === 'const' && field === 'typeName';
  const owner = ownerOf('arguments', path);
  return !owner || isFunction(owner.node);
}

/** The function that a word belongs to, as opposed to a class's field or the like. */
function functionOwning(
  word: Parameters<typeof ownerOf>[0],
  path: NodePath,
): Located<t.Function> | undefined {
  const owner = ownerOf(word, path);
  return owner && isFunction(owner.node) ? (owner as Located<t.Function>) : undefined;
}

/** Whether a word is in the body of a function of this kind, and not among its parameters. */
function isInBody(kind: 'async' | 'generator', word: 'await' | 'yield', path: NodePath): boolean {
  const owner = functionOwning(word, path);
  if (!owner?.node[kind]) return false;
  while (path.above !== owner.path) path = path.above!;
  return path.field === 'body';
}

const mayAwait: NodeRule = (_, path, isModule) =>
  isInBody('async', 'await', path) || (isModule && !ownerOf('await', path));

function mayUseSuper(_: t.Super, path: NodePath): boolean {
  const owner = functionOwning('super', path) as Located<t.ClassMethod> | undefined;
  if (!owner) return false;
  if (path.field !== 'callee') return owner.node.type.endsWith('Method');
  return owner.node.kind === 'constructor' && Boolean((owner.path.above!.parent as t.Class).superClass);
}

function mayContinue({ label }: t.ContinueStatement, path: NodePath): boolean {
  const target = ownerOf('continue', path, label?.name)?.node;
  return target !== undefined && isLoop(target.type === 'LabeledStatement' ? target.body : target);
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

function plainKeyOf(node: t.Node): unknown {
  const { key, computed } = node as t.ObjectProperty;
  return key && !computed && ((key as t.Identifier).name ?? (key as t.StringLiteral).value);
}

function classBody({ body }: t.ClassBody, { parent }: NodePath): boolean {
  const { abstract: isAbstract, superClass } = parent as t.ClassDeclaration;
  const constructors = body.filter((member) => plainKeyOf(member) === 'constructor') as t.ClassMethod[];
  return (
    constructors.every(({ kind }, at) => kind === 'constructor' && at === 0) &&
    (body as t.ClassProperty[]).every(
      (member) =>
        plainKeyOf(member) !== 'prototype' &&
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

const RULES: { [Type in t.Node['type']]?: NodeRule<Extract<t.Node, { type: Type }>> } = {
  Identifier: name,
  StringLiteral: (node, path) =>
    text(node) &&
    (path.field !== 'local' || Boolean((path.above!.parent as t.ExportNamedDeclaration).source)),
  DirectiveLiteral: text,
  NumericLiteral: (node) => !/^0\d/.test(rawOf(node)),
  UnaryExpression: ({ operator, argument }) => {
    if (operator !== 'delete') return true;
    const { property } = unwrapped(argument) as t.MemberExpression;
    return property !== undefined && property.type !== 'PrivateName';
  },
  ObjectExpression: ({ properties }) =>
    properties.filter((item) => plainKeyOf(item) === '__proto__').length < 2,
  ParenthesizedExpression: notAssigned,
  ObjectPattern: notOptional,
  ArrayPattern: notOptional,
  VariableDeclaration: variables,
  SwitchStatement: ({ cases }) => cases.filter(({ test }) => !test).length < 2,

  ReturnStatement: (_, path) => functionOwning('return', path) !== undefined,
  BreakStatement: ({ label }, path) => ownerOf('break', path, label?.name) !== undefined,
  ContinueStatement: mayContinue,
  AwaitExpression: mayAwait,
  ForOfStatement: (node, path, isModule) => !node.await || mayAwait(node, path, isModule),
  YieldExpression: (_, path) => isInBody('generator', 'yield', path),
  Super: mayUseSuper,
  MetaProperty: ({ meta }, path, isModule) =>
    meta.name === 'new' ? functionOwning('new.target', path) !== undefined : isModule,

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

  JSXExpressionContainer: ({ expression }) => expression.type !== 'SequenceExpression',
  JSXMemberExpression: ({ object, property }) =>
    isJsxWord(property) && (object.type === 'JSXMemberExpression' || isJsxWord(object)),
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
    !node.in && !node.out && !node.const && (typeof node.name !== 'string' || !SPECIAL_NAMES.has(node.name)),
  TSTypePredicate: ({ parameterName }) => (parameterName as t.Node).type !== 'TSQualifiedName',
};

/** These need no rule, beside those for the names that they declare. */
const ALWAYS_SOUND =
  `ArrayExpression AssignmentExpression AssignmentPattern BigIntLiteral BinaryExpression BlockStatement
  BooleanLiteral CallExpression CatchClause ClassDeclaration ClassExpression ClassPrivateProperty
  ClassProperty ConditionalExpression DebuggerStatement Directive DoWhileStatement EmptyStatement
  ExportNamespaceSpecifier ExportSpecifier ExpressionStatement ForInStatement ForStatement IfStatement
  Import ImportAttribute ImportDefaultSpecifier ImportExpression ImportNamespaceSpecifier ImportSpecifier
  LabeledStatement LogicalExpression MemberExpression NewExpression NullLiteral ObjectProperty
  OptionalCallExpression OptionalMemberExpression PrivateName Program RegExpLiteral RestElement
  SequenceExpression SpreadElement StaticBlock SwitchCase TaggedTemplateExpression TemplateElement
  TemplateLiteral ThisExpression ThrowStatement TryStatement UpdateExpression VariableDeclarator
  WhileStatement
  JSXAttribute JSXClosingElement JSXClosingFragment JSXElement JSXEmptyExpression JSXFragment
  JSXIdentifier JSXOpeningElement JSXOpeningFragment JSXSpreadAttribute JSXText
  TSAnyKeyword TSArrayType TSBigIntKeyword TSBooleanKeyword TSCallSignatureDeclaration TSClassImplements
  TSConditionalType TSConstructSignatureDeclaration TSConstructorType TSEnumBody TSEnumDeclaration
  TSEnumMember TSExpressionWithTypeArguments TSFunctionType TSIndexSignature TSIndexedAccessType
  TSInferType TSInterfaceBody TSInterfaceDeclaration TSInterfaceHeritage TSIntersectionType TSLiteralType
  TSMappedType TSNamedTupleMember TSNeverKeyword TSNullKeyword TSNumberKeyword TSObjectKeyword
  TSOptionalType TSParenthesizedType TSPropertySignature TSQualifiedName TSRestType TSStringKeyword
  TSSymbolKeyword TSTemplateLiteralType TSThisType TSTypeAliasDeclaration TSTypeAnnotation TSTypeLiteral
  TSTypeParameterDeclaration TSTypeParameterInstantiation TSTypeQuery TSTypeReference TSUndefinedKeyword
  TSUnionType TSUnknownKeyword TSVoidKeyword`.split(/\s+/);

const breaksLine = ({ type, value }: t.Comment): boolean => type === 'CommentLine' || value.includes('\n');

/** Only between statements and members is a line break certain to be harmless. */
export const hasSoundComments = (node: t.Node, path: NodePath): boolean =>
  (takesALine(path) ||
    ![...(node.leadingComments ?? []), ...(node.trailingComments ?? [])].some(breaksLine)) &&
  (/^Program$|Block|Body$|^ObjectExpression$/.test(node.type) || !node.innerComments?.some(breaksLine));

/** A declaration needs a list of statements, an export or the head of a loop. */
const isSoundDeclaration = (node: t.Node, path: NodePath): boolean =>
  !(node as t.ClassDeclaration).declare &&
  (takesALine(path) || !['body', 'consequent', 'alternate'].includes(path.field));

/** The rule for a type of node, `true` if it needs none, or `false` if it is never certain. */
export function ruleFor(type: t.Node['type']): NodeRule | boolean {
  const rule = (RULES[type] as NodeRule | undefined) ?? ALWAYS_SOUND.includes(type);
  if (!rule || !isDeclaration({ type } as t.Node)) return rule;
  return (node, path, isModule) =>
    isSoundDeclaration(node, path) && (rule === true || rule(node, path, isModule));
}
