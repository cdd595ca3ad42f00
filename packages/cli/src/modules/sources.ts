import { statSync } from 'node:fs';
import type { Dependency } from '@jswright/macros';
import { fileIdOf } from '@jswright/project/file';
import { CommandError } from '../command-error.js';

function fileIdAt(path: string): string | undefined {
  try {
    return fileIdOf(statSync(path, { bigint: true }));
  } catch {
    // A missing output is new, and writing reports any other fault.
    return undefined;
  }
}

/** What one run of a module was made from. It is filled in even if the run fails. */
export class Sources {
  readonly dependencies: Dependency[] = [];
  /** The module itself, and the files that it imported. */
  readonly modules: string[] = [];
  /** The files that the run was about to write. */
  outputs: string[] = [];

  /** Notes the files that are about to be written, and refuses one that the run was made from. */
  checkOutputs(files: string[]): void {
    const imported = new Set(this.modules.map(fileIdAt).filter(Boolean));
    const file = files.find((path) => imported.has(fileIdAt(path)));
    if (file !== undefined)
      throw new CommandError('The generator imports this file, which would be lost. Choose another output.', {
        file,
      });
    this.outputs = files;
  }
}
