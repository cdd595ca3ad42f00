// The hooks for `registerHooks` and, in a thread of their own, `register`. An expansion is handed to whatever
// would have read the file, so that tsx or Node's own type stripping compiles it, whichever was registered first.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { ModuleHooks } from '@jswright/macros';
import { expandScript, intercept, isOwnFile, mayHoldMacros, settingsOf } from '@jswright/macros';
import { textOf, unexpanded } from '../shared/guard.js';
import { languageOfFile, SCRIPT } from '../shared/languages.js';
import { withInlineMap } from '../shared/virtual.js';

const settings = settingsOf({});

/** The text of a file that may hold macros. */
export function textWithMacros(filename: string): string | undefined {
  const text = SCRIPT.test(filename) && !isOwnFile(filename) ? textOf(filename) : '';
  return mayHoldMacros(text, settings.attribute) ? text : undefined;
}

function expand(filename: string, text: string): string {
  const result = expandScript({ text, filename, language: languageOfFile(filename)! }, settings, []);
  if (!result) return text;
  // Node takes a map's sources for URLs.
  const map = { ...JSON.parse(result.map!), sources: [pathToFileURL(filename).href] };
  // Without its macro import, Node might no longer take the file for an ES module.
  const code = /\bexports?\b/.test(result.code) ? result.code : `${result.code}\nexport {};`;
  return withInlineMap({ code, map: JSON.stringify(map) });
}

/** The files that are about to be read for compiling, with their text. */
const awaited = new Map<string, string>();
let isIntercepting = false;

function take(file: unknown): string | undefined {
  const filename = file instanceof URL && file.protocol === 'file:' ? fileURLToPath(file) : (file as string);
  const text = awaited.get(filename);
  awaited.delete(filename);
  return text === undefined ? undefined : expand(filename, text);
}

/**
 * No hook can hand a text to those that compile CommonJS: Node's `require`, tsx and the like each read the
 * file by themselves. So the next reading of it gets the expansion. Returns the way to call that off.
 */
export function expandNextReading(filename: string, text: string | undefined): () => void {
  awaited.delete(filename);
  if (text === undefined) return () => {};
  awaited.set(filename, text);
  if (!isIntercepting) {
    isIntercepting = true;
    intercept(fs, 'readFileSync', (read, self, args) => take(args[0]) ?? read.apply(self, args));
    intercept(fs.promises, 'readFile', async (read, self, args) => take(args[0]) ?? read.apply(self, args));
    syncBuiltinESMExports();
  }
  return () => void awaited.delete(filename);
}

/** For TypeScript, Node ignores the attribute, and so would call a macro that we never saw. */
export const resolve: ModuleHooks['resolve'] = (specifier, context, next) => {
  if (context.importAttributes?.type !== settings.attribute) return next(specifier, context);
  throw unexpanded(context.parentURL ?? 'A module', specifier);
};

type LoadArguments = Parameters<ModuleHooks['load']>;

/** A file that is being loaded, with its text if that may hold macros. */
interface LoadedFile {
  filename: string;
  text: string | undefined;
}

/** Gives nothing for what `require` loads, which is served where it begins. */
export function fileToLoad(url: string, { conditions }: LoadArguments[1]): LoadedFile | undefined {
  if (!url.startsWith('file:') || [...(conditions ?? [])].includes('require')) return undefined;
  const filename = fileURLToPath(url);
  return { filename, text: textWithMacros(filename) };
}

export function loadFile(
  file: LoadedFile | undefined,
  ...[url, context, next]: LoadArguments
): ReturnType<ModuleHooks['load']> {
  if (!file) return next(url, context);
  const { filename, text } = file;
  if (context.format?.startsWith('commonjs')) {
    expandNextReading(filename, text);
    return next(url, context);
  }
  // At the end of the chain, Node takes this in place of the file.
  return next(url, text === undefined ? context : { ...context, source: expand(filename, text) });
}

export const load: ModuleHooks['load'] = (url, context, next) =>
  loadFile(fileToLoad(url, context), url, context, next);
