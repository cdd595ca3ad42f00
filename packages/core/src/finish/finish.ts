// From the shared tree inside Code to a tree of the user's own: copied, repaired and named.
import type * as t from '@babel/types';
import {
  clashesWithWrapper,
  COMMONJS_NAMES,
  convertDynamicImports,
  toCommonJs,
} from '../commonjs/convert.js';
import { isModuleDeclaration, valueNames } from '../scope/modules.js';
import { checkChoice, describe, GenerationError, withinLimits } from '../text/errors.js';
import { shallowCopy } from '../tree/babel.js';
import type { Comment } from '../tree/comments.js';
import * as n from '../tree/nodes.js';
import { importInside, importsInside } from './ambient.js';
import { withAwaitOperators } from './await-operators.js';
import { separateComparisons } from './comparisons.js';
import { type CopyOptions, copyTree, type Sharing } from './copy.js';
import { exportRenamed, joinExports } from './exports.js';
import { markTypeExports } from './type-exports.js';
import type { Surroundings } from './globals.js';
import { takeHeader, withBanner } from './header.js';
import { copyHelpers, type Helper } from './helper-declarations.js';
import { checkTypeImports, type Import, type ImportStyle, withImports } from './imports.js';
import { type OrderOptions, orderStatements } from './order.js';
import { checkReach } from './reach.js';
import { type Resolved, resolveNames } from './resolve-names.js';
import { NameUsage, type Syntax } from './usage.js';

/** `'esm'` writes `import` and `export`; `'cjs'` writes `require` and `module.exports`. */
export type ModuleFormat = 'esm' | 'cjs';

export interface FinishOptions extends CopyOptions, ImportStyle, OrderOptions, Surroundings {
  format?: ModuleFormat;
  /** The code will be read as TypeScript, though it may have none of its syntax. */
  typescript?: boolean;
}

export interface Finished<T extends t.Node> {
  node: T;
  /** What the tree needs imported, and under which local names. */
  imports: Import[];
  /** The helpers that it needs declared, each after those that it uses. */
  helpers: Helper[];
  /** The spelling that each `unique`, `named` and `helper` got, by its mark. */
  names: Map<object, string>;
}

/** What a finished tree will be: a whole program, a piece on its own, or a piece of other code. */
type Destination = 'program' | 'alone' | 'within';

interface Copied extends Resolved {
  node: t.Node;
  usage: NameUsage;
  helpers: Helper[];
}

const withBody = (program: t.Program, body: t.Statement[]): t.Program =>
  Object.assign(shallowCopy(program), {
    body,
    sourceType: body.some(isModuleDeclaration) ? 'module' : 'script',
  });

/** Only a tree that is to be printed may share nodes with Code, and the conversion to CommonJS changes nodes in place. */
const sharingFor = ({ forPrinting, format }: FinishOptions): Sharing =>
  forPrinting && format !== 'cjs' ? 'data' : 'nothing';

/** A copy that turns out to share what must change is made again, with less sharing. */
function copyAndResolve(
  source: t.Node,
  options: FinishOptions,
  destination: Destination,
  sharing = sharingFor(options),
): Copied {
  const usage = new NameUsage();
  const node = copyTree(source, options, sharing, usage);
  const helpers = copyHelpers(usage, (declaration) => copyTree(declaration, options, sharing, usage));
  const root = node.type === 'Program' ? node : n.program([node as t.Statement]);
  const { body } = root;
  const program =
    helpers.length > 0
      ? { ...root, body: body.concat(helpers.flatMap(({ statements }) => statements)) }
      : root;

  let values: Set<string> | undefined;
  const resolved = resolveNames(program, usage, {
    ownsNames: sharing === 'nothing' || options.ownsNames === true,
    needsAnalysis: options.order === 'dependencies',
    around: options,
    isNested: destination === 'within',
    isTypeScript: usage.syntax.typescript || options.typescript === true,
    exportable(name) {
      if (options.format === 'cjs' && COMMONJS_NAMES.includes(name)) return false;
      values ??= valueNames(root === node ? body : [], (found) => usage.pending.has(found));
      return !values.has(name) && options.isTaken?.(name) !== true;
    },
  });
  if (!resolved) return copyAndResolve(source, { ...options, ownsNames: true }, destination, sharing);
  const isShadowed = (name: string): boolean =>
    usage.declared.has(name) || usage.enumMembers.has(name) || options.isShadowed?.(name) === true;
  if ([...usage.dataGlobals].some(isShadowed)) return copyAndResolve(source, options, destination, 'nodes');
  if (sharing === 'nothing') usage.layoutRoots.forget();
  return Object.assign(resolved, { node, usage, helpers });
}

/** The steps that need the final names. */
function complete<T extends t.Node>(source: T, copied: Copied, options: FinishOptions): T {
  const { usage, imports, renamed } = copied;
  const { operators, layoutRoots, pending, used } = usage;
  let node: t.Node =
    operators.has('<') && operators.has('>') ? separateComparisons(source, usage.syntax.typescript) : source;
  if (!options.forPrinting && used.has('await')) node = withAwaitOperators(node);
  if (node !== source) layoutRoots.forget();
  let exported = new Set<t.Node>();
  if (node.type === 'Program') {
    const joined = joinExports(
      exportRenamed(node.body, renamed),
      imports.map(({ local }) => local),
      used,
    );
    ({ exported } = joined);
    const body = markTypeExports(joined.body, copied, options.declaration === true);
    node = withBody(node, body);
  }
  checkTypeImports(pending, imports, exported);
  return node as T;
}

function finishPiece<T extends t.Node>(
  source: T,
  options: FinishOptions,
  destination: Destination,
): Finished<T> {
  return withinLimits(() => {
    const copied = copyAndResolve(source, options, destination);
    const { imports, names, usage } = copied;
    const helpers = copied.helpers.map((helper) => ({ ...helper, local: names.get(helper.mark)! }));
    let node = complete(copied.node, copied, options);
    if (node.type === 'Program') {
      const { program, header } = takeHeader(node);
      node = withBanner(program, 'body', header);
    }
    return { node: usage.layoutRoots.leaveFor(node as T), imports, helpers, names };
  });
}

/** Finishes a tree that will stand in other code. Adding its imports and helpers there is the caller's job. */
export const finishWithin = <T extends t.Node>(source: T, options: FinishOptions): Finished<T> =>
  finishPiece(source, options, 'within');

/** Finishes a tree that has no place for imports or helpers. */
export function finishAlone<T extends t.Node>(source: T, options: FinishOptions): Finished<T> {
  const finished = finishPiece(source, options, 'alone');
  const [[first], helper] = [finished.imports, finished.helpers.at(-1)];
  if (!first && !helper) return finished;
  const need = helper
    ? `uses the helper ${helper.local}, but has no place for its declaration`
    : `imports ${describe(first.name)} from ${describe(first.from)}, but has no place for an import`;
  throw new GenerationError(
    'needs-import',
    `This code ${need}. Put it in a Writer, or use dumpModule(). In a Babel plugin, place it with at(path) from jswright/babel.`,
  );
}

/** The program with its helpers and its statements in order, and the comments that stay above them all. */
function arrange(
  { node, helpers, analysis, usage }: Copied,
  options: OrderOptions,
): { program: t.Program; header: Comment[] } {
  const { program, header } = takeHeader(node as t.Program);
  if (!analysis) return { program, header };
  checkReach(analysis, usage);
  const indexes = orderStatements(analysis, usage, program.body.length, options);
  if (indexes.some((index, at) => index !== at)) usage.layoutRoots.forget();
  const statements = program.body.concat(helpers.flatMap((helper) => helper.statements));
  return { program: { ...program, body: indexes.map((index) => statements[index]) }, header };
}

/** Finishes a whole program, with its imports and helpers. `header` has the comments that were put at its top. */
export function finishProgram(
  source: t.Program,
  options: FinishOptions,
): { program: t.Program; syntax: Syntax; header: Comment[] } {
  checkChoice('format', options.format, ['esm', 'cjs']);
  checkChoice('order', options.order, ['written', 'dependencies']);
  return withinLimits(() => {
    const copied = copyAndResolve(source, options, 'program');
    const { imports, usage, generator } = copied;
    const { program: arranged, header } = arrange(copied, options);
    let program = complete(arranged, copied, options);
    if (imports.length > 0 && importsInside(program, usage.pending)) {
      program = importInside(program, imports, usage.pending, options);
      usage.layoutRoots.forget();
    } else if (imports.length > 0) {
      program = withBody(program, withImports(program.body, imports, options));
    }
    const { jsx } = usage.syntax;
    const typescript =
      usage.syntax.typescript || options.typescript === true || imports.some(({ type }) => type);
    const style = { ascii: options.ascii, typescript };
    if (options.format === 'cjs' && (program.sourceType === 'module' || clashesWithWrapper(program))) {
      toCommonJs(program, generator, { ...style, pragmas: jsx ? usage.pragmas : undefined });
      program = withBody(program, program.body);
    } else if (
      options.format === 'cjs' &&
      (usage.types.has('Import') || usage.types.has('ImportExpression'))
    ) {
      convertDynamicImports(program, generator, style);
    }
    return {
      program: usage.layoutRoots.leaveFor(withBanner(program, 'body', header)),
      syntax: { typescript, jsx },
      header,
    };
  });
}
