// What every bundler needs from us, whatever its hooks look like.
import { type Dependency, hasChanged, type Settings } from '@jswright/macros';
import { type BundlerOptions, type Modules, readOptions } from './options.js';
import { type Output, transform } from './transform.js';
import { virtualModule } from './virtual.js';

/** Learns what a module depends on. It is told before an error is thrown, so that a repair is noticed. */
export type Watch = (dependencies: Dependency[], hasFailed: boolean) => void;

async function watched<T>(watch: Watch, work: (dependencies: Dependency[]) => Promise<T>): Promise<T> {
  const dependencies: Dependency[] = [];
  let hasFailed = true;
  try {
    const result = await work(dependencies);
    hasFailed = false;
    return result;
  } finally {
    watch(dependencies, hasFailed);
  }
}

export class Build {
  readonly settings: Settings;
  readonly modules: Modules;
  /** The project's folder. */
  root = process.cwd();
  /** esbuild and Vite's watch mode ask for every file again, whichever one has changed. */
  readonly #expanded = new Map<string, { source: string; dependencies: Dependency[]; output: Output }>();

  constructor(options?: BundlerOptions) {
    [this.settings, this.modules] = readOptions(options);
  }

  async transform(source: string, path: string, watch: Watch): Promise<Output | undefined> {
    const last = this.#expanded.get(path);
    if (last?.source === source && !hasChanged(last.dependencies)) {
      watch(last.dependencies, false);
      return last.output;
    }
    return watched(watch, async (dependencies) => {
      const output = await transform(source, path, this.settings, dependencies);
      if (output) this.#expanded.set(path, { source, dependencies, output });
      return output;
    });
  }

  load(name: string, watch: Watch): Promise<string> {
    return watched(watch, (found) =>
      virtualModule(name, this.modules.get(name)!, this.root, this.settings, found),
    );
  }
}
