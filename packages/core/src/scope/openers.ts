// Which nodes open a scope, and which of their children stand in it.
import type * as t from '@babel/types';
import type { NodePath } from '../tree/path.js';
import type { ScopeKind } from './model.js';

export interface ScopeOpener {
  kind: ScopeKind;
  /** The fields that stay in the scope around the node. */
  outside: readonly string[];
}

const opening = (kind: ScopeKind, outside: string[], types: string): [string, ScopeOpener][] =>
  types.split(' ').map((type) => [type, { kind, outside }]);

const OWN_NAME = ['id', 'key', 'decorators'];
const BESIDE_VALUE = [...OWN_NAME, 'typeAnnotation'];

/** By type of node, of either major of Babel. */
export const SCOPE_OPENERS: ReadonlyMap<string, ScopeOpener> = new Map([
  ...opening('function', OWN_NAME, 'FunctionDeclaration FunctionExpression ArrowFunctionExpression'),
  ...opening('function', OWN_NAME, 'ObjectMethod ClassMethod ClassPrivateMethod'),
  ...opening('class', OWN_NAME, 'ClassDeclaration'),
  ...opening('class', ['decorators'], 'ClassExpression'),
  ...opening('private', [], 'ClassBody'),
  ...opening('field', BESIDE_VALUE, 'ClassProperty ClassPrivateProperty ClassAccessorProperty'),
  ...opening('static', [], 'StaticBlock'),
  ...opening('block', [], 'BlockStatement ForStatement ForInStatement ForOfStatement'),
  ...opening('block', ['discriminant'], 'SwitchStatement'),
  ...opening('catch', [], 'CatchClause'),
  ...opening('with', ['object'], 'WithStatement'),
  ...opening('label', [], 'LabeledStatement'),
  ...opening('namespace', OWN_NAME, 'TSModuleDeclaration'),
  ...opening('enum', OWN_NAME, 'TSEnumDeclaration'),
  ...opening('type', OWN_NAME, 'TSDeclareFunction TSDeclareMethod TSMethodSignature TSIndexSignature'),
  ...opening('type', OWN_NAME, 'TSCallSignatureDeclaration TSConstructSignatureDeclaration'),
  ...opening(
    'type',
    OWN_NAME,
    'TSFunctionType TSConstructorType TSInterfaceDeclaration TSTypeAliasDeclaration',
  ),
  ...opening('type', [], 'TSMappedType'),
  ...opening('type', ['checkType', 'falseType'], 'TSConditionalType'),
]);

const saysUseStrict = ({ directives }: { directives?: t.Directive[] }): boolean =>
  directives !== undefined && directives.some(({ value }) => value.value === 'use strict');

/** Whether the scope that a node opens is strict code, even if the code around it is not. */
export function startsStrictCode(kind: ScopeKind, node: t.Node): boolean {
  if (kind === 'function') return saysUseStrict((node as t.FunctionExpression).body);
  return kind === 'class' || (kind === 'program' && saysUseStrict(node as t.Program));
}

/** The conditional type that gets a name which `infer` declares here. */
export function inferringType(path: NodePath): t.Node | undefined {
  while (path.parent && path.field !== 'extendsType') path = path.above!;
  return path.parent;
}
