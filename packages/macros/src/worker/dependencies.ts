// The files that a result was made from, and whether they are still as they were.
import { createHash } from 'node:crypto';
import { readdirSync, type Stats, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export interface Dependency {
  /** An absolute path. */
  path: string;
  /** A folder stands for its list of names alone: what it holds is listed too. */
  kind: 'file' | 'folder' | 'missing';
  /** Differs whenever the content does. */
  stamp: string;
}

export interface Variable {
  kind: 'variable';
  /** The name of an environment variable, or `*` for the list of all names. */
  name: string;
  /** A hash, since values may be secrets and stamps are stored in caches. */
  stamp: string;
}

export type Input = Dependency | Variable;

export const isOnDisk = (input: Input): input is Dependency => input.kind !== 'variable';

/** File times advance in ticks of up to 10 ms, and two writes in one tick would get one stamp. */
const TICK = 12;
const SKIPPED = new Set(['node_modules', '.git']);

export const toPath = (place: string): string =>
  resolve(place.startsWith('file:') ? fileURLToPath(place) : place);

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A file in place of a folder, a loop of links, no rights: nothing can be read there.
    return undefined;
  }
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((name) => !SKIPPED.has(name))
      .sort();
  } catch {
    return [];
  }
}

function dependencyOf(path: string, stats: Stats | undefined): Dependency {
  if (!stats) return { path, kind: 'missing', stamp: '' };
  if (!stats.isDirectory()) {
    return { path, kind: 'file', stamp: `${stats.ino}:${stats.size}:${stats.mtimeMs}:${stats.ctimeMs}` };
  }
  return { path, kind: 'folder', stamp: createHash('sha256').update(namesIn(path).join('/')).digest('hex') };
}

/** The present state of a path and, if it is a folder, of all below it. Call it before reading them. */
export function survey(path: string, above: number[] = []): Dependency[] {
  let stats = statOf(path);
  if (stats?.isFile() && Math.abs(Date.now() - stats.ctimeMs) < TICK) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TICK);
    stats = statOf(path);
  }
  const own = dependencyOf(path, stats);
  if (!stats?.isDirectory() || above.includes(stats.ino)) return [own];
  const chain = [...above, stats.ino];
  return [own, ...namesIn(path).flatMap((name) => survey(join(path, name), chain))];
}

/** Whether any of these is no longer as it was. */
export function hasChanged(inputs: Iterable<Input>): boolean {
  for (const input of inputs) {
    if (isOnDisk(input) && dependencyOf(input.path, statOf(input.path)).stamp !== input.stamp) return true;
  }
  return false;
}
