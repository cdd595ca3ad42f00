import { problemOf } from '../disk/compare.js';
import { Folder } from './folder.js';

/** A file that is not as `write` would leave it. A stale one was written earlier, and is no longer generated. */
export interface FileProblem {
  path: string;
  problem: 'missing' | 'changed' | 'stale';
}

/** How a folder differs from these files, in order of path. */
export function checkFolder(name: string, files: ReadonlyMap<string, string>): FileProblem[] {
  const folder = new Folder(name);
  const problems: FileProblem[] = [];
  for (const path of folder.owned(folder.record()).keys()) {
    if (!files.has(path) && folder.at(path).text !== undefined) problems.push({ path, problem: 'stale' });
  }
  for (const [path, text] of files) {
    const problem = problemOf(folder.at(path).text, text);
    if (problem) problems.push({ path, problem });
  }
  return problems.sort((a, b) => (a.path < b.path ? -1 : 1));
}
