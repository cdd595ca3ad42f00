// Expands a file's text for a bundler or for Node. Only the ranges that change are written again.
import { createRequire } from 'node:module';
import type * as Babel from '@babel/core';
import { GenerationError } from '@jswright/core';
import { editorAt, Reprinter, SourceText } from '@jswright/edit';
import type { ScriptLanguage } from '@jswright/edit/parse';
import { type BuildInput, hasChanged } from '../../worker/dependencies.js';
import { mayHoldMacros } from '../detect.js';
import { expandBabelFile } from '../expansion.js';
import type { Settings } from '../options.js';
import { componentOf, OUTLINERS } from './components/component.js';
import type { Outline } from './components/outline.js';
import { parserFor } from './parse.js';

export interface SourceFile {
  text: string;
  filename: string;
  language: ScriptLanguage | keyof typeof OUTLINERS;
  /** Tells apart the parts of one file. */
  id?: string;
}

export interface ModuleText {
  code: string;
  /** A source map, as JSON. Data has none. */
  map?: string;
}

/** It gives a tree its paths and scopes, outside any transform. */
type FileClass = new (options: object, input: { code: string; ast: Babel.types.File }) => Babel.BabelFile;

/** esbuild and Vite's watch mode ask for every file again, whichever one has changed, and tsx may read one twice. */
const earlier = new WeakMap<
  Settings,
  Map<string, { text: string; inputs: BuildInput[]; output: ModuleText }>
>();

function naming(filename: string, error: Error): never {
  if (!error.message.startsWith(filename)) error.message = `${filename}: ${error.message}`;
  if (error instanceof GenerationError) error.stack = `${error.name}: ${error.message}`;
  throw error;
}

function expand(
  { text, filename, language }: SourceFile,
  settings: Settings,
  inputs: BuildInput[],
  outline?: Outline,
): ModuleText | undefined {
  // Most files have no macros, so Babel is loaded only now.
  const babel: typeof Babel & { File: FileClass } = createRequire(import.meta.url)('@babel/core');
  const comments: Babel.types.Comment[] = [];
  const parse = parserFor(babel, comments);
  const component = outline && componentOf(text, outline, parse);
  const program = component?.program ?? parse(text, language as ScriptLanguage);
  // Its errors are plain text, for any host to show.
  const file = new babel.File(
    { filename, highlightCode: false },
    { code: text, ast: { type: 'File', program } },
  );
  const reprinter = new Reprinter(editorAt(file.path).tree, new SourceText(text, comments, program), true);
  if (!expandBabelFile(file, settings, inputs, component?.checkUse)) return undefined;
  component?.adapt(file.path);
  const output = reprinter.print(component?.escape);
  const code = output.toString();
  return code === text ? undefined : { code, map: JSON.stringify(output.toMap(filename)) };
}

/** Gives nothing for a file without macros. Adds what the file depends on to `inputs`, also if it fails. */
export function expandScript(
  source: SourceFile,
  settings: Settings,
  inputs: BuildInput[],
  outline?: Outline,
): ModuleText | undefined {
  const { text, filename, id = filename } = source;
  if (!mayHoldMacros(text, settings.attribute)) return undefined;
  if (!earlier.has(settings)) earlier.set(settings, new Map());
  const last = earlier.get(settings)!.get(id);
  if (last?.text === text && !hasChanged(last.inputs)) {
    for (const input of last.inputs) inputs.push(input);
    return last.output;
  }
  try {
    const output = expand(source, settings, inputs, outline);
    if (output) earlier.get(settings)!.set(id, { text, inputs, output });
    return output;
  } catch (error) {
    return naming(filename, error as Error);
  }
}

/** The same for a component too, whose framework's compiler must be loaded first. */
export async function expandText(
  source: SourceFile,
  settings: Settings,
  inputs: BuildInput[],
): Promise<ModuleText | undefined> {
  const { text, filename, language } = source;
  const outliner = OUTLINERS[language as keyof typeof OUTLINERS];
  const isNeeded = language in OUTLINERS && mayHoldMacros(text, settings.attribute);
  const outline = isNeeded
    ? await outliner(text, filename).catch((error) => naming(filename, error))
    : undefined;
  return expandScript(source, settings, inputs, outline);
}
