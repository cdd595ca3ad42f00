// From the shared tree inside Code to a tree of the user's own: copied, repaired and named.
import type * as t from '@babel/types';
import { fieldsOf } from '../tree/babel.js';
import { COMMONJS_NAMES, toCommonJs } from './commonjs/convert.js';
import { Copier, type CopyOptions } from './copy.js';
import { checkChoice, describe, GenerationError, withinLimits } from '../text/errors.js';
import { placeBanner } from './flatten.js';
import { importDeclarations, joinExports, topLevelNames } from './modules.js';
import { parenthesized } from '../tree/nodes.js';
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
  /** What `print` has to lay out, if that is known. */
  parts: t.Node[] | undefined;
}

type Options = CopyOptions & Surroundings & { format?: ModuleFormat };

const isModuleDeclaration = ({ type }: t.Node): boolean => /^(Import|Export\w+)Declaration$/.test(type);

/** In a type's place these are not names. */
const TYPE_KEYWORDS = 'any bigint boolean never number object string symbol unknown'.split(' ');

const isTypeScript = ({ hasModifiers, types }: Copier): boolean =>
  hasModifiers || [...types.keys()].some((type) => type.startsWith('TS'));

/** TypeScript would read `a < b, c > (d)` as a call with type arguments. */
function separateComparisons(comparisons: t.BinaryExpression[]): void {
  if (!comparisons.some(({ operator }) => operator[0] === '>')) return;
  for (const node of comparisons.filter(({ operator }) => operator[0] === '<')) {
    const { operator, left, right } = node;
    for (const field of ['operator', 'left', 'right']) delete fieldsOf(node)[field];
    Object.assign(node, parenthesized({ type: 'BinaryExpression', operator, left, right }));
  }
}

function copyAndSettle(
  source: t.Node,
  options: Options,
): Finished<t.Node> & { copier: Copier; supply: NameSupply } {
  const copier = new Copier(options);
  const node = withinLimits(() => copier.copy(source));
  if (isTypeScript(copier)) {
    for (const keyword of TYPE_KEYWORDS) copier.used.add(keyword);
    separateComparisons(copier.comparisons);
  }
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
  return { node, imports, parts: copier.parts, copier, supply };
}

/** Finishes a tree that will stand in other code. Adding its imports there is the caller's job. */
export function finishWithin<T extends t.Node>(source: T, options: Options): Finished<T> {
  const { node, imports, parts, copier } = copyAndSettle(source, options);
  if (node.type === 'Program') placeBanner(node, 'body', copier.banner);
  return { node: node as T, imports, parts };
}

/** Finishes a tree that has no place for imports. */
export function finishAlone<T extends t.Node>(source: T, options: CopyOptions & Surroundings): Finished<T> {
  const finished = finishWithin(source, options);
  const { imports } = finished;
  if (imports.length === 0) return finished;
  throw new GenerationError(
    'needs-import',
    `This code imports ${describe(imports[0].name)} from ${describe(imports[0].from)}, but has no place for an import. Put it in a Writer, or use dumpModule().`,
  );
}

/** Finishes a whole program, with its imports. */
export function finishProgram(
  source: t.Program,
  options: Options,
): { program: t.Program; syntax: Syntax; parts: t.Node[] | undefined } {
  checkChoice('format', options.format, ['esm', 'cjs']);
  const { node, imports, copier, supply } = copyAndSettle(source, options);
  const program = node as t.Program;
  let { parts } = copier;
  if (imports.length > 0) {
    // Those written by hand come first: a polyfill must run before what needs it.
    const isImport = ({ type }: t.Node): boolean => type === 'ImportDeclaration';
    const [written, rest] = [program.body.filter(isImport), program.body.filter((node) => !isImport(node))];
    program.body = written.concat(importDeclarations(imports, options.ascii), rest);
    program.sourceType = 'module';
  }
  if (options.format === 'cjs' && program.sourceType === 'module') {
    toCommonJs(program, supply, options.ascii);
    parts = undefined;
    program.sourceType = program.body.some(isModuleDeclaration) ? 'module' : 'script';
  }
  placeBanner(program, 'body', copier.banner);
  const typescript = isTypeScript(copier) || imports.some(({ type }) => type);
  return {
    program,
    parts,
    syntax: { typescript, jsx: copier.types.has('JSXElement') || copier.types.has('JSXFragment') },
  };
}
