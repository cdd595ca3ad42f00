// Questions about a place in the user's file. What a name means is the editor's to say, since Babel has no
// bindings for much of what TypeScript declares.
import type { NodePath, types as t } from '@babel/core';
import type { Binding, Declaration, GenerationErrorCode } from '@jswright/core';
import { GenerationError, isOperandOf, isTarget, isWrapper } from '@jswright/core';
import { editorAt } from '@jswright/edit';

/** An error with the code frame of `at`. What follows the first line of `text`, a stack say, goes below that. */
export const fault = (
  at: NodePath,
  text: string,
  code: GenerationErrorCode = 'macro-usage',
): GenerationError => editorAt(at).tree.errorAt(at.node, code, text);

/** Runs work that knows nothing of the user's file, and points its errors at `at`. */
export function blaming<T>(at: NodePath, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof GenerationError)) throw error;
    throw Object.assign(fault(at, error.message, error.code), error.path && { path: error.path });
  }
}

/** `path` with the parentheses and casts around it. */
const wrapped = (path: NodePath): NodePath => path.find(({ parent }) => !isWrapper(parent))!;

/** The `.key` or `['key']` that is read from `path`, if one is. */
export function memberOn(path: NodePath): { path: NodePath; key: string } | undefined {
  const { parentPath, parent, key } = wrapped(path);
  if (key !== 'object' || !/^(Optional)?MemberExpression$/.test(parent.type)) return undefined;
  const { property, computed } = parent as t.MemberExpression;
  if (property.type === 'StringLiteral') return { path: parentPath!, key: property.value };
  return property.type === 'Identifier' && !computed ? { path: parentPath!, key: property.name } : undefined;
}

/** The call or tagged template that runs `path`, if one does. */
export function callOf(path: NodePath): NodePath | undefined {
  const { parentPath, key } = wrapped(path);
  return key === 'tag' || (key === 'callee' && !parentPath!.isNewExpression()) ? parentPath! : undefined;
}

/** The statement that is nothing but `path`, awaited or not. */
export function statementOf(path: NodePath): NodePath | undefined {
  let outer = wrapped(path).parentPath!;
  if (outer.isAwaitExpression()) outer = wrapped(outer).parentPath!;
  return outer.isExpressionStatement() ? outer : undefined;
}

/** Whether `path` is assigned to or deleted. */
export function isWritten(path: NodePath): boolean {
  const own = editorAt(path).tree.pathOf(path.node);
  return isTarget(own) || isOperandOf('delete', own);
}

/** Whether this is a type, which is gone before the code runs. */
export const isType = (path: NodePath): boolean =>
  path.isTSType() ||
  /^TS(Type(?!Assertion)|Interface|ClassImplements)/.test(path.type) ||
  (path.isFlow() && !isWrapper(path.node));

/** Visits `root` and all below it but types. `visit` returns false to leave out a node's children. */
export function walkPaths(root: NodePath, visit: (path: NodePath) => boolean | void): void {
  // Not Babel's traversal: its skip() would also hide the node from the plugins that run after us.
  const { node } = root;
  if (!node || isType(root) || visit(root) === false) return;
  for (const [key, held] of Object.entries(node)) {
    // A visit below has replaced it.
    if (root.node !== node) return;
    const holdsNodes = Array.isArray(held)
      ? !/^(\w*[cC]omments|range)$/.test(key)
      : typeof held?.type === 'string';
    if (holdsNodes) for (const child of [root.get(key)].flat()) walkPaths(child, visit);
  }
}

/** The name of the variable that `path` reads or assigns to, if it is one. */
export function variableAt(path: NodePath): string | undefined {
  const { name } = path.node as t.Identifier;
  const isVariable = path.isReferencedIdentifier() || ((path as NodePath).isIdentifier() && isWritten(path));
  return isVariable ? name : undefined;
}

/** What `name` means for the code at `path`. */
export function bindingAt(path: NodePath, name: string): Binding | undefined {
  const { tree } = editorAt(path);
  return tree.lookUp(tree.standingOf(path.node)!.scope, name);
}

const makesValue = ({ kind, holder: { node } }: Declaration): boolean =>
  kind !== 'interface' &&
  kind !== 'alias' &&
  node.type !== 'TSDeclareFunction' &&
  !(node as t.VariableDeclaration).declare;

/** What declares the value `name` for the code at `path`: a declarator, specifier, function and so on, or else the name. */
export function declarationOf(path: NodePath, name: string): NodePath | undefined {
  const { tree } = editorAt(path);
  const declaration = tree.declarationsOf(bindingAt(path, name)).find(makesValue);
  if (!declaration || !tree.contains(declaration.node)) return undefined;
  const { kind, node, holder } = declaration;
  return tree.babelPath(kind === 'parameter' || kind === 'catch' ? node : holder.node);
}
