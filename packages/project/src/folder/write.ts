// Carries out a plan, in an order that may stop at any point. First the record is told which files are
// coming, so that the next write knows them for its own. Last it is told that they have come.
import { randomUUID } from 'node:crypto';
import { existsSync, readdirSync, renameSync, rmdirSync, unlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sweepDrafts } from '../disk/drafts.js';
import { ifThere } from '../disk/locations.js';
import { claimsIn, lockFolder } from '../disk/lock.js';
import { retrying } from '../disk/retry.js';
import { makeFolder, replaceFile } from '../disk/replace.js';
import { inParallel, type Progress } from '../promises.js';
import { RECORD } from '../paths.js';
import type { Contents } from './contents.js';
import { Folder, systemError } from './folder.js';
import { Plan, type WriteResult } from './plan.js';
import { hashesOf, recordText } from './record.js';

/** Most of a write is spent waiting for the disk to confirm it. */
const WRITES_AT_ONCE = 8;

/** Removes a file, and the folders that it leaves empty. */
async function remove(location: string, root: string): Promise<void> {
  await retrying(() => ifThere(() => unlinkSync(location)));
  try {
    for (let folder = dirname(location); folder !== root; folder = dirname(folder)) rmdirSync(folder);
  } catch {
    // That folder holds more.
  }
}

/** Gives a file and its folders the spelling of `path`, on a disk that takes `old` for the same. */
async function respell(root: string, old: string, path: string): Promise<void> {
  const [olds, names] = [old.split('/'), path.split('/')];
  for (const [at, name] of names.entries()) {
    const above = join(root, ...names.slice(0, at));
    const move = (from: string, to: string): Promise<void> =>
      retrying(() => renameSync(join(above, from), join(above, to)));
    if (readdirSync(above).includes(name)) continue;
    // Some disks take a rename between two spellings of one name for done, so it goes through a third.
    const step = `jswright-${randomUUID()}`;
    await move(olds[at], step);
    await move(step, name);
  }
}

async function carryOut(plan: Plan, onProgress?: Progress): Promise<void> {
  const { folder, writes, removals, oldNames, owned, record, finalRecord } = plan;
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
  const drop = (path: string): Promise<void> =>
    change('remove', path, (location) => remove(location, folder.root));

  const paths = [RECORD, ...record.pending.keys(), ...plan.userWrites.keys()];
  for (const place of new Set(paths.map((path) => dirname(folder.at(path).location))))
    if (existsSync(place)) sweepDrafts(place);
  if (writes.size > 0) await write(RECORD, recordText(owned, hashesOf(writes)));
  // Before the writes, since a new file may need the place of an old one.
  for (const path of removals) await drop(path);
  // The user's files go last, since they may come to import the generated ones.
  for (const texts of [writes, plan.userWrites])
    await inParallel([...texts], WRITES_AT_ONCE, (file) => write(...file), onProgress);
  for (const [path, old] of oldNames) await change('rename', path, () => respell(folder.root, old, path));
  if (plan.changesRecord) await (finalRecord === undefined ? drop(RECORD) : write(RECORD, finalRecord));
}

export async function writeFolder(
  name: string,
  contents: Contents,
  { force = false, onProgress }: { force?: boolean; onProgress?: Progress } = {},
): Promise<WriteResult> {
  // A write that is refused, or has nothing to do, leaves no trace. So it is planned before the lock is taken.
  const folder = new Folder(name);
  const hasMovedOn = (): boolean => new Folder(name).at(RECORD).text !== folder.at(RECORD).text;
  let plan: Plan | undefined;
  try {
    plan = new Plan(folder, contents, force);
    if (plan.isEmpty) return plan.result;
  } catch (error) {
    if (claimsIn(folder.root).length === 0 && !hasMovedOn()) throw error;
  }

  let unlock;
  try {
    makeFolder(folder.root);
    unlock = await lockFolder(folder.root);
  } catch (error) {
    throw systemError(error, `Cannot change ${name}`, 'Nothing was changed.');
  }
  try {
    if (!plan || plan.userWrites.size > 0 || plan.record.pending.size > 0 || hasMovedOn())
      plan = new Plan(new Folder(name), contents, force);
    await carryOut(plan, onProgress);
    return plan.result;
  } finally {
    unlock();
  }
}
