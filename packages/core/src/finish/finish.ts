// From the shared tree inside Code to a tree of the user's own: copied, repaired and named.
import type * as t from '@babel/types';
import { checkChoice, describe, GenerationError, withinLimits } from '../text/errors.js';
import { importInside, importsInside } from './ambient.js';
import {
  clashesWithWrapper,
  COMMONJS_NAMES,
  convertDynamicImports,
  toCommonJs,
} from '../commonjs/convert.js';
import { separateComparisons } from './comparisons.js';
import { type CopyOptions, copyTree, type Sharing } from './copy.js';
import { joinExports } from './exports.js';
import { takeHeader, withBanner } from './header.js';
import { checkTypeImports, type Import, withImports } from './imports.js';
import { isModuleDeclaration, valueNames } from '../scope/modules.js';
import { settle, type Surroundings } from './resolve-names.js';
import type { NameGenerator } from '../scope/name-generator.js';
import { Survey, type Syntax } from './survey.js';

/** `'esm'` writes `import` and `export`; `'cjs'` writes `require` and `module.exports`. */
export type ModuleFormat = 'esm' | 'cjs';

/** Whether top-level statements stay as they were written, or declarations move above what needs them. */
export type StatementOrder = 'written' | 'dependencies';

export interface FinishOptions extends CopyOptions, Surroundings {
  format?: ModuleFormat;
  /** The code will be read as TypeScript, though it may have none of its syntax. */
  typescript?: boolean;
  /** `'dependencies'` moves top-level declarations above what needs them on loading. */
  order?: StatementOrder;
  /** Sort the names inside each import that is added. */
  sortImports?: boolean;
}

export interface Finished<T extends t.Node> {
  node: T;
  /** What the tree needs imported, and under which local names. */
  imports: Import[];
}

/** In a type's place these are not names. */
const TYPE_KEYWORDS = 'any bigint boolean never number object string symbol unknown'.split(' ');

const withSourceType = (program: t.Program): t.Program => ({
  ...program,
  sourceType: program.body.some(isModuleDeclaration) ? 'module' : 'script',
});

/** Only a tree that is to be printed may share nodes with Code, and the conversion to CommonJS changes nodes in place. */
const sharingFor = ({ forPrinting, format }: FinishOptions): Sharing =>
  forPrinting && format !== 'cjs' ? 'data' : 'nothing';

function copyAndSettle(
  source: t.Node,
  options: FinishOptions,
  sharing = sharingFor(options),
): Finished<t.Node> & { survey: Survey; supply: NameGenerator } {
  const survey = new Survey();
  let node = copyTree(source, options, sharing, survey);
  const { typescript } = survey.syntax;
  if (typescript || options.typescript) for (const keyword of TYPE_KEYWORDS) survey.used.add(keyword);

  let values: Set<string> | undefined;
  const { imports, supply } = settle(survey, options, (name) => {
    if (options.format === 'cjs' && COMMONJS_NAMES.includes(name)) return false;
    values ??= valueNames(node.type === 'Program' ? node.body : [], (found) => survey.pending.has(found));
    return !values.has(name) && options.isTaken?.(name) !== true;
  });
  const isShadowed = (name: string): boolean =>
    survey.declared.has(name) || survey.enumMembers.has(name) || options.isShadowed?.(name) === true;
  if ([...survey.dataGlobals].some(isShadowed)) return copyAndSettle(source, options, 'nodes');
  const separated =
    survey.operators.has('<') && survey.operators.has('>') ? separateComparisons(node, typescript) : node;
  if (separated !== node || sharing === 'nothing') survey.spots.forget();
  node = separated;

  let exported = new Set<t.Node>();
  if (node.type === 'Program') {
    const joined = joinExports(
      node.body,
      imports.map(({ local }) => local),
      survey.used,
    );
    ({ exported } = joined);
    node = withSourceType({ ...node, body: joined.body });
  }
  checkTypeImports(survey.pending, imports, exported);
  return { node, imports, survey, supply };
}

/** Finishes a tree that will stand in other code. Adding its imports there is the caller's job. */
export function finishWithin<T extends t.Node>(source: T, options: FinishOptions): Finished<T> {
  const { node, imports, survey } = withinLimits(() => copyAndSettle(source, options));
  if (node.type !== 'Program') return { node: survey.spots.leaveFor(node as T), imports };
  const { program, header } = takeHeader(node);
  return { node: survey.spots.leaveFor(withBanner(program, 'body', header) as T), imports };
}

/** Finishes a tree that has no place for imports. */
export function finishAlone<T extends t.Node>(source: T, options: FinishOptions): Finished<T> {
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
  options: FinishOptions,
): { program: t.Program; syntax: Syntax } {
  checkChoice('format', options.format, ['esm', 'cjs']);
  return withinLimits(() => {
    const { node, imports, survey, supply } = copyAndSettle(source, options);
    const { program: headless, header } = takeHeader(node as t.Program);
    let program = headless;
    if (imports.length > 0 && importsInside(program, survey.pending)) {
      program = importInside(program, imports, survey.pending, options.ascii);
      survey.spots.forget();
    } else if (imports.length > 0) {
      program = withSourceType({ ...program, body: withImports(program.body, imports, options.ascii) });
    }
    const { jsx } = survey.syntax;
    const typescript =
      survey.syntax.typescript || options.typescript === true || imports.some(({ type }) => type);
    const style = { ascii: options.ascii, typescript };
    if (options.format === 'cjs' && (program.sourceType === 'module' || clashesWithWrapper(program))) {
      toCommonJs(program, supply, style, header);
      program = withSourceType(program);
    } else if (
      options.format === 'cjs' &&
      (survey.types.has('Import') || survey.types.has('ImportExpression'))
    ) {
      convertDynamicImports(program, supply, style);
    }
    return {
      program: survey.spots.leaveFor(withBanner(program, 'body', header)),
      syntax: { typescript, jsx },
    };
  });
}
