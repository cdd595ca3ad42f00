// Macro modules run in a worker, which is kept until any input that it has seen changes. Node cannot
// forget an ES module, so a new worker is the only way to be sure that nothing is stale.
import { join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isRegExp } from 'node:util/types';
import { GenerationError, type GenerationErrorCode } from '@jswright/core/errors';
import { type Dependency, type BuildInput, isOnDisk, subjectOf } from '../worker/dependencies.js';
import { checkRuntime } from '../worker/load/runtime.js';
import { isPathLike } from '../worker/load/search.js';
import { type Alias, entryFor, type Job, type Setup } from '../worker/protocol.js';
import type { StateTest } from './dependency-graph.js';
import { Thread } from './thread.js';

export const DEFAULT_TIMEOUT = 60_000;

/** A process may build for several targets by turns, each with aliases of its own. */
const MAX_THREADS = 4;
/** One for each setup, oldest first. */
const threads = new Map<string, Thread>();
let sources = 0;

function discard(key: string): void {
  threads.get(key)?.stop();
  threads.delete(key);
}

/** Ends every worker. A process exits without this too, but only once it has stopped each in turn. */
export const stopWorkers = (): void => [...threads.keys()].forEach(discard);

export const timedOut = (timeout: number): GenerationError =>
  new GenerationError(
    'macro-timeout',
    `The code did not finish in ${timeout} ms. If it needs longer, raise the \`timeout\` option.`,
  );

interface RunOptions {
  /** In milliseconds, for each job. */
  timeout?: number;
  /** Follow what macro modules read, without `dependOn`. */
  track?: boolean;
  aliases?: readonly Alias[];
  /** Load every module anew, changed or not. */
  fresh?: boolean;
  /** Default: every module may. The proof that one does not takes a parser. */
  mayKeepState?: StateTest;
}

/** Runs macro modules for one build of one file. A new Runner sees every edit made before it. */
export class Runner {
  /** The file that the last job's macro module turned out to be. One that Node has built in has none. */
  lastFile: string | undefined;
  /** The paths of the macro modules, and of all that they imported or required. */
  readonly modules = new Set<string>();
  readonly #timeout: number;
  readonly #mayKeepState: StateTest;
  readonly #setup: Setup;
  readonly #key: string;
  #inputs = new Map<string, BuildInput>();

  constructor(options: RunOptions = {}) {
    const {
      timeout = DEFAULT_TIMEOUT,
      track = true,
      aliases = [],
      fresh,
      mayKeepState = () => true,
    } = options;
    this.#timeout = timeout;
    this.#mayKeepState = mayKeepState;
    // A bundler's entries may have functions in them too, which cannot be sent.
    this.#setup = { track, aliases: aliases.map(({ find, replacement }) => ({ find, replacement })) };
    this.#key = JSON.stringify(this.#setup, (_, value) => (isRegExp(value) ? [`${value}`] : value));
    if (fresh || threads.get(this.#key)?.graph.isStale) discard(this.#key);
  }

  /** What the jobs so far depended on, failed ones too, in a fixed order. */
  get inputs(): BuildInput[] {
    return [...this.#inputs.keys()].sort().map((key) => this.#inputs.get(key)!);
  }

  /** Those of the inputs that are on disk. */
  get dependencies(): Dependency[] {
    return this.inputs.filter(isOnDisk);
  }

  /** A place for facts about macro modules. It is emptied whenever one of them may have changed. */
  get memory(): Map<string, unknown> {
    return this.#thread.memory;
  }

  get #thread(): Thread {
    if (!threads.has(this.#key)) {
      checkRuntime();
      if (threads.size === MAX_THREADS) discard(threads.keys().next().value!);
      threads.set(this.#key, new Thread(this.#setup));
    }
    return threads.get(this.#key)!;
  }

  /** Loads a macro module, and blocks until it has what the reader makes of it. Throws only GenerationError. */
  run<Output>({ module, from, source, ...job }: Job): Output {
    if (threads.get(this.#key)?.hasEnded) discard(this.#key);
    const thread = this.#thread;
    let specifier = from === undefined ? pathToFileURL(module).href : module;
    if (source !== undefined) specifier += `?jswright=${++sources}`;
    // The folder decides what a path means, so its files share an entry. Each may have its own tsconfig.
    const file = resolve(from ?? module);
    const entry = entryFor({
      specifier,
      parent: isPathLike(specifier) ? join(file, '..', sep) : file,
      source,
    });

    const reply = thread.ask({ ...job, entry, timeout: this.#timeout });
    const { inputs, modules, remainsOf } = thread.graph.close(entry, this.#mayKeepState);
    // A macro module may read its cache while it loads, and write it in a call.
    const earlier = [...this.#inputs.values()].flatMap((each) => remainsOf(each) ?? []);
    this.#inputs = new Map([...earlier, ...inputs].map((each) => [subjectOf(each), each]));
    for (const path of modules) this.modules.add(path);
    const url = thread.graph.moduleOf(entry);
    this.lastFile = url && fileURLToPath(url);
    if (reply?.kind === 'done') return reply.value as Output;
    if (!reply || reply.isFatal) discard(this.#key);
    if (!reply) throw timedOut(this.#timeout);
    const { code = 'macro-failed', ...where } = reply.details ?? {};
    throw new GenerationError(code as GenerationErrorCode, reply.report, where);
  }
}
