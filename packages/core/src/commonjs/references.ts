// Rewrites the places in a module's code that refer to other modules.
import type * as t from '@babel/types';
import { describe, GenerationError } from '../text/errors.js';
import { isValidIdentifier } from '../tree/babel.js';
import { isMetadata, type Step } from '../tree/meaning.js';
import * as n from '../tree/nodes.js';
import { isCalled, isTarget, outermost, type Place, spellOut, turnInto } from './places.js';
import type { Runtime } from './runtime.js';
import { kindOfSource } from './sources.js';
import type { Use } from './survey.js';

/** Makes a use of an import read it from `holder`, which for `*` is itself what is meant. */
export function readFrom(holder: string, imported: string, use: Use, runtime: Runtime): void {
  spellOut(use);
  if (imported === '*') use.node.name = holder;
  else if (use.node.type === 'JSXIdentifier') turnInto(use.node, jsxMember(holder, imported));
  else {
    turnInto(use.node, runtime.member(n.identifier(holder), imported));
    // Called as a member, the function would get its module as `this`.
    if (isCalled(use))
      wrap(outermost(use), (node) => ({ type: 'SequenceExpression', expressions: [n.number(0), node] }));
  }
}

/** Refuses what an ES module may not do with an import. */
export function checkUse(use: Use): void {
  const { name } = use.node;
  if (use.kind === 'declaration')
    throw new GenerationError('name-clash', `${name} is both imported and declared. Rename one of them.`);
  if (use.kind === 'type' && isMetadata(stepsUp(use)))
    throw new GenerationError(
      'misplaced',
      `In CommonJS, decorators would get no metadata for the type ${name}. Write an ES module and let TypeScript compile it, or import ${name} as a type.`,
    );
  if (use.kind === 'value' && isTarget(use))
    throw new GenerationError(
      'misplaced',
      `${name} is an import, so it cannot be assigned to. Copy it to a variable first.`,
    );
}

function* stepsUp({ parent, field }: Place): Generator<Step> {
  for (; parent; { parent, field } = parent) yield { parent: parent.node, field };
}

function wrap({ node }: Place, around: (node: t.Expression) => t.Expression): void {
  const { leadingComments: _leading, trailingComments: _trailing, ...bare } = node;
  turnInto(node, around(bare as t.Expression));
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
export function unwrapDynamic(place: Place<t.CallExpression | t.ImportExpression>, runtime: Runtime): void {
  const { node } = place;
  const source = node.type === 'CallExpression' ? node.arguments[0] : node.source;
  if (
    source.type === 'StringLiteral' &&
    (kindOfSource(source.value) !== 'local' || source.value.endsWith('.mjs'))
  )
    return;
  wrap(place, (loading) => n.call(n.member(loading, 'then'), [runtime.callee('exportsOf')]));
}
