// What a name does where it stands: declare something, refer to something, or neither.
import type * as t from '@babel/types';
import { meaningOfField } from '../tree/meaning.js';
import type { NodePath } from '../tree/path.js';
import type { DeclarationKind, NameNode, Space } from './model.js';

export const isName = (node: t.Node): node is NameNode =>
  node.type === 'Identifier' ||
  node.type === 'JSXIdentifier' ||
  (node.type === 'TSTypeParameter' && typeof node.name === 'string');

const PATTERNS = new Set<string | undefined>([
  'ObjectPattern',
  'ArrayPattern',
  'ObjectProperty',
  'AssignmentPattern',
  'RestElement',
  'TSParameterProperty',
  'PrivateName',
  'TSQualifiedName',
]);

/** The path of the whole pattern that a declared name is part of. Its parent is what declares the name. */
export function patternPath(path: NodePath): NodePath {
  while (PATTERNS.has(path.parent?.type)) path = path.above!;
  return path;
}

const KINDS = new Map<string, DeclarationKind>([
  ['FunctionDeclaration', 'function'],
  ['FunctionExpression', 'function'],
  ['TSDeclareFunction', 'function'],
  ['ClassDeclaration', 'class'],
  ['ClassExpression', 'class'],
  ['CatchClause', 'catch'],
  ['ImportSpecifier', 'import'],
  ['ImportDefaultSpecifier', 'import'],
  ['ImportNamespaceSpecifier', 'import'],
  ['TSImportEqualsDeclaration', 'import'],
  ['TSEnumDeclaration', 'enum'],
  ['TSEnumMember', 'enum-member'],
  ['TSModuleDeclaration', 'namespace'],
  ['TSInterfaceDeclaration', 'interface'],
  ['TSTypeAliasDeclaration', 'alias'],
  ['TSTypeParameter', 'type-parameter'],
  ['TSMappedType', 'type-parameter'],
  ['LabeledStatement', 'label'],
]);

export const isGlobalBlock = (node: t.Node): boolean =>
  node.type === 'TSModuleDeclaration' &&
  (node.kind === 'global' || (node as { global?: boolean }).global === true);

/** How a name is declared, if it is. */
export function declarationKind(node: NameNode, path: NodePath): DeclarationKind | undefined {
  if (node.type === 'TSTypeParameter') return 'type-parameter';
  if (path.parent?.type === 'PrivateName') return path.above!.field === 'key' ? 'private' : undefined;
  if (path.field === 'right' && path.above!.role === 'binding' && path.parent!.type === 'TSQualifiedName')
    return 'namespace';
  if (path.role !== 'binding' && path.role !== 'label') return undefined;
  const { parent, field, above } = patternPath(path);
  if (!parent || isGlobalBlock(parent)) return undefined;
  if (field === 'params' || field === 'parameters') return node.name === 'this' ? undefined : 'parameter';
  if (parent.type !== 'VariableDeclarator') return KINDS.get(parent.type);
  const kind = (above!.parent as t.VariableDeclaration | undefined)?.kind ?? 'let';
  return kind === 'await using' ? 'using' : kind;
}

/** In JSX, a name on its own that starts in lower case or has a dash is an HTML tag. */
export const isHtmlTag = (name: string): boolean => /^[a-z]|-/.test(name);

/** Whether a name stands alone as the name of a JSX element. */
export const isTagPath = ({ parent, field }: NodePath): boolean =>
  field === 'name' && (parent!.type === 'JSXOpeningElement' || parent!.type === 'JSXClosingElement');

/** Where a name that declares nothing looks for its declaration, if it refers to one. A marked name is never an HTML tag. */
export function referenceSpace(node: NameNode, path: NodePath, isMarked: boolean): Space | undefined {
  const { parent, field, role } = path;
  if (!parent) return 'value';
  if (role === 'label') return parent.type === 'TSNamedTupleMember' ? undefined : 'label';
  if (role !== 'reference') return parent.type === 'PrivateName' ? 'private' : undefined;
  if (node.type === 'JSXIdentifier') {
    const isVariable = field === 'object' || (isTagPath(path) && (isMarked || !isHtmlTag(node.name)));
    return isVariable ? 'value' : undefined;
  }
  if (field === 'local' && (path.above!.parent as t.ExportNamedDeclaration | undefined)?.source)
    return undefined;
  // `as const` is written as a reference to a type.
  if (field === 'typeName' && node.name === 'const') return undefined;

  let whole = path;
  while (whole.parent?.type === 'TSQualifiedName' || whole.field === 'object') whole = whole.above!;
  const meaning = meaningOfField(whole);
  if (meaning === undefined || (meaning === 'both' && field === 'object')) return 'value';
  if (whole !== path || whole.field === 'moduleReference') return 'namespace';
  return meaning === 'type' ? 'type' : 'any';
}
