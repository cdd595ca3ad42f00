// To TypeScript, a file without imports and exports is a script, whose names are global.
import {
  isAmbientModule,
  isInAmbientModule,
  marked,
  markOf,
  n,
  NameGenerator,
  type NameNode,
} from '@jswright/core';
import type { LinkedFile } from './file.js';
import type { Link } from './links.js';
import type { FindFile } from './stars.js';

/** Whether a file declares something that only its spelling can reach, and so is meant to be global. */
const hasGlobals = ({ symbols, statements }: LinkedFile): boolean =>
  symbols.plain.size > 0 ||
  [...symbols.declared.values()].some(({ node }) => !markOf(node)) ||
  statements.some(isAmbientModule);

const isWrittenAsScript = ({ language, path, statements, symbols }: LinkedFile): boolean =>
  language.typescript &&
  !/\.[cm]ts$/.test(path) &&
  !symbols.hasImported &&
  !statements.some(({ type }) => /^(TS)?(Export|Import)/.test(type));

function topNamesOf({ symbols: { declared, plain, helpers } }: LinkedFile): Map<object | string, NameNode> {
  const names = [...declared, ...plain].map(([key, { node }]) => [key, node] as const);
  return new Map([...names, ...helpers]);
}

/** The scripts of a project, which share one scope. */
export class Scripts {
  /** The declaration files whose names are used with no import. */
  readonly globals: Set<LinkedFile>;
  readonly #files: Set<LinkedFile>;
  readonly #names: NameGenerator;

  constructor(files: LinkedFile[], links: Link[]) {
    this.#files = new Set(files.filter(isWrittenAsScript));
    const withValues = new Set(links.filter(({ isValue }) => isValue).map(({ owner }) => owner));
    this.globals = new Set(
      [...this.#files].filter((file) => file.isLoneDeclaration && (hasGlobals(file) || withValues.has(file))),
    );
    // A file that imports is a module, so those that use its names must import in turn.
    const importing = links.filter(({ paths }) => !paths.every(isInAmbientModule));
    for (let count; count !== this.globals.size;) {
      count = this.globals.size;
      for (const { user, owner } of importing) {
        if (this.globals.has(owner)) continue;
        for (const set of [this.#files, this.globals]) set.delete(user.file!);
      }
    }
    const spelled = new Set([...this.#files].flatMap(({ symbols }) => [...symbols.spelled]));
    this.#names = new NameGenerator((name) => spelled.has(name));
  }

  /** The spelling of a name that a script declares. That of a unique name is one that no other script has. */
  globalName(file: LinkedFile, identity: object, node: NameNode): string {
    const mark = markOf(node);
    if (mark && !file.replacements.has(identity)) {
      const name = this.#names.take(node.name);
      file.replacements.set(identity, mark.kind === 'helper' ? marked(name, mark) : n.identifier(name));
    }
    return (file.replacements.get(identity) ?? node).name;
  }

  /** Keeps the scripts' names apart. One that need not be global becomes a module, also where it is imported as one. */
  separate(files: LinkedFile[], find: FindFile): void {
    const scripts = [...this.#files].filter((file) => !file.hasAddedExports);
    if (scripts.length === 0) return;
    const imported = new Set(
      files.flatMap((file) => [...file.symbols.sources].map((source) => find(source, file))),
    );
    const holders = new Map<string, Set<LinkedFile>>();
    for (const file of scripts)
      for (const { name } of topNamesOf(file).values())
        holders.set(name, (holders.get(name) ?? new Set()).add(file));

    for (const file of scripts) {
      const names = [...topNamesOf(file)];
      const isShared = names.some(([, { name }]) => holders.get(name)!.size > 1);
      if (!hasGlobals(file) && !this.globals.has(file)) {
        if (isShared || imported.has(file) || imported.has(file.twin ?? file)) file.makeModule();
      } else if (isShared) {
        for (const [key, node] of names) if (typeof key === 'object') this.globalName(file, key, node);
      }
    }
  }
}
