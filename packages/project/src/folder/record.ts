// The record of what `write` put in a folder. It is a stored format: docs/projects.md describes it.
import { createHash } from 'node:crypto';
import { describe, GenerationError } from '@jswright/core/errors';
import { withLineFeeds } from '../disk/compare.js';
import { sortedByKey } from '../maps.js';
import { faultIn } from '../paths.js';

const VERSION = 1;

/** The hashes of files, by path. */
export type Hashes = Map<string, string>;

export interface FolderRecord {
  files: Hashes;
  /** What a `write` was about to put there when it was stopped. It may or may not have got to each. */
  pending: Hashes;
  /** Where a merge left conflict markers in the record, what its other side says. */
  rivals?: Hashes;
}

export const emptyRecord = (): FolderRecord => ({ files: new Map(), pending: new Map() });

export const hashOf = (text: string): string =>
  createHash('sha256').update(withLineFeeds(text)).digest('hex');

export const hashesOf = (files: Iterable<[string, string]>): Hashes =>
  new Map(Array.from(files, ([path, text]) => [path, hashOf(text)]));

export function recordText(files: Hashes, pending?: Hashes): string {
  const listOf = (hashes: Hashes): object => Object.fromEntries(sortedByKey(hashes));
  const record = { version: VERSION, files: listOf(files), pending: pending && listOf(pending) };
  return `${JSON.stringify(record, null, 2)}\n`;
}

/** A conflict of git's: our lines, those of the common ancestor if it shows them, and theirs. */
const CONFLICT = /^<{7,}.*\r?\n([^]*?)(?:^\|{7,}[^]*?)?^={7,}\r?\n([^]*?)^>{7,}.*/gm;

/** One side of a record with conflicts. A side's last entry need not be the last, so its commas are set anew. */
const sideOf = (text: string, side: '$1' | '$2'): string =>
  text
    .replace(CONFLICT, side)
    .replace(/("[\da-f]{64}"|\}),?(?=\s*\n\s*(["}]))/g, (_, end, next) => (next === '"' ? `${end},` : end));

/** `name` is for messages. */
export function parseRecord(text: string, name: string): FolderRecord {
  if (text.search(CONFLICT) < 0) return parseSide(text, name);
  const [ours, theirs] = [parseSide(sideOf(text, '$1'), name), parseSide(sideOf(text, '$2'), name)];
  const both = (list: 'files' | 'pending'): Hashes => new Map([...theirs[list], ...ours[list]]);
  return { files: both('files'), pending: both('pending'), rivals: theirs.files };
}

function parseSide(text: string, name: string): FolderRecord {
  const refuse = (fault: string, remedy: string, cause?: unknown): GenerationError =>
    new GenerationError(
      'invalid-record',
      `The record ${name} ${fault}, so nothing was changed. ${remedy}, or write with \`force\`, which starts a new record and removes no file.`,
      { cause },
    );
  const damaged = (how: string, cause?: unknown): GenerationError =>
    refuse(`is damaged (${how})`, 'Restore it from version control', cause);

  function hashesIn(list: unknown): Hashes {
    if (typeof list !== 'object' || list === null || Array.isArray(list)) throw damaged('it lists no files');
    for (const [path, hash] of Object.entries(list)) {
      if (faultIn(path)) throw damaged(`${describe(path)} is no path inside the folder`);
      if (typeof hash !== 'string' || !/^[\da-f]{64}$/.test(hash))
        throw damaged(`${describe(path)} has no hash`);
    }
    return new Map(Object.entries(list));
  }

  let record;
  try {
    record = Object(JSON.parse(text.replace(/^\ufeff/, '')));
  } catch (cause) {
    throw damaged('it is not JSON', cause);
  }
  if (Number.isInteger(record.version) && record.version > VERSION)
    throw refuse('is from a newer version of jswright', 'Upgrade jswright');
  if (record.version !== VERSION) throw damaged('it has no known version');
  return { files: hashesIn(record.files), pending: hashesIn(record.pending ?? {}) };
}
