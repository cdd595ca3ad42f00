// What a result was made from, and whether all of it is still as it was.
import { createHash } from 'node:crypto';
import fs, { type BigIntStats, type Dirent } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** An input on disk. */
export interface Dependency {
  /** An absolute path. */
  path: string;
  /**
   * A `folder` stands for its list of names. A `presence` is a folder that only has to be there, at the same
   * real path. That may hold the whole project, so it is no path to hand to a host's watcher.
   */
  kind: 'file' | 'folder' | 'missing' | 'presence';
  stamp: string;
  /** A hash of a file that was written so lately that another write may leave its stamp as it is. */
  content?: string;
}

interface EnvironmentVariable {
  kind: 'variable';
  /** The name of an environment variable, or `*` for the list of all names. */
  name: string;
  /** A hash, since values may be secrets and stamps are stored in caches. */
  stamp: string;
}

export type BuildInput = Dependency | EnvironmentVariable;

export const isOnDisk = (input: BuildInput): input is Dependency => input.kind !== 'variable';

export const ALL_NAMES = '*';

/** In milliseconds. The times of files advance in ticks, which on FAT take two seconds. */
const LONGEST_TICK = 2500;
const SKIPPED = new Set(['node_modules', '.git']);

export const hash = (data: string | Buffer): string => createHash('sha256').update(data).digest('hex');

export const toPath = (target: string): string =>
  resolve(target.startsWith('file:') ? fileURLToPath(target) : target);

/** What `look` finds. With a file in place of a folder, a loop of links or no rights, nothing can be read there. */
export function ifReadable<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch {
    return undefined;
  }
}

/** As numbers, the inodes of Windows would lose their last digits. */
export const statOf = (path: string): BigIntStats | undefined =>
  ifReadable(() => fs.statSync(path, { bigint: true, throwIfNoEntry: false }));

const identityOf = ({ dev, ino }: BigIntStats): string => `${dev}:${ino}`;

const entriesIn = (folder: string): Dirent[] =>
  (ifReadable(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [])
    .filter(({ name }) => !SKIPPED.has(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));

/** Where a link points. One that leads nowhere counts as missing, but `lstat` and `readlink` can see it. */
const targetOf = (path: string): string =>
  ifReadable(() => fs.lstatSync(path, { throwIfNoEntry: false }) && fs.readlinkSync(path)) ?? '';

function stampedAs(path: string, stats: BigIntStats | undefined): Dependency {
  if (!stats) return { path, kind: 'missing', stamp: targetOf(path) };
  if (!stats.isDirectory()) {
    const stamp = `${identityOf(stats)}:${stats.size}:${stats.mtimeNs}:${stats.ctimeNs}`;
    return { path, kind: 'file', stamp };
  }
  const names = entriesIn(path).map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
  return { path, kind: 'folder', stamp: hash(names.join('\0')) };
}

const isFresh = (stats: BigIntStats): boolean =>
  Date.now() - Math.max(Number(stats.mtimeMs), Number(stats.ctimeMs)) < LONGEST_TICK;

/** Of a file that is too large to read at once, only the stamp can tell a change. */
const contentOf = (path: string): string => ifReadable(() => hash(fs.readFileSync(path))) ?? '';

/** The state of a path, from which every later write will differ. Call it before reading. */
export function stateOf(path: string, stats = statOf(path)): Dependency {
  const state = stampedAs(path, stats);
  return stats?.isFile() && isFresh(stats) ? { ...state, content: contentOf(path) } : state;
}

/** The state of a path and, if it is a folder, of all below it, or of only the folders below it. */
export function statesBelow(root: string, wanted: 'all' | 'folders' = 'all'): Dependency[] {
  function visit(path: string, above: string[]): Dependency[] {
    const stats = statOf(path);
    if (!stats?.isDirectory()) return wanted === 'all' || path === root ? [stateOf(path, stats)] : [];
    const own = stampedAs(path, stats);
    if (above.includes(identityOf(stats))) return [own];
    const chain = [...above, identityOf(stats)];
    return [own, ...entriesIn(path).flatMap(({ name }) => visit(join(path, name), chain))];
  }
  return visit(root, []);
}

export function presenceOf(path: string): Dependency {
  // A link that is pointed at another folder is a change.
  return { kind: 'presence', path, stamp: statOf(path)?.isDirectory() ? fs.realpathSync.native(path) : '' };
}

export function variableOf(name: string, environment = process.env): EnvironmentVariable {
  const value = name === ALL_NAMES ? Object.keys(environment).sort() : environment[name];
  return { kind: 'variable', name, stamp: hash(JSON.stringify([name, value])) };
}

/** Files whose content was as recorded after their tick had passed, so that their stamps are enough. */
const confirmed = new WeakSet<Dependency>();

function isAsRecorded(input: BuildInput): boolean {
  if (input.kind === 'variable') return variableOf(input.name).stamp === input.stamp;
  if (input.kind === 'presence') return presenceOf(input.path).stamp === input.stamp;
  const stats = statOf(input.path);
  if (stampedAs(input.path, stats).stamp !== input.stamp) return false;
  if (input.content === undefined || confirmed.has(input)) return true;
  const hasAged = !isFresh(stats!);
  if (contentOf(input.path) !== input.content) return false;
  if (hasAged) confirmed.add(input);
  return true;
}

/** Whether any of these is no longer as it was. */
export function hasChanged(inputs: Iterable<BuildInput>): boolean {
  for (const input of inputs) if (!isAsRecorded(input)) return true;
  return false;
}

/**
 * The paths among these that are no longer as they were. Most hosts look at a path only once they are told
 * of it, and so would take an edit made while a macro module ran for what it read.
 */
export const changedAmong = (inputs: BuildInput[]): Dependency[] =>
  inputs.filter(isOnDisk).filter((dependency) => hasChanged([dependency]));

/** Names what an input is about, whatever its state. */
export function subjectOf(input: BuildInput): string {
  if (input.kind === 'variable') return `variable:${input.name}`;
  return input.kind === 'presence' ? `presence:${input.path}` : input.path;
}
