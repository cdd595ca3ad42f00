// What a result was made from, and whether all of it is still as it was.
import { createHash } from 'node:crypto';
import { type BigIntStats, type Dirent, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

/** An input that a host can watch. */
export interface Dependency {
  /** An absolute path. */
  path: string;
  /** A folder stands for its list of names alone. */
  kind: 'file' | 'folder' | 'missing';
  /** Differs whenever the content does. */
  stamp: string;
}

/** A folder that only has to be there. It may hold the whole project, so no host should watch it. */
interface Presence {
  kind: 'presence';
  path: string;
  stamp: string;
}

export interface EnvironmentVariable {
  kind: 'variable';
  /** The name of an environment variable, or `*` for the list of all names. */
  name: string;
  /** A hash, since values may be secrets and stamps are stored in caches. */
  stamp: string;
}

export type BuildInput = Dependency | Presence | EnvironmentVariable;

export type Input = BuildInput;

export const isOnDisk = (input: BuildInput): input is Dependency =>
  input.kind !== 'variable' && input.kind !== 'presence';

export const ALL_NAMES = '*';

/** File times advance in ticks of up to 10 ms, and two writes in one tick would get one stamp. */
const TICK = 12;
const SKIPPED = new Set(['node_modules', '.git']);

const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

export const toPath = (target: string): string =>
  resolve(target.startsWith('file:') ? fileURLToPath(target) : target);

export const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

export function statOf(path: string): BigIntStats | undefined {
  try {
    // As numbers, the inodes of Windows lose their last digits.
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch {
    // A file in place of a folder, a loop of links, no rights: nothing can be read there.
    return undefined;
  }
}

const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

function entriesIn(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => !SKIPPED.has(name))
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** The state of a path at this moment. */
export function dependencyOf(path: string, stats = statOf(path)): Dependency {
  if (!stats) return { path, kind: 'missing', stamp: '' };
  if (!stats.isDirectory()) {
    const stamp = `${identityOf(stats)}:${stats.size}:${stats.mtimeNs}:${stats.ctimeNs}`;
    return { path, kind: 'file', stamp };
  }
  const names = entriesIn(path).map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
  return { path, kind: 'folder', stamp: hash(names.join('\0')) };
}

/** The state of a path, with a stamp that every later write will change. Call it before reading. */
export function stateBeforeReading(path: string, stats = statOf(path)): Dependency {
  if (!stats?.isFile() || Math.abs(Date.now() - Number(stats.ctimeMs)) >= TICK)
    return dependencyOf(path, stats);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, TICK);
  return dependencyOf(path);
}

/** The state of a path and, if it is a folder, of all below it, or of only the folders below it. */
export function statesBelow(root: string, wanted: 'all' | 'folders' = 'all'): Dependency[] {
  function visit(path: string, above: string[]): Dependency[] {
    const stats = statOf(path);
    if (!stats?.isDirectory())
      return wanted === 'all' || path === root ? [stateBeforeReading(path, stats)] : [];
    const own = dependencyOf(path, stats);
    if (above.includes(identityOf(stats))) return [own];
    const chain = [...above, identityOf(stats)];
    return [own, ...entriesIn(path).flatMap(({ name }) => visit(join(path, name), chain))];
  }
  return visit(root, []);
}

export function presenceOf(path: string): Presence {
  // A link that is pointed at another folder is a change.
  return { kind: 'presence', path, stamp: statOf(path)?.isDirectory() ? realpathSync.native(path) : '' };
}

export function variableOf(name: string, environment = process.env): EnvironmentVariable {
  const value = name === ALL_NAMES ? Object.keys(environment).sort() : environment[name];
  return { kind: 'variable', name, stamp: hash(JSON.stringify([name, value])) };
}

function stampNow(input: BuildInput): string {
  if (input.kind === 'variable') return variableOf(input.name).stamp;
  return (input.kind === 'presence' ? presenceOf(input.path) : dependencyOf(input.path)).stamp;
}

/** Whether any of these is no longer as it was. */
export function hasChanged(inputs: Iterable<BuildInput>): boolean {
  for (const input of inputs) if (stampNow(input) !== input.stamp) return true;
  return false;
}

/**
 * The paths among these that are no longer as they were. Most hosts look at a path only once they are told
 * of it, and so would take an edit made while a macro module ran for what it read.
 */
export const changedAmong = (inputs: BuildInput[]): Dependency[] =>
  inputs.filter(isOnDisk).filter((dependency) => hasChanged([dependency]));

/** Names what an input is about, whatever its state. */
export function keyOf(input: BuildInput): string {
  if (input.kind === 'variable') return `variable:${input.name}`;
  return input.kind === 'presence' ? `presence:${input.path}` : input.path;
}
