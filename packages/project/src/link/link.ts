// Linking: a name that one file declares and another uses gets an export there, and an import here.
// Exported names are chosen first, for all files, so that files may import each other in a circle.
import type * as t from '@babel/types';
import {
  checkSize,
  describe,
  exportName,
  exportOf,
  flatten,
  GenerationError,
  marked,
  markOf,
  n,
  NameGenerator,
  withinLimits,
} from '@jswright/core';
import { type Extension, importPath, languageOf, specifierFor } from '../languages.js';
import { badPath, inFile } from '../paths.js';
import { type Declared, identityOf, type Name, type Survey, surveyOf, type Use } from './survey.js';

/** A file that is ready to be finished. */
export interface Linked {
  program: t.Program;
  /** What stands for a name in this file, if not the name itself. */
  link(name: Name): t.Identifier | undefined;
}

const unlinked = (message: string): GenerationError => new GenerationError('unlinked-name', message);

const isExported = ({ type }: t.Statement): boolean => type === 'ExportNamedDeclaration';

class File {
  readonly survey: Survey;
  /** The names of this file that others use. */
  readonly needed = new Set<object>();
  /** The name under which each of those is exported. */
  readonly exports = new Map<object, string>();
  /** What stands for each name that is imported, or whose export fixes it. */
  readonly replacements = new Map<object, t.Identifier>();
  readonly #flat: ReturnType<typeof flatten>;
  readonly #prefixed = new Set<t.Statement>();
  readonly #lists: t.ExportNamedDeclaration[] = [];

  constructor(
    readonly path: string,
    program: t.Program,
  ) {
    checkSize(program);
    this.#flat = flatten([program], [], true);
    this.survey = surveyOf(this.#flat.statements);
  }

  addExports(): void {
    const { declared, listed, spelled } = this.survey;
    const supply = new NameGenerator((name) => spelled.has(name) || listed.has(name));
    const hasStar = this.#flat.statements.some(({ type }) => type === 'ExportAllDeclaration');
    const inLists = new Map([...listed].map(([name, identity]) => [identity, name]));
    for (const [identity, declaration] of declared) {
      // An export that nothing imports is named here too, so that no name depends on what others import.
      const isPublic = declaration.statements.some(isExported);
      if (!isPublic && inLists.has(identity)) this.exports.set(identity, inLists.get(identity)!);
      else if (isPublic || this.needed.has(identity)) {
        const local = markOf(declaration.name)
          ? this.#settle(identity, declaration.name.name, supply)
          : declaration.name.name;
        // A file's own exports hide those of an `export *`, whose names are not known here.
        const isTaken = !isPublic && (hasStar || listed.has(local));
        const name = isTaken ? supply.take(hasStar ? `${local}$private` : local) : local;
        this.exports.set(identity, name);
        if (this.needed.has(identity)) this.#export(declaration, local, name);
      }
    }
  }

  toLinked(): Linked {
    const { banner, directives, interpreter, statements } = this.#flat;
    const body = statements.map((node) =>
      this.#prefixed.has(node) ? exportOf(node as t.Declaration) : this.#withKinds(node),
    );
    const inner = { ...n.program([...body, ...this.#lists], directives), innerComments: banner };
    return {
      program: { ...n.program([inner]), interpreter },
      link: (name) => this.replacements.get(identityOf(name)!),
    };
  }

  /** Under `verbatimModuleSyntax`, an export list must say which of its names were imported as types. */
  #withKinds(statement: t.Statement): t.Statement {
    if (statement.type !== 'ExportNamedDeclaration' || statement.exportKind === 'type') return statement;
    const specifiers = statement.specifiers.map((specifier) => {
      const local =
        specifier.type === 'ExportSpecifier' && this.replacements.get(identityOf(specifier.local as Name)!);
      const mark = local ? markOf(local) : undefined;
      return mark?.kind === 'import' && mark.type ? { ...specifier, exportKind: 'type' as const } : specifier;
    });
    return { ...statement, specifiers };
  }

  #settle(identity: object, hint: string, supply: NameGenerator): string {
    // In JSX, a name that starts in lower case is an HTML tag.
    const base = this.survey.tags.has(identity)
      ? hint.replace(/^[a-z]/, (first) => first.toUpperCase())
      : hint;
    const local = supply.take(base);
    this.replacements.set(identity, n.identifier(local));
    return local;
  }

  #export({ statements, isValue }: Declared, local: string, name: string): void {
    // A `var` may be declared many times, but exported only once.
    const vars = statements.filter(
      (node) => ((node as t.ExportNamedDeclaration).declaration ?? node).type === 'VariableDeclaration',
    );
    const repeats = new Set(vars.some(isExported) ? vars : vars.slice(1));
    const missing = statements.filter((node) => !isExported(node) && !repeats.has(node));
    if (local === name && missing.every((statement) => this.survey.exportable.has(statement))) {
      for (const statement of missing) this.#prefixed.add(statement);
    } else {
      this.#lists.push({
        type: 'ExportNamedDeclaration',
        exportKind: isValue ? 'value' : 'type',
        specifiers: [{ type: 'ExportSpecifier', local: n.identifier(local), exported: exportName(name) }],
      });
    }
  }
}

/** The files that declare each name at their top. */
function ownersIn(files: File[]): Map<object, File[]> {
  const owners = new Map<object, File[]>();
  for (const file of files) {
    for (const [identity, { name }] of file.survey.declared) {
      if (!owners.get(identity)?.push(file)) owners.set(identity, [file]);
      // One Writer may be added to many files, so its Variables are ambiguous only to a further file.
      else if (markOf(name)) throw declaredTwice(name, owners.get(identity)!);
    }
  }
  return owners;
}

const declaredTwice = ({ name }: Name, [first, second]: File[]): GenerationError =>
  unlinked(
    `The name ${name} is declared at the top of both ${first.path} and ${second.path}. Declare it once, and it will be imported, or make a new name for each file.`,
  );

/** Refuses a use that no import can serve. */
function checkUse(file: File, owner: File, { name, isValue }: Declared, uses: Set<Use>): void {
  if (uses.has('assignment')) {
    throw unlinked(
      `${file.path} assigns to ${name.name}, which ${owner.path} declares, but an import cannot be assigned. Declare a function in ${owner.path} that does it.`,
    );
  }
  if (uses.has('value') && !isValue)
    throw unlinked(
      `${file.path} uses ${name.name} as a value, but ${owner.path} declares only a type of that name.`,
    );
}

/** Returns a check that an import of a file would reach that file, and no other. */
function importChecker(files: File[], extension: Extension): (target: string, specifier: string) => void {
  const byImport = new Map<string, string[]>();
  // A declaration file shares its import with the code that it describes.
  for (const { path } of files.filter(({ path }) => !languageOf(path).declaration)) {
    const key = importPath(path, extension);
    if (!byImport.get(key)?.push(path)) byImport.set(key, [path]);
  }
  return (target, specifier) => {
    if (/[#%]/.test(specifier))
      throw badPath(
        target,
        'cannot be imported, since Node reads # and % as parts of a URL, and TypeScript does not. Rename it.',
      );
    const [first, second] = byImport.get(importPath(target, extension)) ?? [];
    if (second)
      throw badPath(
        first,
        `and ${describe(second)} would both be imported as ${describe(specifier)}. Rename one of them.`,
      );
  };
}

/** Links the unfinished programs of a project, by path. */
export function linkFiles(programs: Map<string, t.Program>, extension: Extension): Map<string, Linked> {
  const files = Array.from(programs, ([path, program]) =>
    inFile(path, () => withinLimits(() => new File(path, program))),
  );
  const owners = ownersIn(files);
  const imports: [File, File, object, Set<Use>][] = [];
  for (const file of files) {
    for (const [identity, { name, uses }] of file.survey.wanted) {
      const [owner, ...others] = owners.get(identity) ?? [];
      if (!owner) {
        throw unlinked(
          `${file.path} uses the name ${name.name}, but no declaration of it reaches there. Declare it at the top of one file of the project.`,
        );
      }
      if (others.length > 0) throw declaredTwice(name, [owner, ...others]);
      checkUse(file, owner, owner.survey.declared.get(identity)!, uses);
      owner.needed.add(identity);
      imports.push([file, owner, identity, uses]);
    }
  }
  for (const file of files) file.addExports();

  const checkImport = importChecker(files, extension);
  for (const [file, owner, identity, uses] of imports) {
    const { name, isValue } = owner.survey.declared.get(identity)!;
    const from = specifierFor(file.path, owner.path, extension);
    checkImport(owner.path, from);
    const type = !isValue || !(uses.has('value') || uses.has('both') || uses.has('metadata'));
    const local = (owner.replacements.get(identity) ?? name).name;
    file.replacements.set(
      identity,
      marked(local, { kind: 'import', name: owner.exports.get(identity)!, from, type, attributes: [] }),
    );
  }
  return new Map(files.map((file) => [file.path, file.toLinked()]));
}
