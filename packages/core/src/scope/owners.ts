// Which function, loop or label a word such as `this`, `await` or `break` belongs to.
import type * as t from '@babel/types';
import type { Located, NodePath } from '../tree/path.js';
import { hasOwnThis } from '../tree/roles.js';
import type { ContextWord } from './model.js';

const CONTEXT_WORDS = new Map<string, ContextWord>([
  ['ThisExpression', 'this'],
  ['Super', 'super'],
  ['AwaitExpression', 'await'],
  ['YieldExpression', 'yield'],
  ['ReturnStatement', 'return'],
  ['BreakStatement', 'break'],
  ['ContinueStatement', 'continue'],
]);

/** The word that a node is a use of. A declaration may hide `arguments`, so only the analysis finds that. */
export function contextWordOf(node: t.Node): ContextWord | undefined {
  const { type } = node;
  if (type === 'MetaProperty') return node.meta.name === 'new' ? 'new.target' : undefined;
  const awaits =
    type === 'ForOfStatement' ? node.await : type === 'VariableDeclaration' && node.kind === 'await using';
  return awaits ? 'await' : CONTEXT_WORDS.get(type);
}

export const isLoop = ({ type }: t.Node): boolean => /^(For(In|Of)?|(Do)?While)Statement$/.test(type);

/** TypeScript compiles a namespace or an enum to a function. */
const isCompiledToFunction = ({ type }: t.Node): boolean =>
  type === 'TSModuleBlock' || type === 'TSEnumMember';

function isJumpTarget(word: ContextWord, label: string | undefined, parent: t.Node): boolean {
  if (label !== undefined) return parent.type === 'LabeledStatement' && parent.label.name === label;
  return isLoop(parent) || (word === 'break' && parent.type === 'SwitchStatement');
}

/**
 * What `word` would belong to at `path`, or undefined if nothing in the tree takes it.
 * - `this`, `arguments`, `super`, `new.target`: a function that is no arrow, a class's field, a static block or a namespace.
 * - `await`, `yield`, `return`: the same, or an arrow. Whether that allows the word is the caller's question.
 * - `break`, `continue`: the loop, `switch` or labelled statement, within the same function.
 */
export function ownerOf(word: ContextWord, path: NodePath, label?: string): Located | undefined {
  const isJump = word === 'break' || word === 'continue';
  const passesArrows = !isJump && word !== 'await' && word !== 'yield' && word !== 'return';
  // A parameter's decorator runs with the class, outside its method.
  let isDecorator = false;
  for (let at = path; at.parent; at = at.above!) {
    const { parent, field } = at;
    if (field === 'decorators' && at.above!.role === 'binding') isDecorator = true;
    else if (isDecorator && field === 'params') isDecorator = false;
    else if (isJump && isJumpTarget(word, label, parent)) return { node: parent, path: at.above! };
    else if (
      hasOwnThis(parent, field) ||
      isCompiledToFunction(parent) ||
      (!passesArrows && parent.type === 'ArrowFunctionExpression')
    )
      return isJump ? undefined : { node: parent, path: at.above! };
  }
  return undefined;
}
