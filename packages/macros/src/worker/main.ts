// The worker: it loads generators and runs readers on them, one job at a time.
import { createRequire, register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { workerData } from 'node:worker_threads';
import { statOf, survey, toPath } from './dependencies.js';
import { type CallSite, setHost } from '../host.js';
import type { Exports, Message, Reader, Request, WorkerData } from './protocol.js';
import { reportOf } from './report.js';
import { hookRequire } from './commonjs.js';
import { limitPrograms } from './programs.js';

const { port, hooksPort, signal } = workerData as WorkerData;
const generators = new Map<string, Exports>();
const readers = new Map<string, Reader<unknown>>();
let isBusy = false;
let callSite: CallSite | undefined;
let jobTimeout = Infinity;
/** The entry of the generator that is being loaded, if one is. */
let loading: string | undefined;

function tell(message: Message): void {
  port.postMessage(message);
  Atomics.add(signal, 0, 1);
  Atomics.notify(signal, 0);
}

function finish(message: Message): void {
  tell(message);
  isBusy = false;
  port.ref();
}

function fail(error: unknown, isFatal: boolean): void {
  const { name, code, path } = Object(error) as Record<string, string | undefined>;
  if (code === 'ENOENT' && typeof path === 'string' && !statOf(path)) {
    tell({ kind: 'files', files: survey(toPath(path)) });
  }
  const details = name === 'GenerationError' ? { code: code!, ...(path && { path }) } : undefined;
  finish({ kind: 'failed', report: reportOf(error), details, isFatal });
}

/** The module whose code began the running calls: the last on the stack above Node's own frames. */
function outermostCaller(): string | undefined {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const trace = {} as { stack: NodeJS.CallSite[] };
  Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: Infinity });
  Error.captureStackTrace(trace, outermostCaller);
  const files = trace.stack.flatMap((site) => site.getFileName() ?? []);
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const end = files.findIndex((file) => file.startsWith('node:'));
  const file = files.at(end === -1 ? -1 : end - 1);
  return file === undefined || file.startsWith('file:') ? file : pathToFileURL(file).href;
}

function dependOn(place: string): void {
  const files = survey(toPath(place));
  tell({ kind: 'files', files, caller: outermostCaller() });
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

async function run({ entry, reader, input, timeout, site }: Request): Promise<void> {
  isBusy = true;
  jobTimeout = timeout;
  callSite = undefined;
  // Now a promise that nothing will settle ends the thread, and need not wait for the timeout.
  port.unref();
  try {
    if (!generators.has(entry)) {
      loading = entry;
      generators.set(entry, exportsOf(await import(entry)));
      loading = undefined;
    }
    callSite = site;
    finish({ kind: 'done', value: await readers.get(reader)!(generators.get(entry)!, input) });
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
    ? 'The generator waits for a promise that nothing will settle.'
    : `The generator called process.exit(${status}). Throw an error or return a value instead.`;
  tell({ kind: 'failed', report, isFatal: true });
});

setHost({ isWorker: true, dependOn, callSite: () => callSite });
limitPrograms(() => jobTimeout);
process.setSourceMapsEnabled(true);

let isHooked = false;
port.on('message', async (request: Request) => {
  try {
    // Before the hooks are in, which would only slow our own modules down.
    if (!readers.has(request.reader)) readers.set(request.reader, (await import(request.reader)).default);
    if (!isHooked) {
      isHooked = true;
      register('./hooks.js', import.meta.url, { data: hooksPort, transferList: [hooksPort] });
      hookRequire(tell);
      tell({ kind: 'ready' });
    }
  } catch (error) {
    return fail(error, true);
  }
  await run(request);
});
