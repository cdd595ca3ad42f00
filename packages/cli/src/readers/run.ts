// The reader for `run`: the program or project that a generator gives.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { isCode } from '@jswright/core';
import { dumpModule } from '@jswright/dumper';
import { programOf } from '@jswright/macros/results';
import type { Exports } from '@jswright/macros/run';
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
import type { ProjectOutput } from '../output/folder.js';
import { hasDefault, letFinish, type Request } from './thread.js';

export interface ProgramFlags extends WriterOptions {
  sourceMap?: boolean;
  language?: FileLanguage;
  /** The file or folder that the output is for. */
  file?: string;
}

export type RunOutput = Source | ProjectOutput;

/** A command that is installed globally has another `js` than the project that it runs in. */
async function ambientWriterOf(path: string): Promise<Js> {
  try {
    return (await import(pathToFileURL(createRequire(path).resolve('jswright')).href)).js;
  } catch {
    return js;
  }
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

export default async function read(
  exports: Exports,
  { path, options }: Request<ProgramFlags>,
): Promise<RunOutput> {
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
