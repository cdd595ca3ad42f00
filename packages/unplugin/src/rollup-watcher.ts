// Makes up for what the watch mode of Rollup, Rolldown and Vite misses: folders, files that are yet to be
// created, and edits made before the end of the build that first read a file, when they start to listen.
import { type Dependency, hasChanged } from '@jswright/macros';
import { Poller } from './poller.js';
import { Signal } from './signal.js';

/** In milliseconds. Nothing tells when the bundler listens, so the signal is repeated ever more slowly. */
const DELAYS = [250, 1000, 4000, 16_000];

export class RollupWatcher {
  readonly #signal = new Signal();
  readonly #poller = new Poller(() => this.#raise());
  /** The files that were read since the last check. */
  readonly #files = new Map<string, Dependency>();
  #isUnheard = false;
  #timer: NodeJS.Timeout | undefined;

  #raise(): void {
    this.#isUnheard = true;
    this.#signal.raise();
  }

  /** Returns one more file for the bundler to watch. */
  add(dependency: Dependency): string {
    if (dependency.kind === 'file') this.#files.set(dependency.path, dependency);
    else this.#poller.add(dependency);
    if (!this.#signal.exists) this.#signal.raise();
    return this.#signal.path;
  }

  afterBuild([delay, ...later] = DELAYS): void {
    clearTimeout(this.#timer);
    if (delay === undefined) return;
    this.#timer = setTimeout(() => {
      const isBehind = this.#isUnheard || hasChanged(this.#files.values());
      this.#files.clear();
      if (!isBehind) return;
      this.#raise();
      this.afterBuild(later);
    }, delay).unref();
  }

  /** The bundler has seen some change, and so will build again. */
  heard(): void {
    clearTimeout(this.#timer);
    this.#isUnheard = false;
  }

  close(): void {
    this.heard();
    this.#poller.stop();
    this.#files.clear();
    this.#signal.remove();
  }
}
