// Tells esbuild what to watch. It looks at a path only after our hook has ended, and so misses an edit made
// in between. We look for those when the build is over.
import { changedAmong, type Dependency, isOnDisk, Poller } from '@jswright/macros';
import type { OnEndResult, OnLoadResult, PluginBuild } from 'esbuild';
import { restlessInput, type Watch } from '../shared/build.js';
import { Signal } from '../shared/signal.js';

/**
 * In milliseconds, before each build in a row that catches up. If the macro module makes the edits itself, the
 * row must end. Anyone else who goes on editing will hit a pause, and so start a new row.
 */
const PAUSES = [0, 0, 500, 1000, 2000];

export class EsbuildWatcher {
  readonly #signal = new Signal();
  /** esbuild would take a folder that only has to be there with all its names. */
  readonly #poller = new Poller(() => this.#signal.raise());
  /** What the running build has read: each state of a path once, however many modules share it. */
  readonly #dependencies = new Map<string, Dependency>();
  #catchUps = 0;
  #pause: NodeJS.Timeout | undefined;

  constructor(hooks: PluginBuild) {
    hooks.onStart(() => {
      if (this.#pause) this.#catchUps = 0;
      this.#endPause();
      this.#poller.stop();
    });
    hooks.onEnd(() => this.#catchUp());
    hooks.onDispose(() => {
      this.#endPause();
      this.#poller.stop();
      this.#signal.remove();
    });
  }

  #endPause(): void {
    clearTimeout(this.#pause);
    this.#pause = undefined;
  }

  /** Runs an `onLoad` hook. esbuild forgets the files to watch if a hook throws, so errors are returned. */
  async load(work: (watch: Watch) => Promise<OnLoadResult | undefined>): Promise<OnLoadResult> {
    const watching = { watchFiles: [] as string[], watchDirs: [] as string[] };
    const watch: Watch = (inputs) => {
      watching.watchFiles.push(this.#signal.path);
      for (const dependency of inputs.filter(isOnDisk)) {
        this.#dependencies.set(`${dependency.stamp} ${dependency.content} ${dependency.path}`, dependency);
        if (dependency.kind !== 'presence')
          watching[dependency.kind === 'folder' ? 'watchDirs' : 'watchFiles'].push(dependency.path);
      }
    };
    try {
      return { ...(await work(watch)), ...watching };
    } catch (error) {
      return { errors: [{ text: (error as Error).message, detail: error }], ...watching };
    }
  }

  #catchUp(): OnEndResult {
    const dependencies = [...this.#dependencies.values()];
    const changed = changedAmong(dependencies).map(({ path }) => path);
    for (const each of dependencies)
      if (each.kind === 'presence' && changed.length === 0) this.#poller.add(each);
    this.#dependencies.clear();

    if (changed.length === 0 || this.#catchUps === PAUSES.length) {
      this.#catchUps = 0;
      return { warnings: changed.slice(0, 1).map((path) => ({ text: restlessInput(path) })) };
    }
    this.#pause = setTimeout(() => {
      this.#endPause();
      this.#signal.raise();
    }, PAUSES[this.#catchUps++]).unref();
    return {};
  }
}
