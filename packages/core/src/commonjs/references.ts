// Rewrites a module's references where they stand. The conversion owns its tree, so nothing else sees that.
import type * as t from '@babel/types';
import { describe, misplaced } from '../text/errors.js';
import { isValidIdentifier } from '../text/identifiers.js';
import { isInMetadata } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import { isCalled, isOperandOf, isTarget, outermost } from '../tree/wrappers.js';
import type { Reference } from '../scope/model.js';
import type { Runtime } from './runtime.js';
import { kindOfSource } from './sources.js';
import { isType } from './usage.js';
import { fieldsOf } from '../tree/babel.js';
import { withCommentsOf, withoutComments } from '../tree/comments.js';
import type { NodePath } from '../tree/path.js';

/** Makes a node into another. It keeps its comments and its origin. */
export function turnInto(node: t.Node, other: t.Node): void {
  const fields = withCommentsOf(node, other);
  for (const field of Object.keys(node)) delete fieldsOf(node)[field];
  Object.assign(node, fields);
}

/** Makes an expression into one that holds it. */
function wrapIn(node: t.Node, around: (node: t.Expression) => t.Expression): void {
  turnInto(node, around(withoutComments(node) as t.Expression));
}

/** Writes `{ a }` as `{ a: a }`, for a value that is about to change. */
export function spellOut(path: NodePath): void {
  const { parent, field } =
    path.parent!.type === 'AssignmentPattern' && path.field === 'left' ? path.above! : path;
  if (parent!.type !== 'ObjectProperty' || field !== 'value' || !parent.shorthand) return;
  parent.shorthand = false;
  // `{ __proto__ }` makes a property, but `{ __proto__: other }` sets the prototype.
  if ((parent.key as t.Identifier).name === '__proto__')
    Object.assign(parent, { key: n.string('__proto__'), computed: true });
}

/** Whether a use of a namespace only reads a named export, which needs no namespace object. */
export function readsName({ path: { parent, field, above } }: Reference): boolean {
  if (field !== 'object' || isTarget(above!) || isOperandOf('delete', above!)) return false;
  const { property, computed } = parent as t.MemberExpression;
  if (property.type === 'StringLiteral') return property.value !== 'default';
  return !computed && 'name' in property && property.name !== 'default';
}

const withoutThis = (callee: t.Expression): t.Expression => ({
  type: 'SequenceExpression',
  expressions: [n.number(0), callee],
});

/** Makes a use of an import read it from `holder`, which for `*` is itself what is meant. */
export function readFrom(holder: string, imported: string, use: Reference, runtime: Runtime): void {
  spellOut(use.path);
  if (imported === '*') use.node.name = holder;
  else if (use.node.type === 'JSXIdentifier') turnInto(use.node, jsxMember(holder, imported));
  else {
    turnInto(use.node, runtime.member(n.identifier(holder), imported));
    // Called as a member, the function would get its module as `this`.
    if (isCalled(use.path)) wrapIn(outermost(use).node, withoutThis);
  }
}

/** Refuses what an ES module may not do with an import. */
export function checkUse(use: Reference): void {
  const { name } = use.node;
  if (isType(use) && isInMetadata(use.path))
    throw misplaced(
      `In CommonJS, decorators would get no metadata for the type ${name}. Write an ES module and let TypeScript compile it, or import ${name} as a type.`,
    );
  if (isTarget(use.path))
    throw misplaced(`${name} is an import, so it cannot be assigned to. Copy it to a variable first.`);
}

function jsxMember(object: string, key: string): t.JSXMemberExpression {
  if (!isValidIdentifier(key, false)) {
    throw misplaced(
      `In CommonJS, the import ${describe(key)} cannot be the name of a JSX element. Copy it to a variable first.`,
    );
  }
  return {
    type: 'JSXMemberExpression',
    object: { type: 'JSXIdentifier', name: object },
    property: { type: 'JSXIdentifier', name: key },
  };
}

/** `import()` gives all of a converted module's `exports` as its `default`. */
export function unwrapDynamic(node: t.CallExpression | t.ImportExpression, runtime: Runtime): void {
  const source = node.type === 'CallExpression' ? node.arguments[0] : node.source;
  const path = source.type === 'StringLiteral' ? source.value : undefined;
  if (path !== undefined && (kindOfSource(path) !== 'local' || path.endsWith('.mjs'))) return;
  wrapIn(node, (loading) => n.call(n.member(loading, 'then'), [runtime.callee('exportsOf')]));
}
