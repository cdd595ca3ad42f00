import type * as t from '@babel/types';
import type { Extension } from '../languages.js';
import { type Linked, linkFiles } from './link.js';
import { specifierOf } from './specifiers.js';

export interface LinkerOptions {
  extension: Extension;
  /** The paths of the project's other files, such as those from `text`. */
  otherPaths?: Iterable<string>;
  /** Whether a TypeScript file is also written as CommonJS. */
  emitsCommonJs?(path: string): boolean;
}

/** The options with which code is finished for its place in a project. */
export interface LinkHooks {
  link: Linked['link'];
  specifierFor(path: string): string;
}

export class Linker {
  readonly #files: Map<string, Linked>;
  readonly #extension: Extension;

  constructor(programs: Map<string, t.Program>, { extension }: LinkerOptions) {
    this.#files = linkFiles(programs, extension);
    this.#extension = extension;
  }

  hooksFor(path: string): LinkHooks {
    return {
      link: this.#files.get(path)?.link ?? (() => undefined),
      specifierFor: (target) => specifierOf(path, target, this.#extension),
    };
  }

  linked(): Map<string, LinkHooks & { program: t.Program }> {
    return new Map(
      [...this.#files].map(([path, { program }]) => [path, { program, ...this.hooksFor(path) }]),
    );
  }
}
