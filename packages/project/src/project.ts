import { join, posix } from 'node:path';
import type * as t from '@babel/types';
import {
  blankLine,
  checkChoice,
  checkText,
  describe,
  GenerationError,
  n,
  type PrintOptions,
} from '@jswright/core';
import { printProgram, sourceMapOf, statementsOf, Writer } from '@jswright/writer';
import { checkFolder, type FileProblem } from './folder/check.js';
import type { WriteResult } from './folder/plan.js';
import { writeFolder } from './folder/write.js';
import { checkFormatter, formatFiles, type Formatter, type Printed, withRecord } from './format/format.js';
import { type Extension, languageOf } from './languages.js';
import { linkFiles } from './link/link.js';
import { badPath, inFile, normalPath, PathSet } from './paths.js';

/** Options for a `Project`. Unlike elsewhere, `blankLines` is on by default. */
export interface ProjectOptions extends PrintOptions {
  /** A comment at the top of each file of code. */
  banner?: string;
  /** Formats each file of code. A name means your own installed copy, with your settings. */
  formatter?: Formatter;
  /** What relative imports end in: `'.js'` (the default), `'.ts'` or `''`. */
  extension?: Extension;
  /** Put a `.map` beside each file of code. It cannot be combined with a formatter. */
  sourceMaps?: boolean;
}

/** Options for a project's `write`. */
export interface WriteOptions {
  /** Overwrite files that the project did not write, and a record that cannot be read. */
  force?: boolean;
}

/** The key of the method that links and prints a project. It is registered, so that it holds across installed copies. */
export const PRINT: unique symbol = Symbol.for('jswright.printProject');

export const isProject = (value: unknown): value is Project =>
  Object(value) === value && PRINT in (value as object);

/** The comment that leads from a file to its source map. */
export const mapComment = (url: string): string => `//# sourceMappingURL=${url}\n`;

function checkFolderName(folder: unknown): void {
  checkText('The folder', folder);
  if (folder === '')
    throw new GenerationError(
      'invalid-argument',
      "The folder has no name. For the working folder, give '.'.",
    );
}

/** A folder of generated files. A name that one file declares may be used in any other. */
export class Project {
  readonly #options: ProjectOptions;
  readonly #paths = new PathSet();
  /** Writers and texts, by path. */
  readonly #files = new Map<string, Writer | string>();

  constructor(options: ProjectOptions = {}) {
    if (typeof options !== 'object' || options === null) {
      throw new GenerationError(
        'invalid-argument',
        `A Project takes options, not ${describe(options)}. Its folder is given to write().`,
      );
    }
    const { banner, extension, formatter, sourceMaps } = (this.#options = { ...options });
    if ('sourceMap' in options)
      throw new GenerationError(
        'invalid-argument',
        'For a Project the option is `sourceMaps`, not `sourceMap`.',
      );
    if (banner !== undefined) checkText('The option `banner`', banner);
    checkChoice('extension', extension, ['.js', '.ts', '']);
    checkFormatter(formatter);
    if (sourceMaps && formatter) {
      throw new GenerationError(
        'invalid-argument',
        'A formatter moves code, which would make the source maps wrong. Leave out `formatter` or `sourceMaps`.',
      );
    }
  }

  /** The Writer of the file at a relative path. Its extension decides its syntax and module format. */
  file(path: string): Writer {
    path = normalPath(path);
    const known = this.#files.get(path);
    if (known instanceof Writer) return known;
    languageOf(path);
    const { sourceMaps = false } = this.#options;
    const writer = new Writer({ sourceMap: sourceMaps });
    // Holds the place of the map, whose text is made with the file's.
    if (sourceMaps) this.#add(normalPath(`${path}.map`), '');
    this.#add(path, writer);
    return writer;
  }

  /** Adds any other file. It is written as it is: not formatted, and without the banner. */
  text(path: string, content: string): this {
    path = normalPath(path);
    checkText(`The content of ${path}`, content);
    if (!content.isWellFormed())
      throw new GenerationError(
        'invalid-argument',
        `The content of ${path} holds a lone surrogate, which UTF-8 cannot.`,
      );
    this.#add(path, content);
    return this;
  }

  /** The text of each file, by path. It writes nothing: the folder finds the formatter and its settings. */
  async render(folder = '.'): Promise<Map<string, string>> {
    checkFolderName(folder);
    return formatFiles(this[PRINT](folder), folder);
  }

  /** Brings a folder up to date. If any file cannot be generated, the folder stays as it was. */
  async write(folder: string, { force }: WriteOptions = {}): Promise<WriteResult> {
    checkFolderName(folder);
    const files = await this.render(folder);
    return writeFolder(folder, await withRecord(files, this.#options.formatter, folder), { force });
  }

  /** The files in a folder that are out of date, whatever their line ends. It writes nothing. */
  async check(folder: string): Promise<FileProblem[]> {
    checkFolderName(folder);
    return checkFolder(folder, await this.render(folder));
  }

  [PRINT](folder: string): Printed {
    const { banner, extension = '.js', formatter, sourceMaps, blankLines = true, ...layout } = this.#options;
    const heading: t.Program[] = banner ? [{ ...n.program([]), innerComments: [n.lineComment(banner)] }] : [];
    if (banner && blankLines) heading.push(blankLine());
    const files = new Map<string, string>();
    const programs = new Map<string, t.Program>();
    for (const [path, content] of [...this.#files].sort(([a], [b]) => (a < b ? -1 : 1))) {
      files.set(path, typeof content === 'string' ? content : '');
      if (typeof content === 'string') continue;
      programs.set(path, n.program([...heading, inFile(path, () => statementsOf(content))]));
    }
    for (const [path, { program, link }] of linkFiles(programs, extension)) {
      const options = { ...layout, blankLines, link, language: languageOf(path), mapped: sourceMaps };
      const { code, mappings } = inFile(path, () => printProgram(program, options));
      const text = code.endsWith('\n') ? code : `${code}\n`;
      files.set(path, mappings ? text + mapComment(`${encodeURIComponent(posix.basename(path))}.map`) : text);
      if (mappings)
        files.set(`${path}.map`, `${JSON.stringify(sourceMapOf(mappings, join(folder, path)))}\n`);
    }
    return { files, code: [...programs.keys()], formatter };
  }

  #add(path: string, content: Writer | string): void {
    if (this.#files.has(path))
      throw badPath(path, 'names a file that the project has already. Choose another.');
    this.#paths.add(path);
    this.#files.set(path, content);
  }
}
