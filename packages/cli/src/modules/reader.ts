// Runs in the generator's thread, where its values live, and turns them into text.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { isCode } from '@jswright/core';
import { dumpModule } from '@jswright/dumper';
import { type Exports, programOf } from '@jswright/macros';
import type { Project } from '@jswright/project';
import { PRINT } from '@jswright/project/file';
import {
  isWriter,
  js,
  type Js,
  type FileLanguage,
  printProgram,
  type Source,
  sourceMapOf,
  type Writer,
  type WriterOptions,
} from '@jswright/writer';
import { type DumpForm, render } from '../forms.js';
import type { ProjectOutput } from '../output/folder.js';

export interface ProgramFlags extends WriterOptions {
  sourceMap?: boolean;
  language?: FileLanguage;
  /** The file or folder that the output is for. */
  file?: string;
}

/** What `run` gets. */
export type RunOutput = Source | ProjectOutput;

/** `dump` wants the default export in some form; `run` wants a program or a project. */
export type Wanted = { form: DumpForm } | { program: ProgramFlags };

// Standard output is for the generated code alone, so what a generator logs goes to standard error.
process.stdout.write = process.stderr.write.bind(process.stderr);
// An error is reported at the generator's own frame, which may lie below many of ours.
Error.stackTraceLimit = 100;

/** A command that is installed globally has another `js` than the project that it runs in. */
async function ambientWriterOf(path: string): Promise<Js> {
  try {
    return (await import(pathToFileURL(createRequire(path).resolve('jswright')).href)).js;
  } catch {
    return js;
  }
}

/** A CommonJS module that exports nothing still has an empty object. */
function hasDefault(exports: Exports, path: string): boolean {
  const value = exports.default;
  const isPlain = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
  const isUntouched =
    isPlain && value === createRequire(path).cache[path]?.exports && Reflect.ownKeys(value).length === 0;
  return 'default' in exports && !isUntouched;
}

/** How long a timer or connection that a generator has left open may hold up its result. */
const GRACE_MS = 1000;

/**
 * Lets work that the generator has not awaited end, or fail, as it would under `node`. A generator
 * that only writes to `js` is not done until that work is, so then only timers are given up on.
 */
async function letFinish(isScript: boolean): Promise<void> {
  const drained = once(process, 'beforeExit').then(() => true);
  const isWorking = (): boolean =>
    isScript && process.getActiveResourcesInfo().some((kind) => kind !== 'Timeout');
  while (!(await Promise.race([drained, sleep(GRACE_MS, false, { ref: false })])) && isWorking());
  if (Number(process.exitCode ?? 0) !== 0)
    throw new Error(`The generator set process.exitCode to ${process.exitCode}.`);
}

/** The program for data, Code, or a Writer of any installed copy. */
function sourceOf(value: unknown, { sourceMap, file, ...options }: ProgramFlags): Source {
  const program = programOf(value);
  if (!program) return { code: dumpModule(value, options), map: sourceMap ? sourceMapOf([], file) : null };
  if (isWriter(value) && !sourceMap) return { code: (value as Writer).toString(options), map: null };
  const { code, mappings } = printProgram(program, { ...options, mapped: sourceMap });
  return { code, map: mappings ? sourceMapOf(mappings, file) : null };
}

/** A formatter that is a function cannot leave this thread. Any other runs outside the generator's time limit. */
async function projectOutput(project: Project, folder = '.'): Promise<ProjectOutput> {
  const printed = project[PRINT](folder);
  const { formatter } = printed;
  if (typeof formatter !== 'function') return printed;
  const { formatProject } = await import('@jswright/project');
  return formatProject(formatter, folder, () => printed, { withRecord: true });
}

const isProject = (value: unknown): value is Project => PRINT in Object(value);

async function outputOf(exports: Exports, path: string, options: ProgramFlags): Promise<RunOutput> {
  let value = hasDefault(exports, path) ? exports.default : undefined;
  // `js` and its chains are functions too.
  if (typeof value === 'function' && !isWriter(value) && !isCode(value)) value = value();
  value = await value;
  await letFinish(value === undefined);
  const written = isWriter(value) ? undefined : sourceOf(await ambientWriterOf(path), options);
  // In `() => js.start()`, the chain is only the last thing written.
  const isChain = typeof value === 'function' && isCode(value);
  if (written?.code && (value === undefined || isChain)) return written;
  if (written?.code) {
    throw new Error(
      'The generator wrote to js, and also has a default export, so one would be lost. Use js.export().',
    );
  }
  if (value === undefined)
    throw new Error(
      'The generator gave nothing. Export a Writer, a Project, Code or data by default, or write to js.',
    );
  return isProject(value) ? projectOutput(value, options.file) : sourceOf(value, options);
}

export default async function read(
  exports: Exports,
  { path, wanted }: { path: string; wanted: Wanted },
): Promise<RunOutput | string[]> {
  if ('program' in wanted) return outputOf(exports, path, wanted.program);
  await letFinish(false);
  if (hasDefault(exports, path)) return render(exports.default, wanted.form);
  throw new Error('The module has no default export to dump.');
}
