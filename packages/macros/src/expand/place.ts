// Puts a finished result where its macro stood.
import type { NodePath, types as t } from '@babel/core';
import { asDeclaration, asExpression, isExpression, isStatement, n, topLevelNames } from '@jswright/core';
import { fault } from './faults.js';
import { addToTop } from './fit.js';
import { wrapped } from './scopes.js';

/** The statement that is nothing but `path`, awaited or not. */
export function statementOf(path: NodePath): NodePath | undefined {
  let outer = wrapped(path).parentPath!;
  if (outer.isAwaitExpression()) outer = wrapped(outer).parentPath!;
  return outer.isExpressionStatement() ? outer : undefined;
}

/** A result as an expression or a Program, whichever suits `path`. */
export function shapeFor(node: t.Node, path: NodePath): t.Expression | t.Program {
  if (statementOf(path)) {
    if (node.type === 'Program') return node;
    if (isStatement(node)) return n.program([node]);
    // As in a Writer, a named function or class that stands alone is declared.
    const declaration = asDeclaration(node);
    if (declaration) return n.program([declaration]);
  }
  const expression = asExpression(node);
  if (expression) return expression;
  const advice = 'Make the call a statement of its own, or return an expression.';
  throw fault(path, 'macro-usage', `The result is made of statements, but a value is needed here. ${advice}`);
}

function placeExpression(node: t.Expression, path: NodePath): void {
  const { parent } = path;
  if (parent.type === 'ObjectProperty' && parent.shorthand) {
    parent.shorthand = false;
    // `{ __proto__ }` makes a property, but `{ __proto__: value }` sets the prototype.
    if ((parent.key as t.Identifier).name === '__proto__')
      Object.assign(parent, n.property('__proto__', parent.value));
  }
  node.loc ??= path.node.loc;
  // Bare, a string that stands alone might be read as a directive.
  const isBareString = node.type === 'StringLiteral' && parent.type === 'ExpressionStatement';
  path.replaceWith(isBareString ? n.parenthesized(node) : node);
}

/** Babel would report these as an internal error. */
function refuseClashes(body: t.Statement[], path: NodePath, statement: NodePath): void {
  for (const node of body) {
    const isImport = node.type === 'ImportDeclaration';
    if (!isImport && !statement.inList) continue;
    const scope = isImport ? statement.scope.getProgramParent() : statement.scope;
    for (const [name, declaration] of topLevelNames([node])) {
      const kind = scope.getOwnBinding(name)?.kind;
      const mayRepeat =
        declaration.type === 'FunctionDeclaration' || (declaration as t.VariableDeclaration).kind === 'var';
      if (
        !kind ||
        kind === 'local' ||
        declaration.type.startsWith('TS') ||
        (mayRepeat && /^(var|hoisted|param)$/.test(kind))
      )
        continue;
      const remedy = `In the macro, make the name with ${isImport ? 'imported()' : 'unique()'}.`;
      throw fault(
        path,
        'macro-usage',
        `The result declares \`${name}\`, which is declared here already. ${remedy}`,
      );
    }
  }
}

function placeStatements({ body, directives }: t.Program, path: NodePath): void {
  const statement = statementOf(path)!;
  const holder = statement.parentPath!;
  if (!holder.isProgram() && body.some(({ type }) => type.startsWith('Export'))) {
    throw fault(path, 'macro-usage', "The result has exports, so the call must be at the file's top level.");
  }
  if (holder.isProgram() || (holder.isBlockStatement() && holder.parentPath.isFunction())) {
    const present = holder.node.directives.map(({ value }) => value.value);
    holder.node.directives.push(...directives.filter(({ value }) => !present.includes(value.value)));
  } else if (directives.length > 0) {
    throw fault(
      path,
      'macro-usage',
      'The result has a directive, so the call must be directly in a file or function.',
    );
  }
  refuseClashes(body, path, statement);
  for (const node of body) node.loc ??= statement.node.loc;
  addToTop(
    path,
    body.filter(({ type }) => type === 'ImportDeclaration'),
  );
  const rest = body.filter(({ type }) => type !== 'ImportDeclaration');
  if (rest.length === 0) statement.remove();
  else if (!statement.inList) statement.replaceWith(n.block(rest));
  else {
    for (const added of statement.replaceWithMultiple(rest)) {
      if (added.isDeclaration()) holder.scope.registerDeclaration(added);
    }
  }
}

export function place(node: t.Expression | t.Program, path: NodePath): void {
  if (isExpression(node)) placeExpression(node, path);
  else placeStatements(node, path);
}
