// Generators run in one worker, which is kept until any file that it has seen changes. Node cannot
// forget an ES module, so a new worker is the only way to be sure that nothing is stale.
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { GenerationError, type GenerationErrorCode } from '@jswright/core';
import type { Dependency, Input } from '../worker/dependencies.js';
import { type Alias, entryFor, type Job } from '../worker/protocol.js';
import { Thread } from './thread.js';

export const DEFAULT_TIMEOUT = 60_000;

let thread: Thread | undefined;
let sources = 0;

function discard(): void {
  thread?.stop();
  thread = undefined;
}

export const timedOut = (timeout: number): GenerationError =>
  new GenerationError(
    'macro-timeout',
    `The generator did not finish in ${timeout} ms. If it needs longer, raise the \`timeout\` option.`,
  );

export interface RunOptions {
  /** In milliseconds, for each job. */
  timeout?: number;
  /** Follow what generators read, without `dependOn`. */
  track?: boolean;
  aliases?: readonly Alias[];
  /** Load every module anew, changed or not. */
  fresh?: boolean;
}

/** Runs generators for one build of one file. A new Runner sees every edit made before it. */
export class Runner {
  /** The file that the last job's generator turned out to be. One that Node has built in has none. */
  lastFile: string | undefined;
  readonly #timeout: number;
  readonly #dependencies = new Map<string, Dependency>();

  /** `timeout` is in milliseconds, for each job. `fresh` loads every module anew, changed or not. */
  constructor({ timeout = DEFAULT_TIMEOUT, fresh = false }: RunOptions = {}) {
    this.#timeout = timeout;
    if (fresh || thread?.ledger.isStale) discard();
  }

  /** What the jobs so far depended on, failed ones too, in order of path. */
  get dependencies(): Dependency[] {
    return [...this.#dependencies.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  }

  get inputs(): Input[] {
    return this.dependencies;
  }

  /** A place for facts about generators. It is emptied whenever one of them may have changed. */
  get memory(): Map<string, unknown> {
    return (thread ??= new Thread()).memory;
  }

  /** Loads a generator and returns what the reader makes of it. Blocks, and throws only GenerationError. */
  run<Output>({ generator, from, source, reader, input, site }: Job): Output {
    if (thread?.hasEnded) discard();
    const current = (thread ??= new Thread());
    let specifier = from === undefined ? pathToFileURL(generator).href : generator;
    if (source !== undefined) current.provide((specifier += `?jswright=${++sources}`), source);
    // The folder alone decides what a specifier means, and so its files share one entry.
    const entry = entryFor(specifier, resolve(from ?? generator, '..'));

    const reply = current.ask({ entry, reader, input, site, timeout: this.#timeout });
    for (const file of current.ledger.close(entry)) this.#dependencies.set(file.path, file);
    const url = current.ledger.moduleOf(entry);
    this.lastFile = url && fileURLToPath(url);
    if (reply?.kind === 'done') return reply.value as Output;
    if (!reply || reply.isFatal) discard();
    if (!reply) throw timedOut(this.#timeout);
    const { code = 'macro-failed', ...place } = reply.details ?? {};
    throw new GenerationError(code as GenerationErrorCode, reply.report, place);
  }
}
