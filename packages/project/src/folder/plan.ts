// What `write` will do to a folder. All that can be refused is refused here, before anything changes.
import { accessSync, constants, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, GenerationError } from '@jswright/core/errors';
import { problemOf, withLineFeeds } from '../disk/compare.js';
import { fileIdOf, nearestExisting } from '../disk/locations.js';
import { badPath } from '../errors.js';
import { RECORD } from '../paths.js';
import type { Contents, UserFile } from './contents.js';
import { type Folder, type FolderEntry, systemError } from './folder.js';
import { emptyRecord, type FolderRecord, type Hashes, hashesOf, hashOf, recordText } from './record.js';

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
const isCurrent = (old: string | undefined, fresh: string): boolean =>
  old !== undefined && (old === fresh || withLineFeeds(old) === fresh);

function foreignFiles(names: string[]): GenerationError {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  const them = names.length > 1 ? 'them' : 'it';
  return new GenerationError(
    'foreign-file',
    `Writing would overwrite ${names.slice(0, MAX_NAMED).join(', ')}${more}, which this project did not write. Nothing was changed. Move ${them} away, or overwrite ${them} with \`force\`.`,
  );
}

function recordOf(folder: Folder, force: boolean): FolderRecord {
  try {
    return folder.record();
  } catch (error) {
    if (!force || (error as { code?: string }).code !== 'invalid-record') throw error;
    return emptyRecord();
  }
}

export class Plan {
  readonly result: WriteResult = { written: [], unchanged: [], removed: [], kept: [] };
  readonly record: FolderRecord;
  readonly owned: Hashes;
  /** The new texts of generated files, and of the user's. */
  readonly writes = new Map<string, string>();
  readonly userWrites = new Map<string, string>();
  readonly removals: string[] = [];
  /** The files that are renamed in case alone, with the name that each has now. */
  readonly oldNames: Map<string, string>;
  /** A project that has only the user's files needs no record. */
  readonly finalRecord: string | undefined;
  readonly changesRecord: boolean;
  /** The real paths and the ids of the files to remove, whose places may be used again. */
  readonly #leaving = new Set<string | undefined>();
  /** The path that leads to each real path. */
  readonly #claimed = new Map<string, string>();

  constructor(
    readonly folder: Folder,
    { files, userFiles = new Map(), record }: Contents,
    force: boolean,
  ) {
    this.record = recordOf(folder, force);
    this.owned = folder.owned(this.record);
    this.oldNames = folder.oldNames(files.keys(), this.owned);
    this.#dropStale(new Set([...files.keys(), ...userFiles.keys()]));

    this.#claim(RECORD);
    const foreign = [...files].filter(([path, text]) => !this.#put(path, text, force));
    if (foreign.length > 0) throw foreignFiles(foreign.map(([path]) => folder.nameOf(path)).sort());
    for (const [path, file] of userFiles) this.#putForUser(path, file);
    for (const list of Object.values(this.result)) list.sort();

    const old = folder.at(RECORD).text;
    this.finalRecord =
      files.size === 0 && userFiles.size > 0 ? undefined : (record ?? recordText(hashesOf(files)));
    this.changesRecord =
      this.finalRecord === undefined
        ? old !== undefined
        : this.writes.size > 0 || !isCurrent(old, this.finalRecord);
    if (this.changesRecord) this.#checkRoom(RECORD);
  }

  get isEmpty(): boolean {
    return !this.changesRecord && this.result.written.length + this.removals.length === 0;
  }

  #dropStale(wanted: Set<string>): void {
    const stale = [...this.owned].filter(([path]) => !wanted.has(path));
    if (stale.length === 0) return;
    const heirs = new Map(Array.from(wanted, (path) => [this.folder.spelling(path), path]));
    for (const [path, hash] of stale) {
      // Where case is ignored, a file that is renamed in case alone is there under both names.
      const heir = heirs.get(this.folder.spelling(path));
      if (heir === undefined) this.#drop(path, hash);
      else this.owned.set(heir, hash);
      if (heir !== undefined && this.oldNames.has(heir)) this.result.removed.push(path);
    }
    this.#leaving.delete(undefined);
  }

  #claim(path: string): FolderEntry {
    const entry = this.folder.at(path);
    const other = this.#claimed.get(entry.location);
    if (other !== undefined)
      throw badPath(path, `and ${describe(other)} are one file, through a link. Remove the link.`);
    this.#claimed.set(entry.location, path);
    return entry;
  }

  /** Plans a generated file, and says whether the project may have its place. */
  #put(path: string, fresh: string, force: boolean): boolean {
    const { location, stats, text } = this.#claim(path);
    // Through a link, a file that is to be removed may be found under another name.
    const old = this.#leaving.has(fileIdOf(stats)) ? undefined : text;
    const isRight = force ? old === fresh : isCurrent(old, fresh);
    this.result[isRight && !this.oldNames.has(path) ? 'unchanged' : 'written'].push(path);
    if (isRight) return true;
    this.#checkRoom(path);
    this.writes.set(path, fresh);
    // Through a link, what looks like an edit may be another file altogether.
    const isLinked = ![path, this.folder.spelling(path)].some(
      (each) => location === join(this.folder.root, each),
    );
    const isOurs = isLinked ? this.owned.get(path) === hashOf(old ?? '') : this.owned.has(path);
    return isOurs || force || problemOf(old, fresh) !== 'changed';
  }

  #putForUser(path: string, { text, before }: UserFile): void {
    const { text: old } = this.#claim(path);
    // From now on it is the user's, even if an earlier write generated it.
    this.owned.delete(path);
    if (before !== undefined && old !== before && old !== text) {
      throw new GenerationError(
        'file-system',
        `${this.folder.nameOf(path)} changed while it was being edited. Nothing was changed. Write again.`,
      );
    }
    const isRight = before === undefined ? old !== undefined : old === text;
    this.result[isRight ? 'unchanged' : 'written'].push(path);
    if (isRight) return;
    this.#checkRoom(path);
    this.userWrites.set(path, text);
  }

  /** Refuses a path at which no file can be put, even once the stale ones are gone. */
  #checkRoom(path: string): void {
    const { location } = this.folder.at(path);
    const nearest = nearestExisting(location);
    const stats = statSync(nearest);
    const isInTheWay = nearest === location ? !stats.isFile() : !stats.isDirectory();
    if (isInTheWay && !this.#isLeaving(nearest)) {
      throw new GenerationError(
        'foreign-file',
        `Cannot write ${this.folder.nameOf(path)}: ${nearest} is not a ${nearest === location ? 'file' : 'folder'}. Nothing was changed. Move it away.`,
      );
    }
    this.#checkWritable(path, nearest === location || isInTheWay ? [nearest, dirname(nearest)] : [nearest]);
  }

  #drop(path: string, hash: string): void {
    const { location, stats, text } = this.folder.at(path);
    if (text === undefined) return;
    if (!this.folder.hasHash(path, hash)) return void this.result.kept.push(path);
    this.#checkWritable(path, [dirname(location)]);
    this.result.removed.push(path);
    this.removals.push(path);
    this.#leaving.add(location).add(fileIdOf(stats));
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
      throw systemError(error, `Cannot change ${this.folder.nameOf(path)}`, 'Nothing was changed.');
    }
  }
}
