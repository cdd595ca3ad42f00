// What `write` will do to a folder. All that can be refused is refused here, before anything changes.
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, GenerationError } from '@jswright/core';
import { problemOf, withLineFeeds } from '../disk/compare.js';
import { identityOf, nearestExisting } from '../disk/locations.js';
import { badPath, RECORD } from '../paths.js';
import { type Folder, systemError } from './folder.js';
import { type FolderRecord, hashOf } from './record.js';

/** What `write` did: lists of relative paths, each in order. */
export interface WriteResult {
  /** The files that were new or different. */
  written: string[];
  /** The files that were right already, and were not touched. */
  unchanged: string[];
  /** The files that are no longer generated, and were deleted. */
  removed: string[];
  /** The files that are no longer generated, but had been edited. They are yours from now on. */
  kept: string[];
}

const MAX_NAMED = 5;

/** A checkout with other line ends is left as it is, unless the generator asks for those. */
export const isCurrent = (old: string | undefined, fresh: string): boolean =>
  old !== undefined && (old === fresh || withLineFeeds(old) === fresh);

function foreignFiles(names: string[]): GenerationError {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  const them = names.length > 1 ? 'them' : 'it';
  return new GenerationError(
    'foreign-file',
    `Writing would overwrite ${names.slice(0, MAX_NAMED).join(', ')}${more}, which this project did not write. Nothing was changed. Move ${them} away, or overwrite ${them} with \`force\`.`,
  );
}

export class Plan {
  readonly result: WriteResult = { written: [], unchanged: [], removed: [], kept: [] };
  readonly #folder: Folder;
  /** The real paths and the identities of the files to remove, whose places may be used again. */
  readonly #leaving = new Set<string | undefined>();

  constructor(folder: Folder, files: ReadonlyMap<string, string>, record: FolderRecord, force: boolean) {
    this.#folder = folder;
    const owned = folder.owned(record);
    for (const [path, hash] of owned) if (!files.has(path)) this.#drop(path, hash);
    this.#leaving.delete(undefined);

    const foreign: string[] = [];
    const paths = new Map([[folder.at(RECORD).location, RECORD]]);
    for (const [path, fresh] of files) {
      const { location, stats, text } = folder.at(path);
      if (paths.has(location))
        throw badPath(
          path,
          `and ${describe(paths.get(location))} are one file, through a link. Remove the link.`,
        );
      paths.set(location, path);
      // Where case is ignored, a file that is renamed in case alone is found under its new name.
      const old = this.#leaving.has(identityOf(stats)) ? undefined : text;
      if (force ? old === fresh : isCurrent(old, fresh)) this.result.unchanged.push(path);
      else {
        this.checkRoom(path);
        // Through a link, what looks like an edit may be another file altogether.
        const isLinked = location !== join(folder.root, path);
        const isOurs = isLinked ? owned.get(path) === hashOf(old ?? '') : owned.has(path);
        if (!isOurs && !force && problemOf(old, fresh) === 'changed') foreign.push(folder.nameOf(path));
        this.result.written.push(path);
      }
    }
    if (foreign.length > 0) throw foreignFiles(foreign.sort());
    for (const list of Object.values(this.result)) list.sort();
  }

  /** Refuses a path at which no file can be put, even once the stale ones are gone. */
  checkRoom(path: string): void {
    const { location } = this.#folder.at(path);
    const nearest = nearestExisting(location);
    const stats = statSync(nearest);
    const isInTheWay = nearest === location ? !stats.isFile() : !stats.isDirectory();
    if (isInTheWay && !this.#isLeaving(nearest)) {
      throw new GenerationError(
        'foreign-file',
        `Cannot write ${this.#folder.nameOf(path)}: ${nearest} is not a ${nearest === location ? 'file' : 'folder'}. Nothing was changed. Move it away.`,
      );
    }
    this.#checkWritable(path, nearest === location || isInTheWay ? [nearest, dirname(nearest)] : [nearest]);
  }

  #drop(path: string, hash: string): void {
    const { location, stats, text } = this.#folder.at(path);
    if (text === undefined) return;
    if (!this.#folder.holds(path, hash)) return void this.result.kept.push(path);
    this.#checkWritable(path, [dirname(location)]);
    this.result.removed.push(path);
    this.#leaving.add(location).add(identityOf(stats));
  }

  /** A folder goes with the last of its files. */
  #isLeaving(location: string): boolean {
    if (this.#leaving.has(location)) return true;
    if (!statSync(location, { throwIfNoEntry: false })?.isDirectory()) return false;
    const entries = readdirSync(location, { withFileTypes: true });
    return (
      entries.length > 0 &&
      entries.every((entry) => !entry.isSymbolicLink() && this.#isLeaving(join(location, entry.name)))
    );
  }

  #checkWritable(path: string, locations: string[]): void {
    try {
      for (const location of locations) accessSync(location, constants.W_OK);
    } catch (error) {
      throw systemError(error, `Cannot change ${this.#folder.nameOf(path)}`, 'Nothing was changed.');
    }
  }
}
