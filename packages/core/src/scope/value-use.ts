// What code does with the value of a variable, as far as the place of its name tells.
import type * as t from '@babel/types';
import type { NodePath } from '../tree/path.js';
import { isOperandOf, isTarget, isWrapper, outerPath, TARGETS } from '../tree/wrappers.js';

/**
 * - `operand`: only a primitive comes of it.
 * - `kept`: it, or a part of it, becomes the value of a top-level variable or the result of a function.
 * - `handed`: it goes to code that we do not follow, which may change it.
 * - `changed`: it is plainly assigned to, or its member is, or it is filled as a collection.
 */
export type ValueUse = 'operand' | 'kept' | 'handed' | 'changed';

/** The methods by which built-in collections and dates change. */
export const MUTATING_METHOD =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set([A-Z]\w*)?|add|append|delete|clear)$/;

/** The built-ins that neither change nor call what they are given. */
const READING_CALL =
  /^(console|Math|JSON)\.|^Object\.(keys|values|entries)$|\.(has|includes|indexOf|join|slice)$/;

/** The `key` of `a.key`. */
export const memberKey = (node: t.Node | undefined): string | undefined =>
  (node as t.MemberExpression | undefined)?.computed === false
    ? ((node as t.MemberExpression).property as t.Identifier | undefined)?.name
    : undefined;

function isChanged(start: NodePath): boolean {
  for (let path = outerPath(start); ; path = outerPath(path.above!)) {
    if (isTarget(path) || isOperandOf('delete', path)) return true;
    if (path.field !== 'object') return false;
    if (outerPath(path.above!).field === 'callee') return MUTATING_METHOD.test(memberKey(path.parent) ?? '');
  }
}

function isOperand({ parent, field, above }: NodePath): boolean {
  if (parent!.type === 'TemplateLiteral') return above!.field !== 'quasi';
  if (field === 'object') return ['length', 'size'].includes(memberKey(parent)!);
  return ['test', 'key', 'property'].includes(field) || /^(Binary|Unary)Expression$/.test(parent!.type);
}

/** Whether this is the place of a top-level statement, with or without `export` before it. */
export const isAtTop = ({ parent, depth }: NodePath): boolean =>
  depth === 1 || (depth === 2 && parent!.type.startsWith('Export'));

function handsOver({ parent, field, above }: NodePath): boolean {
  if (field === 'callee' || field === 'arguments') {
    const callee = (parent as t.CallExpression).callee as t.MemberExpression;
    return !READING_CALL.test(`${(callee.object as t.Identifier | undefined)?.name}.${memberKey(callee)}`);
  }
  if (field === 'init') return !isAtTop(above!.above!);
  if (field === 'right') return TARGETS.has(parent!.type);
  return /^(TaggedTemplateExpression|Decorator|WithStatement|JSXElement)$/.test(parent!.type);
}

/** Calling one of the program's own functions does nothing to that function, so there its result counts. */
export function valueUseAt(start: NodePath, isOwnFunction: boolean): ValueUse {
  if (isChanged(start)) return 'changed';
  const outer = outerPath(start);
  for (let path = isOwnFunction && outer.field === 'callee' ? outer.above! : outer; path.parent;) {
    if (isOperand(path)) return 'operand';
    if (handsOver(path)) return 'handed';
    path = path.above!;
  }
  return 'kept';
}

const STORING = /^((Array|Object|Class)Expression|ObjectProperty|ClassBody|Program|\w+Declaration)$/;

/** Whether what stands here is only put in a top-level variable, and is neither run nor looked into. */
export function isStored(path: NodePath): boolean {
  for (; path.parent; path = path.above!) {
    const { parent } = path;
    const isWhole = parent.type === 'VariableDeclarator' && parent.id.type === 'Identifier';
    if (!isWhole && !STORING.test(parent.type) && !isWrapper(parent)) return false;
  }
  return true;
}

/** Whether the statement around this place drops its value, and so is there for what it changes. */
export function isForEffect(path: NodePath): boolean {
  while (path.parent && !/(Statement|Declaration)$/.test(path.parent.type)) path = path.above!;
  return path.parent?.type === 'ExpressionStatement';
}
