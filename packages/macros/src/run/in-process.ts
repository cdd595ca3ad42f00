// Runs a macro module that is already a function in this thread, such as one in a bundler's configuration.
import { AsyncLocalStorage } from 'node:async_hooks';
import { syncBuiltinESMExports } from 'node:module';
import { GenerationError } from '@jswright/core';
import { setHost } from '../host.js';
import { type Dependency, type BuildInput, statesBelow, toPath } from '../worker/dependencies.js';
import { reportOf } from '../worker/report.js';
import { allowCloning, watchedEnvironment } from '../worker/track/environment.js';
import { watchFiles } from '../worker/track/files.js';
import { type Observer, unobserved } from '../worker/track/observer.js';
import { timedOut } from './runner.js';
import { afterWrites } from './writes.js';

interface Run {
  named: BuildInput[];
  observer: Observer | undefined;
}

const running = new AsyncLocalStorage<Run>();
const findObserver = (): Observer | undefined => running.getStore()?.observer;

/** The thread is the bundler's, so it is watched only while a macro module runs, and only macro modules notice. */
let watch: { users: number; stop(): void } | undefined;

function watchThread(): () => void {
  let real = process.env;
  const environment = watchedEnvironment(findObserver, () => real);
  const undo = [watchFiles(findObserver), allowCloning(environment)];
  const get = (): NodeJS.ProcessEnv => (findObserver() ? environment : real);
  Object.defineProperty(process, 'env', {
    get,
    set: (value) => (real = value === environment ? real : value),
  });
  syncBuiltinESMExports();
  return () => {
    undo.forEach((each) => each());
    Object.defineProperty(process, 'env', { value: real, writable: true });
    syncBuiltinESMExports();
  };
}

async function watching(generate: () => unknown): Promise<unknown> {
  watch ??= { users: 0, stop: watchThread() };
  watch.users++;
  try {
    return await generate();
  } finally {
    if (--watch.users === 0) {
      watch.stop();
      watch = undefined;
    }
  }
}

function dependOn(path: string): void {
  const named = running.getStore()?.named;
  if (named) for (const file of unobserved(() => statesBelow(toPath(path)))) named.push(file);
}

/** Awaits `generate`, and adds to `inputs` what it names and reads, also if it fails. */
export async function runInProcess(
  generate: () => unknown,
  inputs: BuildInput[],
  { timeout, track }: { timeout: number; track: boolean },
): Promise<unknown> {
  setHost({ isWorker: false, dependOn });
  const read: BuildInput[][] = [];
  const written: Dependency[] = [];
  const observer: Observer = {
    known: new Set(),
    tell: (event) => (event.kind === 'read' ? read.push(event.inputs) : written.push(event.before)),
  };
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise((_, reject) => {
    // A longer delay would overflow, and fire at once.
    timer = setTimeout(() => reject(timedOut(timeout)), Math.min(timeout, 2 ** 31 - 1));
  });
  const fail = (cause: unknown): Promise<never> =>
    Promise.reject(new GenerationError('macro-failed', reportOf(cause)));
  const run = (): Promise<unknown> => Promise.race([(async () => generate())().catch(fail), limit]);
  try {
    return await running.run({ named: inputs, observer: track ? observer : undefined }, () =>
      track ? watching(run) : run(),
    );
  } finally {
    clearTimeout(timer);
    const remainsOf = afterWrites(written);
    for (const input of read.flat().flatMap((each) => remainsOf(each) ?? [])) inputs.push(input);
  }
}
