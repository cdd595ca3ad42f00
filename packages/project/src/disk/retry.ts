// On Windows, a file that an editor, indexer or virus scanner has open cannot be replaced or removed.
import { setTimeout as sleep } from 'node:timers/promises';

/** They add up to five seconds. */
const PAUSES_MS = [10, 20, 40, 80, 150, 200, 500, 1000, 1000, 1000, 1000];

const isHeld = (error: unknown): boolean =>
  process.platform === 'win32' && /^(EPERM|EBUSY|EACCES)$/.test((error as NodeJS.ErrnoException).code ?? '');

/** Tries a change again for as long as another program may be holding its file. */
export async function retrying<T>(change: () => T | Promise<T>): Promise<T> {
  for (const pause of PAUSES_MS) {
    try {
      return await change();
    } catch (error) {
      if (!isHeld(error)) throw error;
      await sleep(pause);
    }
  }
  return change();
}

export function retryingSync<T>(change: () => T): T {
  for (const pause of PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!isHeld(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  return change();
}
