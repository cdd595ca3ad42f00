// Where a path really leads.
import { type BigIntStats, existsSync, lstatSync, readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';

/** What `look` gives, or nothing if the path that it looks at does not exist. */
export function ifThere<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** Whether `path` is `folder` or lies below it, going by their text alone. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** The name of the installed package that a file belongs to, if it does. Either kind of slash will do. */
export const installedPackageOf = (path: string): string | undefined =>
  /^(?:.*\/)?node_modules\/((?:@[^/]+\/)?[^/]+)/s.exec(path.replaceAll('\\', '/'))?.[1];

export const isInstalled = (path: string): boolean => installedPackageOf(path) !== undefined;

/** An absolute folder and all those above it, nearest first. */
export const foldersUp = (folder: string): string[] =>
  folder === dirname(folder) ? [folder] : [folder, ...foldersUp(dirname(folder))];

/** The path itself if it exists, or else the nearest of its folders that does. */
export const nearestExisting = (path: string): string =>
  existsSync(path) || path === dirname(path) ? path : nearestExisting(dirname(path));

/** Like realpath, but also for a file that is yet to be made, and for a link to one. */
export function realLocation(path: string): string {
  const real = ifThere(() => realpathSync.native(path));
  if (real !== undefined || path === dirname(path)) return real ?? path;
  const folder = realLocation(dirname(path));
  const entry = join(folder, basename(path));
  const isLink = ifThere(() => lstatSync(entry))?.isSymbolicLink();
  return isLink ? realLocation(resolve(folder, readlinkSync(entry))) : entry;
}

/**
 * Equal for two names of one file, or undefined where the file system does not tell. An inode is
 * unique only on its device, and on Windows it is too large for a number.
 */
export const fileIdOf = (stats: BigIntStats | undefined): string | undefined =>
  stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;

export const isSameFile = (a: BigIntStats | undefined, b: BigIntStats | undefined): boolean =>
  fileIdOf(a) !== undefined && fileIdOf(a) === fileIdOf(b);
