// Replaces a file in one step. New bytes are compared with the old as they come, and only from the
// first difference on is there a draft beside the file, which is renamed over it when complete.
import { accessSync, constants, existsSync, mkdirSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { type FileHandle, open, rename } from 'node:fs/promises';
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

async function writeAtomically(target: string, chunks: ByteChunks): Promise<void> {
  const old = statSync(target, { throwIfNoEntry: false });
  // A rename would get past a read-only file.
  if (old) accessSync(target, constants.W_OK);
  else makeFolder(dirname(target));
  const draft = startDraft(dirname(target));
  try {
    // Made at once, so that a signal cannot fall between asking for the file and getting it.
    writeFileSync(draft, '', { flag: 'wx', mode: old ? 0o600 : 0o666 });
    const handle = await open(draft, 'r+');
    try {
      for await (const chunk of chunks) await handle.writeFile(chunk);
      if (old) {
        // Only root may give a file away, and some file systems have neither owners nor modes.
        await handle.chown(old.uid, old.gid).catch(() => {});
        await handle.chmod(old.mode).catch(() => {});
      }
      await handle.sync();
    } finally {
      await handle.close();
    }
    await retrying(() => rename(draft, target));
  } finally {
    discardDraft(draft);
  }
}

async function matchesAt(file: FileHandle, position: number, chunk: Buffer): Promise<boolean> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(chunk.length), 0, chunk.length, position);
  return bytesRead === chunk.length && buffer.equals(chunk);
}

/** Yields nothing if the chunks are what `old` holds; otherwise all their bytes, in at least one piece. */
async function* ifDifferent(old: FileHandle, chunks: ByteChunks): AsyncGenerator<Buffer> {
  let same = 0;
  let differs = false;
  const prefix = (): ByteChunks =>
    same > 0 ? old.createReadStream({ start: 0, end: same - 1, autoClose: false }) : [Buffer.alloc(0)];
  try {
    for await (const chunk of chunks) {
      if (!differs && (await matchesAt(old, same, chunk))) {
        same += chunk.length;
        continue;
      }
      if (!differs) yield* prefix();
      differs = true;
      yield chunk;
    }
    if (!differs && (await old.stat()).size > same) yield* prefix();
  } finally {
    await old.close();
  }
}

async function* joined(...parts: ByteChunks[]): AsyncGenerator<Buffer> {
  for (const part of parts) yield* part;
}

/** Returns false if the file already held these bytes. Missing folders are made. */
export async function replaceFile(path: string, chunks: ByteChunks): Promise<boolean> {
  const exists = statSync(path, { throwIfNoEntry: false }) !== undefined;
  const source = exists ? ifDifferent(await open(path), chunks) : joined(chunks);
  try {
    // Up to here a failure leaves no trace, and Ctrl-C needs no handler, which busy code would hold up.
    const first = await source.next();
    if (first.done && exists) return false;
    await writeAtomically(realLocation(path), joined(first.done ? [] : [first.value], source));
    return true;
  } finally {
    await source.return(undefined);
  }
}

/** For a cache, where a caller cannot wait: it always writes, and does not wait for the disk to confirm. */
export function replaceFileSync(path: string, chunks: Iterable<Buffer>): void {
  makeFolder(dirname(path));
  const draft = startDraft(dirname(path));
  try {
    writeFileSync(draft, Buffer.concat([...chunks]), { flag: 'wx' });
    retryingSync(() => renameSync(draft, path));
  } finally {
    discardDraft(draft);
  }
}
