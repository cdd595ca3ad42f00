// What expanding needs to know of a component. Each framework's own parser supplies it.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import type { TextRange as Range } from '@jswright/edit';
import type { ScriptLanguage } from '@jswright/edit/parse';
import { misuse } from '../../../host.js';
import { ifReadable } from '../../../worker/dependencies.js';

export type { Range };

export interface Outline {
  /** The scripts, which share one scope. The markup sees what the first one declares. */
  scripts: (Range & { language: ScriptLanguage })[];
  /** The expressions in the markup. */
  expressions: Range[];
  /** The names that the markup uses where no other expression can stand, as in a tag or a shorthand. */
  fixed: Word[];
  /** The names that the markup declares, for any part of it. */
  locals: Word[];
  /** Writes code so that the markup reads it back. */
  escape?(code: string): string;
  /** Whether the markup cannot reach all globals by their names. */
  hidesGlobals?: boolean;
  /** Whether an empty script is ignored, and with it the language that it gives the markup. */
  dropsEmptyScripts?: boolean;
  /** Whether only exported declarations are at the top of the module. */
  hoistsExports?: boolean;
}

export interface Word {
  name: string;
  start: number;
}

const NAME = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

/** All that could be a name in a part of the text. */
export const wordsIn = (source: string, { start, end }: Range): Word[] =>
  [...source.slice(start, end).matchAll(NAME)].map((match) => ({
    name: match[0],
    start: start + match.index,
  }));

/** Blanks text out, and keeps its length and its lines. */
export const blank = (text: string): string => text.replace(/[^\r\n\u2028\u2029]/g, ' ');

export const languageNamed = (lang: unknown): ScriptLanguage =>
  lang === 'ts' || lang === 'typescript' ? 'ts' : lang === 'tsx' ? 'tsx' : 'js';

/** Finds the project's own copy of the last of these modules, each of which leads to the next. */
export const locate = (filename: string, ...specifiers: string[]): string | undefined =>
  ifReadable(() => specifiers.reduce((from, specifier) => createRequire(from).resolve(specifier), filename));

export async function loadCompiler<Compiler>(filename: string, specifier: string): Promise<Compiler> {
  const path = locate(filename, specifier);
  if (path === undefined) {
    const remedy = 'Install it, or move the macros to a module that the component imports.';
    throw misuse(`Reading this component takes ${specifier}. ${remedy}`);
  }
  const module = await import(pathToFileURL(path).href);
  return module.default ?? module;
}
