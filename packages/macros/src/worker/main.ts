// The worker: it loads macro modules and runs readers on them, one job at a time.
import { createRequire, syncBuiltinESMExports } from 'node:module';
import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import { type CallSite, setHost } from '../host.js';
import { statOf, statesBelow, toPath } from './dependencies.js';
import { installLoader } from './load/install.js';
import { limitPrograms } from './programs.js';
import { guardPromises, warnOfUnawaited } from './promises.js';
import type { Exports, JobRequest, Message, Reply, WorkerData } from './protocol.js';
import { reportOf } from './report.js';
import { type EnvironmentLayer, watchEnvironment } from './track/environment.js';
import { watchFiles } from './track/files.js';
import { callersOf, type Observer, unobserved } from './track/observer.js';

const { port, signal, track } = workerData as WorkerData;
const modules = new Map<string, Exports>();
const readers = new Map<string, (exports: Exports, input: unknown) => unknown>();
const sharedVariables = process.env;
const layer: EnvironmentLayer = { changes: new Map(), below: sharedVariables };
let isBusy = false;
/** Set once macro modules run, if their reads are tracked. What a timer reads between jobs counts for the next. */
let observer: Observer | undefined;
const findObserver = (): Observer | undefined => observer;
let callSite: CallSite | undefined;
let jobTimeout = Infinity;
/** The entry of the macro module that is being loaded, if one is. */
let loading: string | undefined;

function tell(message: Message): void {
  port.postMessage(message);
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function finish(reply: Reply): void {
  tell(reply);
  observer?.known.clear();
  isBusy = false;
  port.ref();
}

function fail(error: unknown, isFatal: boolean): void {
  const { name, code, path } = Object(error) as Record<string, string | undefined>;
  // Even without `track`, creating the file must mend the build.
  if (code === 'ENOENT' && typeof path === 'string') {
    unobserved(() => statOf(path) ?? tell({ kind: 'read', inputs: statesBelow(toPath(path)) }));
  }
  const details = name === 'GenerationError' ? { code: code!, ...(path && { path }) } : undefined;
  finish({ kind: 'failed', report: reportOf(error), details, isFatal });
}

/** The module whose code began the running calls: the last on the stack above Node's own frames. */
function outermostCaller(): string | undefined {
  const files = callersOf(outermostCaller, Infinity);
  const end = files.findIndex((file) => file.startsWith('node:'));
  const file = files.at(end === -1 ? -1 : end - 1);
  return file === undefined || file.startsWith('file:') ? file : pathToFileURL(file).href;
}

function dependOn(target: string): void {
  const files = unobserved(() => statesBelow(toPath(target)));
  tell({ kind: 'named', files, caller: outermostCaller() });
  if (loading) tell({ kind: 'files', files, owner: loading });
}

/** Node guesses a CommonJS module's names from its text, and misses many. */
function exportsOf(namespace: Exports): Exports {
  const whole = namespace.default as Exports;
  const modules = Object.values(createRequire(import.meta.url).cache);
  if (Object(whole) !== whole || !modules.some((module) => module?.exports === whole)) return namespace;
  const own = { ...namespace, ...whole };
  return whole.__esModule ? own : { ...own, default: whole };
}

async function run({ entry, reader, input, timeout, site, environment }: JobRequest): Promise<void> {
  isBusy = true;
  jobTimeout = timeout;
  callSite = undefined;
  layer.below = environment ?? sharedVariables;
  // Now a promise that nothing will settle ends the thread, and need not wait for the timeout.
  port.unref();
  try {
    if (!modules.has(entry)) {
      loading = entry;
      modules.set(entry, exportsOf(await import(entry)));
      loading = undefined;
    }
    callSite = site;
    const value = await readers.get(reader)!(modules.get(entry)!, input);
    warnOfUnawaited();
    finish({ kind: 'done', value });
  } catch (error) {
    // Node remembers a failed import for good.
    fail(error, loading !== undefined);
  }
}

// A worker's output waits for the building thread's event loop, which may never turn again.
for (const stream of ['stdout', 'stderr'] as const) {
  process[stream]._writev = undefined;
  process[stream]._write = (chunk: string | Uint8Array, encoding, done) => {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
    tell({ kind: 'output', stream, chunk: new Uint8Array(bytes) });
    done();
  };
}

process.on('uncaughtException', (error) => {
  // Between jobs there is nobody to tell, and the next job is not to blame.
  if (isBusy) fail(error, true);
  else console.error(reportOf(error));
});
let isDrained = false;
process.on('beforeExit', () => (isDrained = true));
process.on('exit', (status) => {
  const report = isDrained
    ? 'The module waits for a promise that nothing will settle.'
    : `The module called process.exit(${status}). Throw an error or return a value instead.`;
  tell({ kind: 'failed', report, isFatal: true });
});

setHost({ isWorker: true, dependOn, callSite: () => callSite, guardPromises });
limitPrograms(() => jobTimeout);
process.setSourceMapsEnabled(true);

async function prepare(): Promise<void> {
  await installLoader(workerData, tell);
  process.env = watchEnvironment(findObserver, layer).environment;
  if (track) {
    watchFiles(findObserver, (text) => tell({ kind: 'warning', text }));
    observer = { known: new Set(), tell };
  }
  syncBuiltinESMExports();
  tell({ kind: 'ready' });
}

let prepared: Promise<void> | undefined;
port.on('message', async (request: JobRequest) => {
  try {
    // Before the hooks are in, which would only slow our own modules down.
    if (!readers.has(request.reader)) readers.set(request.reader, (await import(request.reader)).default);
    await (prepared ??= prepare());
  } catch (error) {
    return fail(error, true);
  }
  await run(request);
});
