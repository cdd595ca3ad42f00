// `export *` passes on the exports of several files as one set, and drops a name that two of them have.
import { append, markOf, nameClash } from '@jswright/core';
import type { LinkedFile, PublicExport } from './file.js';
import { sourceOf } from './symbols.js';

/** The file of the project that a path in another file names. */
export type FindFile = (source: string, from: LinkedFile) => LinkedFile | undefined;

/** A file with `export *`, and all that it reaches that way. */
interface Index {
  file: LinkedFile;
  /** Whether it also reaches a module whose exports are not known. */
  isOpen: boolean;
  /** What those files export, by name. */
  exports: Map<string, PublicExport>;
  /** The exports that linking has added to them. */
  added: Map<string, LinkedFile>;
}

function clash(index: LinkedFile, name: string, both: PublicExport[]): Error {
  const [first, second] = both.map(({ file, identity }) => {
    const node = identity && file.symbols.declared.get(identity)?.node;
    const mark = node && markOf(node);
    return file.path + (mark?.kind === 'named' ? ` (from ${JSON.stringify(mark.text)})` : '');
  });
  return nameClash(
    `${index.path} has \`export *\` of both ${first} and ${second}, which each export ${name}, so it would export neither. Give them different names, as named(text, { numbered: true }) does, or list the exports.`,
  );
}

/** Two plain names are the user's own choice, and what is passed on may be one and the same. */
const isClash = (a: PublicExport, b: PublicExport): boolean =>
  (a.isMade || b.isMade) && a.identity !== b.identity && a.file !== b.file && !a.isPassedOn && !b.isPassedOn;

export class Stars {
  /** For each file with `export *`, the files that it names. One from outside the project is undefined. */
  readonly #targets = new Map<LinkedFile, (LinkedFile | undefined)[]>();
  readonly #indexes = new Map<LinkedFile, Index>();
  /** The indexes that reach each file. */
  readonly #above = new Map<LinkedFile, Index[]>();

  constructor(files: LinkedFile[], find: FindFile) {
    for (const file of files) {
      const stars = file.statements.filter((node) => node.type === 'ExportAllDeclaration');
      const targets = stars.map(({ source }) => find(sourceOf(source), file));
      if (targets.length > 0) this.#targets.set(file, targets);
    }
    for (const [file, targets] of this.#targets) {
      const reached = new Set(targets);
      for (const each of reached) for (const next of this.#targets.get(each!) ?? []) reached.add(next);
      const index: Index = { file, isOpen: reached.has(undefined), exports: new Map(), added: new Map() };
      this.#indexes.set(file, index);
      for (const member of [...reached].flatMap((each) => [each, each?.twin]))
        if (member) append(this.#above, member, index);
    }
  }

  /** Whether one index passes on the exports of both. */
  areJoined(a: LinkedFile, b: LinkedFile): boolean {
    return this.#above.get(a)?.some((index) => this.#above.get(b)?.includes(index)) === true;
  }

  /** Notes what each index passes on, once the files' own exports are spelled, and refuses a name that it would drop. */
  gather(): void {
    for (const index of this.#indexes.values()) {
      const visited = new Set([index.file]);
      const visit = (from: LinkedFile, hiding: LinkedFile[]): void => {
        for (const file of this.#targets.get(from) ?? []) {
          if (!file || visited.has(file)) continue;
          visited.add(file);
          for (const [name, entry] of file.publicExports) {
            if (name === 'default' || hiding.some(({ publicExports }) => publicExports.has(name))) continue;
            const other = index.exports.get(name);
            if (other && isClash(other, entry)) throw clash(index.file, name, [other, entry]);
            index.exports.set(name, entry);
          }
          visit(file, [...hiding, file]);
        }
      };
      visit(index.file, [index.file]);
    }
  }

  /**
   * Whether a new export of a file would hide another of that name. With `mayGuess`, a module whose
   * exports are not known is taken to have it.
   */
  wouldHide(file: LinkedFile, name: string, mayGuess: boolean): boolean {
    if (file.hasStar && (mayGuess || this.#indexes.get(file)!.exports.has(name))) return true;
    const isOther = (holder: LinkedFile = file): boolean => holder !== file;
    return (this.#above.get(file) ?? []).some(({ file: index, isOpen, exports, added }) => {
      if (index.publicExports.has(name)) return false;
      // Two added exports hide only each other, but TypeScript refuses them.
      const isAdded = index.language.typescript && isOther(added.get(name));
      return (isOpen && mayGuess) || isOther(exports.get(name)?.file) || isAdded;
    });
  }

  noteAdded(file: LinkedFile, name: string): void {
    for (const { added } of this.#above.get(file) ?? []) added.set(name, file);
  }
}
