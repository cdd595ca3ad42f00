// Rewrites a finished ES module as CommonJS that behaves the same, or refuses it. docs/commonjs.md
// shows the forms. The tree is changed in place.
import type * as t from '@babel/types';
import { misplaced } from '../text/errors.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { isTarget } from '../tree/wrappers.js';
import type { Reference } from '../scope/model.js';
import { type NameGenerator, WRAPPER_NAMES } from '../scope/name-generator.js';
import { type Export, exportAlone, exportByName } from './exports.js';
import { EXPORT_STAR, Imports } from './imports.js';
import { type ExportEntry, isVariable, ModuleRecord } from './module-record.js';
import { unwrapDynamic } from './references.js';
import { Runtime, type RuntimeOptions } from './runtime.js';
import { ModuleUsage } from './usage.js';
import { hideWrapper, nameAnonymous, rename } from './wrapper.js';

export { clashesWithWrapper, COMMONJS_NAMES } from './wrapper.js';

function checkConvertible({ scopes, hasImportMeta }: ModuleUsage): void {
  if (scopes.contextUses.some(({ word, owner }) => word === 'await' && !owner))
    throw misplaced(
      "CommonJS cannot await outside a function. Use `format: 'esm'`, or await in an async function.",
    );
  if (hasImportMeta)
    throw misplaced(
      "CommonJS has no import.meta. Use `format: 'esm'`, or __filename, __dirname and require.resolve().",
    );
}

/** Takes `export default expression` out of the body. With `mayMove`, one that ends the module needs no variable. */
function takeDefault(
  node: t.ExportDefaultDeclaration,
  { body, names }: ModuleRecord,
  mayMove: boolean,
): Export {
  const value = nameAnonymous(node.declaration as t.Expression, 'default');
  if (mayMove && node === body.at(-1))
    return { value: withCommentsOf(body.pop()!, value), kind: 'expression' };
  const name = names.take('_default');
  body[body.indexOf(node)] = withCommentsOf(node, n.declare('const', n.identifier(name), value));
  return { value: n.identifier(name), kind: 'constant' };
}

/** Gives classes back their names in the body, and returns the statements that do so for functions. */
function restoreNames({ body, trueNames }: ModuleRecord, runtime: Runtime): t.Statement[] {
  const early: t.Statement[] = [];
  for (const [node, name] of trueNames) {
    const naming = runtime.define((node as t.FunctionDeclaration).id!.name, 'name', {
      value: runtime.string(name),
    });
    if (node.type === 'FunctionDeclaration') early.push(naming);
    else body.splice(body.indexOf(node as t.Statement) + 1, 0, naming);
  }
  return early;
}

function convert(usage: ModuleUsage, names: NameGenerator, options: RuntimeOptions): t.Statement[] {
  const record = new ModuleRecord(usage.scopes.top, names);
  const { exports, variables } = record;
  const runtime: Runtime = new Runtime(
    names,
    (name) => variables.has(name) || imports.declares(name),
    options,
  );
  const imports = new Imports(record, usage, runtime);
  checkConvertible(usage);

  hideWrapper(usage);
  const renamed = new Map<string, string>();
  for (const name of [...WRAPPER_NAMES, ...(imports.hasStars ? [EXPORT_STAR] : [])])
    if (variables.has(name)) renamed.set(name, rename(name, record, usage));
  const mayCycle = imports.mayCycle && (exports.size > 0 || imports.hasStars);
  imports.rewriteUses();

  const writesTo = (name: string): Reference[] => usage.usesOf(name).filter(({ path }) => isTarget(path));

  function exportFor(entry: ExportEntry, mayMove: boolean): Export {
    const reexport = imports.reexport(entry);
    if (reexport) return reexport;
    if (typeof entry !== 'string') return takeDefault(entry as t.ExportDefaultDeclaration, record, mayMove);
    const node = variables.get(entry);
    const isLive = node?.type === 'VariableDeclaration' ? node.kind !== 'const' : writesTo(entry).length > 0;
    const kind = isLive ? 'live' : record.isFunction(entry) ? 'hoisted' : 'constant';
    return { value: n.identifier(renamed.get(entry) ?? entry), kind };
  }

  const lone = exports.size === 1 && !imports.hasStars ? exports.get('default') : undefined;
  if (typeof lone === 'string' && writesTo(lone).some(({ scope }) => scope.closure)) {
    throw misplaced(
      `A function assigns to ${lone}, the only export, but module.exports cannot follow a variable. Export it under a name too, or use \`format: 'esm'\`.`,
    );
  }
  const all = new Map(
    [...exports].map(([name, entry]) => [name, exportFor(entry, !mayCycle || entry === lone)]),
  );
  const { head, tail } = lone
    ? exportAlone(all.get('default')!, runtime, mayCycle)
    : exportByName(all, runtime, mayCycle);
  return restoreNames(record, runtime).concat(
    head,
    imports.statements(),
    record.body,
    tail,
    runtime.declarations,
  );
}

export function toCommonJs(program: t.Program, names: NameGenerator, options: RuntimeOptions): void {
  program.body = convert(new ModuleUsage(program), names, options);
  // Module code is strict, and has to stay so.
  if (!program.directives.some(({ value }) => value.value === 'use strict'))
    program.directives.push(n.directive('use strict'));
}

/** For a script, which needs no other change: the modules that it loads with `import()` may be converted ones. */
export function convertDynamicImports(
  program: t.Program,
  names: NameGenerator,
  options: RuntimeOptions,
): void {
  const usage = new ModuleUsage(program);
  const runtime = new Runtime(names, (name) => usage.declarationsOf(name).some(isVariable), options);
  for (const node of usage.dynamicImports) unwrapDynamic(node, runtime);
  program.body = program.body.concat(runtime.declarations);
}
