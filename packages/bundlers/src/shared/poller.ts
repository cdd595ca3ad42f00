// For the paths that a bundler cannot be trusted with. For one, bundlers watch a folder with all that lies
// below it, so a folder that holds their output would have them build for ever.
import { changedAmong, type Dependency } from '@jswright/macros';

const MIN_PAUSE = 250;
/** However many paths there are, at most a twentieth of the time goes to looking at them. */
const REST_FACTOR = 19;

export class Poller {
  readonly #paths = new Map<string, Dependency>();
  readonly #onChange: (changed: Dependency[]) => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: (changed: Dependency[]) => void) {
    this.#onChange = onChange;
  }

  /** Reports one change of this path. The build that follows adds it again, if it still matters. */
  add(dependency: Dependency): void {
    this.#paths.set(dependency.path, dependency);
    if (!this.#timer) this.#pollAfter(MIN_PAUSE);
  }

  has(path: string): boolean {
    return this.#paths.has(path);
  }

  delete(path: string): void {
    this.#paths.delete(path);
  }

  #pollAfter(pause: number): void {
    this.#timer = setTimeout(() => {
      const start = performance.now();
      const changed = changedAmong([...this.#paths.values()]);
      this.#pollAfter(Math.max(MIN_PAUSE, (performance.now() - start) * REST_FACTOR));
      for (const { path } of changed) this.delete(path);
      if (changed.length > 0) this.#onChange(changed);
    }, pause).unref();
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#paths.clear();
  }
}
