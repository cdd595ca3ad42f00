// How a module uses its top-level names, and all else that has a meaning only in an ES module.
import type * as t from '@babel/types';
import { analyzeScopes } from '../scope/analyze.js';
import {
  type Declaration,
  type Occurrence,
  outermostClosure,
  type Reference,
  type Scope,
  type ScopeAnalysis,
} from '../scope/model.js';
import { meaningAt } from '../tree/meaning.js';
import type { Located, NodePath } from '../tree/path.js';
import { isCalled } from '../tree/wrappers.js';
import { isLoop } from '../scope/owners.js';

/** These run other code once their parts are evaluated. */
const CALLS = /^((Call|OptionalCall|New|TaggedTemplate)Expression|SpreadElement|JSXElement|JSXFragment)$/;

/** The parts of these do not run just once and in the order of the source. */
const isDetour = (node: t.Node): boolean =>
  isLoop(node) || /^(SwitchStatement|(Assignment|Object|Array)Pattern|ClassBody|Decorator)$/.test(node.type);

/** Whether a name is evaluated here, and not only named in a type. */
export const isValue = ({ path }: Occurrence): boolean => ['value', 'both'].includes(meaningAt(path));

export const isType = ({ path }: Occurrence): boolean => meaningAt(path) === 'type';

/** Whether a name stands in a function declaration of the top level, and so may run before the first statement. */
export function isHoisted({ scope }: Occurrence): boolean {
  const outermost = outermostClosure(scope);
  return outermost?.node.type === 'FunctionDeclaration' && outermost.parent!.kind === 'program';
}

export class ModuleUsage {
  readonly scopes: ScopeAnalysis;
  /** Each `import(…)`. */
  readonly dynamicImports: (t.CallExpression | t.ImportExpression)[] = [];
  hasImportMeta = false;
  /** The nodes that surely run before the module has called anything. */
  readonly #first = new Set<t.Node>();
  #hasCalled = false;
  /** The depth of the innermost call that the walk is in, until the first one ends. */
  #callDepth = -1;

  constructor(program: t.Program) {
    this.scopes = analyzeScopes(program, { enter: (node, path, scope) => this.#note(node, path, scope) });
  }

  get callsEval(): boolean {
    return this.usesOf('eval').some(({ path }) => isCalled(path));
  }

  declarationsOf(name: string): Declaration[] {
    return this.scopes.top.bindings?.get(name)?.declarations ?? [];
  }

  /** The references to a top-level or global name, apart from those in export lists. */
  usesOf(name: string): Reference[] {
    const { top, free } = this.scopes;
    const references = [...(top.bindings?.get(name)?.references ?? []), ...(free.get(name) ?? [])];
    return references.filter(({ path }) => path.parent!.type !== 'ExportSpecifier');
  }

  runsFirst({ node }: Located): boolean {
    return this.#first.has(node);
  }

  #note(node: t.Node, path: NodePath, scope: Scope): void {
    const { type } = node;
    if (type === 'MetaProperty') this.hasImportMeta ||= node.meta.name === 'import';
    // Babel 7 makes `import(…)` a call, and Babel 8 a node of its own.
    else if (type === 'Import') this.dynamicImports.push(path.parent as t.CallExpression);
    else if (type === 'ImportExpression') this.dynamicImports.push(node);

    if (this.#hasCalled || scope.closure) return;
    if (path.depth <= this.#callDepth || isDetour(node)) this.#hasCalled = true;
    else if (CALLS.test(type)) this.#callDepth = path.depth;
    else this.#first.add(node);
  }
}
