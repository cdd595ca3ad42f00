// Replaces a file in one step. New bytes are compared with the old as they come, and only from the
// first difference on is there a draft beside the file, which is renamed over it when complete.
import { accessSync, constants, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { type FileHandle, open, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { discardDraft, startDraft } from './drafts.js';
import { realLocation } from './locations.js';
import { retrying, retryingSync } from './retry.js';

export type ByteChunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** Node's own recursive mkdir never returns where a folder exists but takes no new ones, as /proc. */
export function makeFolder(path: string): void {
  if (existsSync(path) || path === dirname(path)) return;
  makeFolder(dirname(path));
  try {
    mkdirSync(path);
  } catch (error) {
    // Another build may have been quicker.
    if (!existsSync(path)) throw error;
  }
}

async function matchesAt(file: FileHandle, position: number, chunk: Buffer): Promise<boolean> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(chunk.length), 0, chunk.length, position);
  return bytesRead === chunk.length && buffer.equals(chunk);
}

/** Returns false if the file already held these bytes. Missing folders are made. */
export async function replaceFile(path: string, chunks: ByteChunks): Promise<boolean> {
  const stats = statSync(path, { throwIfNoEntry: false });
  const target = realLocation(path);
  const old = stats && (await open(path));
  let same = 0;
  let draft: string | undefined;
  let fresh: FileHandle | undefined;
  const close = (): Promise<unknown> => Promise.all([old?.close(), fresh?.close()]);

  /** Until this is called a failure leaves no trace, and Ctrl-C needs no handler, which busy code would hold up. */
  async function openDraft(): Promise<FileHandle> {
    // A rename would get past a read-only file.
    if (old) accessSync(target, constants.W_OK);
    else makeFolder(dirname(target));
    draft = startDraft(dirname(target));
    // Made at once, so that a signal cannot fall between asking for the file and getting it.
    writeFileSync(draft, '', { flag: 'wx', mode: old ? 0o600 : 0o666 });
    fresh = await open(draft, 'r+');
    if (same > 0)
      await writeFile(fresh, old!.createReadStream({ start: 0, end: same - 1, autoClose: false }));
    return fresh;
  }

  try {
    for await (const chunk of chunks) {
      if (old && !fresh && (await matchesAt(old, same, chunk))) same += chunk.length;
      else await writeFile(fresh ?? (await openDraft()), chunk);
    }
    if (old && !fresh && (await old.stat()).size === same) return false;
    fresh ??= await openDraft();
    if (stats) {
      // Only root may give a file away, and some file systems have neither owners nor modes.
      await fresh.chown(stats.uid, stats.gid).catch(() => {});
      await fresh.chmod(stats.mode).catch(() => {});
    }
    await fresh.sync();
    // Windows replaces no file that is open.
    await close();
    await retrying(() => rename(draft!, target));
    return true;
  } finally {
    await close().finally(() => draft && discardDraft(draft));
  }
}

/** For a cache, where a caller cannot wait: it always writes, and does not wait for the disk to confirm. */
export function replaceFileSync(path: string, text: string): void {
  makeFolder(dirname(path));
  const draft = startDraft(dirname(path));
  try {
    writeFileSync(draft, text, { flag: 'wx' });
    retryingSync(() => renameSync(draft, path));
  } finally {
    discardDraft(draft);
  }
}
