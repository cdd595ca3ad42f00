// An output folder as it is now. Every look at it goes through here, and none leads out of it.
import { type BigIntStats, existsSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { GenerationError } from '@jswright/core/errors';
import { ifThere, isWithin, realLocation } from '../disk/locations.js';
import { badPath } from '../errors.js';
import { getOrInsert } from '../maps.js';
import { caseFolded, RECORD } from '../paths.js';
import { emptyRecord, type FolderRecord, hashOf, type Hashes, parseRecord } from './record.js';

/** What is at one path of the folder. */
export interface FolderEntry {
  /** Where the path leads, with all links followed. */
  location: string;
  stats: BigIntStats | undefined;
  /** What it holds, if it is a file. */
  text: string | undefined;
}

/** Puts an error of the operating system into words. Any other error is returned as it is. */
export function systemError(cause: unknown, failure: string, remedy: string): unknown {
  const [, reason] = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0) ?? [];
  return reason ? new GenerationError('file-system', `${failure}: ${reason}. ${remedy}`, { cause }) : cause;
}

export class Folder {
  /** The real path. The folder itself may be reached through a link. */
  readonly root: string;
  readonly #name: string;
  readonly #found = new Map<string, FolderEntry>();
  readonly #listings = new Map<string, Set<string>>();

  constructor(name: string) {
    this.#name = name;
    this.root = this.#reading('', () => realLocation(resolve(name)));
    if (ifThere(() => statSync(this.root))?.isDirectory() === false)
      throw new GenerationError('file-system', `${name} is a file, but a project needs a folder.`);
  }

  /** A path of the folder as the user would write it, for messages. */
  nameOf(path: string): string {
    return join(this.#name, path);
  }

  /** What was at `path` when it was first looked at. */
  at(path: string): FolderEntry {
    return getOrInsert(this.#found, path, () => this.#reading(path, () => this.#look(path)));
  }

  /** Whether `path` is a file, and no link to one, that holds what has this hash. */
  hasHash(path: string, hash: string): boolean {
    const { text } = this.at(path);
    return text !== undefined && hashOf(text) === hash && lstatSync(join(this.root, path)).isFile();
  }

  /** What the record says. A folder without one has an empty record. */
  record(): FolderRecord {
    const { stats, text = '' } = this.at(RECORD);
    return stats ? parseRecord(text, this.nameOf(RECORD)) : emptyRecord();
  }

  /** The files that earlier writes put here, with what they then held. */
  owned({ files, pending, rivals }: FolderRecord): Hashes {
    const likely = [...pending, ...(rivals ?? [])];
    return new Map([...files, ...likely.filter(([path, hash]) => this.hasHash(path, hash))]);
  }

  /** A path as the disk spells it. That differs only where the disk ignores case, and has another. */
  spelling(path: string): string {
    return path.split('/').reduce((above, name) => {
      const names = this.#namesIn(above);
      const isAlias = !names.has(name) && names.size > 0 && existsSync(join(this.root, above, name));
      return posix.join(
        above,
        (isAlias && [...names].find((each) => caseFolded(each) === caseFolded(name))) || name,
      );
    }, '');
  }

  /** For each of these paths that the disk spells as an earlier write did, and so wrongly, that spelling. */
  oldNames(paths: Iterable<string>, owned: Hashes): Map<string, string> {
    const ownedPaths = [...owned.keys()];
    const oldNames = new Map<string, string>();
    for (const path of paths) {
      const old = owned.has(path) ? path : this.spelling(path);
      if (old === path) continue;
      const [olds, names] = [old.split('/'), path.split('/')];
      const wrong = olds.slice(0, olds.findLastIndex((name, at) => name !== names[at]) + 1).join('/');
      if (ownedPaths.some((each) => `${each}/`.startsWith(`${wrong}/`))) oldNames.set(path, old);
    }
    return oldNames;
  }

  #namesIn(path: string): Set<string> {
    const list = (): string[] | undefined => ifThere(() => readdirSync(join(this.root, path)));
    return getOrInsert(this.#listings, path, () => new Set(this.#reading(path, list)));
  }

  #look(path: string): FolderEntry {
    const location = realLocation(join(this.root, path));
    if (!isWithin(this.root, location))
      throw badPath(path, `leads out of ${this.#name} through a link, to ${location}. Remove the link.`);
    const stats = ifThere(() => statSync(location, { bigint: true }));
    return { location, stats, text: stats?.isFile() ? readFileSync(location, 'utf8') : undefined };
  }

  #reading<T>(path: string, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw systemError(error, `Cannot read ${this.nameOf(path)}`, 'Nothing was changed.');
    }
  }
}
