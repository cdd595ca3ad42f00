// Bundlers watch a folder with all that lies below it, so one that holds their output would have them
// build for ever. And not all of them can watch a file that is yet to be created. We poll those paths.
import { changedAmong, type Dependency } from '@jswright/macros';

const INTERVAL = 250;

export class Poller {
  readonly #paths = new Map<string, Dependency>();
  readonly #onChange: () => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  /** Reports one change of this path. The build that follows adds it again, if it still matters. */
  add(dependency: Dependency): void {
    this.#paths.set(dependency.path, dependency);
    this.#timer ??= setInterval(() => this.#poll(), INTERVAL).unref();
  }

  #poll(): void {
    const changed = changedAmong([...this.#paths.values()]);
    for (const { path } of changed) this.#paths.delete(path);
    if (changed.length > 0) this.#onChange();
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    this.#paths.clear();
  }
}
