import { append, checkText, type Code, describe, invalidArgument, projectPath, wrap } from '@jswright/core';
import type { Edit } from '@jswright/edit';
import { Writer } from '@jswright/writer';
import { badPath } from './errors.js';
import { checkFolder, type FileProblem } from './folder/check.js';
import { type Contents, textsOf } from './folder/contents.js';
import type { WriteResult } from './folder/plan.js';
import { writeFolder } from './folder/write.js';
import { formatProject, formatProjectSync, type Printed } from './format/format.js';
import { languageOf } from './languages.js';
import {
  type FileOptions,
  isOnce,
  type ProjectOptions,
  type ProjectSettings,
  settingsOf,
  type WriteOptions,
} from './options.js';
import { modulePath, normalPath, PathSet } from './paths.js';
import { outputsOf, type ProjectParts, ProjectPrinter } from './print.js';
import { PRINT } from './print-key.js';

function checkFolderName(folder: unknown): void {
  checkText('The folder', folder);
  if (folder === '') throw invalidArgument("The folder has no name. For the working folder, give '.'.");
}

/**
 * A folder of generated files. A name that one file declares may be used in any other.
 *
 * @example
 * ```js
 * import { named, stmt } from 'jswright';
 * import { Project } from 'jswright/project';
 *
 * const project = new Project({ emit: ['js'] });
 * const limit = named('limit');
 * project.file('config.ts').add(stmt.ts`const ${limit}: number = ${10};`);
 * project.file('main.ts').add(stmt`console.log(${limit});`);
 * const files = await project.render();
 * console.log(files.get('config.js').trim()); // export const limit = 10;
 * console.log(files.get('config.d.ts').trim()); // export declare const limit: number;
 * ```
 */
export class Project {
  readonly #settings: ProjectSettings;
  readonly #paths = new PathSet();
  readonly #parts: ProjectParts = { writers: new Map(), texts: new Map(), once: new Set(), edits: new Map() };

  constructor(options: ProjectOptions = {}) {
    this.#settings = settingsOf(options);
  }

  /** The Writer of the file at a relative path. Its extension decides its syntax and module format. */
  file(path: string, options: FileOptions = {}): Writer {
    path = normalPath(path);
    const once = isOnce(path, options);
    const known = this.#parts.writers.get(path);
    if (known && once !== undefined && once !== this.#parts.once.has(path))
      throw badPath(
        path,
        `was first given ${once ? 'without' : 'with'} \`once\`. Decide that in the first call of file().`,
      );
    if (known) return known;
    languageOf(path);
    if (!once || !this.#parts.edits.has(path))
      this.#paths.add(path, once ? [path] : outputsOf(path, this.#settings).map(normalPath));
    const writer = new Writer({ sourceMap: this.#settings.sourceMaps ?? false });
    this.#parts.writers.set(path, writer);
    if (once) this.#parts.once.add(path);
    return writer;
  }

  /** Adds any other file. It is written as it is: not formatted, and without the banner. */
  text(path: string, content: string): this {
    path = normalPath(path);
    checkText(`The content of ${path}`, content);
    if (!content.isWellFormed())
      throw invalidArgument(`The content of ${path} holds a lone surrogate, which UTF-8 cannot.`);
    this.#paths.add(path, [path]);
    this.#parts.texts.set(path, content);
    return this;
  }

  /** Changes a file of the user's as part of `write`. `change` may use the project's linked names. */
  edit(path: string, change: (file: Edit) => void): this {
    path = normalPath(path);
    if (typeof change !== 'function')
      throw invalidArgument(
        `edit() takes a function after the path ${describe(path)}, not ${describe(change)}.`,
      );
    const { writers, texts, once, edits } = this.#parts;
    if (texts.has(path) || (writers.has(path) && !once.has(path)))
      throw badPath(
        path,
        "names a file that the project generates, but edit() is for the user's. Write that code where the file is made.",
      );
    if (!edits.has(path) && !once.has(path)) this.#paths.add(path, [path]);
    append(edits, path, change);
    return this;
  }

  /** A module's path from the project's folder, generated or not. Each file that uses it gets the way from its own place. */
  module(path: string): Code {
    return wrap(projectPath(modulePath(path)));
  }

  /** The text of each file, by path. It writes nothing: the folder finds the formatter and its settings. */
  async render(folder = '.'): Promise<Map<string, string>> {
    return textsOf(await this.#formatted(folder));
  }

  /** As `render`, for a caller that cannot wait. A formatter must be a function that returns its text at once. */
  renderSync(folder = '.'): Map<string, string> {
    checkFolderName(folder);
    return textsOf(formatProjectSync(this[PRINT](folder), folder));
  }

  /** Brings a folder up to date. If any file cannot be generated, the folder stays as it was. */
  async write(folder: string, { force }: WriteOptions = {}): Promise<WriteResult> {
    return writeFolder(folder, await this.#formatted(folder, { withRecord: true }), { force });
  }

  /** The files in a folder that are out of date, whatever their line ends. It writes nothing. */
  async check(folder: string): Promise<FileProblem[]> {
    return checkFolder(folder, await this.#formatted(folder));
  }

  [PRINT](folder: string): Printed {
    return new ProjectPrinter(this.#parts, this.#settings, folder).print();
  }

  #formatted(folder: string, options?: { withRecord: boolean }): Promise<Contents> {
    checkFolderName(folder);
    return formatProject(this.#settings.formatter, folder, () => this[PRINT](folder), options);
  }
}
