// What a name means at a place in the user's file.
import type { NodePath, types as t } from '@babel/core';
import { isType } from './scopes.js';

const TYPESCRIPT_VALUES = /^TS(Enum|Module|ImportEquals)Declaration$/;

const unexported = (path: NodePath): NodePath =>
  path.isExportNamedDeclaration() && path.node.declaration ? (path.get('declaration') as NodePath) : path;

const idOf = ({ node }: NodePath): string | undefined => {
  const { id } = node as t.TSEnumMember;
  return id?.type === 'StringLiteral' ? id.value : id?.name;
};

/** An enum or namespace, and those beside it that TypeScript merges with it. */
function mergedWith(declaration: NodePath): NodePath[] {
  const statement = declaration.parentPath!.isExportDeclaration() ? declaration.parentPath : declaration;
  if (!statement.inList) return [declaration];
  return (statement.parentPath!.get(statement.listKey!) as NodePath[])
    .map(unexported)
    .filter((each) => each.type === declaration.type && idOf(each) === idOf(declaration));
}

/** The parameter property, enum member or export of a namespace that `name` is in the child `inner` of `owner`. */
function memberNamed(name: string, owner: NodePath, inner: NodePath): NodePath | undefined {
  const list = (path: NodePath, key: string): NodePath[] => [path.get(key)].flat().filter(({ node }) => node);
  if (owner.isClassMethod({ kind: 'constructor' })) {
    return list(owner, 'params').find((each) => {
      if (!each.isTSParameterProperty()) return false;
      const { parameter } = each.node;
      return ((parameter.type === 'Identifier' ? parameter : parameter.left) as t.Identifier).name === name;
    });
  }
  if (inner.key === 'id') return undefined;
  if (owner.isTSEnumDeclaration()) {
    return mergedWith(owner)
      .flatMap((each) => list(each, 'members' in each.node ? 'members' : 'body.members'))
      .find((each) => idOf(each) === name);
  }
  if (!owner.isTSModuleDeclaration()) return undefined;
  return mergedWith(owner)
    .flatMap((each) => list(each, 'body.body'))
    .filter((each) => each.isExportNamedDeclaration())
    .map(unexported)
    .filter((each) => !isType(each))
    .find((each) => idOf(each) === name || name in each.getOuterBindingIdentifiers());
}

/** What declares `name` for the code at `path`. Babel has no bindings for much of what TypeScript declares. */
export function declarationOf(path: NodePath, name: string): NodePath | undefined {
  const binding = path.scope.getBinding(name);
  for (let inner = path, around; (around = inner.parentPath); inner = around) {
    if (around === binding?.scope.path) break;
    const member = memberNamed(name, around, inner);
    if (member) return member;
    const { body } = around.node as { body?: unknown };
    if (!Array.isArray(body)) continue;
    const index = body.findIndex((statement) => {
      const node = statement.declaration ?? statement;
      return TYPESCRIPT_VALUES.test(node.type) && node.id.name === name && !node.declare;
    });
    if (index !== -1) return unexported(around.get(`body.${index}`) as NodePath);
  }
  return binding?.path;
}

/** Whether the file has any use for `name`, so that declaring it might change what some code means. */
export const isInUse = (path: NodePath, name: string): boolean =>
  path.scope.hasReference(name) ||
  path.scope.hasGlobal(name) ||
  path.scope.hasUid(name) ||
  declarationOf(path, name) !== undefined;
