// Makes up for what the watch mode of Rollup, Rolldown and Vite misses: folders, files that are yet to be
// created, edits made before it listens, and in Rollup a file that an editor has replaced by renaming.
// We poll every input, and signal the changes that the bundler does not report by itself.
import { resolve } from 'node:path';
import { type Dependency, Poller } from '@jswright/macros';
import { Signal } from '../shared/signal.js';

/** In milliseconds. Nothing tells when the bundler listens, so the signal is repeated until it is heard. */
const DELAYS = [100, 400, 1600, 6400, 25_600];

export class RollupWatcher {
  /** Whether the bundler is in watch mode. The build of a worker within it is not told so. */
  isOn = false;
  readonly signal = new Signal();
  readonly #unheard = new Set<string>();
  readonly #poller = new Poller((changed) => {
    for (const { path } of changed) this.#unheard.add(path);
    this.remind();
  });
  #timer: NodeJS.Timeout | undefined;

  add(dependency: Dependency): void {
    this.#poller.add(dependency);
    if (!this.signal.exists) this.signal.raise();
  }

  remind([delay, ...later] = DELAYS): void {
    clearTimeout(this.#timer);
    if (delay === undefined || this.#unheard.size === 0) return;
    this.#timer = setTimeout(() => {
      if (this.#unheard.size > 0) this.signal.raise();
      this.remind(later);
    }, delay).unref();
  }

  /** The bundler has seen this file change, and so will build again what was made from it. */
  heard(id: string): void {
    if (this.signal.isAt(id)) return this.#unheard.clear();
    this.#unheard.delete(resolve(id));
    this.#poller.forget(resolve(id));
  }

  close(): void {
    this.isOn = false;
    this.#unheard.clear();
    this.#poller.stop();
    this.signal.remove();
  }
}
