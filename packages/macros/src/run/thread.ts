// The blocking bridge to the worker. Babel's visitors and Jest cannot await, so we sleep on shared
// memory and take messages off the ports by hand.
import { MessageChannel, receiveMessageOnPort, SHARE_ENV, Worker } from 'node:worker_threads';
import { warnOnce } from '../host.js';
import { DependencyGraph } from './dependency-graph.js';
import type { JobRequest, Message, Reply, Setup, WorkerData } from '../worker/protocol.js';

/** A busy machine may be slow to start the worker, which is not the macro module's fault. */
const START_TIMEOUT = 60_000;

/** The flags that decide what an import means. Others, such as --input-type, keep a worker from starting. */
const FLAGS = new Set([
  '--conditions',
  '-C',
  '--experimental-import-meta-resolve',
  '--experimental-sqlite',
  '--experimental-vm-modules',
  '--experimental-wasm-modules',
  '--no-addons',
  '--preserve-symlinks',
]);
const TAKES_VALUE = new Set(['--conditions', '-C']);

const inheritedFlags = (): string[] =>
  process.execArgv.filter((flag, at, all) => FLAGS.has(flag.split('=')[0]) || TAKES_VALUE.has(all[at - 1]));

const PROBE = 'JSWRIGHT_PROBE';
let last: { environment: NodeJS.ProcessEnv; isShared: boolean } | undefined;

/**
 * A copy of the variables, if the worker cannot see them as they are. It shares the process's own, but
 * tools such as Jest and Next put a plain object in the place of `process.env`.
 */
function unsharedEnvironment(): NodeJS.ProcessEnv | undefined {
  const environment = process.env;
  if (last?.environment !== environment) {
    // Only the real one turns a defined value into text. Jest's does so too, but only in an assignment.
    const probe = { value: 0, writable: true, enumerable: true, configurable: true };
    Reflect.defineProperty(environment, PROBE, probe);
    last = { environment, isShared: environment[PROBE] === '0' };
    Reflect.deleteProperty(environment, PROBE);
  }
  return last.isShared ? undefined : { ...environment };
}

const take = ({ port1 }: MessageChannel): Message | undefined => receiveMessageOnPort(port1)?.message;

export class Thread {
  readonly graph = new DependencyGraph();
  readonly memory = new Map<string, unknown>();
  readonly #jobs = new MessageChannel();
  readonly #hooks = new MessageChannel();
  readonly #signal = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;
  #isReady = false;

  constructor(setup: Setup) {
    const workerData: WorkerData = {
      ...setup,
      runsMacros: true,
      port: this.#jobs.port2,
      hooksPort: this.#hooks.port2,
      signal: this.#signal,
    };
    this.#worker = new Worker(new URL('../worker/main.js', import.meta.url), {
      workerData,
      transferList: [workerData.port, workerData.hooksPort],
      env: SHARE_ENV,
      execArgv: [...inheritedFlags(), '--disable-warning=ExperimentalWarning', '--disable-warning=DEP0205'],
    });
    // Running out of memory is the one fault that arrives here; its job has timed out by then.
    this.#worker.on('error', () => {}).unref();
  }

  /** Whether a macro module's leftover timer has ended the worker since the last job. */
  get hasEnded(): boolean {
    for (let message; (message = take(this.#jobs)); this.#hear(message)) {
      if (message.kind === 'failed') return true;
    }
    return false;
  }

  /** Returns nothing if the time ran out. */
  ask(request: JobRequest): Reply | undefined {
    const { timeout } = request;
    this.#jobs.port1.postMessage({ ...request, environment: unsharedEnvironment() });
    let deadline = performance.now() + (this.#isReady ? timeout : Math.max(timeout, START_TIMEOUT));
    for (;;) {
      const count = Atomics.load(this.#signal, 0);
      const message = take(this.#jobs);
      // Second, so that the hooks' event about a module is in before the module's own.
      for (let event; (event = take(this.#hooks));) this.#hear(event);
      if (message?.kind === 'done' || message?.kind === 'failed') return message;
      if (message?.kind === 'ready') {
        this.#isReady = true;
        deadline = performance.now() + timeout;
      } else if (message) this.#hear(message);
      const left = deadline - performance.now();
      if (left <= 0) return undefined;
      if (!message) Atomics.wait(this.#signal, 0, count, left);
    }
  }

  #hear(message: Message): void {
    if (message.kind === 'output') process[message.stream].write(message.chunk);
    else if (message.kind === 'warning') warnOnce(message.text);
    else this.graph.note(message);
  }

  stop(): void {
    this.#jobs.port1.close();
    this.#hooks.port1.close();
    void this.#worker.terminate();
  }
}
