// Watches inputs by looking at them again and again. Unlike fs.watch, that sees files that do not exist yet,
// editors that save by renaming, links and network drives, and it takes a folder without all that lies below.
import { changedAmong, type Dependency, subjectOf } from '../worker/dependencies.js';

const MIN_PAUSE = 100;
/** However many paths there are, at most a twentieth of the time goes to looking at them. */
const REST_FACTOR = 19;

export class Poller {
  readonly #states = new Map<string, Dependency>();
  readonly #onChange: (changed: Dependency[]) => void;
  readonly #keepsAlive: boolean;
  #timer: NodeJS.Timeout | undefined;

  /** Only with `keepsAlive` does the process wait for it. */
  constructor(onChange: (changed: Dependency[]) => void, { keepsAlive = false } = {}) {
    this.#onChange = onChange;
    this.#keepsAlive = keepsAlive;
    if (keepsAlive) this.#pollAfter(MIN_PAUSE);
  }

  /** Reports one change of this input. The build that follows adds it again, if it still matters. */
  add(dependency: Dependency): void {
    // The older state counts, since some output was made from it.
    if (!this.#states.has(subjectOf(dependency))) this.#states.set(subjectOf(dependency), dependency);
    if (!this.#timer) this.#pollAfter(MIN_PAUSE);
  }

  /** For a change that the host has seen by itself. */
  forget(path: string): void {
    this.#states.delete(path);
  }

  #pollAfter(pause: number): void {
    this.#timer = setTimeout(() => {
      const start = performance.now();
      const changed = changedAmong([...this.#states.values()]);
      this.#pollAfter(Math.max(MIN_PAUSE, (performance.now() - start) * REST_FACTOR));
      for (const dependency of changed) this.#states.delete(subjectOf(dependency));
      if (changed.length > 0) this.#onChange(changed);
    }, pause);
    if (!this.#keepsAlive) this.#timer.unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#states.clear();
  }
}
