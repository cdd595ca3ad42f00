// A worker cannot be stopped while it waits for another program, and the process cannot exit until
// it has stopped. So such a wait gets a time limit, unless the macro module gave one.
import childProcess, { type SpawnSyncOptions } from 'node:child_process';
import { intercept } from './track/observer.js';

/** Lets the build's own timeout come first, since its message is the better one. */
const GRACE = 1000;

export function limitPrograms(jobTimeout: () => number): void {
  for (const name of ['execSync', 'execFileSync', 'spawnSync']) {
    intercept(childProcess, name, (plain, self, args) => {
      const hasList = name !== 'execSync' && (Array.isArray(args[1]) || args.length > 2);
      const at = hasList ? 2 : 1;
      const options = args[at] as SpawnSyncOptions | undefined;
      const limit = Math.min(Math.ceil(jobTimeout()) + GRACE, 2 ** 31 - 1);
      args[at] = { ...options, timeout: options?.timeout ?? limit };
      return plain.apply(self, args);
    });
  }
}
