// All that a project has for its folder. It is plain data, so it can leave a worker.
import { sortedByKey } from '../maps.js';

/** A file that is the user's, and so is never recorded or removed. */
export interface UserFile {
  text: string;
  /** What the file held when it was edited. Without this, `text` is only for a file that is missing. */
  before?: string;
}

export interface Contents {
  /** The text of each generated file, by path. */
  files: Map<string, string>;
  userFiles?: Map<string, UserFile>;
  /** The text of the record that lists the generated files, if a formatter has laid it out. */
  record?: string;
}

/** The text of every file, in order of path. */
export const textsOf = ({ files, userFiles = new Map() }: Contents): Map<string, string> =>
  sortedByKey([...files, ...Array.from(userFiles, ([path, { text }]) => [path, text] as const)]);
