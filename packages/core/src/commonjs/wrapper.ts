// Node runs CommonJS inside a function, which has a `this` and some parameters. An ES module has
// neither, so it must not notice them.
import type * as t from '@babel/types';
import { nameClash } from '../text/errors.js';
import * as n from '../tree/nodes.js';
import type { NodePath } from '../tree/path.js';
import { isOperandOf, outermost, unwrapped } from '../tree/wrappers.js';
import { analyzeScopes } from '../scope/analyze.js';
import { WRAPPER_NAMES } from '../scope/name-generator.js';
import { isImport, isVariable, type ModuleRecord } from './module-record.js';
import { spellOut, turnInto } from './references.js';
import { isType, type ModuleUsage } from './usage.js';
import { isErased } from '../tree/meaning.js';
import { isLexical } from '../scope/model.js';

/** The parameters that converted code needs for itself. */
export const COMMONJS_NAMES = ['require', 'module', 'exports'];

/** Whether a program would not even load as it is, since it declares one of the parameters again. */
export function clashesWithWrapper(program: t.Program): boolean {
  const { top } = analyzeScopes(program, { enter: (_node, _path, scope) => !scope.parent });
  const declarations = [...WRAPPER_NAMES].flatMap((name) => top.bindings?.get(name)?.declarations ?? []);
  return declarations.some((each) => isVariable(each) && isLexical(each));
}

/** An anonymous function or class takes the name of its variable. This gives it `name` instead. */
export function nameAnonymous(value: t.Expression, name: string): t.Expression {
  const node = unwrapped(value);
  const isAnonymous =
    node.type === 'ArrowFunctionExpression' ||
    ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id);
  return isAnonymous ? n.member(n.object([n.property(name, value)]), name) : value;
}

/** Makes `this` undefined, and `typeof require` and the like say that there is no such variable. */
export function hideWrapper(usage: ModuleUsage): void {
  for (const { word, owner, node, path } of usage.scopes.contextUses) {
    if (word !== 'this' || owner || isErased(path)) continue;
    turnInto(node, node.type === 'JSXIdentifier' ? { type: node.type, name: 'undefined' } : n.voidZero());
  }
  for (const name of [...WRAPPER_NAMES, 'arguments']) {
    if (usage.declarationsOf(name).some((each) => isVariable(each) || isImport(each))) continue;
    for (const use of usage.usesOf(name)) {
      if (isOperandOf('typeof', use.path)) turnInto(outermost(use).node, n.voidZero());
    }
  }
}

/** The field of the value that takes its name from a variable in `id` or `left`. */
function namedField({ parent, field }: NodePath): 'init' | 'right' | undefined {
  const node = parent!;
  if (node.type === 'VariableDeclarator') return field === 'id' && node.init ? 'init' : undefined;
  const assigns =
    node.type === 'AssignmentPattern' ||
    (node.type === 'AssignmentExpression' && ['=', '&&=', '||=', '??='].includes(node.operator));
  return assigns && field === 'left' ? 'right' : undefined;
}

/** Gives a top-level variable another name, since CommonJS needs this one. Returns the new name. */
export function rename(name: string, record: ModuleRecord, usage: ModuleUsage): string {
  const declaration = record.variables.get(name);
  const isFunction = declaration?.type === 'FunctionDeclaration';
  if ((declaration && !isFunction && declaration.type !== 'VariableDeclaration') || usage.callsEval) {
    throw nameClash(`CommonJS needs the name ${name}, which the program declares. Rename it.`);
  }
  if (isFunction) record.trueNames.set(declaration, name);
  const other = record.names.take(`_${name}`);
  for (const use of [...usage.declarationsOf(name), ...usage.usesOf(name)]) {
    if (isType(use)) continue;
    spellOut(use.path);
    use.node.name = other;
    const field = namedField(use.path);
    const holder = use.path.parent as unknown as Record<string, t.Expression>;
    if (field) holder[field] = nameAnonymous(holder[field], name);
  }
  return other;
}
