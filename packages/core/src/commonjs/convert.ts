// Rewrites a finished ES module as CommonJS that behaves the same, or refuses it. docs/commonjs.md
// shows the forms. The tree is changed in place.
import type * as t from '@babel/types';
import { GenerationError } from '../text/errors.js';
import { withCommentsOf } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { isTarget } from '../tree/wrappers.js';
import type { Reference } from '../scope/model.js';
import { type NameGenerator, WRAPPER_NAMES } from '../scope/name-generator.js';
import { type Export, exportAlone, exportByName, type Exporting } from './exports.js';
import { EXPORT_STAR, Imports } from './imports.js';
import { type ExportEntry, isVariable, ModuleRecord } from './module-record.js';
import { unwrapDynamic } from './references.js';
import { Runtime, type RuntimeOptions } from './runtime.js';
import { ModuleUsage } from './usage.js';
import { hideWrapper, nameAnonymous, rename } from './wrapper.js';

export { clashesWithWrapper, COMMONJS_NAMES } from './wrapper.js';

function refuse(message: string): never {
  throw new GenerationError('misplaced', message);
}

class Conversion {
  readonly #record: ModuleRecord;
  readonly #usage: ModuleUsage;
  readonly #runtime: Runtime;
  readonly #imports: Imports;
  readonly #names: NameGenerator;
  readonly #renamed = new Map<string, string>();

  constructor(program: t.Program, names: NameGenerator, options: RuntimeOptions, header: t.Comment[]) {
    this.#names = names;
    this.#usage = new ModuleUsage(program, header);
    this.#record = new ModuleRecord(this.#usage.scopes.top, names);
    const isDeclared = (name: string): boolean =>
      this.#record.variables.has(name) || this.#imports.declares(name);
    this.#runtime = new Runtime(names, isDeclared, options);
    this.#imports = new Imports(this.#record, this.#usage, this.#runtime, names);
  }

  statements(): t.Statement[] {
    const { exports, variables } = this.#record;
    if (this.#usage.awaits)
      refuse("CommonJS cannot await outside a function. Use `format: 'esm'`, or await in an async function.");
    if (this.#usage.hasImportMeta)
      refuse(
        "CommonJS has no import.meta. Use `format: 'esm'`, or __filename, __dirname and require.resolve().",
      );

    hideWrapper(this.#usage);
    for (const name of [...WRAPPER_NAMES, ...(this.#imports.hasStars ? [EXPORT_STAR] : [])]) {
      if (variables.has(name)) this.#renamed.set(name, rename(name, this.#record, this.#usage, this.#names));
    }
    const mayCycle = this.#imports.mayCycle && (exports.size > 0 || this.#imports.hasStars);
    this.#imports.rewriteUses();

    const { head, tail } = this.#exporting(mayCycle);
    const [early, body] = this.#withTrueNames();
    return early.concat(head, this.#imports.statements(), body, tail, this.#runtime.declarations);
  }

  #exporting(mayCycle: boolean): Exporting {
    const { exports } = this.#record;
    const entry = exports.get('default');
    if (entry === undefined || exports.size > 1 || this.#imports.hasStars) {
      const all = [...exports].map(([name, each]) => [name, this.#export(each, !mayCycle)] as const);
      return exportByName(new Map(all), this.#runtime, mayCycle);
    }
    if (typeof entry === 'string' && this.#writesTo(entry).some(({ scope }) => scope.closure)) {
      refuse(
        `A function assigns to ${entry}, the only export, but module.exports cannot follow a variable. Export it under a name too, or use \`format: 'esm'\`.`,
      );
    }
    return exportAlone(
      this.#export(entry, true),
      this.#runtime,
      mayCycle ? () => this.#names.take('_default') : undefined,
    );
  }

  /** With `mayMove`, an expression that ends the module needs no variable. */
  #export(entry: ExportEntry, mayMove: boolean): Export {
    const reexport = this.#imports.reexport(entry);
    if (reexport) return { value: reexport, kind: this.#imports.isLive(entry) ? 'live' : 'constant' };
    if (typeof entry !== 'string') return this.#takeDefault(entry as t.ExportDefaultDeclaration, mayMove);
    const declaration = this.#record.variables.get(entry);
    const isLive =
      declaration?.type === 'VariableDeclaration'
        ? declaration.kind !== 'const'
        : this.#writesTo(entry).length > 0;
    const kind = isLive ? 'live' : this.#record.isFunction(entry) ? 'hoisted' : 'constant';
    return { value: n.identifier(this.#renamed.get(entry) ?? entry), kind };
  }

  /** Takes `export default expression` out of the body, and returns what stands for its value. */
  #takeDefault(node: t.ExportDefaultDeclaration, mayMove: boolean): Export {
    const { body } = this.#record;
    const value = nameAnonymous(node.declaration as t.Expression, 'default');
    if (mayMove && node === body.at(-1))
      return { value: withCommentsOf(body.pop()!, value), kind: 'expression' };
    const name = this.#names.take('_default');
    body[body.indexOf(node)] = withCommentsOf(node, n.declare('const', n.identifier(name), value));
    return { value: n.identifier(name), kind: 'constant' };
  }

  /** The statements that give functions back their names, and the body with those for classes. */
  #withTrueNames(): [t.Statement[], t.Statement[]] {
    const { body, trueNames } = this.#record;
    const early: t.Statement[] = [];
    for (const [node, name] of trueNames) {
      const { id } = node as t.FunctionDeclaration;
      const naming = this.#runtime.define(id!.name, 'name', { value: this.#runtime.string(name) });
      if (node.type === 'FunctionDeclaration') early.push(naming);
      else body.splice(body.indexOf(node as t.Statement) + 1, 0, naming);
    }
    return [early, body];
  }

  #writesTo(name: string): Reference[] {
    return this.#usage.usesOf(name).filter(({ path }) => isTarget(path));
  }
}

/** `header` has the comments that will stand above the program. */
export function toCommonJs(
  program: t.Program,
  names: NameGenerator,
  options: RuntimeOptions,
  header: t.Comment[] = [],
): void {
  program.body = new Conversion(program, names, options, header).statements();
  // Module code is strict, and has to stay so.
  if (!program.directives.some(({ value }) => value.value === 'use strict')) {
    program.directives.push(n.directive('use strict'));
  }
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
