import { problemOf } from '../disk/compare.js';
import { RECORD } from '../paths.js';
import type { Contents } from './contents.js';
import { Folder } from './folder.js';

/** A file that is not as `write` would leave it. A stale one was written earlier, and is no longer generated. */
export interface FileProblem {
  path: string;
  problem: 'missing' | 'changed' | 'stale';
}

/** How a folder differs from these files, in order of path. */
export function checkFolder(name: string, { files, userFiles = new Map() }: Contents): FileProblem[] {
  const folder = new Folder(name);
  const record = folder.record();
  const owned = folder.owned(record);
  const problems: FileProblem[] = record.rivals ? [{ path: RECORD, problem: 'changed' }] : [];
  const oldNames = folder.oldNames(files.keys(), owned);
  for (const path of owned.keys()) {
    const isWanted = files.has(path) || userFiles.has(path);
    if (!isWanted && folder.at(path).text !== undefined && folder.spelling(path) === path)
      problems.push({ path, problem: 'stale' });
  }
  for (const [path, text] of files) {
    const problem = oldNames.has(path) ? 'missing' : problemOf(folder.at(path).text, text);
    if (problem) problems.push({ path, problem });
  }
  for (const [path, { text, before }] of userFiles) {
    if (!folder.at(path).stats) problems.push({ path, problem: 'missing' });
    else if (before !== undefined && before !== text) problems.push({ path, problem: 'changed' });
  }
  return problems.sort((a, b) => (a.path < b.path ? -1 : 1));
}
