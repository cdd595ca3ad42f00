// From a project's writers to the text of its files: they are linked, compiled and printed.
import { existsSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import type * as t from '@babel/types';
import { blankLine, escapeInternal, finishProgram, n } from '@jswright/core';
import { printProgram, sourceMapOf, statementsOf, Writer } from '@jswright/writer';
import { realLocation } from './disk/locations.js';
import { edited, type FileChange, nothingToEdit, textToEdit } from './edits.js';
import { type CompiledSource, compileSource, type EmittedFile, emittedPaths, filesOf } from './emit/emit.js';
import { inFile, unlinked } from './errors.js';
import type { UserFile } from './folder/contents.js';
import { Folder } from './folder/folder.js';
import type { Printed } from './format/format.js';
import { mapComment } from './format/map-comment.js';
import {
  type Extension,
  importPath,
  isCommonJs,
  isEmitSource,
  languageOf,
  type OutputKind,
  outputPath,
} from './languages.js';
import { type LinkedProgram, Linker, type LinkHooks } from './link/linker.js';
import { pathsNamedBy, retarget, specifierOf } from './link/specifiers.js';
import { sortedByKey } from './maps.js';
import type { ProjectSettings } from './options.js';

/** All that a project was given, by path. */
export interface ProjectParts {
  writers: Map<string, Writer>;
  texts: Map<string, string>;
  /** The paths of the writers whose files are written only if they are missing. */
  once: Set<string>;
  edits: Map<string, FileChange[]>;
}

/** The paths of all that is written for a generated file of code. */
export function outputsOf(path: string, settings: ProjectSettings): string[] {
  const code = isEmitSource(path) ? emittedPaths(path, settings) : [path];
  return settings.sourceMaps ? code.flatMap((each) => [each, `${each}.map`]) : code;
}

function headingOf({ banner, blankLines }: ProjectSettings): t.Program[] {
  if (!banner) return [];
  const heading =
    typeof banner === 'string'
      ? { ...n.program([]), innerComments: [n.lineComment(escapeInternal(banner))] }
      : statementsOf(new Writer().add(banner));
  return blankLines ? [heading, blankLine()] : [heading];
}

export class ProjectPrinter {
  readonly #parts: ProjectParts;
  readonly #settings: ProjectSettings;
  readonly #folder: string;
  readonly #compiled = new Map<string, CompiledSource>();
  readonly #printed: Printed & { userFiles: Map<string, UserFile> };

  constructor(parts: ProjectParts, settings: ProjectSettings, folder: string) {
    this.#parts = parts;
    this.#settings = settings;
    this.#folder = folder;
    const { formatter, sourceMaps: hasMaps = false } = settings;
    this.#printed = { files: new Map(parts.texts), code: [], formatter, hasMaps, userFiles: new Map() };
  }

  /** The text of each file, before formatting. The folder is only read. */
  print(): Printed {
    const { writers, texts, once, edits } = this.#parts;
    const { extension = '.js', emit } = this.#settings;
    const heading = headingOf(this.#settings);
    const programs = new Map<string, t.Program>();
    for (const [path, writer] of sortedByKey(writers)) {
      const statements = inFile(path, () => statementsOf(writer));
      programs.set(path, n.program(once.has(path) ? [statements] : [...heading, statements]));
    }
    const emitsCommonJs = (path: string): boolean => emit.includes('cjs') && this.#isCompiled(path);
    const link = (): Linker => new Linker(programs, { extension, otherPaths: texts.keys(), emitsCommonJs });
    const linker = link();
    // Edits come first, since each name that they use gains an export.
    if (edits.size > 0) this.#edit(linker, link);
    for (const [path, file] of linker.linked()) if (!edits.has(path)) this.#printSource(path, file);
    for (const [path, compiled] of this.#compiled) inFile(path, () => this.#printCompiled(path, compiled));
    if (this.#settings.order === 'dependencies') linker.checkCycles();
    return { ...this.#printed, files: sortedByKey(this.#printed.files) };
  }

  #edit(linker: Linker, link: () => Linker): void {
    const { userFiles } = this.#printed;
    const folder = new Folder(this.#folder);
    for (const [path, changes] of sortedByKey(this.#parts.edits)) {
      const before = textToEdit(folder, path);
      if (before === undefined && this.#parts.once.has(path))
        this.#printSource(path, link().linked().get(path)!);
      const text = before ?? userFiles.get(path)?.text;
      if (text === undefined) throw nothingToEdit(folder, path);
      const hooksFor = (habit?: Extension): LinkHooks =>
        linker.hooksFor(path, (target) => this.#specifierFor(path, target, habit));
      userFiles.set(path, { text: edited(text, path, changes, folder, hooksFor), before });
    }
  }

  /** How a file of the user's imports `target`, or its output if that is compiled. */
  #specifierFor(path: string, target: string, habit: Extension = '.js'): string {
    const { extension } = this.#settings;
    const kind = this.#kindFor(path);
    const specifier = specifierOf(path, target, extension ?? habit);
    const source = kind !== 'ts' && pathsNamedBy(specifier, path).find((each) => this.#isCompiled(each));
    return source
      ? specifierOf(path, outputPath(source, kind), extension === undefined ? habit : '.js')
      : specifier;
  }

  #isCompiled(path: string): boolean {
    const { writers, once } = this.#parts;
    const isGenerated = writers.has(path) && !once.has(path);
    return isGenerated && isEmitSource(path) && this.#settings.emit.some((kind) => kind !== 'ts');
  }

  /** The kind of output that a file imports, if it is not compiled itself. */
  #kindFor(path: string): OutputKind {
    const liked: OutputKind[] = isCommonJs(path) ? ['cjs', 'js'] : ['js', 'cjs'];
    if (/(?<!\.d)\.[cm]?tsx?$/.test(path)) liked.unshift('ts');
    return liked.find((kind) => this.#settings.emit.includes(kind)) ?? 'ts';
  }

  /** Prints a file, but only compiles the JavaScript and declarations of one: those depend on the other files. */
  #printSource(path: string, { program, ...hooks }: LinkedProgram): void {
    const { emit, declarations, ascii, order, style } = this.#settings;
    const finishing = { ...hooks, ascii, order, sortImports: style !== undefined };
    const kind = this.#kindFor(path);
    inFile(path, () => {
      if (kind === 'ts') this.#printOutput(path, program, finishing);
      if (this.#isCompiled(path)) {
        try {
          this.#compiled.set(path, compileSource(path, program, { ...finishing, emit, declarations }));
        } catch (error) {
          // A fault in the source itself is best told by our own check.
          if (kind !== 'ts') this.#printOutput(path, program, finishing);
          throw error;
        }
      } else if (kind !== 'ts') {
        const { typescript } = languageOf(path);
        const finished = finishProgram(program, { ...finishing, typescript, forPrinting: true });
        this.#printEmitted(path, { path, kind, program: finished.program });
      }
    });
  }

  #printCompiled(path: string, compiled: CompiledSource): void {
    const find = (specifier: string): CompiledSource | undefined =>
      pathsNamedBy(specifier, path)
        .map((each) => this.#compiled.get(each))
        .find(Boolean);
    for (const file of filesOf(path, compiled, this.#settings.emit, find)) this.#printEmitted(path, file);
  }

  #printEmitted(from: string, { path, kind, program }: EmittedFile): void {
    const isRun = path !== from && !languageOf(path).declaration;
    const outputOf = (source: string): string | undefined => {
      if (this.#isCompiled(source)) return outputPath(source, kind);
      if (isRun) this.#checkHasJavaScript(source);
      return undefined;
    };
    this.#printOutput(path, retarget(program, from, outputOf, this.#settings.ascii), {});
  }

  /** Refuses an import of TypeScript that is written as it is, unless its JavaScript comes from elsewhere. */
  #checkHasJavaScript(source: string): void {
    const { writers, texts } = this.#parts;
    const has = (path: string): boolean => writers.has(path) || texts.has(path);
    if ((this.#settings.extension ?? '.js') !== '.js' || !has(source) || !/\.[cm]?tsx?$/.test(source)) return;
    const wanted = importPath(source, '.js');
    const isGenerated = has(wanted) || this.#isCompiled(wanted.replace(/js$/, 'ts'));
    if (isGenerated || existsSync(resolve(this.#folder, wanted))) return;
    const remedy = languageOf(source).declaration
      ? 'Write `import type` or `export type`, or make it a .ts file'
      : 'Make it a JavaScript file, or a generated .ts file';
    throw unlinked(
      `Its JavaScript would import ${wanted}, which does not exist: \`emit\` writes ${source} as it is. ${remedy}.`,
    );
  }

  #printOutput(path: string, program: t.Program, finishing: object): void {
    const { files, code: paths, userFiles } = this.#printed;
    const isOnce = this.#parts.once.has(path);
    const { sourceMaps, order: _order, ...layout } = this.#settings;
    const options = { ...layout, ...finishing, language: languageOf(path), mapped: sourceMaps && !isOnce };
    const { code, mappings } = printProgram(program, options);
    const text = code.endsWith('\n') ? code : `${code}\n`;
    paths.push(path);
    if (isOnce) return void userFiles.set(path, { text });
    if (!mappings) return void files.set(path, text);
    // Node and browsers resolve `sources` from where a file really is.
    const map = sourceMapOf(mappings, realLocation(resolve(this.#folder, path)));
    files.set(path, text + mapComment(`${encodeURIComponent(posix.basename(path))}.map`));
    files.set(`${path}.map`, `${JSON.stringify(map)}\n`);
  }
}
