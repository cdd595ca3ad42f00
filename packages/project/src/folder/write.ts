// Carries out a plan, in an order that may stop at any point. First the record is told which files are
// coming, so that the next write knows them for its own. Last it is told that they have come.
import { existsSync, rmdirSync, unlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { sweepDrafts } from '../disk/drafts.js';
import { ifThere } from '../disk/locations.js';
import { replaceFile } from '../disk/replace.js';
import { inParallel, type Progress } from '../parallel.js';
import { RECORD } from '../paths.js';
import { Folder, systemError } from './folder.js';
import { isCurrent, Plan, type WriteResult } from './plan.js';
import { type FolderRecord, hashesOf, recordText } from './record.js';

/** All that a folder should hold. */
export interface Contents {
  files: Map<string, string>;
  /** The text of the record that lists those files. */
  record: string;
}

/** Most of a write is spent waiting for the disk to confirm it. */
const WRITES_AT_ONCE = 8;

function recordOf(folder: Folder, force: boolean): FolderRecord {
  try {
    return folder.record();
  } catch (error) {
    if (!force || (error as { code?: string }).code !== 'invalid-record') throw error;
    return { files: new Map(), pending: new Map() };
  }
}

/** Removes a file, and the folders that it leaves empty. */
function remove(location: string, root: string): void {
  ifThere(() => unlinkSync(location));
  try {
    for (let folder = dirname(location); folder !== root; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // That folder holds more.
  }
}

export async function writeFolder(
  name: string,
  { files, record: finalRecord }: Contents,
  { force = false, onProgress }: { force?: boolean; onProgress?: Progress } = {},
): Promise<WriteResult> {
  const folder = new Folder(name);
  const record = recordOf(folder, force);
  const plan = new Plan(folder, files, record, force);
  const { written, removed } = plan.result;
  const owned = folder.owned(record);
  const needsRecord = written.length > 0 || !isCurrent(folder.at(RECORD).text, finalRecord);
  if (needsRecord) plan.checkRoom(RECORD);

  async function change(verb: string, path: string, work: (location: string) => unknown): Promise<void> {
    try {
      await work(folder.at(path).location);
    } catch (error) {
      const remedy = 'Every file is whole, and the next write will finish the job.';
      throw systemError(error, `Cannot ${verb} ${folder.nameOf(path)}`, remedy);
    }
  }
  const write = (path: string, text: string): Promise<void> =>
    change('write', path, (location) => replaceFile(location, [Buffer.from(text)]));

  const places = [RECORD, ...record.pending.keys()].map((path) => dirname(folder.at(path).location));
  for (const place of new Set(places)) if (existsSync(place)) sweepDrafts(place);
  if (written.length > 0)
    await write(RECORD, recordText(owned, hashesOf(written.map((path) => [path, files.get(path)!]))));
  // Before the writes, since a new file may need the place of an old one.
  for (const path of removed) await change('remove', path, (location) => remove(location, folder.root));
  await inParallel(written, WRITES_AT_ONCE, (path) => write(path, files.get(path)!), onProgress);
  if (needsRecord) await write(RECORD, finalRecord);
  return plan.result;
}
