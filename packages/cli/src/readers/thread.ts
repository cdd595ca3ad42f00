// A reader runs in the thread of the user's module, where its values live, and turns them into text.
// Each command has its own, so that `dump` loads no parser. This is what they share.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Exports } from '@jswright/macros/run';

/** What a reader is given beside the module's exports. */
export interface Request<Options> {
  path: string;
  options: Options;
}

// Standard output is for the generated code alone, so what a generator logs goes to standard error.
process.stdout.write = process.stderr.write.bind(process.stderr);
// An error is reported at the generator's own frame, which may lie below many of ours.
Error.stackTraceLimit = 100;

/** A CommonJS module that exports nothing still has an empty object. */
export function hasDefault(exports: Exports, path: string): boolean {
  const value = exports.default;
  const isPlain = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
  const isUntouched =
    isPlain && value === createRequire(path).cache[path]?.exports && Reflect.ownKeys(value).length === 0;
  return 'default' in exports && !isUntouched;
}

/** How long a timer or connection that a generator has left open may hold up its result. */
const GRACE_MS = 1000;

/**
 * Lets work that the generator has not awaited end, or fail, as it would under `node`. A generator
 * that only writes to `js` is not done until that work is, so then only timers are given up on.
 */
export async function letFinish(isScript: boolean): Promise<void> {
  const drained = once(process, 'beforeExit').then(() => true);
  const isWorking = (): boolean =>
    isScript && process.getActiveResourcesInfo().some((kind) => kind !== 'Timeout');
  while (!(await Promise.race([drained, sleep(GRACE_MS, false, { ref: false })])) && isWorking());
  if (Number(process.exitCode ?? 0) !== 0)
    throw new Error(`The generator set process.exitCode to ${process.exitCode}.`);
}
