// Linking: a name that one file declares and another uses gets an export there, and an import here.
// Exported names are chosen first, for all files, so that files may import each other in a circle.
import type * as t from '@babel/types';
import {
  analyzeScopes,
  append,
  checkCycles,
  describe,
  globalName,
  identityOf,
  marked,
  markOf,
  n,
  type NameNode,
  type NodePath,
  withinLimits,
} from '@jswright/core';
import { badPath, inFile, unlinked } from '../errors.js';
import { type Extension, importPath } from '../languages.js';
import { getOrInsert } from '../maps.js';
import { checkValue, exportFor } from './exports.js';
import { LinkedFile } from './file.js';
import { declaredTwice, type Link, linkTo } from './links.js';
import { spellNamed } from './numbering.js';
import { Scripts } from './scripts.js';
import { pathsNamedBy, specifierOf } from './specifiers.js';
import { type FindFile, Stars } from './stars.js';

interface LinkerOptions {
  extension: Extension;
  /** The paths of the project's other files, such as those from `text`. */
  otherPaths: Iterable<string>;
  /** Whether a TypeScript file is also written as CommonJS. */
  emitsCommonJs(path: string): boolean;
}

/** The options with which code is finished for its file. */
export interface LinkHooks {
  /** What stands for a name there, if not the name itself. */
  link(name: NameNode, path: NodePath): t.Identifier | undefined;
  specifierFor(path: string): string;
}

export type LinkedProgram = LinkHooks & { program: t.Program };

export class Linker {
  readonly #options: LinkerOptions;
  readonly #files: Map<string, LinkedFile>;
  readonly #links: Link[];
  /** The files of code, by the path with which they are imported when extensions are left out. */
  readonly #byImport = new Map<string, string[]>();
  /** The files that declare each name at their top. Of twins that both do, only the one with the code. */
  readonly #owners = new Map<object, LinkedFile[]>();
  /** The name under which each linked name is exported. */
  readonly #exported = new Map<object, string>();
  readonly #stars: Stars;
  readonly #scripts: Scripts;

  /** Takes the unfinished programs of a project, by path. */
  constructor(programs: Map<string, t.Program>, options: LinkerOptions) {
    this.#options = options;
    const files = Array.from(programs, ([path, program]) =>
      inFile(path, () => withinLimits(() => new LinkedFile(path, program))),
    );
    this.#files = new Map(files.map((file) => [file.path, file]));
    this.#pairTwins(files);
    for (const file of files) this.#noteDeclarations(file);
    const links = (this.#links = files.flatMap((file) => this.#linksOf(file)));

    this.#stars = new Stars(files, this.#find);
    const spellings = spellNamed(files, this.#stars);
    for (const file of files) file.reserveNames(spellings);
    this.#scripts = new Scripts(files, links);
    // One link for each name. One that needs the value is the most demanding.
    const needed = new Map<object, Link>();
    for (const link of links) if (!needed.get(link.identity)?.isValue) needed.set(link.identity, link);
    const modules = files.filter((file) => !this.#scripts.globals.has(file));
    for (const file of modules) file.spellNames((identity) => needed.has(identity));
    this.#stars.gather();

    // Exports are added in the order of their declarations, but a `named` chooses before the others.
    const inOrder = modules.flatMap((file) =>
      [...file.symbols.declared.keys()].flatMap((identity) => needed.get(identity) ?? []),
    );
    for (const link of [...inOrder.filter(({ identity }) => spellings.has(identity)), ...inOrder])
      this.#export(link);
    for (const link of links)
      link.user.file!.replacements.set(link.identity, this.#import(link, this.#specifiersOf(link.user.path)));
  }

  /** For a file that the user wrote. Each name that it uses gains an export, so this comes before `linked`. */
  hooksFor(path: string, specifierFor: LinkHooks['specifierFor']): LinkHooks {
    return {
      link: (name, at) => {
        const identity = identityOf(name);
        const owners = identity && this.#owners.get(identity);
        return owners && this.#import(linkTo(owners, identity, { path }, [at]), specifierFor);
      },
      specifierFor,
    };
  }

  /** Each file of the project, ready to be finished. */
  linked(): Map<string, LinkedProgram> {
    const files = [...this.#files.values()];
    this.#scripts.separate(files, this.#find);
    const linked = (file: LinkedFile): LinkedProgram => ({
      program: file.toProgram(),
      link: (name) => file.replacements.get(identityOf(name)!),
      specifierFor: this.#specifiersOf(file.path),
    });
    return new Map(files.map((file) => [file.path, linked(file)]));
  }

  /** Refuses linked names that need each other while their files load, which no order can mend. */
  checkCycles(): void {
    // Only a file that both takes a value and gives one can be part of such a cycle.
    const links = this.#links.filter(({ isValue }) => isValue);
    const users = new Set(links.map(({ user }) => user.file!));
    const owners = new Set(links.map(({ owner }) => owner));
    const files = [...users].filter((file) => owners.has(file) && !file.language.declaration);
    const statements = files.flatMap((file) => file.statements);
    // Any other name is its own file's, so here it stands for nothing.
    const keyOf = (name: NameNode): object => {
      const identity = identityOf(name);
      return identity && this.#owners.get(identity)?.length === 1 ? identity : {};
    };
    checkCycles(analyzeScopes(n.program(statements), { strict: true, keyOf }));
  }

  readonly #find: FindFile = (source, from) =>
    (source.startsWith('/') ? pathsNamedBy(`.${source}`, '') : pathsNamedBy(source, from.path))
      .map((path) => this.#files.get(path))
      .find(Boolean);

  #specifiersOf(path: string): LinkHooks['specifierFor'] {
    return (target) => specifierOf(path, target, this.#options.extension);
  }

  #pairTwins(files: LinkedFile[]): void {
    const others = new Set(this.#options.otherPaths);
    for (const file of files) {
      if (!file.language.declaration) {
        append(this.#byImport, importPath(file.path, ''), file.path);
        continue;
      }
      const described = importPath(file.path, '.js');
      const paths = [described, `${described}x`];
      file.twin = paths.map((path) => this.#files.get(path)).find(Boolean);
      if (file.twin) file.twin.twin = file;
      file.isLoneDeclaration = !file.twin && !paths.some((path) => others.has(path));
    }
  }

  #noteDeclarations(file: LinkedFile): void {
    for (const [identity, { node }] of file.symbols.declared) {
      if (file.language.declaration && file.twin?.symbols.declared.has(identity)) continue;
      append(this.#owners, identity, file);
      const owners = this.#owners.get(identity)!;
      // One Writer may be added to many files, so its Variables are ambiguous only to a further file.
      if (owners.length > 1 && markOf(node)) throw declaredTwice(node.name, owners);
    }
  }

  #linksOf(file: LinkedFile): Link[] {
    return Array.from(file.symbols.wanted, ([identity, uses]) => {
      const owners = this.#owners.get(identity);
      const paths = uses.map(({ path }) => path);
      if (owners) return linkTo(owners, identity, { path: file.path, file }, paths);
      throw unlinked(
        `${file.path} uses the name ${uses[0].node.name}, but no declaration of it reaches there. Declare it at the top of one file of the project.`,
      );
    });
  }

  #export(link: Link): string {
    const { identity, owner } = link;
    const asCommonJs = owner.language.format === 'cjs' || this.#options.emitsCommonJs(owner.path);
    return getOrInsert(this.#exported, identity, () => exportFor(link, this.#stars, asCommonJs));
  }

  /** What stands for a link's name in the file that uses it. */
  #import(link: Link, specifierFor: LinkHooks['specifierFor']): t.Identifier {
    const { identity, owner, name, isValue } = link;
    if (this.#scripts.globals.has(owner))
      return globalName(this.#scripts.globalName(owner, identity, name.node));
    const exported = this.#export(link);
    checkValue(link);
    const from = specifierFor(owner.path);
    const alike = this.#byImport.get(importPath(owner.path, '')) ?? [];
    const [first, second] = alike.filter((path) => path === owner.path || specifierFor(path) === from);
    if (second)
      throw badPath(
        first,
        `and ${describe(second)} would both be imported as ${describe(from)}. Rename one of them.`,
      );
    const local = (owner.replacements.get(identity) ?? name.node).name;
    const type = !isValue;
    return marked(local, { kind: 'import', name: exported, isRenamed: true, from, type, attributes: [] });
  }
}
