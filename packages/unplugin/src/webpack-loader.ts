// The loader that the webpack and Rspack plugin adds.
import { sep } from 'node:path';
import { isOnDisk } from '@jswright/macros';
import type { Build, Watch } from './build.js';
import { depend, expandResource, finish, type LoaderContext } from './loading.js';
import type { Poller } from './poller.js';

export interface LoaderOptions {
  build: Build;
  /** The folder that the compiler writes to. */
  output: string;
  /** There is one in watch mode. */
  poller(): Poller | undefined;
  /** Whether the compiler's cache outlives the process. */
  hasDiskCache: boolean;
  /** The virtual module to load, in place of a file. */
  name?: string;
}

type Context = LoaderContext<LoaderOptions> & { _module?: { type: string } };

export default function loader(this: Context, source: string, map?: object): void {
  const { build, output, poller, hasDiskCache, name } = this.getOptions();
  const watch: Watch = (inputs) => {
    for (const input of inputs) {
      const holdsOutput = input.kind === 'folder' && (output + sep).startsWith(input.path + sep);
      if (holdsOutput) poller()?.add(input);
      if (isOnDisk(input) && !holdsOutput) depend(this, input);
      // The cache cannot be told of this input. The build's own memory spares the generator a second run.
      else if (holdsOutput || hasDiskCache) this.cacheable(false);
    }
  };
  if (name !== undefined) {
    // A cache on disk outlives the function, which may have been edited since.
    if (hasDiskCache) this.cacheable(false);
    return finish(this, source, map, build.load(name, watch));
  }
  const isAsset = this._module?.type.startsWith('asset');
  finish(
    this,
    source,
    map,
    isAsset ? Promise.resolve(undefined) : expandResource(this, source, build, watch),
  );
}
