// Runs a generator that is already a function in this thread, such as one in a bundler's configuration.
import { AsyncLocalStorage } from 'node:async_hooks';
import { GenerationError } from '@jswright/core';
import { type Input, survey, toPath } from '../worker/dependencies.js';
import { setHost } from '../host.js';
import { reportOf } from '../worker/report.js';
import { timedOut } from './runner.js';

const running = new AsyncLocalStorage<Input[]>();

/** Awaits `generate`, and adds to `dependencies` what it names, also if it fails. */
export async function runHere(
  generate: () => unknown,
  dependencies: Input[],
  options: number | { timeout: number; track?: boolean },
): Promise<unknown> {
  const { timeout } = typeof options === 'number' ? { timeout: options } : options;
  setHost({
    isWorker: false,
    dependOn(path) {
      const list = running.getStore();
      if (list) for (const file of survey(toPath(path))) list.push(file);
    },
  });
  const result = running
    .run(dependencies, async () => generate())
    .catch((cause) => Promise.reject(new GenerationError('macro-failed', reportOf(cause))));
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise((_, reject) => {
    // A longer delay would overflow, and fire at once.
    timer = setTimeout(() => reject(timedOut(timeout)), Math.min(timeout, 2 ** 31 - 1));
  });
  return Promise.race([result, limit]).finally(() => clearTimeout(timer));
}
