// Rewrites a module's references to other modules.
import type * as t from '@babel/types';
import { describe, GenerationError } from '../text/errors.js';
import { isValidIdentifier } from '../text/identifiers.js';
import { isInMetadata } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import { isCalled, isOperandOf, isTarget, outermost } from '../tree/wrappers.js';
import type { Reference } from '../scope/model.js';
import { spellOut, turnInto, wrapIn } from './replace.js';
import type { Runtime } from './runtime.js';
import { kindOfSource } from './sources.js';
import { isType } from './usage.js';

/** Whether a use of a namespace only reads a named export, which needs no namespace object. */
export function readsName({ path: { parent, field, above } }: Reference): boolean {
  if (field !== 'object' || isTarget(above!) || isOperandOf('delete', above!)) return false;
  const { property, computed } = parent as t.MemberExpression;
  if (property.type === 'StringLiteral') return property.value !== 'default';
  return !computed && 'name' in property && property.name !== 'default';
}

/** Makes a use of an import read it from `holder`, which for `*` is itself what is meant. */
export function readFrom(holder: string, imported: string, use: Reference, runtime: Runtime): void {
  spellOut(use.path);
  if (imported === '*') use.node.name = holder;
  else if (use.node.type === 'JSXIdentifier') turnInto(use.node, jsxMember(holder, imported));
  else {
    turnInto(use.node, runtime.member(n.identifier(holder), imported));
    // Called as a member, the function would get its module as `this`.
    if (isCalled(use.path))
      wrapIn(outermost(use).node, (node) => ({
        type: 'SequenceExpression',
        expressions: [n.number(0), node],
      }));
  }
}

/** Refuses what an ES module may not do with an import. */
export function checkUse(use: Reference): void {
  const { name } = use.node;
  if (isType(use) && isInMetadata(use.path))
    throw new GenerationError(
      'misplaced',
      `In CommonJS, decorators would get no metadata for the type ${name}. Write an ES module and let TypeScript compile it, or import ${name} as a type.`,
    );
  if (isTarget(use.path))
    throw new GenerationError(
      'misplaced',
      `${name} is an import, so it cannot be assigned to. Copy it to a variable first.`,
    );
}

function jsxMember(object: string, key: string): t.JSXMemberExpression {
  if (!isValidIdentifier(key, false)) {
    throw new GenerationError(
      'misplaced',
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
  if (
    source.type === 'StringLiteral' &&
    (kindOfSource(source.value) !== 'local' || source.value.endsWith('.mjs'))
  )
    return;
  wrapIn(node, (loading) => n.call(n.member(loading, 'then'), [runtime.callee('exportsOf')]));
}
