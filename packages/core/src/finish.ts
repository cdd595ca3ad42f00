// From the shared tree inside Code to a tree of the user's own: copied, repaired and named.
import type * as t from '@babel/types';
import { COMMONJS_NAMES, toCommonJs } from './commonjs.js';
import { Copier } from './copy.js';
import { checkChoice, describe, GenerationError, withinLimits } from './errors.js';
import { placeBanner } from './flatten.js';
import { importDeclarations, joinExports, topLevelNames } from './modules.js';
import type { TextOptions } from './repair.js';
import { type Import, settle, type Surroundings } from './settle.js';
import type { NameSupply } from './supply.js';

/** `'esm'` writes `import` and `export`; `'cjs'` writes `require` and `module.exports`. */
export type ModuleFormat = 'esm' | 'cjs';

export interface Syntax {
  typescript: boolean;
  jsx: boolean;
}

export interface Finished<T extends t.Node> {
  node: T;
  /** What the tree needs imported, and under which local names. */
  imports: Import[];
}

type Options = TextOptions & Surroundings & { format?: ModuleFormat };

const isModuleDeclaration = ({ type }: t.Node): boolean => /^(Import|Export\w+)Declaration$/.test(type);

function copyAndSettle(
  source: t.Node,
  options: Options,
): Finished<t.Node> & { copier: Copier; supply: NameSupply } {
  const copier = new Copier(options);
  const node = withinLimits(() => copier.copy(source));
  let topLevel: Map<string, t.Node> | undefined;
  const { imports, supply } = settle(copier, options, (name) => {
    if (options.format === 'cjs' && COMMONJS_NAMES.includes(name)) return false;
    topLevel ??= topLevelNames(node.type === 'Program' ? node.body : [], (found) =>
      copier.pending.has(found),
    );
    return !topLevel.has(name) && options.isTaken?.(name) !== true;
  });
  if (node.type === 'Program') {
    if (copier.types.has('ExportNamedDeclaration')) node.body = joinExports(node.body, imports, copier.used);
    node.sourceType = node.body.some(isModuleDeclaration) ? 'module' : 'script';
  }
  return { node, imports, copier, supply };
}

/** Finishes a tree that will stand in other code. Adding its imports there is the caller's job. */
export function finishWithin<T extends t.Node>(source: T, options: Options): Finished<T> {
  const { node, imports, copier } = copyAndSettle(source, options);
  if (node.type === 'Program') placeBanner(node, node.body, copier.banner);
  return { node: node as T, imports };
}

/** Finishes a tree that has no place for imports. */
export function finishAlone<T extends t.Node>(source: T, options: TextOptions & Surroundings): T {
  const { node, imports } = finishWithin(source, options);
  if (imports.length === 0) return node;
  throw new GenerationError(
    'needs-import',
    `This code imports ${describe(imports[0].name)} from ${describe(imports[0].from)}, but has no place for an import. Put it in a Writer, or use dumpModule().`,
  );
}

/** Finishes a whole program, with its imports. */
export function finishProgram(source: t.Program, options: Options): { program: t.Program; syntax: Syntax } {
  checkChoice('format', options.format, ['esm', 'cjs']);
  const { node, imports, copier, supply } = copyAndSettle(source, options);
  const program = node as t.Program;
  if (imports.length > 0) {
    // Those written by hand come first: a polyfill must run before what needs it.
    const found = program.body.findIndex(({ type }) => type !== 'ImportDeclaration');
    const at = found === -1 ? program.body.length : found;
    program.body = program.body
      .slice(0, at)
      .concat(importDeclarations(imports, options.ascii), program.body.slice(at));
    program.sourceType = 'module';
  }
  if (options.format === 'cjs' && program.sourceType === 'module') {
    toCommonJs(program, supply, options.ascii);
    program.sourceType = program.body.some(isModuleDeclaration) ? 'module' : 'script';
  }
  placeBanner(program, program.body, copier.banner);
  const types = [...copier.types];
  const typescript =
    copier.hasModifiers || imports.some(({ type }) => type) || types.some((type) => type.startsWith('TS'));
  return { program, syntax: { typescript, jsx: types.some((type) => type.startsWith('JSX')) } };
}
