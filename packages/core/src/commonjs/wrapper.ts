// Node runs CommonJS inside a function, which has a `this` and some parameters. An ES module has
// neither, so it must not notice them.
import type * as t from '@babel/types';
import { GenerationError } from '../text/errors.js';
import * as n from '../tree/nodes.js';
import type { NameGenerator } from '../scope/name-generator.js';
import type { ModuleRecord } from './module-record.js';
import { isCalled, isOperandOf, outermost, spellOut, turnInto, unwrapped } from './places.js';
import { namesDeclaredBy } from './scopes.js';
import type { Survey, Use } from './survey.js';

/** The parameters that converted code needs for itself. */
export const COMMONJS_NAMES = ['require', 'module', 'exports'];

export const WRAPPER_NAMES: ReadonlySet<string> = new Set([...COMMONJS_NAMES, '__dirname', '__filename']);

/** Whether a program would not even load as it is, since it declares one of the parameters again. */
export const clashesWithWrapper = ({ body }: t.Program): boolean =>
  body.some((node) => {
    const isLexical =
      node.type === 'ClassDeclaration' || (node.type === 'VariableDeclaration' && node.kind !== 'var');
    return isLexical && !node.declare && namesDeclaredBy(node).some((name) => WRAPPER_NAMES.has(name));
  });

/** An anonymous function or class takes the name of its variable. This gives it `name` instead. */
export function nameAnonymous(value: t.Expression, name: string): t.Expression {
  const node = unwrapped(value);
  const isAnonymous =
    node.type === 'ArrowFunctionExpression' ||
    ((node.type === 'FunctionExpression' || node.type === 'ClassExpression') && !node.id);
  return isAnonymous ? n.member(n.object([n.property(name, value)]), name) : value;
}

/** Makes `this` undefined, and `typeof require` and the like say that there is no such variable. */
export function hideWrapper(survey: Survey, isDeclared: (name: string) => boolean): void {
  for (const { node } of survey.selves) {
    turnInto(
      node,
      node.type === 'JSXIdentifier' ? { type: node.type, name: 'undefined' } : n.unary('void', n.number(0)),
    );
  }
  for (const name of [...WRAPPER_NAMES, 'arguments'].filter((each) => !isDeclared(each))) {
    for (const use of survey.usesOf(name)) {
      if (isOperandOf('typeof', use)) turnInto(outermost(use).node, n.unary('void', n.number(0)));
    }
  }
}

/** The field of the value that takes its name from a variable in `id` or `left`. */
function namedField({ parent, field }: Use): 'init' | 'right' | undefined {
  const { node } = parent!;
  if (node.type === 'VariableDeclarator') return field === 'id' && node.init ? 'init' : undefined;
  const assigns =
    node.type === 'AssignmentPattern' ||
    (node.type === 'AssignmentExpression' && ['=', '&&=', '||=', '??='].includes(node.operator));
  return assigns && field === 'left' ? 'right' : undefined;
}

/** Gives a top-level variable another name, since CommonJS needs this one. Returns the new name. */
export function rename(name: string, record: ModuleRecord, survey: Survey, names: NameGenerator): string {
  const declaration = record.variables.get(name);
  const isFunction = declaration?.type === 'FunctionDeclaration';
  if (
    (declaration && !isFunction && declaration.type !== 'VariableDeclaration') ||
    survey.usesOf('eval').some(isCalled)
  ) {
    throw new GenerationError(
      'name-clash',
      `CommonJS needs the name ${name}, which the program declares. Rename it.`,
    );
  }
  if (isFunction) record.trueNames.set(declaration, name);
  const other = names.take(`_${name}`);
  for (const use of survey.usesOf(name)) {
    if (use.kind === 'type') continue;
    spellOut(use);
    use.node.name = other;
    const field = namedField(use);
    const holder = use.parent!.node as unknown as Record<string, t.Expression>;
    if (field) holder[field] = nameAnonymous(holder[field], name);
  }
  return other;
}
