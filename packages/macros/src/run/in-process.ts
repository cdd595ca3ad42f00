// Runs build-time code that is already a function in this thread: a virtual module in a bundler's configuration.
import { AsyncLocalStorage } from 'node:async_hooks';
import { syncBuiltinESMExports } from 'node:module';
import { GenerationError } from '@jswright/core';
import { setHost, warnOnce } from '../host.js';
import { type BuildInput, hasChanged, isOnDisk, statesBelow, toPath } from '../worker/dependencies.js';
import { reportOf } from '../worker/report.js';
import { type EnvironmentLayer, watchEnvironment } from '../worker/track/environment.js';
import { watchFiles } from '../worker/track/files.js';
import { type AccessEvent, type Observer, unobserved } from '../worker/track/observer.js';
import { timedOut } from './runner.js';
import { afterWrites } from './writes.js';

const running = new AsyncLocalStorage<{ named: BuildInput[]; observer?: Observer }>();
const findObserver = (): Observer | undefined => running.getStore()?.observer;

/** The thread is the bundler's, so it is watched only while such a function runs, and only that notices. */
let watchers = 0;
let stopWatching: () => void;

const layer: EnvironmentLayer = { changes: new Map(), below: process.env };
/** By the name of each variable in the layer: the paths that were read by the run that set it. */
const origins = new Map<string, BuildInput[]>();

function watchThread(): () => void {
  layer.below = process.env;
  const { environment, undo } = watchEnvironment(findObserver, layer);
  undo.push(...watchFiles(findObserver, warnOnce));
  Object.defineProperty(process, 'env', {
    get: () => (findObserver() ? environment : layer.below),
    set: (value) => void (value !== environment && (layer.below = value)),
  });
  syncBuiltinESMExports();
  return () => {
    undo.forEach((each) => each());
    Object.defineProperty(process, 'env', { value: layer.below, writable: true });
    syncBuiltinESMExports();
  };
}

/** A variable may come from a file, and must be gone before that can set it again. */
function unsetStaleVariables(): void {
  for (const [name, paths] of origins) {
    if (!hasChanged(paths)) continue;
    origins.delete(name);
    layer.changes.delete(name);
  }
}

function dependOn(path: string): void {
  const named = running.getStore()?.named;
  if (named) for (const file of unobserved(() => statesBelow(toPath(path)))) named.push(file);
}

/** Ends a run. */
function inputsFrom(events: AccessEvent[]): BuildInput[] {
  const remainsOf = afterWrites(events.flatMap((event) => (event.kind === 'write' ? event.before : [])));
  const read = events
    .flatMap((event) => (event.kind === 'read' ? event.inputs : []))
    .flatMap((input) => remainsOf(input) ?? []);
  const paths = read.filter(isOnDisk);
  for (const event of events) if (event.kind === 'set') origins.set(event.name, paths);
  const behind = read.flatMap((input) => (input.kind === 'variable' && origins.get(input.name)) || []);
  return [...new Set([...read, ...behind])];
}

/** Awaits `generate`, and adds to `inputs` what it names and reads, also if it fails. */
export async function runInProcess(
  generate: () => unknown,
  inputs: BuildInput[],
  { timeout, track }: { timeout: number; track: boolean },
): Promise<unknown> {
  setHost({ isWorker: false, dependOn });
  unobserved(unsetStaleVariables);
  const events: AccessEvent[] = [];
  const observer: Observer = { known: new Set(), tell: (event) => events.push(event) };
  let timer: NodeJS.Timeout | undefined;
  const limit = new Promise((_, reject) => {
    // A longer delay would overflow, and fire at once.
    timer = setTimeout(() => reject(timedOut(timeout)), Math.min(timeout, 2 ** 31 - 1));
  });
  async function attempt(): Promise<unknown> {
    try {
      return await generate();
    } catch (cause) {
      throw new GenerationError('macro-failed', reportOf(cause));
    }
  }
  const store = { named: inputs, observer: track ? observer : undefined };
  // Inside the run, since `import { env }` gets what `process.env` is at that moment.
  if (track && watchers++ === 0) stopWatching = running.run(store, watchThread);
  try {
    return await Promise.race([running.run(store, attempt), limit]);
  } finally {
    if (track && --watchers === 0) stopWatching();
    clearTimeout(timer);
    for (const input of inputsFrom(events)) inputs.push(input);
  }
}
