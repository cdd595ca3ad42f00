// The options of a project, and the checks on them.
import {
  checkChoice,
  checkStyle,
  type Code,
  describe,
  invalidArgument,
  isCode,
  type PrintOptions,
  refuseOption,
  type StatementOrder,
} from '@jswright/core';
import type { Formatter } from './format/format.js';
import { TOOLS } from './format/tools.js';
import type { Extension, OutputKind } from './languages.js';

/** Options for a `Project`. Unlike elsewhere, `blankLines` is on by default. */
export interface ProjectOptions extends PrintOptions {
  /** What each `.ts` or `.tsx` file becomes: itself, an ES module, CommonJS. Default: `['ts']`. */
  emit?: readonly ('ts' | 'js' | 'cjs')[];
  /** `false` leaves out the `.d.ts` and `.d.cts` files that `emit` puts beside JavaScript. */
  declarations?: boolean;
  /** The top of each generated file of code: text for a comment, or Code for a pragma that tools obey. */
  banner?: string | Code;
  /** Formats each file of code. A name means your own installed copy, with your settings. */
  formatter?: Formatter;
  /** What relative imports end in: `'.js'`, `'.ts'` or `''`. Default: `'.js'`, and in an edited file as its own do. */
  extension?: Extension;
  /** `'dependencies'` moves a declaration above the first statement that needs it. Default: `'written'`. */
  order?: StatementOrder;
  /** Put a `.map` beside each generated file of code. */
  sourceMaps?: boolean;
}

/** Options for a project's `file`. */
export interface FileOptions {
  /** Write the file only if it is missing. From then on it is the user's. */
  once?: boolean;
}

/** Options for a project's `write`. */
export interface WriteOptions {
  /** Overwrite files that the project did not write, and a record that cannot be read. */
  force?: boolean;
}

/** Options that have passed their checks, with their defaults. */
export type ProjectSettings = ProjectOptions &
  Required<Pick<ProjectOptions, 'emit' | 'declarations' | 'blankLines'>>;

const KINDS: OutputKind[] = ['ts', 'js', 'cjs'];
const FORMATTERS = [...Object.keys(TOOLS), 'auto'];

function kindsIn(emit: unknown): OutputKind[] {
  const strays = Array.isArray(emit) ? [...emit].filter((kind) => !KINDS.includes(kind)) : [emit];
  if (strays.length === 0 && (emit as []).length > 0)
    return KINDS.filter((kind) => (emit as OutputKind[]).includes(kind));
  throw invalidArgument(
    `The option \`emit\` must list one or more of "ts", "js" and "cjs", as in ["js", "cjs"], not ${strays.length > 0 ? describe(strays[0]) : 'none'}.`,
  );
}

const NEWER = ['emit', 'declarations', 'style', 'order'];
const OLDER = ['banner', 'formatter', 'extension', 'sourceMaps', 'blankLines', 'compact', 'ascii'];

/** A subclass may have options of its own, and programs without the newer options may have stray ones. */
function refuseMisspelt(options: object): void {
  const stem = (name: string): string => name.toLowerCase().replace(/s$/, '');
  const keys = Object.keys(options);
  const known = keys.some((key) => NEWER.includes(key)) ? [...NEWER, ...OLDER] : ['emit'];
  for (const key of keys) {
    const meant = known.find((name) => name !== key && stem(name) === stem(key));
    if (meant) throw invalidArgument(`For a Project the option is \`${meant}\`, not \`${key}\`.`);
  }
}

export function settingsOf(options: ProjectOptions): ProjectSettings {
  if (typeof options !== 'object' || options === null)
    throw invalidArgument(
      `A Project takes options, not ${describe(options)}. Its folder is given to write().`,
    );
  if ('sourceMap' in options)
    throw invalidArgument('For a Project the option is `sourceMaps`, not `sourceMap`.');
  refuseMisspelt(options);
  const { banner, blankLines = true, declarations = true, emit = ['ts'], formatter } = options;
  if (banner !== undefined && typeof banner !== 'string' && !isCode(banner))
    refuseOption('banner', 'a string or Code', banner);
  checkChoice('extension', options.extension, ['.js', '.ts', '']);
  checkChoice('declarations', declarations, [true, false]);
  checkChoice('order', options.order, ['written', 'dependencies']);
  checkStyle(options.style);
  if (formatter !== undefined && typeof formatter !== 'function' && !FORMATTERS.includes(formatter))
    refuseOption('formatter', `${FORMATTERS.map(describe).join(', ')} or a function`, formatter);
  return { ...options, blankLines, declarations, emit: kindsIn(emit) };
}

export function isOnce(path: string, options: FileOptions): boolean | undefined {
  if (typeof options !== 'object' || options === null || isCode(options))
    throw invalidArgument(
      `file() takes options after the path ${describe(path)}, not ${isCode(options) ? 'Code' : describe(options)}. Give its code to add().`,
    );
  checkChoice('once', options.once, [true, false]);
  return options.once;
}
